import { AttributeList } from "./attribute-list.js";
import { type AttributeDefinition, type Declaration, DtdScanner, type Literal } from "./dtd-scanner.js";
import type { Entities } from "./entities.js";
import { skipComment, skipProcessingInstruction, UNFINISHED } from "./other-markup.js";
import type { Source } from "./source.js";
import { detach } from "./v8-tuning.js";

export interface Doctype {
  /** The declaration, less what reading has applied. */
  readonly text: string;
  /** By the element's qualified name. */
  readonly attributeLists: ReadonlyMap<string, AttributeList>;
  /** Characters that the references within it add. */
  readonly expansion: number;
}

const CLOSERS: Record<string, string> = { "<!--": "-->", "<?": "?>", '"': '"', "'": "'" };

/** The offset after the DOCTYPE at `start`. Finding it first lets the grammar below work on a whole text. */
export function findDoctypeEnd(text: string, start: number): number {
  const landmarks = /<!--|<\?|["'[\]>]/g;
  landmarks.lastIndex = start;
  let inSubset = false;
  for (let found; (found = landmarks.exec(text)?.[0]);) {
    const closer = CLOSERS[found];
    if (closer) {
      const end = text.indexOf(closer, landmarks.lastIndex);
      if (end < 0) break;
      landmarks.lastIndex = end + closer.length;
    } else if (found !== ">") inSubset = found === "[";
    else if (!inSubset) return landmarks.lastIndex;
  }
  return UNFINISHED;
}

/** Reads the DOCTYPE at `position`, which ends with `text`, and adds the entities that it declares to `entities`. */
export function readDoctype(source: Source, entities: Entities, text: string, position: number): Doctype {
  const attributeLists = new Map<string, AttributeList>();
  let kept = "";
  /** An entity that was not read may override the declarations after it (5.1). */
  let ignoring = false;

  function declareAttributes(element: string, attributes: readonly AttributeDefinition[]): void {
    const list = attributeLists.get(element) ?? new AttributeList();
    attributeLists.set(element, list);
    for (const { name, type, value } of attributes) {
      const given = value && (source.mark(value.offset), entities.attributeValue(value.text));
      if (!ignoring) list.declare(name, type !== "CDATA", given);
    }
  }

  function replacementText({ text, offset }: Literal): string {
    source.mark(offset);
    return text.replace(/%|&[^\t\n ;]*;?/g, (reference) => {
      // The constraint "PEs in Internal Subset".
      if (reference === "%") source.fail("a % in an entity's value must be written &#37;");
      const character = entities.character(reference);
      return reference[1] === "#" ? character! : reference;
    });
  }

  /** Tells whether a copy of the document needs the declaration. */
  function apply(declaration: Declaration): boolean {
    if (declaration.kind === "ATTLIST") declareAttributes(declaration.name, declaration.attributes);
    if (declaration.kind !== "ENTITY") return declaration.kind === "NOTATION";
    const { name, reference, value, isUnparsed } = declaration;
    const replacement = value ? replacementText(value) : null;
    if (ignoring || entities.declared.has(reference)) return false;
    entities.declared.set(reference, replacement);
    if (isUnparsed) entities.unparsed.add(detach(name));
    return isUnparsed;
  }

  function include(reference: string): void {
    entities.open = true;
    const wasRead = entities.include(reference, (replacement) => {
      const scanner = new DtdScanner(source, replacement, 0);
      readSubset(scanner);
      return scanner.position === replacement.length || scanner.expected("a declaration");
    });
    if (!wasRead && source.options.strictXml && !entities.standalone) ignoring = true;
  }

  function readSubset(scanner: DtdScanner): void {
    const { text } = scanner;
    while ((scanner.optionalSpace(), scanner.position < text.length && text[scanner.position] !== "]")) {
      const start = scanner.position;
      source.mark(start);
      const reference = scanner.parameterReference();
      const opener = !reference && scanner.match(/<\?|<!--/y);
      if (reference) include(reference);
      else if (opener) {
        scanner.position = (opener === "<?" ? skipProcessingInstruction : skipComment)(source, text, start);
        if (scanner.position === UNFINISHED) source.fail(`expected ${CLOSERS[opener]} in the DTD`);
      } else if (apply(scanner.declaration())) kept += `${text.slice(start, scanner.position)}\n`;
    }
  }

  const scanner = new DtdScanner(source, text, position);
  scanner.accept("<!DOCTYPE");
  scanner.space();
  scanner.name();
  entities.open = scanner.optionalSpace() && !!scanner.externalId();
  const head = text.slice(position, scanner.position).trimEnd();
  scanner.optionalSpace();
  if (scanner.accept("[")) {
    readSubset(scanner);
    scanner.close("]");
  }
  scanner.close(">");
  return { text: detach(`${head}${kept && ` [\n${kept}]`}>`), attributeLists, expansion: entities.added };
}
