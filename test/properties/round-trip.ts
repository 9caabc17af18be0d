import { type Element, parseXmlDocument } from "slimdom";
import { expect } from "vitest";
import { clone, type Context, equals, GenericElement, XmlObject } from "xsdbind";

const PREFIXES: Record<string, string> = { "urn:t": "", "urn:o": "o:", "urn:p": "p:" };

/** The root's children as `name value`, or as text. */
function childrenOf(document: string): string[] {
  return parseXmlDocument(document).documentElement!.childNodes.map((node) => {
    if (node.nodeType !== 1) return node.textContent!;
    const element = node as Element;
    return `${PREFIXES[element.namespaceURI!]}${element.localName} ${element.getAttribute("n") ?? element.textContent}`;
  });
}

/** A copy made as a user would make it: it has what the accessors tell, and nothing that reading remembers. */
function rebuilt(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(rebuilt);
  if (value instanceof GenericElement) return value;
  if (value instanceof XmlObject) {
    type Accessors = Record<string, (value?: unknown) => unknown>;
    const from = value as unknown as Accessors;
    const to = new (value.constructor as new () => Accessors)();
    for (let at: object | null = value; at; at = Object.getPrototypeOf(at)) {
      for (const stem of Object.getOwnPropertyNames(at).flatMap((name) => name.match(/(?<=^isSet).*/) ?? [])) {
        if (from[`isSet${stem}`]!()) to[`set${stem}`]!(rebuilt(from[`get${stem}`]!()));
      }
    }
    return to;
  }
  const entry = value as { name: string; value: unknown } | null;
  return entry?.constructor === Object ? { name: entry.name, value: rebuilt(entry.value) } : value;
}

/** All that must hold of a valid document. `allows` judges the names of children. */
export function expectRoundTrips(
  context: Context,
  document: string,
  allows: (names: string[]) => boolean,
  unambiguous: boolean,
): void {
  const children = childrenOf(document);
  const root = context.unmarshal(document);
  const written = context.marshal(root);
  expect(childrenOf(written), "the children that are written").toEqual(children);
  expect(equals(context.unmarshal(written), root), "read(write(x)) equals x").toBe(true);
  expect(context.marshal(clone(root)), "a clone").toBe(written);

  const restored = context.fromJSON(JSON.parse(JSON.stringify(context.toJSON(root))));
  expect(equals(restored, root), "the JSON form restores x").toBe(true);
  expect(childrenOf(context.marshal(restored)), "the children from the JSON form").toEqual(children);

  const copy = rebuilt(root) as XmlObject;
  const copyText = context.marshal(copy, { element: "{urn:t}r" });
  // In an ambiguous model, children may come back in other properties than those that they were set in.
  if (unambiguous)
    expect(equals(context.unmarshal(copyText), copy), `${copyText} reads as the rebuilt object`).toBe(true);
  const fresh = childrenOf(copyText);
  const values = (all: string[]): string[] => all.map((child) => child.replace(/^\S+ /, "")).sort();
  expect(values(fresh), "the values of the rebuilt object").toEqual(values(children));
  expect(allows(fresh.flatMap((child) => child.match(/^\S+(?= )/) ?? [])), `the rebuilt object gives ${fresh}`).toBe(
    true,
  );
}

/** An invalid document is refused, and with `onIssue` none of its children is lost. */
export function expectRefusal(context: Context, document: string): void {
  expect(() => context.unmarshal(document)).toThrow(expect.objectContaining({ name: "ValidationError" }));
  const root = context.unmarshal(document, { onIssue() {} });
  const pieces = (text: string): string[] =>
    childrenOf(text)
      .flatMap((child) => child.split(/(?=text)/))
      .sort();
  expect(pieces(context.marshal(root, { validate: false })), "what is kept").toEqual(pieces(document));
}
