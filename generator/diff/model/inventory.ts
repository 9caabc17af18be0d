import type { ConstraintView, ElementView, SchemaView, TypeView } from "../../../runtime/reflect.js";

/** Facts about a whole schema, on which the effect of a change in one place can depend. */
export interface Inventory {
  /** The types that a declaration or another type refers to. A document reaches any other only by `xsi:type`. */
  readonly usedTypes: ReadonlySet<TypeView>;
  /** The local names of the built-in types among those. */
  readonly builtins: ReadonlySet<string>;
  readonly constraints: ReadonlyMap<string, ConstraintView>;
  /** The names, and any `*`, in the XPaths of identity constraints, assertions and type alternatives. */
  readonly xpathWords: ReadonlySet<string>;
}

export function inventoryOf(schema: SchemaView): Inventory {
  const usedTypes = new Set<TypeView>();
  const elements = new Set<ElementView>(schema.elements);
  const use = (type: TypeView | undefined): unknown => type && usedTypes.add(type);
  for (const { type } of schema.attributes) use(type);
  for (const { base, properties } of schema.types) {
    use(base);
    for (const property of properties) {
      use(property.type);
      for (const element of property.elements) elements.add(element);
    }
  }
  const alternatives = [...elements].flatMap((element) => element.alternatives);
  for (const { type } of [...elements, ...alternatives]) use(type);
  const builtins = new Set<string>();
  for (const type of usedTypes) {
    if (type.kind === "complex") continue;
    builtins.add(type.builtin);
    [type.base, type.itemType, ...type.memberTypes].forEach(use);
  }
  const constraints = [...elements].flatMap((element) => element.constraints);
  const xpaths = [
    ...constraints.flatMap(({ selector, fields }) => [selector, ...fields]),
    ...schema.types.flatMap(({ assertions }) => assertions),
    ...alternatives.map(({ test }) => test ?? ""),
  ];
  return {
    usedTypes,
    builtins,
    constraints: new Map(constraints.map((constraint) => [constraint.name.key, constraint])),
    xpathWords: new Set(xpaths.join(" ").match(/\*|[\p{L}_][\p{L}\p{N}\p{M}_.-]*/gu)),
  };
}
