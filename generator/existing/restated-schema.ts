import type * as data from "../../runtime/model/descriptors.js";
import { own } from "../../runtime/model/linker.js";
import { mayRepeat, type Registry } from "../../runtime/model/registry.js";
import type { XsdVersion } from "../../runtime/values/datatypes/simple-type.js";
import { addTo } from "../../runtime/xml/add-to.js";
import { type ExpandedName, expandedName } from "../../runtime/xml/expanded-name.js";
import { singleError } from "../diagnostics/schema-error.js";
import { startOf } from "../diagnostics/format.js";
import type * as xsd from "../schema/components.js";
import type { ComponentsByKind, ExistingSchema } from "../schema/existing.js";
import { restateComplexType } from "./restate-complex-type.js";
import { lazily, ModuleRestater, type Surroundings } from "./restate-module.js";

type Kind = keyof ComponentsByKind;

const TABLES = {
  type: ["complexTypes", "simpleTypes"],
  element: ["elements"],
  attribute: ["attributes"],
  group: ["groups"],
  "attribute group": ["attributeGroups"],
  "identity constraint": [],
} as const;

/** The constraints of the elements in some descriptors, at any depth. */
function* constraintsIn(descriptors: object): Generator<data.IdentityConstraintDescriptor> {
  const pending = [descriptors];
  for (let at; (at = pending.pop());) {
    const { constraints } = at as data.ElementDescriptor;
    if (Array.isArray(constraints)) yield* constraints as data.IdentityConstraintDescriptor[];
    for (const inner of Object.values(at) as unknown[]) if (typeof inner === "object" && inner) pending.push(inner);
  }
}

/** The components of a context, restated from its descriptors as far as new schemas reach them. It serves one build. */
export class RestatedSchema implements ExistingSchema, Surroundings {
  readonly version: XsdVersion;
  readonly namespaces: ReadonlySet<string>;
  readonly anonymousTypes: Surroundings["anonymousTypes"] = new Map();
  readonly keys: Surroundings["keys"] = new Map();
  readonly #modules = new Map<string, ModuleRestater>();
  readonly #made = new Map<string, ComponentsByKind[Kind] | undefined>();

  /** By the name key of a head. */
  readonly #members = lazily(() => {
    const members = new Map<string, ExpandedName[]>();
    for (const module of this.#modules.values()) {
      for (const [local, { substitutes = [] }] of Object.entries(module.data.elements ?? {}))
        for (const head of substitutes)
          addTo(members, module.name(head).key, expandedName(module.data.namespace, local));
    }
    return members;
  });

  /** By name key. */
  readonly #constraints = lazily(
    () =>
      new Map(
        [...this.#modules.values()].flatMap((module) => {
          const { elements, complexTypes, groups } = module.data;
          return [...constraintsIn([elements, complexTypes, groups])].map(
            (one) => [module.name(one.name).key, () => module.constraint(one)] as const,
          );
        }),
      ),
  );

  constructor({ modules }: Registry, version: XsdVersion) {
    this.version = version;
    // Every set of bindings has its own copy of the xml: attributes that it uses.
    this.namespaces = new Set(
      [...modules].filter((module) => !mayRepeat(module)).map(({ descriptor }) => descriptor.namespace),
    );
    for (const { descriptor } of modules)
      if (!this.#modules.has(descriptor.namespace))
        this.#modules.set(descriptor.namespace, new ModuleRestater(descriptor, this));
  }

  find<Wanted extends Kind>(kind: Wanted, name: ExpandedName): ComponentsByKind[Wanted] | undefined {
    const module = this.#modules.get(name.namespace);
    if (!module) return undefined;
    const key = `${kind} ${name.key}`;
    if (!this.#made.has(key)) this.#made.set(key, this.#restate(kind, name, module));
    return this.#made.get(key) as ComponentsByKind[Wanted] | undefined;
  }

  get<Wanted extends Kind>(kind: Wanted, name: ExpandedName): ComponentsByKind[Wanted] {
    const component = this.find(kind, name);
    if (component) return component;
    // Only a group can name something outside the context.
    const message = `The context in "extends" lacks the ${kind} ${name.key}, which one of its groups needs. Add its bindings to the context.`;
    throw singleError("src-resolve", message, startOf("extends"));
  }

  namesIn(kind: Kind, namespace: string): ExpandedName[] {
    const { data: descriptor } = this.#modules.get(namespace)!;
    return TABLES[kind]
      .flatMap((table) => Object.keys(descriptor[table] ?? {}))
      .map((local) => expandedName(namespace, local));
  }

  membersOf(head: ExpandedName): xsd.ElementDeclaration[] {
    return (this.#members().get(head.key) ?? []).map((name) => this.get("element", name));
  }

  #restate(kind: Kind, name: ExpandedName, module: ModuleRestater): ComponentsByKind[Kind] | undefined {
    const { complexTypes, simpleTypes, elements, attributes, groups, attributeGroups } = module.data;
    const from = <T>(
      table: Readonly<Record<string, T>> | undefined,
      restate: (descriptor: T) => ComponentsByKind[Kind],
    ): ComponentsByKind[Kind] | undefined => {
      const descriptor = own(table, name.local);
      return descriptor === undefined ? undefined : restate(descriptor);
    };
    switch (kind) {
      case "type":
        return (
          from(complexTypes, (type) => restateComplexType(name, type, module)) ??
          from(simpleTypes, (type) => module.simpleType(type, name))
        );
      case "element":
        return from(elements, (element) => module.element(name, element, true));
      case "attribute":
        return from(attributes, (attribute) => module.attribute(name, attribute, true));
      case "group":
        return from(groups, (group) => module.group(group, name));
      case "attribute group":
        return from(attributeGroups, (group) => module.attributeSet(group));
      case "identity constraint":
        return this.#constraints().get(name.key)?.();
    }
  }
}
