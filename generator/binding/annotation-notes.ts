import type { Entry, StoredNote } from "../../runtime/operations/reflect/annotation-data.js";
import { isXsd, type SourceElement, XML_LANG } from "../load/documents.js";
import { selfContainedXml } from "./annotation-markup.js";
import { sparse } from "./references.js";

/** Elements that stand for no component. An annotation in one describes the type around it. */
const PARTS_OF_TYPE = new Set(["simpleContent", "complexContent", "restriction", "extension", "list", "union"]);

export type Notes = Pick<Entry, "documentation" | "appinfo">;
export type NoteReader = (sources: readonly (SourceElement | undefined)[]) => Notes;

function annotationsIn({ children }: SourceElement): SourceElement[] {
  return children.flatMap((child) =>
    isXsd(child, "annotation") ? [child] : PARTS_OF_TYPE.has(child.local) ? annotationsIn(child) : [],
  );
}

/** Undefined for a note with neither content nor a `source`. */
function storedNote({ attributes, children, content }: SourceElement, usualLang?: string): StoredNote | undefined {
  const [lang, source] = [(attributes.get(XML_LANG) ?? usualLang) || undefined, attributes.get("source")];
  if (children.length) {
    const parts = content.map(selfContainedXml);
    const xml = parts.filter((part, at) => part.trim() || (at > 0 && at < parts.length - 1));
    return sparse<Exclude<StoredNote, string>>({ xml, lang, source });
  }
  const text = content.join("").trim();
  if (source === undefined && (!text || !lang)) return text || undefined;
  return sparse<Exclude<StoredNote, string>>({ text: text || undefined, lang, source });
}

/** Reads the annotations of elements of these `xs:schema` documents. */
export function noteReader(schemas: readonly SourceElement[]): NoteReader {
  const languages = new Map(schemas.map(({ position, attributes }) => [position.file, attributes.get(XML_LANG)]));
  return (sources) => {
    const all = [...new Set(sources)].flatMap((source) => (source ? annotationsIn(source) : []));
    const notes = (kind: keyof Notes): StoredNote[] =>
      all
        .flatMap(({ children }) => children.filter((child) => isXsd(child, kind)))
        .flatMap((note) => storedNote(note, languages.get(note.position.file)) ?? []);
    return sparse<Notes>({ documentation: notes("documentation"), appinfo: notes("appinfo") });
  };
}
