import type { ExpandedName } from "../../runtime/xml/expanded-name.js";
import type { ElementDeclaration, Particle, SimpleTypeDefinition, TypeDefinition } from "../schema/components.js";
import type { AliasBinding, ClassBinding, ModuleBinding } from "./bindings.js";
import type { TypeNames } from "./exported-names.js";
import type { KeptNames } from "./kept-names.js";
import { identifier, isShortEnough, type Naming, stemFor } from "./words.js";

export interface NamedTypes {
  readonly classes: Map<TypeDefinition, ClassBinding>;
  readonly aliases: Map<TypeDefinition, AliasBinding>;
}

/** Where an anonymous type stands. */
interface Site {
  readonly type: TypeDefinition;
  readonly name: string;
  /** For a nested type: the end of its name, which is its own, and the name before any shortening. */
  readonly own?: string;
  readonly full?: string;
  /** What to add if the name is taken. */
  readonly suffix: string;
  readonly element?: ElementDeclaration;
  /** Of the types of existing bindings, only the bases of new ones need a binding. */
  readonly isBase?: true;
}

function enumerates(type: SimpleTypeDefinition): boolean {
  return (
    type.definition?.kind === "restriction" &&
    !!type.definition.facets.enumeration &&
    type.datatype.representation === "string"
  );
}

/**
 * Gives each complex type a class, and each named or enumerated simple type an alias. Named types choose first, then
 * those of global elements, then those further in; so a name never depends on something nested more deeply.
 */
export function nameTypes(
  modules: ReadonlyMap<string, ModuleBinding>,
  names: TypeNames,
  kept: KeptNames | undefined,
): NamedTypes {
  const classes = new Map<TypeDefinition, ClassBinding>();
  const aliases = new Map<TypeDefinition, AliasBinding>();
  const seen = new Set<object>();
  const isNew = (component: object): boolean => seen.size < seen.add(component).size;
  let inner: Site[] = [];

  const namingOf = (namespace: string): Naming => modules.get(namespace)?.naming ?? "jaxb";
  /** By the rules of the module that gets the type. */
  const stemIn = ({ namespace }: { readonly namespace: string }, { local }: ExpandedName): string =>
    stemFor(local, namingOf(namespace));

  /** @param outer What its name starts with; the last is for a name that would be too long. */
  function nested(
    type: TypeDefinition,
    outer: readonly string[],
    of: ExpandedName,
  ): Pick<Site, "name" | "own" | "full"> {
    const own = stemIn(type, of);
    const full = outer[0] + own;
    return { own, full, name: isShortEnough(full, namingOf(type.namespace)) ? full : outer.at(-1) + own };
  }

  function addElement(element: ElementDeclaration, outer: readonly string[]): void {
    // Its own type may be another namespace's, where only its alternatives need names.
    const anonymous = [element, ...element.alternatives].find(({ type }) => !type.name)?.type ?? element.type;
    const site = { ...nested(anonymous, outer, element.name), type: element.type, suffix: "Element", element };
    inner.push(site);
    for (const { type } of element.alternatives)
      inner.push({ type, name: `${site.name}Alternative`, suffix: "", element });
  }

  function addParticle({ term }: Particle, outer: readonly string[]): void {
    if (term.kind === "wildcard" || !isNew(term)) return;
    if (term.kind !== "element")
      for (const particle of term.particles) addParticle(particle, term.name ? [stemIn(term.name, term.name)] : outer);
    else if (!term.global) addElement(term, outer);
  }

  function bind({ type, element, own }: Site, name: string): void {
    const module = modules.get(type.namespace)!;
    if (type.kind === "simple") {
      aliases.set(type, { module, type, name, valueType: { kind: "union", members: [] }, values: undefined });
      return;
    }
    classes.set(type, {
      module,
      type,
      element,
      name,
      initName: undefined,
      shape: undefined,
      base: undefined,
      part: 0,
      properties: [],
      narrowed: [],
    });
    if (type.base?.isExisting && type.base.kind === "complex")
      inner.push({ type: type.base, name: type.base.name!.local, suffix: "", isBase: true });
    if (type.isExisting) return;
    if (type.base?.redefinedName) inner.push({ type: type.base, name: `${name}Original`, suffix: "" });
    if (type.content.kind === "simple") inner.push({ type: type.content.type, name: `${name}Value`, suffix: "" });
    const outer = [name, own ?? name];
    if (type.content.kind === "elements" && type.content.ownParticle) addParticle(type.content.ownParticle, outer);
    for (const { declaration } of type.attributeUses) {
      const { global, type, name } = declaration;
      if (!global) inner.push({ ...nested(type, outer, name), type, suffix: "Attribute" });
    }
  }

  /** Hands out every free first choice before any fallback name, so that a fallback takes no name that another type wants. */
  function bindAll(sites: readonly Site[]): void {
    const wanted = sites.filter(
      ({ type, isBase }) =>
        !type.builtin &&
        (!type.isExisting || isBase) &&
        (type.kind === "complex" || type.name || enumerates(type)) &&
        modules.has(type.namespace) &&
        isNew(type),
    );
    // Of `item` and `Item`, the one that is spelled as its class would be keeps the name, wherever it stands.
    const isExact = ({ name, type, element }: Site): number => Number(name === (element ?? type).name?.local);
    const losers = wanted
      .sort((a, b) => isExact(b) - isExact(a))
      .filter((site) => {
        const [module, name] = [modules.get(site.type.namespace)!, identifier(site.name)];
        const earlier = kept?.of(site.type)?.name;
        if (earlier && names.keep(module, earlier)) bind(site, earlier);
        else if (names.isFree(module, name)) bind(site, names.claim(module, name));
        else return true;
        return false;
      });
    for (const site of losers) {
      const name = identifier(site.full ?? site.name);
      bind(
        site,
        names.claim(modules.get(site.type.namespace)!, name, name + (name.endsWith(site.suffix) ? "" : site.suffix)),
      );
    }
  }

  const namespaces = [...modules.values()].map(({ namespace }) => namespace);
  for (const { elements, attributes } of namespaces) {
    for (const element of elements) addElement(element, [""]);
    for (const { type, name } of attributes) inner.push({ type, name: stemIn(type, name), suffix: "Attribute" });
  }
  const ofGlobals = inner;
  inner = [];
  bindAll(
    namespaces.flatMap(({ types }) => types.map((type) => ({ type, name: stemIn(type, type.name!), suffix: "Type" }))),
  );
  bindAll(ofGlobals);
  while (inner.length) bindAll(inner.splice(0));
  return { classes, aliases };
}
