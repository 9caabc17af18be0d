import { escapeAttribute, escapeText } from "../../runtime/xml/escape.js";
import { parseNameKey, qualify } from "../../runtime/xml/expanded-name.js";
import type { SourceElement } from "../load/documents.js";

/** XML 1.1 can spell every character that a schema can hold, and spells those of XML 1.0 in a way that suits both. */
const XML_11 = true;

type Scope = ReadonlyMap<string, string>;

function attributesOf({ attributes, namespaces }: SourceElement): [name: string, value: string][] {
  return [...attributes].map(([key, value]) => {
    const { namespace, local } = parseNameKey(key);
    const prefix = namespace && [...namespaces].find(([one, uri]) => one && uri === namespace)![0];
    return [qualify(prefix, local), value];
  });
}

/** Values may be QNames or XPath, so the default namespace counts as used, and so does any word before a colon. */
function missingDeclarations(element: SourceElement, texts: readonly string[], outer: Scope): [string, string][] {
  const mentioned = texts.flatMap((text) => text.split(":").slice(0, -1).map(lastName));
  return [...new Set(["", ...mentioned])]
    .map((prefix): [string, string] => [prefix, element.namespaces.get(prefix) ?? ""])
    .filter(([prefix, namespace]) => prefix !== "xml" && namespace !== (outer.get(prefix) ?? ""));
}

function lastName(text: string): string {
  return text
    .split(/[^\p{ID_Continue}.-]/u)
    .at(-1)!
    .replace(/^[\d.-]+/, "");
}

/** A part of an annotation as XML that needs nothing around it. It does not recurse, since markup may nest deeply. */
export function selfContainedXml(part: SourceElement | string): string {
  let xml = "";
  const pending: (string | [SourceElement | string, Scope])[] = [[part, new Map()]];
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    if (typeof next === "string") {
      xml += next;
      continue;
    }
    const [node, outer] = next;
    if (typeof node === "string") {
      xml += escapeText(node, XML_11)!;
      continue;
    }
    const name = qualify(node.prefix, node.local);
    const attributes = attributesOf(node);
    const texts = [name, ...attributes.flat(), ...node.content.filter((one) => typeof one === "string")];
    const declared = missingDeclarations(node, texts, outer);
    const scope = declared.length ? new Map([...outer, ...declared]) : outer;
    const declarations = declared.map(([prefix, uri]) => [prefix ? `xmlns:${prefix}` : "xmlns", uri] as const);
    const written = [...declarations, ...attributes].map(
      ([key, value]) => ` ${key}="${escapeAttribute(value, XML_11)!}"`,
    );
    xml += `<${name}${written.join("")}${node.content.length ? ">" : "/>"}`;
    if (node.content.length) pending.push(`</${name}>`);
    for (const child of node.content.toReversed()) pending.push([child, scope]);
  }
  return xml;
}
