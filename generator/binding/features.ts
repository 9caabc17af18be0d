import type { ValidatorFeatures } from "../../runtime/engine/validate/features.js";
import { CACHED_STATES } from "../../runtime/model/content-model.js";
import type {
  ComplexTypeDescriptor,
  ElementDescriptor,
  ParticleDescriptor,
  SchemaData,
  SimpleTypeDescriptor,
  TypeReference,
} from "../../runtime/model/descriptors.js";
import { LARGE_MINIMUM } from "../../runtime/model/shifted-state.js";
import { builtinType } from "../../runtime/values/datatypes/builtins.js";
import { COUNTING_FACETS } from "../../runtime/values/datatypes/facets.js";
import { XSD_NAMESPACE } from "../../runtime/xml/expanded-name.js";
import type { BoundModule } from "./bindings.js";
import { particlesOf } from "./descriptor-particles.js";

/** An export of `codegen-v2`. */
export type FeatureName = keyof ValidatorFeatures;

const BY_PRIMITIVE: readonly (readonly [RegExp, FeatureName])[] = [
  [/Binary$/, "binaries"],
  [/^(?:date|time|g[A-Z])/, "dates"],
  [/^(?:double|float)$/, "doubles"],
  [/^duration$/, "durations"],
];
const BASES_OF_ID = /^(?:string|normalizedString|token|Name|NCName)$/;
const NO_DATATYPES: ReadonlySet<FeatureName> = new Set([
  "allDatatypes",
  "dtds",
  "ids",
  "keys",
  "largeBounds",
  "mappedTypes",
  "orderSearch",
]);

/** The property of each particle that has one. Undefined stands for a repeated group of several. */
function propertiesIn(particle: ParticleDescriptor): (string | undefined)[] {
  const members = particlesOf(particle);
  if (particle.property) return [particle.property];
  if (members) return particle.max! > 1 ? [undefined] : members.flatMap(propertiesIn);
  return [("ref" in particle ? particle.ref : (particle as { element: string }).element).split(":").at(-1)];
}

/** Whether writing property by property may break the content model. Errs towards yes. */
function mayNeedOrderSearch({ content, openContent, extends: extended, restricts }: ComplexTypeDescriptor): boolean {
  if (openContent || !content || extended || restricts) return Boolean(openContent ?? content);
  const properties = propertiesIn(content);
  return properties.includes(undefined) || new Set(properties).size < properties.length;
}

/** Finds what the descriptors of one namespace need of the runtime. What they import names its own needs. */
class FeatureSearch {
  readonly found: Set<FeatureName> = new Set();
  private readonly prefixes: SchemaData["prefixes"];

  constructor({ prefixes }: SchemaData) {
    this.prefixes = prefixes;
  }

  /** For places where `xsi:type` may name any type. */
  addAll(): void {
    this.found.add("allDatatypes").add("ids");
  }

  /** `mayBeRetyped` where `xsi:type` may put a derived type in its place. */
  addType(type: TypeReference, mayBeRetyped: boolean): void {
    if (typeof type !== "string") return this.addSimpleType(type);
    const [prefix, local] = type.split(":");
    if (local === undefined || this.prefixes[prefix!] !== XSD_NAMESPACE) return;
    if (local === "anyType" || (mayBeRetyped && local.startsWith("any") && local !== "anyURI")) return this.addAll();
    const builtin = builtinType(local, "1.1");
    if (!builtin) return;
    if (builtin.hasReferences || (mayBeRetyped && BASES_OF_ID.test(local))) this.found.add("ids");
    if (builtin.variety === "list") this.found.add("lists").add("lengths");
    if (builtin.primitive === "decimal") this.found.add(local === "decimal" ? "decimals" : "integers");
    if (builtin.variety === "union") this.found.add("unions");
    for (const [primitives, feature] of BY_PRIMITIVE)
      if (primitives.test(builtin.primitive ?? "")) this.found.add(feature);
  }

  addSimpleType(type: SimpleTypeDescriptor): void {
    if ("list" in type) {
      this.found.add("lists");
      this.addType(type.list, false);
    } else if ("union" in type) {
      this.found.add("unions");
      for (const member of type.union) this.addType(member, true);
    } else {
      this.addType(type.base, false);
      if (type.enumeration) this.found.add("enumerations");
      if (type.pattern) this.found.add("patterns");
      if (COUNTING_FACETS.some((facet) => facet in type)) this.found.add("lengths");
    }
  }

  addElement({ type, constraints, alternatives = [] }: ElementDescriptor): void {
    for (const one of [type, ...alternatives.map((alternative) => alternative.type)]) this.addType(one, true);
    if (constraints) this.found.add("keys");
  }

  addParticle(particle: ParticleDescriptor): void {
    const hasLargeMaximum = particle.max! > CACHED_STATES && particle.max! < Infinity;
    if (hasLargeMaximum || particle.min! > LARGE_MINIMUM) this.found.add("largeBounds");
    if ("element" in particle) this.addElement(particle);
    else if ("any" in particle) this.addAll();
    else for (const member of particlesOf(particle) ?? []) this.addParticle(member);
  }

  addComplexType(type: ComplexTypeDescriptor): void {
    const attributeTypes = type.attributes?.map((attribute) => attribute.type) ?? [];
    for (const one of [type.extends, type.value?.type, ...attributeTypes]) if (one) this.addType(one, false);
    if (type.content) this.addParticle(type.content);
    if (type.openContent) this.addAll();
    if (mayNeedOrderSearch(type)) this.found.add("orderSearch");
  }
}

export function featuresOf({ data, mappings, usesXPath }: BoundModule): FeatureName[] {
  const search = new FeatureSearch(data);
  for (const element of Object.values(data.elements ?? {})) search.addElement(element);
  for (const { type } of Object.values(data.attributes ?? {})) search.addType(type, false);
  for (const type of Object.values(data.simpleTypes ?? {})) search.addSimpleType(type);
  for (const type of Object.values(data.complexTypes ?? {})) search.addComplexType(type);
  // A test may cast to any type.
  if (usesXPath) search.addAll();
  const { found } = search;
  if (found.has("decimals")) found.delete("integers");
  if (data.dtdElements) found.add("dtds");
  if (mappings.size) found.add("mappedTypes");
  return [...found].filter((feature) => !found.has("allDatatypes") || NO_DATATYPES.has(feature)).sort();
}
