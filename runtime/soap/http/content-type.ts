export interface ContentType {
  /** In lower case, as the names of the parameters are. */
  readonly type: string;
  readonly parameters: ReadonlyMap<string, string>;
}

const PARAMETER = /;\s*([^\s;=]+)\s*=\s*(?:"((?:[^"\\]|\\.)*)"|([^\s;]*))/g;

export function parseContentType(header: string | null | undefined): ContentType {
  const parameters = new Map<string, string>();
  for (const [, name, quoted, bare] of (header ?? "").matchAll(PARAMETER))
    parameters.set(name!.toLowerCase(), quoted?.replace(/\\(.)/g, "$1") ?? bare!);
  return { type: (header ?? "").split(";", 1)[0]!.trim().toLowerCase(), parameters };
}

export const quoted = (text: string): string => `"${text.replace(/["\\]/g, "\\$&")}"`;

/** An action is an IRI, and an HTTP header can only hold it as a URI. */
export const asUri = (action: string): string => action.replace(/[^ -~]+/gu, encodeURIComponent);
