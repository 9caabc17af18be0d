// An unused rename is normal, since one table serves many documents. It is a slip (a mistake) if no document could match it.
import type { ElementView, SchemaView } from "../operations/reflect/views.js";
import type { Rename } from "./renames.js";

/** The local names of some schemas. Those of attributes start with `@`. */
export class Vocabulary {
  readonly #names = new Set<string>();
  readonly #elements = new Set<ElementView>();

  constructor(schemas: readonly SchemaView[]) {
    for (const { elements, attributes, types, simpleTypes } of schemas) {
      for (const element of elements) this.#elements.add(element);
      for (const { name } of attributes) this.#names.add(`@${name.local}`);
      for (const { name } of [...types, ...simpleTypes]) if (name) this.#names.add(name.local);
      for (const property of types.flatMap(({ properties }) => properties)) {
        for (const element of property.elements) this.#elements.add(element);
        if (property.kind === "attribute") this.#names.add(`@${property.names[0]!.local}`);
      }
    }
    for (const { name } of this.#elements) this.#names.add(name.local);
  }

  has(local: string): boolean {
    return this.#names.has(local) || this.#names.has(`@${local}`);
  }

  /** Whether some element of a name may have such a child or attribute. */
  nests(parent: string, step: string): boolean {
    const types = [...this.#elements].flatMap((element) =>
      element.name.local === parent ? [element.type, ...element.derivedTypes] : [],
    );
    return types
      .flatMap((type) => (type.kind === "complex" ? type.properties : []))
      .filter(({ isAttribute }) => isAttribute === step.startsWith("@"))
      .some(
        ({ names, wildcards }) => wildcards.length > 0 || names.some(({ local }) => local === step.replace("@", "")),
      );
  }
}

/** Why a rename cannot be meant as it stands, if so. */
export function slipIn(
  { steps, isAbsolute, to }: Rename,
  root: string,
  known: Vocabulary,
  ofTarget: Vocabulary,
): string | undefined {
  const locals = steps.map(({ local }) => local);
  if (isAbsolute && locals[0] !== root) return `the root is ${root}`;
  for (const [index, local] of locals.entries()) {
    const parent = locals[index - 1];
    if (!known.has(local)) return `the schemas have no ${local}`;
    if (parent && !known.nests(parent, local)) return `${parent} has no ${local}`;
  }
  return ofTarget.has(to) ? undefined : `the target's schemas have no ${to}`;
}
