import { restrictType } from "../../../runtime/values/datatypes/derive.js";
import { Invalid, type Facets, type SimpleType } from "../../../runtime/values/datatypes/simple-type.js";
import { parseNameKey } from "../../../runtime/xml/expanded-name.js";
import { builtinSimpleType } from "../builtins.js";
import type { SimpleTypeDefinition } from "../components.js";
import { countOf, flagOf, type SchemaNode } from "../grammar/schema-node.js";
import { describeType } from "../names.js";
import { checkFacetPairs, isLegalFacet, type SingleFacet } from "../rules/facet-rules.js";
import { isSpecial } from "../rules/type-derivation.js";
import { storedText, valueScope } from "../stored-text.js";
import type { Context } from "./build-context.js";
import { readPattern } from "./patterns.js";

const LENGTHS = ["length", "minLength", "maxLength"];
const BOUNDS = ["minInclusive", "minExclusive", "maxInclusive", "maxExclusive"];
const DIGITS = ["totalDigits", "fractionDigits"];
const SINGLE_FACETS = new Set([...LENGTHS, ...BOUNDS, ...DIGITS, "whiteSpace", "explicitTimezone"]);
const MEASURED = new Set(["string", "anyURI", "hexBinary", "base64Binary", "QName", "NOTATION"]);

function isSingleFacet(tag: string): tag is SingleFacet {
  return SINGLE_FACETS.has(tag);
}

/** The legal facets among the children of a restriction. The others are reported. */
export function readFacets(
  restriction: SchemaNode,
  base: SimpleTypeDefinition,
  context: Context,
): { facets: Facets; fixedFacets: string[] } {
  const { reporter } = context;
  const applicable = applicableFacets(base);
  const facets: Facets = {};
  const fixedFacets: string[] = [];
  const seen = new Set<string>();
  const patterns: SchemaNode[] = [];
  const enumerations: SchemaNode[] = [];
  for (const node of restriction.children) {
    const { tag, position } = node;
    if (!isSingleFacet(tag) && tag !== "pattern" && tag !== "enumeration") continue;
    if (!applicable.includes(tag)) {
      const others = applicable.length > 0 ? `, which takes ${applicable.join(", ")}` : "";
      const message = `The facet ${tag} does not apply to ${describeType(base)}${others}.`;
      if (!seen.has(tag)) reporter.error("cos-applicable-facets", message, position);
    } else if (!isSingleFacet(tag)) {
      (tag === "pattern" ? patterns : enumerations).push(node);
    } else if (seen.has(tag)) {
      reporter.error("src-single-facet-value", `The facet ${tag} is given twice.`, position);
    } else {
      const text = node.attributes.get("value")!;
      const value = LENGTHS.includes(tag) || DIGITS.includes(tag) ? countOf(text) : text;
      if (isLegalFacet(tag, value, base, position, context)) Object.assign(facets, { [tag]: value });
      if (flagOf(node, "fixed")) fixedFacets.push(tag);
    }
    seen.add(tag);
  }
  const pattern = patterns.flatMap((node) => readPattern(node, context) ?? []);
  const enumeration = readEnumeration(enumerations, base, context);
  return {
    facets: {
      ...(checkFacetPairs(facets, base, restriction.position, context) && facets),
      ...(pattern.length > 0 && pattern.length === patterns.length && { pattern }),
      ...(enumeration.length > 0 && { enumeration }),
    },
    fixedFacets,
  };
}

/** cos-applicable-facets. */
function applicableFacets(base: SimpleTypeDefinition): readonly string[] {
  const { variety, primitive = "" } = base.datatype;
  if (isSpecial(base)) return [];
  if (variety === "union") return ["pattern", "enumeration"];
  if (primitive === "boolean") return ["pattern", "whiteSpace"];
  const common = ["pattern", "enumeration", "whiteSpace"];
  if (variety === "list" || MEASURED.has(primitive)) return [...common, ...LENGTHS];
  if (primitive === "decimal") return [...common, ...BOUNDS, ...DIGITS];
  return [...common, ...BOUNDS, ...(/^(date|time|g[A-Z])/.test(primitive) ? ["explicitTimezone"] : [])];
}

function readEnumeration(nodes: readonly SchemaNode[], base: SimpleTypeDefinition, context: Context): string[] {
  const values: string[] = [];
  const faults: [message: string, node: SchemaNode][] = [];
  // xs:NOTATION has no valid literal until it is enumerated, so these are read as the names that they are.
  const { primitive, facets } = base.datatype;
  const reader =
    primitive === "NOTATION" && !facets.enumeration
      ? { ...base, datatype: restrictType(builtinSimpleType("QName", context.version).datatype, facets) }
      : base;
  for (const node of nodes) {
    const text = node.attributes.get("value")!;
    const { namespaces } = node.source;
    context.meter?.countValue(text, reader, node.position);
    const parsed = reader.datatype.parse(text, valueScope(namespaces));
    const stored = storedText(reader, text, namespaces);
    const reason = parsed instanceof Invalid ? parsed.message : undeclaredNotation(base.datatype, stored, context);
    if (reason === undefined) values.push(stored);
    else faults.push([`The enumeration value "${text}" is not a value of ${describeType(base)}: ${reason}.`, node]);
  }
  // No document can hold such a value, so the type is the same without it, as long as another is left.
  const severity = values.length > 0 ? "tolerate" : "error";
  for (const [message, node] of faults)
    context.reporter[severity]("enumeration-valid-restriction", message, node.position);
  return values;
}

function undeclaredNotation(type: SimpleType, stored: string, { assembly, existing }: Context): string | undefined {
  if (type.primitive !== "NOTATION") return undefined;
  const { namespace, key } = parseNameKey(stored);
  // Bindings keep no list of their notations.
  return assembly.definitions.notation.has(key) || existing?.namespaces.has(namespace)
    ? undefined
    : "no xs:notation has that name";
}
