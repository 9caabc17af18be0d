import { isName, isNCName, isNmtoken } from "../../xml/chars.js";
import { expandedName, XSD_NAMESPACE } from "../../xml/expanded-name.js";
import { constructType, createType, type Definition } from "./create-type.js";
import { findPrimitive, STRING, without } from "./primitives.js";
import { refuse } from "./refuse.js";
import type { Datatypes, Form, Restriction, Rule, SimpleType, XsdVersion } from "./simple-type.js";

function signed(base: string, bits: bigint): Restriction {
  return [base, { minInclusive: `${-(2n ** (bits - 1n))}`, maxInclusive: `${2n ** (bits - 1n) - 1n}` }];
}

function unsigned(base: string, bits: bigint): Restriction {
  return [base, { maxInclusive: `${2n ** bits - 1n}` }];
}

const RESTRICTIONS: Readonly<Record<string, Restriction>> = {
  anyAtomicType: ["anySimpleType"],
  normalizedString: ["string", { whiteSpace: "replace" }],
  token: ["normalizedString", { whiteSpace: "collapse" }],
  language: ["token", {}, without(/^[a-z]*\d|[^a-z\d-]|[^-]{9}|(?:^|-)(?:-|$)/i, "a language tag")],
  NMTOKEN: ["token", {}, ["a name token", isNmtoken]],
  Name: ["token", {}, ["an XML name", isName]],
  NCName: ["Name", {}, ["an XML name without a colon", isNCName]],
  ID: ["NCName"],
  IDREF: ["NCName"],
  ENTITY: ["NCName"],
  integer: ["decimal"],
  nonPositiveInteger: ["integer", { maxInclusive: "0" }],
  negativeInteger: ["nonPositiveInteger", { maxInclusive: "-1" }],
  nonNegativeInteger: ["integer", { minInclusive: "0" }],
  positiveInteger: ["nonNegativeInteger", { minInclusive: "1" }],
  long: signed("integer", 64n),
  int: signed("long", 32n),
  short: signed("int", 16n),
  byte: signed("short", 8n),
  unsignedLong: unsigned("nonNegativeInteger", 64n),
  unsignedInt: unsigned("unsignedLong", 32n),
  unsignedShort: unsigned("unsignedInt", 16n),
  unsignedByte: unsigned("unsignedShort", 8n),
};

const LIST_ITEMS: Readonly<Record<string, string>> = { NMTOKENS: "NMTOKEN", IDREFS: "IDREF", ENTITIES: "ENTITY" };

const ONLY_IN_1_1 = /^(?:anyAtomicType|error|dateTimeStamp|.+Duration)$/;

/** What escaping cannot mend (RFC 2396): a bad `%`, a second `#`, a bad scheme, or nothing after the scheme. */
const URI_1_0 = without(/%(?![\da-f]{2})|#[^#]*#|^(?![a-z][a-z\d+.-]*:[^#])[^/?#:]*:/i, "a URI");
const YEAR_1_0 = without(/^-?0000/, "a year other than 0000");

/** By version and local name. Without the feature `decimals`, integer types have another base, and so their own keys. */
const types = new Map<string, SimpleType>();

function isAtHand(local: string, datatypes: Datatypes): boolean {
  if (local === "anySimpleType") return true;
  if (local === "error") return Boolean(datatypes.unions);
  if (LIST_ITEMS[local]) return Boolean(datatypes.lists && datatypes.lengths);
  if (findPrimitive(local, datatypes)) return true;
  return RESTRICTIONS[local] !== undefined && isAtHand(RESTRICTIONS[local][0], datatypes);
}

/** The built-in simple type of this local name, if the version and the datatypes have it. The same object each time. */
export function findBuiltin(local: string, version: XsdVersion, datatypes: Datatypes): SimpleType | undefined {
  // Names such as `constructor` would be found in any table.
  if (local in Object.prototype || (version === "1.0" && ONLY_IN_1_1.test(local))) return undefined;
  if (!isAtHand(local, datatypes)) return undefined;
  const lacksBase = !datatypes.decimals && /integer|long|int$|short|byte/i.test(local);
  const key = version + local + (lacksBase ? "!" : "");
  let type = types.get(key);
  if (!type) types.set(key, (type = define(local, version, datatypes)));
  return type;
}

/** One of the types that every bundle has, for the attributes that speak to the validator. */
export function basicType(local: "boolean" | "QName" | "token"): SimpleType {
  return types.get(`1.0${local}`) ?? findBuiltin(local, "1.0", {})!;
}

function formRules(form: Form | false | undefined): Definition {
  if (!form) return {};
  const [expected, test] = form;
  const rule: Rule = (_, text) => (test(text) ? undefined : refuse(text, expected));
  return { rules: { form: rule } };
}

/** XSD 1.1 Part 2, 3.3.19. An enumeration facet takes the place of this rule, and its own values pass. */
const onlyIfEnumerated: Rule = (_, text, { stored }) =>
  stored ? undefined : refuse(text, "no value, as xs:NOTATION needs a restriction that enumerates notations");

function define(local: string, version: XsdVersion, datatypes: Datatypes): SimpleType {
  const builtin = (name: string): SimpleType | undefined => findBuiltin(name, version, datatypes);
  const own: Definition = { name: expandedName(XSD_NAMESPACE, local), builtin: local };
  if (local === "anySimpleType") {
    return createType(datatypes, undefined, {
      ...own,
      kind: "simple",
      version,
      variety: "atomic",
      primitive: undefined,
      representation: "string",
      lexical: STRING,
      itemType: undefined,
      memberTypes: [],
      facets: { whiteSpace: "preserve" },
    });
  }
  const root = builtin("anySimpleType")!;
  if (local === "error") return constructType(datatypes, root, own);
  if (LIST_ITEMS[local])
    return constructType(datatypes, root, { ...own, itemType: builtin(LIST_ITEMS[local]) }, { minLength: 1 });
  const lexical = findPrimitive(local, datatypes);
  if (lexical) Object.assign(own, { lexical, representation: lexical.representation });
  const restriction = RESTRICTIONS[local] ?? lexical?.restriction;
  if (!restriction) {
    const form = version === "1.0" && (local === "anyURI" ? URI_1_0 : /^date|^gYear/.test(local) && YEAR_1_0);
    const rules =
      version === "1.1" && local === "NOTATION" ? { rules: { enumeration: onlyIfEnumerated } } : formRules(form);
    const whiteSpace = local === "string" ? "preserve" : "collapse";
    return createType(
      datatypes,
      builtin("anyAtomicType") ?? root,
      { ...own, ...rules, primitive: local },
      { whiteSpace },
    );
  }
  const [base, facets, form] = restriction;
  // The form of an integer leaves no fraction digits to count, so that facet needs no rule.
  const integer: Definition =
    local === "integer" ? { primitive: "decimal", facets: { whiteSpace: "collapse", fractionDigits: 0 } } : {};
  return createType(datatypes, builtin(base) ?? root, { ...own, ...formRules(form), ...integer }, facets);
}
