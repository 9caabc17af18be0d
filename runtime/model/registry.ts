import { GenericElement } from "../objects/generic.js";
import type { Home } from "../objects/home.js";
import { originOf } from "../objects/origin.js";
import { findBuiltin } from "../values/datatypes/define-builtin.js";
import {
  type ExpandedName,
  expandedName,
  nameKey,
  parseNameKey,
  XML_NAMESPACE,
  XSD_NAMESPACE,
  XSI_NAMESPACE,
} from "../xml/expanded-name.js";
import { ComplexType } from "./complex-type.js";
import type { AttributeDeclaration, ElementDeclaration, Type } from "./components.js";
import type { ComplexTypeDescriptor, DtdElementDescriptor, SchemaModule, ValueAssertions } from "./descriptors.js";
import type { DocumentRules } from "./document-rules.js";
import type { Features } from "./features.js";
import { Linker } from "./linker.js";
import { SubstitutionGroups } from "./substitution-groups.js";

function freeContent(process: "lax" | "skip"): ComplexTypeDescriptor {
  return {
    class: "GenericElement",
    mixed: "content",
    content: { any: { process }, min: 0, max: Infinity, property: "content" },
    children: { content: "entry[]" },
    anyAttribute: { process },
  };
}

const LAX = /* @__PURE__ */ freeContent("lax");
const SKIPPED = /* @__PURE__ */ freeContent("skip");

/** Stands for `xs:anyType`, whose class is free markup. */
export const BUILT_IN: SchemaModule = {
  descriptor: { namespace: XSD_NAMESPACE, prefix: "xs", prefixes: {}, classes: () => ({ GenericElement }) },
};

/** What a registry is made from: schemas, and the features that a call brings beside those that the schemas name. */
export type Source = SchemaModule | Features;

export const isModule = (source: Source): source is SchemaModule => "descriptor" in source;

/** Any set of bindings may have its own copy of the built-in xml: attributes. */
export const mayRepeat = ({ descriptor }: SchemaModule): boolean =>
  descriptor.namespace === XML_NAMESPACE && !descriptor.complexTypes;

/** Drops a name's prefix: a component outlives the document that first asks for it. */
const unspelled = ({ namespace, local, key }: ExpandedName): ExpandedName => ({ namespace, local, key });

/** The components of a set of schemas, with all that they import. */
export class Registry {
  readonly modules: ReadonlySet<SchemaModule>;
  /** The modules, and the features that were passed to the constructor. */
  readonly sources: ReadonlySet<Source>;
  /** The prefix to write each namespace with. */
  readonly prefixes: Map<string, string> = new Map([
    [XML_NAMESPACE, "xml"],
    [XSI_NAMESPACE, "xsi"],
    [XSD_NAMESPACE, "xs"],
  ]);
  readonly features: Features;
  readonly xpath: ValueAssertions | undefined;
  /** What the schemas that were DTDs say of every document: general entities, and namespace declarations. */
  readonly entities: Map<string, string> = new Map();
  readonly markupEntities: Map<string, string> = new Map();
  readonly impliedPrefixes: Map<string, string> = new Map();
  readonly declaredPrefixes: Map<string, Readonly<Record<string, string>>> = new Map();
  readonly dtdElements: Map<string, DtdElementDescriptor> = new Map();
  /** Each set of rules, with the root namespaces that it applies to; undefined means all documents. */
  readonly rules: Map<DocumentRules, ReadonlySet<string> | undefined> = new Map();
  readonly xsd11: boolean = false;
  readonly anyType: ComplexType;
  /** The type of what a `skip` wildcard admits: nothing in it is looked up or checked. */
  readonly skipped: ComplexType;
  readonly #builtIn: Linker = new Linker(BUILT_IN, this);
  readonly #linkers = new Map<string, Linker>();
  readonly #types = new Map<string, Type>();
  readonly #elements = new Map<string, ElementDeclaration>();
  readonly #attributes = new Map<string, AttributeDeclaration>();
  readonly #typesByClass = new Map<object, ComplexType | undefined>();
  readonly #ownHome: ((module: SchemaModule) => Registry) | undefined;
  #lastStamp = 0;
  #groups: SubstitutionGroups | undefined;
  #complexTypes: ComplexType[] | undefined;
  #globals: ElementDeclaration[] | undefined;

  /** @param ownHome For a registry that no caller asked for: the one to which each module's values belong instead. */
  constructor(sources: Iterable<Source>, ownHome?: (module: SchemaModule) => Registry) {
    const given = [...sources];
    const brought = given.filter((source) => !isModule(source));
    const modules = (this.modules = new Set(given.filter(isModule)));
    this.features = Object.assign({}, ...brought);
    this.#ownHome = ownHome;
    for (const module of modules) {
      const { descriptor } = module;
      const { namespace, prefix } = descriptor;
      Object.assign(this.features, descriptor.features?.allDatatypes, descriptor.features);
      for (const kind of ["entities", "markupEntities", "impliedPrefixes"] as const)
        for (const [name, text] of Object.entries(descriptor[kind] ?? {})) this[kind].set(name, text);
      for (const [key, prefixes] of Object.entries(descriptor.declaredPrefixes ?? {}))
        this.declaredPrefixes.set(key, prefixes);
      for (const [local, traits] of Object.entries(descriptor.dtdElements ?? {}))
        this.dtdElements.set(nameKey(namespace, local), traits);
      if (descriptor.rules) this.rules.set(descriptor.rules, undefined);
      if (this.#linkers.has(namespace)) {
        if (mayRepeat(module)) continue;
        throw new Error(`two sets of bindings hold the namespace "${namespace}"; generate it once, and share it`);
      }
      this.#linkers.set(namespace, new Linker(module, this));
      if (!this.prefixes.has(namespace)) this.prefixes.set(namespace, prefix);
      this.xpath ??= descriptor.xpath;
      this.xsd11 ||= descriptor.version === "1.1";
      for (const imported of descriptor.imports?.() ?? []) modules.add(imported);
    }
    this.sources = new Set([...modules, ...brought]);
    const name = expandedName(XSD_NAMESPACE, "anyType");
    this.anyType = new ComplexType(name, () => LAX, this.#builtIn);
    this.skipped = new ComplexType(name, () => SKIPPED, this.#builtIn);
    this.#types.set(name.key, this.anyType);
  }

  type(name: ExpandedName): Type | undefined {
    const builtin =
      name.namespace === XSD_NAMESPACE ? findBuiltin(name.local, this.xsd11 ? "1.1" : "1.0", this.features) : undefined;
    if (builtin?.hasReferences && !("ids" in this.features)) return undefined;
    return builtin ?? this.#lookUp(this.#types, name, (linker) => linker.globalType(name));
  }

  element(name: ExpandedName): ElementDeclaration | undefined {
    return this.#lookUp(this.#elements, name, (linker) => linker.globalElement(unspelled(name)));
  }

  attribute(name: ExpandedName): AttributeDeclaration | undefined {
    return this.#lookUp(this.#attributes, name, (linker) => linker.globalAttribute(unspelled(name)));
  }

  #lookUp<T>(cache: Map<string, T>, name: ExpandedName, link: (linker: Linker) => T | undefined): T | undefined {
    let component = cache.get(name.key);
    const linker = component ? undefined : this.#linkers.get(name.namespace);
    if (linker && (component = link(linker))) cache.set(name.key, component);
    return component;
  }

  /** Stands in for the declaration of an element that has none. */
  undeclared(name: ExpandedName, type: Type = this.anyType): ElementDeclaration {
    return this.#builtIn.element(name, { nillable: true }, "none", type);
  }

  /** Undefined for a class of other bindings. */
  typeOf(type: object): ComplexType | undefined {
    let found = this.#typesByClass.get(type);
    if (!found) {
      const named = this.type(parseNameKey(originOf(type).key));
      const fits = named?.kind === "complex" && (named.class === type || Object.isPrototypeOf.call(named.class, type));
      this.#typesByClass.set(type, (found = fits ? named : undefined));
    }
    return found;
  }

  /** The names of one kind of global component, in all the namespaces. */
  namesOf(kind: "elements" | "attributes" | "simpleTypes" | "complexTypes"): ExpandedName[] {
    return [...this.#linkers.values()].flatMap(({ schema }) =>
      Object.keys(schema[kind] ?? {}).map((local) => expandedName(schema.namespace, local)),
    );
  }

  globalElements(): readonly ElementDeclaration[] {
    return (this.#globals ??= this.namesOf("elements").map((name) => this.element(name)!));
  }

  /** Anonymous ones included. */
  complexTypes(): readonly ComplexType[] {
    return (this.#complexTypes ??= this.namesOf("complexTypes").map((name) => this.type(name) as ComplexType));
  }

  /** The global elements with a local name. */
  elementsCalled(local: string): ElementDeclaration[] {
    return [...this.#linkers.keys()].flatMap((namespace) => this.element(expandedName(namespace, local)) ?? []);
  }

  /** Reads `{namespace}local`, `prefix:local`, or a local name that one global element has. */
  resolveName(text: string): ExpandedName {
    if (text.startsWith("{")) return parseNameKey(text);
    const [prefix, local] = text.split(":");
    const [namespace, rival] = local
      ? [...this.prefixes.keys()].filter((one) => this.prefixes.get(one) === prefix)
      : [];
    // A caller's order of schemas settles a contest for a prefix. The order of imports must not.
    if (namespace !== undefined && (rival === undefined || !this.#ownHome)) return expandedName(namespace, local!);
    const found = this.elementsCalled(text);
    return found.length === 1 ? found[0]!.name : parseNameKey(text);
  }

  /** A head, and every element that may stand in its place. */
  substitutionGroup(head: ElementDeclaration): ElementDeclaration[] {
    return (this.#groups ??= new SubstitutionGroups(this, this.#linkers.values())).of(head);
  }

  /** The registry to which the values that are made by a module's declarations belong. */
  homeOf(module: SchemaModule): Registry {
    return this.#ownHome?.(module) ?? this;
  }

  homeOfNamespace(namespace: string): Home {
    return (this.#linkers.get(namespace) ?? this.#builtIn).home;
  }

  /** For a new registry that joins others: keeps the rules of each to the documents that it can read itself. */
  confineRulesTo(parts: readonly Registry[]): void {
    for (const rules of this.rules.keys()) {
      const owners = parts.filter((part) => part.rules.has(rules));
      this.rules.set(rules, new Set(owners.flatMap((part) => [...(part.rules.get(rules) ?? part.#linkers.keys())])));
    }
  }

  /** Returns a new number each time. The writer's plans store such a stamp to tell whether a cached prefix is still valid. */
  newStamp(): number {
    return ++this.#lastStamp;
  }

  hasNamespace(namespace: string): boolean {
    return this.#linkers.has(namespace);
  }

  isFromDtd(namespace: string): boolean {
    return this.#linkers.get(namespace)?.schema.dtdElements !== undefined;
  }

  isUnprefixed(namespace: string): boolean {
    return this.#linkers.get(namespace)?.schema.unprefixed ?? false;
  }

  /** A name for a message. */
  display(name: ExpandedName): string {
    if (this.isUnprefixed(name.namespace)) return name.local;
    const prefix = name.namespace && this.prefixes.get(name.namespace);
    return prefix ? `${prefix}:${name.local}` : name.key;
  }

  displayType(type: Type): string {
    if (type.kind === "complex" && !type.isAnyType) return type.class.name;
    return type.name ? this.display(type.name) : "a simple value";
  }
}
