import { AttributeList } from "./attribute-list.js";
import { excerpt, isNCName, isNmtoken, skipSpace } from "./chars.js";
import type { Entities } from "./entities.js";
import { skipComment, skipProcessingInstruction, UNFINISHED } from "./other-markup.js";
import { toRawName } from "./raw-name.js";
import type { Source } from "./source.js";
import { detach } from "./v8-tuning.js";

export interface Doctype {
  /** The declaration, less what reading has applied. */
  readonly text: string;
  /** By the element's qualified name. */
  readonly attributeLists: ReadonlyMap<string, AttributeList>;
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

  function expected(what: string): never {
    source.fail(`expected ${what} in the DOCTYPE`, position);
  }

  /** Takes a sticky pattern. */
  function match(pattern: RegExp): string | undefined {
    pattern.lastIndex = position;
    const found = pattern.exec(text)?.[0];
    if (found) position += found.length;
    return found;
  }

  function accept(word: string): boolean {
    const found = text.startsWith(word, position);
    if (found) position += word.length;
    return found;
  }

  function optionalSpace(): boolean {
    return position < (position = skipSpace(text, position));
  }

  function space(): void {
    if (!optionalSpace()) expected("a space");
  }

  function close(word: string): void {
    optionalSpace();
    if (!accept(word)) expected(word);
  }

  function name(isValid: (text: string) => unknown = toRawName): string {
    const found = match(/[-.:\w\x80-\uFFFF]+/y) ?? expected("a name");
    if (!isValid(found)) source.fail(`"${excerpt(found)}" is not a valid name`, position - found.length);
    return found;
  }

  function literal(): string {
    source.mark(position);
    return (match(/"[^"]*"|'[^']*'/y) ?? expected("a quoted value")).slice(1, -1);
  }

  function externalId(inNotation?: boolean): boolean {
    const keyword = match(/SYSTEM|PUBLIC/y);
    if (!keyword) return false;
    space();
    if (keyword === "PUBLIC") {
      if (/[^-\n\r !#-%'-;=?-Z_a-z]/.test(literal())) source.fail("a public identifier has a forbidden character");
      if (inNotation && match(/[ \t\n\r]*(?=>)/y) !== undefined) return true;
      space();
    }
    literal();
    return true;
  }

  /** The rest of a list such as `(a|b)`, after its first member. Tells whether there were more. */
  function alternatives(isValid?: (text: string) => boolean): boolean {
    let more = false;
    for (; optionalSpace(), accept("|"); more = true) {
      optionalSpace();
      name(isValid);
    }
    close(")");
    return more;
  }

  function elementDeclaration(): void {
    name();
    space();
    if (match(/EMPTY|ANY/y)) return;
    if (match(/\([ \t\n\r]*#PCDATA/y)) {
      const namesElements = alternatives();
      if (!accept("*") && namesElements) expected("*");
      return;
    }
    if (text[position] !== "(") expected("a content model");
    // The separator of each open group, once known.
    const groups: string[] = [];
    for (;;) {
      while ((optionalSpace(), accept("("))) groups.push("");
      name();
      while ((match(/[?*+]/y), groups.length && (optionalSpace(), accept(")")))) groups.pop();
      if (!groups.length) return;
      const separator = groups.pop() || (text[position] === "|" ? "|" : ",");
      close(separator);
      groups.push(separator);
    }
  }

  function attributeListDeclaration(): void {
    const element = name();
    const list = attributeLists.get(element) ?? new AttributeList();
    attributeLists.set(element, list);
    while (optionalSpace() && text[position] !== ">") {
      const attribute = toRawName(name())!;
      space();
      const type = match(/CDATA|ID(REFS?)?|ENTIT(Y|IES)|NMTOKENS?/y);
      if (!type) {
        const isValid = match(/NOTATION[ \t\n\r]+/y) ? isNCName : isNmtoken;
        if (!match(/\([ \t\n\r]*/y)) expected("an attribute type");
        name(isValid);
        alternatives(isValid);
      }
      space();
      if (accept("#FIXED")) space();
      else if (match(/#REQUIRED|#IMPLIED/y)) {
        if (!ignoring) list.declare(attribute, type !== "CDATA", undefined);
        continue;
      }
      const value = entities.attributeValue(literal());
      if (!ignoring) list.declare(attribute, type !== "CDATA", value);
    }
  }

  /** Tells whether it declared an unparsed entity. */
  function entityDeclaration(): boolean {
    const isParameter = accept("%");
    if (isParameter) space();
    const entity = name(isNCName);
    space();
    let value: string | null = null;
    let isUnparsed = false;
    if (!externalId()) {
      value = literal().replace(/%|&[^\t\n ;]*;?/g, (reference) => {
        // The constraint "PEs in Internal Subset".
        if (reference === "%") source.fail("a % in an entity's value must be written &#37;");
        const character = entities.character(reference);
        return reference[1] === "#" ? character! : reference;
      });
    } else if (!isParameter && optionalSpace() && (isUnparsed = accept("NDATA"))) {
      space();
      name(isNCName);
    }
    const reference = `${isParameter ? "%" : "&"}${entity};`;
    if (ignoring || entities.declared.has(reference)) return false;
    entities.declared.set(reference, value);
    if (isUnparsed) entities.unparsed.add(detach(entity));
    return isUnparsed;
  }

  function notationDeclaration(): void {
    name(isNCName);
    space();
    if (!externalId(true)) expected("SYSTEM or PUBLIC");
  }

  function parameterEntityReference(): void {
    const reference = `%${name(isNCName)};`;
    if (!accept(";")) expected(";");
    const outer = [text, position] as const;
    entities.open = true;
    const wasRead = entities.include(reference, (replacement) => {
      [text, position] = [replacement, 0];
      declarations();
      return position === text.length || expected("a declaration");
    });
    [text, position] = outer;
    if (!wasRead && source.options.strictXml && !entities.standalone) ignoring = true;
  }

  function declarations(): void {
    while ((optionalSpace(), position < text.length && text[position] !== "]")) {
      const start = position;
      source.mark(start);
      const opener = match(/%|<\?|<!(--|ELEMENT|ATTLIST|ENTITY|NOTATION)/y) ?? expected("a declaration");
      if (opener === "%") parameterEntityReference();
      else if (CLOSERS[opener]) {
        position = (opener === "<?" ? skipProcessingInstruction : skipComment)(source, text, start);
        if (position === UNFINISHED) source.fail(`expected ${CLOSERS[opener]} in the DOCTYPE`);
      } else {
        space();
        let keep = opener === "<!NOTATION";
        if (keep) notationDeclaration();
        else if (opener === "<!ELEMENT") elementDeclaration();
        else if (opener === "<!ATTLIST") attributeListDeclaration();
        else keep = entityDeclaration();
        close(">");
        if (keep) kept += `${text.slice(start, position)}\n`;
      }
    }
  }

  const start = position;
  accept("<!DOCTYPE");
  space();
  name();
  entities.open = optionalSpace() && externalId();
  const head = text.slice(start, position).trimEnd();
  optionalSpace();
  if (accept("[")) {
    declarations();
    close("]");
  }
  close(">");
  return { text: detach(`${head}${kept && ` [\n${kept}]`}>`), attributeLists };
}
