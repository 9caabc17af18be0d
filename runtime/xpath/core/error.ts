/** A static or dynamic error of XPath 2.0. */
export class XPathError extends Error {
  override readonly name = "XPathError";
  /** The specification's code, such as `XPTY0004`. A limit of this implementation gives `XPDY0130`. */
  readonly code: string;

  constructor(code: string, reason: string) {
    super(`${reason} (${code})`);
    this.code = code;
  }
}

/** The code for what is correct XPath or XSLT, and cannot be done here. It must never pass for a result. */
export const UNSUPPORTED = "unsupported";

export function fail(code: string, reason: string): never {
  throw new XPathError(code, reason);
}

/** A text in quotes, cut short if it is long. */
export function quote(text: string): string {
  return JSON.stringify(text.length > 40 ? `${text.slice(0, 40)}...` : text);
}

/** Raises a static error at an offset in the expression. */
export function failAt(expression: string, offset: number, code: string, reason: string): never {
  const rest = expression.slice(offset).replace(/\s+/g, " ");
  const place = rest ? `at character ${offset + 1} of the expression, ${quote(rest)}` : "at the end of the expression";
  return fail(code, `${reason}, ${place}`);
}
