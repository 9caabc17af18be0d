import type { DtdElementDescriptor, XmlnsDescriptor } from "../../model/descriptors.js";
import type { Registry } from "../../model/registry.js";
import { expandedName, isReservedBinding, qualify } from "../../xml/expanded-name.js";
import type { RawName } from "../../xml/raw-name.js";
import type { StartTag } from "../../xml/start-tag.js";
import { detach } from "../../xml/v8-tuning.js";
import { declarationKey } from "./kept-attributes.js";

type Declarations = ReadonlyMap<string, readonly (readonly [prefix: string, XmlnsDescriptor])[]>;

const declarationsOf = new WeakMap<Registry, Declarations>();

/** The `xmlns` attributes of each element, by the name that its DTD spells. */
function declarationsIn(registry: Registry): Declarations {
  if (!declarationsOf.has(registry)) {
    const all = [...registry.modules].flatMap(({ descriptor }) => Object.entries(descriptor.dtdElements ?? {}));
    const spell = (local: string, { prefix }: DtdElementDescriptor): string => qualify(prefix, local);
    const declaring = all.filter(([, { xmlns }]) => xmlns);
    declarationsOf.set(
      registry,
      new Map(declaring.map(([local, dtd]) => [spell(local, dtd), Object.entries(dtd.xmlns!)])),
    );
  }
  return declarationsOf.get(registry)!;
}

function indexOfDeclaration({ count, rawNames }: StartTag, prefix: string): number {
  for (let index = 0; index < count; index++) if (rawNames[index]!.declares === prefix) return index;
  return -1;
}

/**
 * A DTD knows an element by its spelling, and the bindings by its namespace. This edits the declarations of each start tag
 * so that the two agree: it adds those that the DTD supplies, and replaces values that the DTD leaves to the document.
 */
export class TagNamespaces {
  /** What the present tag said, where that has been replaced. */
  kept: Map<string, string> | undefined;
  /** Once a declaration has been replaced, those that would seem to repeat it may not, so all are kept. */
  #keepsAll = false;
  readonly #registry: Registry;
  readonly #aliases: ReadonlyMap<string, string>;
  readonly #declarations: Declarations;
  /** The values that the DTD gives `xmlns`. */
  readonly #defaults: ReadonlySet<string>;

  constructor(registry: Registry, aliases: ReadonlyMap<string, string>) {
    this.#registry = registry;
    this.#aliases = aliases;
    this.#declarations = declarationsIn(registry);
    this.#defaults = new Set(
      [...this.#declarations.values()].flat().flatMap(([prefix, { namespace }]) => (prefix ? [] : (namespace ?? []))),
    );
  }

  /** @param parent The namespace of the enclosing element; undefined for the root. */
  adjust(element: RawName, tag: StartTag, parent: string | undefined): void {
    this.kept = undefined;
    const isRoot = parent === undefined;
    // A context may also hold schemas, whose elements can be spelled like the DTD's.
    if (!isRoot && !this.#registry.isFromDtd(parent)) return;
    const declarations = this.#declarations.get(element.qualified);
    if (!declarations && !this.#defaults.size) return;
    if (isRoot && this.#belongsToSchema(element, tag)) return;
    let allowsDefault = false;
    for (const [prefix, declaration] of declarations ?? []) {
      allowsDefault ||= !prefix;
      const index = indexOfDeclaration(tag, prefix);
      if (index >= 0 && this.#keepsAll) this.#keep(prefix, tag.values[index]!);
      if (index < 0) this.#supply(tag, prefix, declaration);
      else if (declaration.use !== "fixed") this.#replace(element, tag, index, declaration, parent);
    }
    if (!this.#defaults.size || indexOfDeclaration(tag, "") >= 0) return;
    // The writer would declare the namespace that the DTD implies, which this root may not.
    if (isRoot && !allowsDefault && this.#inherited(tag, "")) this.#keep("", "");
    if (!element.prefix) this.#placeStray(element, tag);
  }

  #belongsToSchema({ prefix, local }: RawName, tag: StartTag): boolean {
    const namespace = tag.values[indexOfDeclaration(tag, prefix)] ?? "";
    return !this.#registry.isFromDtd(namespace) && !!this.#registry.element(expandedName(namespace, local));
  }

  /** What a prefix stands for outside the tag. */
  #inherited({ scope }: StartTag, prefix: string): string | undefined {
    const namespace = scope.resolve(prefix) ?? this.#registry.impliedPrefixes.get(prefix);
    return namespace === undefined ? undefined : (this.#aliases.get(namespace) ?? namespace);
  }

  #supply(tag: StartTag, prefix: string, { namespace, use }: XmlnsDescriptor): void {
    if ((use === "fixed" || use === "default") && this.#inherited(tag, prefix) !== namespace)
      tag.addNamed(prefix ? `xmlns:${prefix}` : "xmlns", namespace!);
  }

  #replace(
    element: RawName,
    tag: StartTag,
    index: number,
    { namespace }: XmlnsDescriptor,
    parent: string | undefined,
  ): void {
    const prefix = tag.rawNames[index]!.declares!;
    const given = tag.values[index]!;
    // The tokenizer refuses the first two, and the caller's aliases come first.
    if (isReservedBinding(prefix, given) || (prefix && !given) || (given && this.#aliases.has(given))) return;
    let meant = namespace;
    if (meant === undefined && !prefix) {
      meant = parent === "" && !tag.scope.resolve("") ? "" : this.#inherited(tag, "")!;
      if (!element.prefix) meant = this.#homeOf(element, meant);
    }
    if (given === meant || (given && this.#hasMeaning(element, prefix, given, parent === undefined))) return;
    tag.values[index] = meant ?? given;
    this.#keep(prefix, given);
  }

  /** Whether a declaration is to be taken at its word, since a document may use any prefix for what the bindings know. */
  #hasMeaning(element: RawName, prefix: string, namespace: string, isRoot: boolean): boolean {
    const registry = this.#registry;
    if (prefix !== element.prefix)
      return registry.hasNamespace(namespace) && (!!prefix || !registry.isFromDtd(namespace));
    const found = registry.element(expandedName(namespace, element.local));
    // One declaration of a DTD becomes an element in each default namespace, of which the parent takes only one.
    return !!found && (isRoot || !!prefix || !!found.dtd?.prefix || !registry.isFromDtd(namespace));
  }

  /** As the root or within `ANY`, an element can stand outside the default namespace that content models give it. */
  #homeOf({ local }: RawName, inherited: string): string {
    const registry = this.#registry;
    if ((inherited && !this.#defaults.has(inherited)) || registry.element(expandedName(inherited, local)))
      return inherited;
    const found = registry
      .elementsCalled(local)
      .find(({ name, dtd }) => registry.isFromDtd(name.namespace) && !dtd?.prefix);
    return found?.name.namespace ?? inherited;
  }

  #placeStray(element: RawName, tag: StartTag): void {
    const inherited = this.#inherited(tag, "")!;
    const home = this.#homeOf(element, inherited);
    if (home === inherited) return;
    if (!this.kept?.has(declarationKey(""))) this.#keep("", inherited);
    tag.addNamed("xmlns", home);
  }

  #keep(prefix: string, namespace: string): void {
    this.#keepsAll = true;
    (this.kept ??= new Map<string, string>()).set(declarationKey(prefix), detach(namespace));
  }
}
