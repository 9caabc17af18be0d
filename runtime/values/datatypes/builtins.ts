import { isName, isNCName, isNmtoken } from "../../xml/chars.js";
import { expandedName, XSD_NAMESPACE } from "../../xml/expanded-name.js";
import { constructType, createType, type Definition } from "./create-type.js";
import { PRIMITIVES } from "./primitives.js";
import { refuse } from "./refuse.js";
import type { Facets, Rule, SimpleType, XsdVersion } from "./simple-type.js";

/** What a built-in type asks of a text beyond its primitive's form. */
type Form = readonly [expected: string, test: (text: string) => boolean];

type Restriction = readonly [base: string, facets?: Facets, form?: Form];

/** Searching for a fault needs no backtracking stack, however long the text. */
function without(fault: RegExp, expected: string): Form {
  return [expected, (text) => !fault.test(text)];
}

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
  dateTimeStamp: ["dateTime", { explicitTimezone: "required" }],
  yearMonthDuration: ["duration", {}, without(/[DT]/, "PnYnM")],
  dayTimeDuration: ["duration", {}, without(/^[^T]*[YM]/, "PnDTnHnMnS")],
};

const LIST_ITEMS: Readonly<Record<string, string>> = { NMTOKENS: "NMTOKEN", IDREFS: "IDREF", ENTITIES: "ENTITY" };

const ONLY_IN_1_1 = /^(?:anyAtomicType|error|dateTimeStamp|.+Duration)$/;

/** What escaping cannot mend (RFC 2396): a bad `%`, a second `#`, a bad scheme, or nothing after the scheme. */
const URI_1_0 = without(/%(?![\da-f]{2})|#[^#]*#|^(?![a-z][a-z\d+.-]*:[^#])[^/?#:]*:/i, "a URI");
const YEAR_1_0 = without(/^-?0000/, "a year other than 0000");

const types: Readonly<Record<XsdVersion, Map<string, SimpleType>>> = { "1.0": new Map(), "1.1": new Map() };

/** The built-in simple type of this local name, if the version has one. The same object each time. */
export function builtinType(local: string, version: XsdVersion): SimpleType | undefined {
  // Names such as `constructor` would be found in any table.
  if (local in Object.prototype || (version === "1.0" && ONLY_IN_1_1.test(local))) return undefined;
  const type = types[version].get(local) ?? define(local, version);
  if (type) types[version].set(local, type);
  return type;
}

function formRules(form: Form | false | undefined): Definition {
  if (!form) return {};
  const [expected, test] = form;
  const rule: Rule = (_, text) => (test(text) ? undefined : refuse(text, expected));
  return { rules: { form: rule } };
}

function define(local: string, version: XsdVersion): SimpleType | undefined {
  const own: Definition = { name: expandedName(XSD_NAMESPACE, local), builtin: local };
  if (local === "anySimpleType") {
    return createType(undefined, {
      ...own,
      kind: "simple",
      version,
      variety: "atomic",
      primitive: undefined,
      representation: "string",
      itemType: undefined,
      memberTypes: [],
      facets: { whiteSpace: "preserve" },
    });
  }
  const root = builtinType("anySimpleType", version)!;
  if (local === "error") return constructType(root, own);
  if (LIST_ITEMS[local]) {
    return constructType(root, { ...own, itemType: builtinType(LIST_ITEMS[local], version) }, { minLength: 1 });
  }
  if (PRIMITIVES[local]) {
    const form = version === "1.0" && (local === "anyURI" ? URI_1_0 : /^date|^gYear/.test(local) && YEAR_1_0);
    return createType(
      builtinType("anyAtomicType", version) ?? root,
      { ...own, ...formRules(form), primitive: local, representation: PRIMITIVES[local].representation },
      { whiteSpace: local === "string" ? "preserve" : "collapse" },
    );
  }
  if (!RESTRICTIONS[local]) return undefined;
  const [base, facets, form] = RESTRICTIONS[local];
  // The form of an integer leaves no fraction digits to count, so that facet needs no rule.
  const integer: Definition =
    local === "integer" ? { representation: "bigint", facets: { whiteSpace: "collapse", fractionDigits: 0 } } : {};
  return createType(builtinType(base, version), { ...own, ...formRules(form), ...integer }, facets);
}
