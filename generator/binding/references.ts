import type { TestDescriptor, TypeReference } from "../../runtime/model/descriptors.js";
import type { ExpandedName } from "../../runtime/xml/expanded-name.js";
import type { SimpleTypeDefinition, TypeDefinition, XPathTest } from "../schema/components.js";
import type { ClassBinding, ModuleBinding } from "./bindings.js";
import { FIXED_PREFIXES } from "./modules.js";
import { firstFree } from "./words.js";

/** Leaves out what has its default value. */
export function sparse<T extends object>(descriptor: { [K in keyof T]: T[K] | undefined | false }): T {
  const isEmpty = (value: unknown): boolean =>
    value === undefined || value === false || (Array.isArray(value) && !value.length);
  return Object.fromEntries(Object.entries(descriptor).filter(([, value]) => !isEmpty(value))) as T;
}

/** The key of a complex type among its module's descriptors. */
export function typeKey({ type, name }: ClassBinding): string {
  return type.name?.local ?? `#${name}`;
}

/** Spells the names in one module's descriptors, and notes what they need. */
export class References {
  readonly prefixes: Map<string, string>;
  readonly imports: Set<ModuleBinding> = new Set();
  usesXPath: boolean = false;
  private readonly modules: ReadonlyMap<string, ModuleBinding>;
  private readonly classes: ReadonlyMap<TypeDefinition, ClassBinding>;

  constructor(
    modules: ReadonlyMap<string, ModuleBinding>,
    classes: ReadonlyMap<TypeDefinition, ClassBinding>,
    prefixes: Map<string, string> = new Map(),
  ) {
    this.prefixes = prefixes;
    this.modules = modules;
    this.classes = classes;
  }

  name({ namespace, local }: Omit<ExpandedName, "key">): string {
    if (!namespace) return local;
    let prefix = this.prefixes.get(namespace) ?? this.modules.get(namespace)?.prefix ?? FIXED_PREFIXES.get(namespace);
    if (prefix === undefined) {
      const taken = [...this.prefixes.values(), ...[...this.modules.values()].map((module) => module.prefix)];
      prefix = firstFree(["ns"], (one) => taken.includes(one));
    }
    this.prefixes.set(namespace, prefix);
    return `${prefix}:${local}`;
  }

  /** The name of a global component, whose module is therefore needed. */
  global(name: Omit<ExpandedName, "key">): string {
    const module = this.modules.get(name.namespace);
    if (module) this.imports.add(module);
    return this.name(name);
  }

  type(type: TypeDefinition): TypeReference {
    if (type.builtin) return this.name(type.name!);
    if (type.name) return this.global(type.name);
    if (type.kind === "simple") return this.simpleType(type);
    return this.global({ namespace: type.namespace, local: typeKey(this.classes.get(type)!) });
  }

  simpleType({ definition }: SimpleTypeDefinition): Exclude<TypeReference, string> {
    if (definition!.kind === "list") return { list: this.type(definition!.itemType) };
    if (definition!.kind === "union") return { union: definition!.memberTypes.map((member) => this.type(member)) };
    const { base, facets, assertions } = definition!;
    return {
      base: this.type(base),
      ...facets,
      ...sparse<object>({ assertions: assertions.map((test) => this.test(test)) }),
    };
  }

  test({ expression, namespaces, defaultNamespace, documentation }: XPathTest): TestDescriptor {
    this.usesXPath = true;
    const used = [...namespaces].filter(([prefix]) => prefix && expression.includes(`${prefix}:`));
    if (defaultNamespace) used.push(["", defaultNamespace]);
    return sparse<TestDescriptor>({
      test: expression,
      prefixes: used.length > 0 && Object.fromEntries(used),
      documentation: documentation?.trim().replace(/\s+/g, " ") || undefined,
    });
  }
}
