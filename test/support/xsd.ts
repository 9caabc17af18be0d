import type { Bound } from "./bind.js";

export const MANY = 'minOccurs="0" maxOccurs="unbounded"';
export const OPTIONAL = 'minOccurs="0"';
export const NAMESPACES =
  'xmlns="urn:t" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xmlns:xs="http://www.w3.org/2001/XMLSchema"';

export const element = (name: string, type = "xs:string", more = "") =>
  `<xs:element name="${name}" type="${type}" ${more}/>`;
export const attribute = (name: string, type = "xs:string", more = "") =>
  `<xs:attribute name="${name}" type="${type}" ${more}/>`;
export const sequence = (...particles: string[]) => `<xs:sequence>${particles.join("")}</xs:sequence>`;
export const choice = (...particles: string[]) => `<xs:choice>${particles.join("")}</xs:choice>`;
export const repeated = (group: string) => group.replace(">", ` ${MANY}>`);
export const complexType = (name: string, ...parts: string[]) =>
  `<xs:complexType name="${name}">${parts.join("")}</xs:complexType>`;
export const derived = (how: "extension" | "restriction", base: string, ...parts: string[]) =>
  `<xs:complexContent><xs:${how} base="${base}">${parts.join("")}</xs:${how}></xs:complexContent>`;
export const simpleContent = (base: string, ...attributes: string[]) =>
  `<xs:simpleContent><xs:extension base="${base}">${attributes.join("")}</xs:extension></xs:simpleContent>`;
export const simpleType = (name: string, base: string, facets: Record<string, string | string[]> = {}) =>
  `<xs:simpleType name="${name}"><xs:restriction base="${base}">${Object.entries(facets)
    .flatMap(([facet, values]) => [values].flat().map((value) => `<xs:${facet} value="${value}"/>`))
    .join("")}</xs:restriction></xs:simpleType>`;
export const listType = (name: string, item: string) =>
  `<xs:simpleType name="${name}"><xs:list itemType="${item}"/></xs:simpleType>`;
/** A global element with an anonymous type. */
export const root = (name: string, ...parts: string[]) =>
  `<xs:element name="${name}"><xs:complexType>${parts.join("")}</xs:complexType></xs:element>`;

/** Short ways to use bindings of `urn:t`, which leave out the namespace declarations and the prefix `t`. */
export function using({ context, t }: Bound) {
  return {
    context,
    t,
    read: (xml: string, options = {}): Bound[string] =>
      context.unmarshal(xml.replace(/^<[\w-]+/, `$& ${NAMESPACES}`), options),
    write: (object: Bound[string], options = {}) =>
      context.marshal(object, { declaration: false, ...options }).replace(/ xmlns(:\w+)?="[^"]*"|\bt:/g, ""),
    codes: (object: Bound[string]) => context.validate(object).map(({ code }) => code),
  };
}

/** The `X` of each `getX` that a class declares itself. */
export function stems(type: { prototype: object }): string[] {
  return Object.getOwnPropertyNames(type.prototype).flatMap((name) => /^get(.+)/.exec(name)?.[1] ?? []);
}

export function thrown(action: () => unknown): Bound[string] {
  try {
    action();
  } catch (error) {
    return error;
  }
  throw new Error("nothing was thrown");
}
