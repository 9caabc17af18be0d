import type { ElementDeclaration, Particle, SimpleTypeDefinition, TypeDefinition } from "../schema/components.js";
import type { AliasBinding, ClassBinding, ModuleBinding } from "./bindings.js";
import { firstFree, identifier, pascalCase } from "./words.js";

/** TypeScript refuses a class of this name in a CommonJS module. */
const RESERVED = ["Object"];

/** The exported names of each module. */
export class TypeNames {
  private readonly taken = new Map<ModuleBinding, Set<string>>();

  in(module: ModuleBinding): Set<string> {
    let names = this.taken.get(module);
    if (!names) this.taken.set(module, (names = new Set([...RESERVED, "elements", "schema"])));
    return names;
  }

  claim(module: ModuleBinding, ...candidates: string[]): string {
    const names = this.in(module);
    const name = firstFree(candidates, (candidate) => names.has(candidate));
    names.add(name);
    return name;
  }
}

export interface NamedTypes {
  readonly classes: Map<TypeDefinition, ClassBinding>;
  readonly aliases: Map<TypeDefinition, AliasBinding>;
}

/** Where an anonymous type stands. */
interface Site {
  readonly type: TypeDefinition;
  readonly name: string;
  /** What to add if the name is taken. */
  readonly suffix: string;
  readonly element?: ElementDeclaration;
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
export function nameTypes(modules: ReadonlyMap<string, ModuleBinding>, names: TypeNames): NamedTypes {
  const classes = new Map<TypeDefinition, ClassBinding>();
  const aliases = new Map<TypeDefinition, AliasBinding>();
  const seen = new Set<object>();
  const isNew = (component: object): boolean => seen.size < seen.add(component).size;
  let inner: Site[] = [];

  function addElement(element: ElementDeclaration, name: string): void {
    inner.push({ type: element.type, name, suffix: "Element", element });
    for (const { type } of element.alternatives) inner.push({ type, name: `${name}Alternative`, suffix: "", element });
  }

  function addParticle({ term }: Particle, outer: string): void {
    if (term.kind === "wildcard" || !isNew(term)) return;
    if (term.kind !== "element")
      for (const particle of term.particles) addParticle(particle, term.name ? pascalCase(term.name.local) : outer);
    else if (!term.global) addElement(term, outer + pascalCase(term.name.local));
  }

  function bind({ type, element }: Site, name: string): void {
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
      base: undefined,
      part: 0,
      properties: [],
      narrowed: [],
    });
    if (type.base?.redefinedName) inner.push({ type: type.base, name: `${name}Original`, suffix: "" });
    if (type.content.kind === "simple") inner.push({ type: type.content.type, name: `${name}Value`, suffix: "" });
    if (type.content.kind === "elements" && type.content.ownParticle) addParticle(type.content.ownParticle, name);
    for (const { declaration } of type.attributeUses) {
      const own = pascalCase(declaration.name.local);
      if (!declaration.global) inner.push({ type: declaration.type, name: name + own, suffix: "Attribute" });
    }
  }

  /** Everyone's first choice comes before anyone's second. */
  function bindAll(sites: readonly Site[]): void {
    const wanted = sites.filter(
      ({ type }) =>
        !type.builtin &&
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
        if (names.in(module).has(name)) return true;
        bind(site, names.claim(module, name));
        return false;
      });
    for (const site of losers) {
      const name = identifier(site.name);
      bind(
        site,
        names.claim(modules.get(site.type.namespace)!, name, name + (name.endsWith(site.suffix) ? "" : site.suffix)),
      );
    }
  }

  const namespaces = [...modules.values()].map(({ namespace }) => namespace);
  for (const { elements, attributes } of namespaces) {
    for (const element of elements) addElement(element, pascalCase(element.name.local));
    for (const { type, name } of attributes) inner.push({ type, name: pascalCase(name.local), suffix: "Attribute" });
  }
  const ofGlobals = inner;
  inner = [];
  bindAll(
    namespaces.flatMap(({ types }) =>
      types.map((type) => ({ type, name: pascalCase(type.name!.local), suffix: "Type" })),
    ),
  );
  bindAll(ofGlobals);
  while (inner.length) bindAll(inner.splice(0));
  return { classes, aliases };
}
