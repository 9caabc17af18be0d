import type { Entry, StoredNote } from "./annotation-data.js";

/** One `xs:documentation` or `xs:appinfo`. */
export interface AnnotationNote {
  /** Its text without markup, and without white space at either end. */
  readonly text: string;
  /** Its content as an XML fragment, in which each element declares its namespaces. Undefined if it has only text. */
  readonly xml: string | undefined;
  /** Each of its child elements as a document of its own, which `unmarshal` or any XML parser can read. */
  readonly elements: readonly string[];
  /** Its `xml:lang`, else that of its schema document. */
  readonly lang: string | undefined;
  /** Its `source` attribute. */
  readonly source: string | undefined;
}

/** The annotations of one schema component. Both lists are empty if it has none. */
export interface Annotation {
  /** Its `xs:documentation` elements. */
  readonly documentation: readonly AnnotationNote[];
  /** Its `xs:appinfo` elements. */
  readonly appinfo: readonly AnnotationNote[];
}

const TAG = /<(?:[^>"]|"[^"]*")*>/g;
const ESCAPED: Readonly<Record<string, string>> = { amp: "&", lt: "<", gt: ">" };

/** Storing the text beside the markup would double the size of schemas such as UBL. */
function textIn(xml: string): string {
  return xml
    .replace(TAG, "")
    .replace(/&#?(\w+);/g, (_, name: string) => ESCAPED[name] ?? String.fromCodePoint(Number(name)))
    .trim();
}

function noteOf(stored: StoredNote): AnnotationNote {
  const {
    text,
    xml: parts,
    lang,
    source,
  }: Exclude<StoredNote, string> = typeof stored === "string" ? { text: stored } : stored;
  const xml = parts?.join("");
  const elements = parts?.filter((part) => part.startsWith("<")) ?? [];
  return { text: text ?? textIn(xml ?? ""), xml, elements, lang, source };
}

export function hasNotes(entry: Entry | undefined): boolean {
  return Boolean(entry?.documentation ?? entry?.appinfo);
}

/** The notes of the entries, in their order. */
export function annotationOf(entries: readonly (Entry | undefined)[]): Annotation {
  return {
    documentation: entries.flatMap((entry) => entry?.documentation ?? []).map(noteOf),
    appinfo: entries.flatMap((entry) => entry?.appinfo ?? []).map(noteOf),
  };
}
