import {
  expandedName,
  type ExpandedName,
  parseNameKey,
  XML_NAMESPACE,
  XSD_NAMESPACE,
} from "../../runtime/xml/expanded-name.js";
import { getOrAdd } from "../common/maps.js";
import { sorted, sortedBy } from "../common/ordering.js";
import { ANY_TYPE } from "../schema/builtins.js";
import type { TypeDefinition } from "../schema/components.js";
import { valueTypeOf } from "../schema/rules/type-derivation.js";
import { choiceOf, type Member, sequenceOf } from "./content-model.js";
import { type Declaration, declarationsOf, type Family, hasChildren } from "./declarations.js";
import type { InferredAttribute, InferredElement, InferredParticle, InferredSchema } from "./inferred-schema.js";
import type { KnownSchemas } from "./known-schemas.js";
import { claimTypeName, FreeNames } from "./naming.js";
import type { Observations, Place } from "./observations.js";
import { planFamily, planType, type TypePlan } from "./type-plans.js";
import type { Values } from "./values.js";

const builtin = (local: string): ExpandedName => expandedName(XSD_NAMESPACE, local);

/** Turns observations into components. Types come in the order in which the roots lead to them. */
export function designSchemas(seen: Observations, known: KnownSchemas): InferredSchema[] {
  return new Designer(seen, known).design();
}

class Designer {
  readonly #seen: Observations;
  readonly #known: KnownSchemas;
  readonly #declarations: ReadonlyMap<Place, Declaration>;
  readonly #schemas = new Map<string, InferredSchema>();
  readonly #typeNames = new Map<string, FreeNames>();
  readonly #types = new Map<Declaration | Family, ExpandedName>();
  readonly #simpleTypes = new Map<string, ExpandedName>();
  /** A queue in place of recursion, since documents can be deep. */
  readonly #plans: TypePlan[] = [];

  constructor(seen: Observations, known: KnownSchemas) {
    this.#seen = seen;
    this.#known = known;
    this.#declarations = declarationsOf(seen);
  }

  design(): InferredSchema[] {
    const { types, globalAttributes } = this.#seen;
    const declarations = new Set(this.#declarations.values());
    for (const declaration of declarations) {
      const { name, isGlobal, head } = declaration;
      if (!isGlobal) continue;
      this.#schemaOf(name.namespace).elements.push({ ...this.#element(declaration, name.namespace), head: head?.name });
    }
    // Through xsi:type, a type is reached that no declaration leads to.
    const families = new Set([...declarations].flatMap(({ family }) => family ?? []));
    for (const family of families) this.#baseOf(family);
    const inFamilies = new Set([...families].flatMap((family) => family.types));
    for (const type of sortedBy(types.values(), ({ id }) => id)) {
      if (!inFamilies.has(type))
        this.#plans.push(planType(type.name, type.shape, firstBase(type.knownBases), this.#known));
    }
    for (const plan of this.#plans) this.#complete(plan);
    for (const key of sorted(globalAttributes.keys())) {
      const name = parseNameKey(key);
      const isStandard = name.namespace === XML_NAMESPACE;
      const type = isStandard
        ? builtin("string")
        : this.#valueType(globalAttributes.get(key)!, name.namespace, name.local);
      this.#schemaOf(name.namespace).attributes.push({ name, type });
    }
    return sortedBy(this.#schemas.values(), ({ namespace }) => namespace);
  }

  #schemaOf(namespace: string): InferredSchema {
    const empty = (): InferredSchema => ({
      namespace,
      elements: [],
      attributes: [],
      complexTypes: [],
      simpleTypes: [],
    });
    return getOrAdd(this.#schemas, namespace, empty);
  }

  #claim(namespace: string, words: readonly string[], suffix?: string): ExpandedName {
    const names = getOrAdd(this.#typeNames, namespace, () => {
      const given = [...this.#seen.types.values()].filter(({ name }) => name.namespace === namespace);
      return new FreeNames(given.map(({ name }) => name.local));
    });
    return claimTypeName(names, namespace, words, suffix);
  }

  /** @param home The namespace of the schema that declares it. */
  #element(declaration: Declaration, home: string): InferredElement {
    const { name, nillable } = declaration;
    return { name, nillable, type: this.#typeOf(declaration, home) };
  }

  #typeOf(declaration: Declaration, home: string): ExpandedName | undefined {
    const { name, shape, within, head, family } = declaration;
    const base = firstBase(head ? [head.type] : []);
    if (base && (declaration.takesAnyType || !base.name)) return undefined;
    if (declaration.takesAnyType) return ANY_TYPE.name;
    if (family) return this.#baseOf(family);
    if (shape.attributes.size === 0 && !hasChildren(shape)) {
      if (!base) return this.#valueType(shape.values, home, name.local);
      if (valueTypeOf(base)) return base.name;
    }
    return getOrAdd(this.#types, declaration, () => {
      const typeName = this.#claim(home, within ? [within.local, name.local] : [name.local]);
      this.#plans.push(planType(typeName, shape, base, this.#known));
      return typeName;
    });
  }

  #baseOf(family: Family): ExpandedName {
    return getOrAdd(this.#types, family, () => this.#planFamily(family));
  }

  #planFamily(family: Family): ExpandedName {
    const { types, elements } = family;
    const members = [...new Set(this.#declarations.values())].filter((declaration) => declaration.family === family);
    const untyped = this.#seen.merged(members.map(({ shape }) => shape));
    const whole = this.#seen.merged([untyped, ...types.map(({ shape }) => shape)]);
    const bases = [
      ...members.flatMap(({ head }) => head?.type ?? []),
      ...types.flatMap(({ knownBases }) => [...knownBases]),
    ];
    const { namespace, local } = elements[0]!.name;
    const name = this.#claim(namespace || types[0]!.name.namespace, [local]);
    for (const plan of planFamily(planType(name, whole, firstBase(bases), this.#known), untyped, types))
      this.#plans.push(plan);
    return name;
  }

  #valueType({ type }: Values, home: string, word: string): ExpandedName {
    if (type.kind === "builtin") return builtin(type.name);
    const values = type.kind === "enumeration" ? type.values : undefined;
    return getOrAdd(this.#simpleTypes, JSON.stringify([home, values && [word, values]]), () => {
      const name = values ? this.#claim(home, [word]) : this.#claim(home, ["decimal"], "List");
      this.#schemaOf(home).simpleTypes.push({ name, values });
      return name;
    });
  }

  #complete(plan: TypePlan): void {
    const { name, shape, abstract, content } = plan;
    const word = name.local.replace(/Type$/, "") || name.local;
    const keys = sorted(plan.attributes).map(parseNameKey);
    const isLacking = ({ namespace, key }: ExpandedName): boolean =>
      namespace !== "" && this.#known.has(namespace) && !this.#known.attributes.has(key);
    const attributeOf = (attribute: ExpandedName): InferredAttribute => {
      const { count, values } = shape.attribute(attribute.key);
      const type = attribute.namespace ? undefined : this.#valueType(values, name.namespace, attribute.local);
      return { name: attribute, type, required: count === shape.count };
    };
    this.#schemaOf(name.namespace).complexTypes.push({
      name,
      abstract,
      content,
      base:
        plan.base ??
        (content === "simple" ? this.#valueType(shape.values, name.namespace, `${word}-value`) : undefined),
      particles: this.#particlesOf(plan),
      attributes: sortedBy(
        keys.filter((key) => !isLacking(key)),
        ({ namespace, local }) => `${namespace} ${local}`,
      ).map(attributeOf),
      otherAttributes: [...new Set(keys.filter(isLacking).map(({ namespace }) => namespace))],
    });
  }

  #particlesOf({ name: { namespace: home }, shape, content, order }: TypePlan): InferredParticle[] {
    // One wildcard stands for all of a known namespace if its schema lacks one of the names; two particles would compete.
    const isDeclared = (key: string): boolean => shape.children.has(key) || this.#known.elements.has(key);
    const lacking = new Set(
      [...order.names].filter((key) => !isDeclared(key)).map((key) => parseNameKey(key).namespace),
    );
    const wildcards = new Map([...lacking].map((namespace) => [`{${namespace}}*`, namespace]));
    const present = order.names;
    const model = order.renamed((key) => {
      const { namespace } = parseNameKey(key);
      return namespace && lacking.has(namespace) ? `{${namespace}}*` : this.#known.headAmong(present, key);
    });

    const particleOf = (member: Member): InferredParticle => {
      const { optional, repeated } = member;
      if (member.kind !== "element")
        return { kind: member.kind, particles: member.members.map(particleOf), optional, repeated };
      const namespace = wildcards.get(member.name);
      if (namespace !== undefined) return { kind: "any", namespace, optional, repeated };
      const place = shape.children.get(member.name);
      const declaration = place && this.#declarations.get(place);
      const isLocal = declaration && !declaration.isGlobal;
      const element = isLocal ? this.#element(declaration, home) : { name: parseNameKey(member.name) };
      return { kind: "element", element, optional, repeated };
    };
    const { names } = model;
    if (names.size === 0) return [];
    // The order of markup within prose is chance.
    return (content === "mixed" ? [choiceOf(names, true)] : sequenceOf(model)).map(particleOf);
  }
}

/** Every type derives from xs:anyType as it is. */
function firstBase(types: Iterable<TypeDefinition>): TypeDefinition | undefined {
  return sortedBy(types, ({ name }) => name?.key ?? "").find((type) => type !== ANY_TYPE);
}
