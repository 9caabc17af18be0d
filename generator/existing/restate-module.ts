import type * as data from "../../runtime/model/descriptors.js";
import { nameIn } from "../../runtime/model/linker.js";
import type { XsdVersion } from "../../runtime/values/datatypes/simple-type.js";
import type { ExpandedName } from "../../runtime/xml/expanded-name.js";
import { startOf } from "../diagnostics/format.js";
import { parseIdentityPaths } from "../schema/build/identity-paths.js";
import { datatypeOf } from "../schema/build/simple-types.js";
import { builtinDefinition } from "../schema/builtins.js";
import type * as xsd from "../schema/components.js";
import type { ComponentsByKind } from "../schema/existing.js";

/** What the modules of one context share. */
export interface Surroundings {
  readonly version: XsdVersion;
  /** Throws where the context lacks the component. */
  get<Kind extends keyof ComponentsByKind>(kind: Kind, name: ExpandedName): ComponentsByKind[Kind];
  membersOf(head: ExpandedName): xsd.ElementDeclaration[];
  /** Descriptors spell out an anonymous simple type at each use. Those that say the same are one type again here. */
  readonly anonymousTypes: Map<string, xsd.SimpleTypeDefinition>;
  /** The property that a descriptor gives a particle or an attribute. */
  readonly keys: Map<xsd.Particle | xsd.AttributeUse, string>;
}

const NO_PREFIXES: ReadonlyMap<string, string> = new Map();
const GROUP_KINDS = ["sequence", "choice", "all"] as const;

/** The value is made when it is first asked for, and is the same from then on. */
export function lazily<T>(make: () => T): () => T {
  let made: [T] | undefined;
  return () => (made ??= [make()])[0];
}

/** Turns the descriptors of one namespace back into components: the reverse of `binding/descriptors.ts`. */
export class ModuleRestater {
  readonly data: data.SchemaData;
  readonly around: Surroundings;
  /** A message about such a component names its namespace, since there is no file. */
  readonly component: xsd.Component;

  constructor(descriptor: data.SchemaData, around: Surroundings) {
    this.data = descriptor;
    this.around = around;
    this.component = {
      position: startOf(descriptor.namespace || "extends"),
      source: undefined,
      documentation: undefined,
    };
  }

  name(qualified: string): ExpandedName {
    return nameIn(this.data, qualified);
  }

  /** What every type has. */
  typeBase(name: ExpandedName | undefined): Omit<xsd.SimpleTypeDefinition, "kind" | "definition" | "datatype"> {
    const { namespace } = this.data;
    return {
      ...this.component,
      name,
      redefinedName: undefined,
      namespace,
      builtin: false,
      isExisting: true,
      final: [],
    };
  }

  type(reference: data.TypeReference): xsd.TypeDefinition {
    if (typeof reference !== "string") {
      const { anonymousTypes } = this.around;
      const key = this.#signatureOf(reference);
      if (!anonymousTypes.has(key)) anonymousTypes.set(key, this.simpleType(reference, undefined));
      return anonymousTypes.get(key)!;
    }
    const name = this.name(reference);
    return builtinDefinition(name, this.around.version) ?? this.around.get("type", name);
  }

  #signatureOf(type: data.TypeReference): string {
    if (typeof type === "string") return this.name(type).key;
    if ("list" in type) return JSON.stringify({ list: this.#signatureOf(type.list) });
    if ("union" in type) return JSON.stringify(type.union.map((member) => this.#signatureOf(member)));
    return JSON.stringify({ ...type, base: this.#signatureOf(type.base) });
  }

  simple(reference: data.TypeReference): xsd.SimpleTypeDefinition {
    return this.type(reference) as xsd.SimpleTypeDefinition;
  }

  simpleType(descriptor: data.SimpleTypeDescriptor, name: ExpandedName | undefined): xsd.SimpleTypeDefinition {
    const definition = this.#stepOf(descriptor);
    return { ...this.typeBase(name), kind: "simple", definition, datatype: datatypeOf(definition, name) };
  }

  #stepOf(descriptor: data.SimpleTypeDescriptor): NonNullable<xsd.SimpleTypeDefinition["definition"]> {
    if ("list" in descriptor) return { kind: "list", itemType: this.simple(descriptor.list) };
    if ("union" in descriptor)
      return { kind: "union", memberTypes: descriptor.union.map((member) => this.simple(member)) };
    const { base, assertions = [], ...facets } = descriptor;
    const tests = assertions.map((test) => this.#test(test));
    return { kind: "restriction", base: this.simple(base), facets, fixedFacets: [], assertions: tests };
  }

  #test({
    test,
    prefixes: { "": defaultNamespace = "", ...prefixes } = {},
    documentation,
  }: data.TestDescriptor): xsd.XPathTest {
    return {
      ...this.component,
      documentation,
      expression: test,
      namespaces: new Map(Object.entries(prefixes)),
      defaultNamespace,
    };
  }

  element(name: ExpandedName, descriptor: data.GlobalElementDescriptor, global: boolean): xsd.ElementDeclaration {
    const { around } = this;
    const { substitutes = [], constraints = [], alternatives = [] } = descriptor;
    const members = lazily(() => (global ? around.membersOf(name) : []));
    return {
      ...this.component,
      kind: "element",
      name,
      global,
      type: this.type(descriptor.type),
      abstract: descriptor.abstract ?? false,
      nillable: descriptor.nillable ?? false,
      valueConstraint: valueConstraintOf(descriptor),
      block: (descriptor.block ?? []) as xsd.ElementDeclaration["block"],
      final: [],
      heads: substitutes.map((head) => around.get("element", this.name(head))),
      get members() {
        return members();
      },
      identityConstraints: constraints.map((constraint) =>
        around.get("identity constraint", this.name(constraint.name)),
      ),
      alternatives: alternatives.map(({ when, type }) => ({ test: when && this.#test(when), type: this.type(type) })),
    };
  }

  constraint({ kind, name, selector, fields, refer }: data.IdentityConstraintDescriptor): xsd.IdentityConstraint {
    const namespaces = new Map(Object.entries(this.data.prefixes));
    const paths = (text: string, isField: boolean): xsd.IdentityPath[] =>
      parseIdentityPaths(text, { isField, namespaces, defaultNamespace: "" }) as xsd.IdentityPath[];
    return {
      ...this.component,
      kind,
      name: this.name(name),
      selector: paths(selector, false),
      fields: fields.map((field) => paths(field, true)),
      refer: refer === undefined ? undefined : this.around.get("identity constraint", this.name(refer)),
    };
  }

  attribute(
    name: ExpandedName,
    descriptor: data.AttributeDeclarationDescriptor,
    global: boolean,
  ): xsd.AttributeDeclaration {
    const { type, inheritable = false } = descriptor;
    return {
      ...this.component,
      kind: "attribute",
      name,
      global,
      type: this.simple(type),
      valueConstraint: valueConstraintOf(descriptor),
      inheritable,
    };
  }

  attributeSet({ attributes = [], anyAttribute }: data.ComplexTypeDescriptor): xsd.AttributeSet {
    const attributeUses = attributes.map((descriptor) => {
      const declaration = this.attribute(this.name(descriptor.name), descriptor, false);
      const { valueConstraint, inheritable, name } = declaration;
      const use = {
        ...this.component,
        declaration,
        required: descriptor.required ?? false,
        valueConstraint,
        inheritable,
      };
      this.around.keys.set(use, descriptor.property ?? name.local);
      return use;
    });
    return { attributeUses, attributeWildcard: anyAttribute && this.wildcard(anyAttribute) };
  }

  wildcard({ only, not = [], notNames = [], process }: data.WildcardDescriptor): xsd.Wildcard {
    return {
      ...this.component,
      kind: "wildcard",
      variety: only ? "only" : "not",
      namespaces: only ?? not,
      notNames,
      process,
    };
  }

  particle(descriptor: data.GroupDescriptor): xsd.Particle {
    const { min = 1, max = 1, property } = descriptor;
    const particle = { ...this.component, min, max, term: this.#term(descriptor) };
    if (property !== undefined) this.around.keys.set(particle, property);
    return particle;
  }

  #term(descriptor: data.GroupDescriptor): xsd.Particle["term"] {
    if ("any" in descriptor) return this.wildcard(descriptor.any);
    if ("ref" in descriptor) return this.around.get("element", this.name(descriptor.ref));
    if ("element" in descriptor) return this.element(this.name(descriptor.element), descriptor, false);
    if ("group" in descriptor) return this.around.get("group", this.name(descriptor.group));
    return this.group(descriptor, undefined);
  }

  group(descriptor: data.GroupDescriptor, name: ExpandedName | undefined): xsd.ModelGroup {
    const kind = GROUP_KINDS.find((one) => one in descriptor)!;
    const members = (descriptor as Record<typeof kind, readonly data.GroupDescriptor[]>)[kind];
    return { ...this.component, kind, name, particles: members.map((member) => this.particle(member)) };
  }
}

function valueConstraintOf({
  fixed,
  default: fallback,
}: data.ValueConstraintDescriptor): xsd.ValueConstraint | undefined {
  const text = fixed ?? fallback;
  return text === undefined
    ? undefined
    : { kind: fixed === undefined ? "default" : "fixed", text, namespaces: NO_PREFIXES };
}
