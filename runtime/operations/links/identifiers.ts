import type { Child } from "../../model/children.js";
import { narrowedCodec } from "../../model/codecs.js";
import type { AttributeUse, SimpleContent } from "../../model/components.js";
import { describe, type Described } from "../../model/descend.js";
import type { SimplePart } from "../../model/plain-parts.js";
import { fieldsOf, OCCURRENCE } from "../../objects/fields.js";
import { type Entry, TypedValue } from "../../objects/generic.js";
import { homeOn, withHome } from "../../objects/home.js";
import { hasValue } from "../../objects/list-values.js";
import { XmlObject } from "../../objects/xml-object.js";
import { textOf } from "../../values/datatypes/convert.js";
import { basicType } from "../../values/datatypes/define-builtin.js";
import { Invalid, type SimpleType } from "../../values/datatypes/simple-type.js";
import { STORED_SCOPE } from "../../values/datatypes/stored-scope.js";
import { splitItems } from "../../values/datatypes/white-space.js";
import { expandedName, parseNameKey, XML_NAMESPACE } from "../../xml/expanded-name.js";
import { XLINK } from "./scan.js";

/** An ID, a reference to one, or an address that may lead to one. */
export interface Identifier {
  readonly role: "id" | "idref" | "uri";
  readonly text: string;
}

/** A simple value that has identifiers among its items. */
export interface IdentifyingValue {
  /** Undefined for an item that is none. */
  readonly roles: readonly (Identifier["role"] | undefined)[];
  readonly items: readonly string[];
  /** Prepares another value with these items, and gives the function that stores it. An `Invalid` if the type refuses them. */
  replace(items: readonly string[]): (() => void) | Invalid;
}

const ROLES: Readonly<Record<string, Identifier["role"]>> = { ID: "id", IDREF: "idref", anyURI: "uri" };
/** What these attributes are, whatever type a schema gives them, and where it gives none. */
const ROLES_BY_NAME = new Map<string, Identifier["role"]>([
  [`{${XML_NAMESPACE}}id`, "id"],
  [`{${XLINK}}href`, "uri"],
]);

function mayIdentify(type: SimpleType): boolean {
  return (
    type.hasReferences ||
    type.primitive === "anyURI" ||
    (type.itemType ? [type.itemType] : type.memberTypes).some(mayIdentify)
  );
}

function identifying(
  { type, codec }: SimplePart,
  value: unknown,
  store: (value: unknown) => void,
  key: string = "",
): IdentifyingValue | undefined {
  const text = (ROLES_BY_NAME.get(key) ?? mayIdentify(type)) && hasValue(value) && textOf(codec, value, STORED_SCOPE);
  if (typeof text !== "string") return undefined;
  const atoms = type.atoms(text, STORED_SCOPE);
  const isList = type.variety === "list" || (!(atoms instanceof Invalid) && atoms.length > 1);
  const items = isList ? splitItems(text) : [text.trim()];
  // An ID that is no proper name is an ID all the same to those who link to it.
  const types = items.map((_, index) => (atoms instanceof Invalid ? (type.itemType ?? type) : atoms[index]!.type));
  return {
    roles: types.map(({ builtin }) => ROLES_BY_NAME.get(key) ?? ROLES[builtin]),
    items,
    replace(others) {
      const made = (atoms instanceof Invalid ? codec.parseUnchecked : codec.parse)(others.join(" "), STORED_SCOPE);
      return made instanceof Invalid ? made : () => store(made);
    },
  };
}

function* inTextMap({ registry }: Described, map: unknown): Generator<IdentifyingValue | undefined> {
  if (!(map instanceof Map)) return;
  for (const [key, text] of map as Map<string, string>) {
    const type = registry.attribute(parseNameKey(key))?.type ?? basicType("token");
    const value = mayIdentify(type) || ROLES_BY_NAME.get(key) ? type.parseUnchecked(text, STORED_SCOPE) : undefined;
    yield identifying({ type, codec: type }, value, (made) => map.set(key, textOf(type, made, STORED_SCOPE)), key);
  }
}

function inChild({ object, registry }: Described, child: Child): IdentifyingValue | undefined {
  const { placement, property, index, value, occurrence } = child;
  if (!placement || placement instanceof Invalid || value instanceof XmlObject) return undefined;
  const fields = fieldsOf(object);
  const store = (made: unknown): void => {
    const list = property.list ? (fields[property.field] as unknown[]) : undefined;
    const item = list ? list[index] : fields[property.field];
    if (property.shape !== "value") (item as Entry).value = made;
    else if (list) list[index] = made;
    else fields[property.field] = made;
  };
  if (value instanceof TypedValue) {
    const type = value.type && registry.type(expandedName(value.type.namespace, value.type.local));
    if (type?.kind !== "simple") return undefined;
    return identifying({ type, codec: type }, value.value, (made) =>
      store(withHome(new TypedValue(value.type, made), homeOn(value))),
    );
  }
  const retyped = occurrence?.type && registry.type(parseNameKey(occurrence.type));
  const type = retyped || placement.element.type;
  if (type.kind !== "simple" || !placement.codec) return undefined;
  return identifying({ type, codec: retyped ? narrowedCodec(placement.holder, type) : placement.codec }, value, store);
}

/** The values that hold identifiers among an instance's attributes, its simple content and its simple children. */
export function identifyingValues(described: Described): IdentifyingValue[] {
  const { object, layout, children } = described;
  const fields = fieldsOf(object);
  const found: (IdentifyingValue | undefined)[] = [];
  const ofMember = (member: AttributeUse | SimpleContent, value: unknown): IdentifyingValue | undefined =>
    identifying(
      member,
      value,
      (made) => (fields[member.field] = made),
      member.kind === "attribute" ? member.name.key : "",
    );
  for (const [field, value] of Object.entries(object)) {
    const member = layout.members.get(field);
    if (member?.kind === "attribute" || member?.kind === "value") found.push(ofMember(member, value));
    else if (member?.kind === "otherAttributes") found.push(...inTextMap(described, value));
  }
  for (const use of layout.defaultedAttributes) {
    if (!hasValue(fields[use.field]) && mayIdentify(use.type))
      found.push(ofMember(use, use.codec.parse(use.valueConstraint!.text, STORED_SCOPE)));
  }
  found.push(...inTextMap(described, fields[OCCURRENCE]?.unknownAttributes));
  for (const child of children) {
    found.push(inChild(described, child));
    // A simple value that came with attributes keeps them in a stand-in.
    const whole = child.value instanceof XmlObject ? undefined : child.occurrence?.whole;
    if (whole) found.push(...identifyingValues(describe(whole, described.registry)));
  }
  return found.filter((one) => one !== undefined);
}

export function identifiersIn(values: readonly IdentifyingValue[]): Identifier[] {
  return values.flatMap(({ roles, items }) =>
    roles.flatMap((role, index) => (role ? { role, text: items[index]! } : [])),
  );
}
