import type { XsdVersion } from "../../../runtime/values/datatypes/simple-type.js";
import * as is from "./value-rules.js";

/** A run of children. A rule's name is a tag, followed by `/place` where the tag has several rules. */
export interface Slot {
  /** Rule names by tag. */
  readonly rules: ReadonlyMap<string, string>;
  readonly required: boolean;
  readonly repeats: boolean;
  /** Whether a child here rules out those of all later slots. */
  readonly last: boolean;
}

export interface ElementRule {
  readonly attributes: ReadonlyMap<string, is.ValueRule>;
  readonly required: readonly string[];
  /** In order. An annotation may come before them all, and is not listed. */
  readonly slots: readonly Slot[];
}

export type Grammar = ReadonlyMap<string, ElementRule>;
type Attributes = Readonly<Record<string, is.ValueRule>>;

/**
 * A `!` after an attribute's name makes it required. A slot is rule names joined by `|`, followed by `?`, `*`, `+`,
 * nothing for exactly one, or `.` for an optional one that ends the content.
 */
function rule(attributes: Attributes, ...slots: string[]): ElementRule {
  const entries = Object.entries({ id: is.ID, ...attributes });
  return {
    attributes: new Map(entries.map(([name, value]) => [name.replace("!", ""), value])),
    required: entries.filter(([name]) => name.endsWith("!")).map(([name]) => name.slice(0, -1)),
    slots: slots.map((slot) => ({
      rules: new Map(slot.match(/[\w/]+/g)!.map((name) => [name.split("/")[0]!, name])),
      required: /[\w+]$/.test(slot),
      repeats: /[*+]$/.test(slot),
      last: slot.endsWith("."),
    })),
  };
}

/** The schema for schema documents. */
function grammar(version: XsdVersion): Grammar {
  const newAttributes = (attributes: Attributes): Attributes => (version === "1.1" ? attributes : {});
  const newSlots = (...slots: string[]): string[] => (version === "1.1" ? slots : []);
  const either = (...names: string[]): string => names.join("|");

  const named = { "name!": is.NAME };
  const occurs = { minOccurs: is.COUNT, maxOccurs: is.MAX_OCCURS };
  const typed = { type: is.REFERENCE, default: is.TEXT, fixed: is.TEXT };
  const derivations = is.setOf("extension", "restriction");
  const blocks = is.setOf("extension", "restriction", "substitution");
  const base = { "base!": is.REFERENCE };
  const xpath = newAttributes({ xpathDefaultNamespace: is.TOKEN });
  const local = { name: is.NAME, ref: is.REFERENCE, form: is.FORM, ...newAttributes({ targetNamespace: is.URI }) };
  const element = { ...typed, nillable: is.BOOLEAN, block: blocks };
  const attribute = { ...typed, ...newAttributes({ inheritable: is.BOOLEAN }) };
  const complexType = { mixed: is.BOOLEAN, ...newAttributes({ defaultAttributesApply: is.BOOLEAN }) };
  const wildcard = {
    namespace: is.NAMESPACES,
    processContents: is.oneOf("strict", "lax", "skip"),
    ...newAttributes({ notNamespace: is.NOT_NAMESPACES }),
  };
  const notQName = newAttributes({ notQName: is.REFERENCE });
  const constraint: Attributes = version === "1.1" ? { name: is.NAME, ref: is.REFERENCE } : named;
  const refer: Attributes = version === "1.1" ? { refer: is.REFERENCE } : { "refer!": is.REFERENCE };
  const facet = (value: is.ValueRule): ElementRule => rule({ "value!": value, fixed: is.BOOLEAN });

  const facets = {
    length: facet(is.COUNT),
    minLength: facet(is.COUNT),
    maxLength: facet(is.COUNT),
    totalDigits: facet(is.POSITIVE_COUNT),
    fractionDigits: facet(is.COUNT),
    minInclusive: facet(is.TOKEN),
    minExclusive: facet(is.TOKEN),
    maxInclusive: facet(is.TOKEN),
    maxExclusive: facet(is.TOKEN),
    whiteSpace: facet(is.oneOf("preserve", "replace", "collapse")),
    pattern: rule({ "value!": is.TEXT }),
    enumeration: rule({ "value!": is.TEXT }),
  };
  const facetSlots = ["simpleType?", `${either(...Object.keys(facets), ...newSlots("assertion|explicitTimezone"))}*`];
  const attributeSlots = ["attribute|attributeGroup*", "anyAttribute?"];
  const typeTail = [...attributeSlots, ...newSlots("assert*")];
  const typeBody = [...newSlots("openContent?"), "group|all|choice|sequence?", ...typeTail];
  const elementBody = ["simpleType|complexType?", ...newSlots("alternative*"), "unique|key|keyref*"];
  const constraintBody = version === "1.1" ? ["selector?", "field*"] : ["selector", "field+"];
  const particles = "element|group|choice|sequence|any*";
  const allParticles = `${either("element", ...newSlots("any|group"))}*`;
  const redefinable = "simpleType/top|complexType/top|group/top|attributeGroup/top";
  const definitions = `${redefinable}|element/top|attribute/top|notation*`;

  return new Map(
    Object.entries({
      schema: rule(
        {
          targetNamespace: is.URI,
          version: is.TOKEN,
          finalDefault: is.setOf("extension", "restriction", "list", "union"),
          blockDefault: blocks,
          attributeFormDefault: is.FORM,
          elementFormDefault: is.FORM,
          ...newAttributes({ defaultAttributes: is.REFERENCE }),
          ...xpath,
        },
        `${either("include|import|redefine", ...newSlots("override"))}*`,
        ...newSlots("defaultOpenContent?"),
        definitions,
      ),
      annotation: rule({}, "appinfo|documentation*"),
      appinfo: { attributes: new Map([["source", is.URI]]), required: [], slots: [] },
      documentation: { attributes: new Map([["source", is.URI]]), required: [], slots: [] },
      include: rule({ "schemaLocation!": is.URI }),
      import: rule({ namespace: is.URI, schemaLocation: is.URI }),
      redefine: rule({ "schemaLocation!": is.URI }, `${redefinable}*`),
      override: rule({ "schemaLocation!": is.URI }, definitions),
      notation: rule({ ...named, public: is.TOKEN, system: is.URI }),

      "element/top": rule(
        { ...named, ...element, substitutionGroup: is.REFERENCE, abstract: is.BOOLEAN, final: derivations },
        ...elementBody,
      ),
      element: rule({ ...local, ...element, ...occurs }, ...elementBody),
      alternative: rule({ test: is.TEXT, type: is.REFERENCE, ...xpath }, "simpleType|complexType?"),
      unique: rule(constraint, ...constraintBody),
      key: rule(constraint, ...constraintBody),
      keyref: rule({ ...constraint, ...refer }, ...constraintBody),
      selector: rule({ "xpath!": is.TOKEN, ...xpath }),
      field: rule({ "xpath!": is.TOKEN, ...xpath }),

      "attribute/top": rule({ ...named, ...attribute }, "simpleType?"),
      attribute: rule({ ...local, ...attribute, use: is.oneOf("optional", "required", "prohibited") }, "simpleType?"),
      "attributeGroup/top": rule(named, ...attributeSlots),
      attributeGroup: rule({ "ref!": is.REFERENCE }),
      anyAttribute: rule({ ...wildcard, ...notQName }),

      "complexType/top": rule(
        { ...named, ...complexType, abstract: is.BOOLEAN, final: derivations, block: derivations },
        "simpleContent|complexContent.",
        ...typeBody,
      ),
      complexType: rule(complexType, "simpleContent|complexContent.", ...typeBody),
      simpleContent: rule({}, "restriction/simpleContent|extension/simpleContent"),
      "restriction/simpleContent": rule(base, ...facetSlots, ...typeTail),
      "extension/simpleContent": rule(base, ...typeTail),
      complexContent: rule({ mixed: is.BOOLEAN }, "restriction/complexContent|extension/complexContent"),
      "restriction/complexContent": rule(base, ...typeBody),
      "extension/complexContent": rule(base, ...typeBody),
      openContent: rule({ mode: is.oneOf("none", "interleave", "suffix") }, "any/open?"),
      defaultOpenContent: rule({ mode: is.oneOf("interleave", "suffix"), appliesToEmpty: is.BOOLEAN }, "any/open"),
      "any/open": rule({ ...wildcard, ...notQName }),
      assert: rule({ "test!": is.TEXT, ...xpath }),

      "group/top": rule(named, "all/named|choice/named|sequence/named"),
      group: rule({ "ref!": is.REFERENCE, ...occurs }),
      "all/named": rule({}, allParticles),
      "choice/named": rule({}, particles),
      "sequence/named": rule({}, particles),
      all: rule(occurs, allParticles),
      choice: rule(occurs, particles),
      sequence: rule(occurs, particles),
      any: rule({ ...wildcard, ...notQName, ...occurs }),

      "simpleType/top": rule(
        { ...named, final: is.setOf("restriction", "list", "union", ...newSlots("extension")) },
        "restriction|list|union",
      ),
      simpleType: rule({}, "restriction|list|union"),
      restriction: rule({ base: is.REFERENCE }, ...facetSlots),
      list: rule({ itemType: is.REFERENCE }, "simpleType?"),
      union: rule({ memberTypes: is.REFERENCE }, "simpleType*"),
      ...facets,
      explicitTimezone: facet(is.oneOf("required", "prohibited", "optional")),
      assertion: rule({ "test!": is.TEXT, ...xpath }),
    }),
  );
}

export const GRAMMARS: Readonly<Record<XsdVersion, Grammar>> = { "1.0": grammar("1.0"), "1.1": grammar("1.1") };
