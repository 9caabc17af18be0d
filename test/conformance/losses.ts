import { type Element, parseXmlDocument, type Text } from "slimdom";

const XMLNS = "http://www.w3.org/2000/xmlns/";
const XSI = "http://www.w3.org/2001/XMLSchema-instance";

function decode(bytes: Uint8Array): string {
  const [first, second] = bytes;
  const declared = /^<\?xml[^>]*encoding\s*=\s*["']([^"']+)/.exec(Buffer.from(bytes.subarray(0, 200)).toString());
  const utf16 = first === 0xff || second === 0 ? "utf-16le" : first === 0xfe || first === 0 ? "utf-16be" : undefined;
  return new TextDecoder(utf16 ?? declared?.[1].replace(/^utf-16$/i, "utf-8")).decode(bytes);
}

/** The root, as a parser other than ours sees it. */
export function parse(xml: string | Uint8Array): Element {
  return parseXmlDocument((typeof xml === "string" ? xml : decode(xml)).trimStart()).documentElement!;
}

/** Takes a word to one of the spellings that XSD's types allow for its value. */
function plain(word: string, element: Element): string {
  if (word === "true" || word === "false") return word === "true" ? "1" : "0";
  if (/^\+?INF$/.test(word)) return "INF";
  if (/^[+-]?\d+$/.test(word)) return String(BigInt(word));
  if (/^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(word)) return String(Number(word));
  if (/^-?[\d-]*T?[\d:.]*(Z|[+-]00:00)$/.test(word)) return word.replace(/[+-]00:00$/, "Z");
  const [, prefix, local] = /^(?:([\w.-]+):)?([\w.-]+)$/.exec(word) ?? [];
  const namespace = local && element.lookupNamespaceURI(prefix ?? null);
  return namespace ? `{${namespace}}${local}` : word;
}

function sameText(a: string, inA: Element, b: string, inB: Element): boolean {
  const [x, y] = [a, b].map((text) => text.split(/[ \t\r\n]+/).filter(Boolean));
  // base64Binary is written without white space, and hexBinary in capitals.
  if (x.join("") === b) return true;
  const same = (from: string, to: string) =>
    from === to || (/^([\da-f]{2})+$/i.test(from) && from.toUpperCase() === to) || plain(from, inA) === plain(to, inB);
  return x.length === y.length && x.every((word, i) => same(word, y[i]));
}

function textOf(element: Element): string {
  const texts = element.childNodes.filter(({ nodeType }) => nodeType === 3 || nodeType === 4);
  return texts.map((node) => (node as Text).data).join("");
}

function byName({ children }: Element): Map<string, Element[]> {
  const groups = new Map<string, Element[]>();
  for (const child of children) {
    const name = `{${child.namespaceURI}}${child.localName}`;
    if (!groups.get(name)?.push(child)) groups.set(name, [child]);
  }
  return groups;
}

/**
 * What a copy lacks of the original's elements, attributes and text, or has in excess. Siblings of different names may
 * change places, values their spelling, and an `xsi:nil="false"` may go.
 */
export function* losses(original: Element, copy: Element, path = `/${original.nodeName}`): Generator<string> {
  if (original.localName !== copy.localName || original.namespaceURI !== copy.namespaceURI)
    yield `${path} became ${copy.nodeName}`;
  for (const { namespaceURI, localName, name, value } of original.attributes) {
    if (namespaceURI === XMLNS) continue;
    const written = copy.getAttributeNS(namespaceURI, localName);
    if (written === null && namespaceURI === XSI && localName === "nil" && /^\s*(false|0)\s*$/.test(value)) continue;
    if (written === null || !sameText(value, original, written, copy))
      yield `${path}/@${name}: ${JSON.stringify(value)} became ${JSON.stringify(written)}`;
  }
  for (const { namespaceURI, localName, name } of copy.attributes)
    if (namespaceURI !== XMLNS && !original.hasAttributeNS(namespaceURI, localName)) yield `${path} gained @${name}`;
  const [before, after] = [textOf(original), textOf(copy)];
  if (!sameText(before, original, after, copy))
    yield `${path}: ${JSON.stringify(before.slice(0, 80))} became ${JSON.stringify(after.slice(0, 80))}`;
  const [had, has] = [byName(original), byName(copy)];
  for (const name of new Set([...had.keys(), ...has.keys()])) {
    const [children, copies] = [had.get(name) ?? [], has.get(name) ?? []];
    if (children.length !== copies.length) yield `${path}: ${children.length} of ${name} became ${copies.length}`;
    else
      for (const [i, child] of children.entries())
        yield* losses(child, copies[i], `${path}/${child.nodeName}[${i + 1}]`);
  }
}
