import { formatPosition } from "../diagnostics/format.js";
import type { Reporter } from "../diagnostics/diagnostic.js";
import type { AliasBinding, ClassBinding, PropertyBinding } from "./bindings.js";
import type { BindingOptions } from "./options.js";
import { foldStem, RESERVED_STEM, setStem } from "./property-names.js";
import { inheritedProperties } from "./property.js";
import type { TypeNames } from "./exported-names.js";
import { isIdentifier, pascalCase, RESERVED_WORDS } from "./words.js";

/** Applies the user's names. All are asked for before any changes, so that the questions go by the default names. */
export function applyRenames(
  classes: readonly ClassBinding[],
  aliases: readonly AliasBinding[],
  names: TypeNames,
  { renameType, renameProperty }: BindingOptions,
  reporter: Reporter,
): void {
  const types = [...classes, ...aliases].flatMap((binding) => {
    const name = renameType?.(binding);
    return name === undefined ? [] : [{ binding, name }];
  });
  const properties = classes
    .flatMap((owner) => owner.properties)
    .map((binding) => ({ binding, name: renameProperty?.(binding) }));

  for (const { binding } of types) names.in(binding.module).delete(binding.name);
  for (const { binding, name } of types) {
    const taken = names.in(binding.module);
    const fault =
      !isIdentifier(name) || RESERVED_WORDS.has(name)
        ? "is no possible name for a type"
        : taken.has(name) && `is taken in ${binding.module.name}`;
    if (fault)
      reporter.error("rename", `${binding.name} cannot be renamed: "${name}" ${fault}`, binding.type!.position);
    else binding.name = name;
    taken.add(binding.name);
  }

  const renamed = properties.filter(({ name }) => name !== undefined);
  for (const { binding, name } of renamed) setStem(binding, pascalCase(name!));
  if (renamed.length) for (const owner of classes) checkStems(owner, reporter);
}

function checkStems(owner: ClassBinding, reporter: Reporter): void {
  const positionOf = ({ sources, owner }: PropertyBinding): ClassBinding["type"]["position"] =>
    (sources[0] ?? owner.type).position;
  const holders = new Map(inheritedProperties(owner).map((property) => [foldStem(property.stem), property]));
  for (const property of owner.properties) {
    const stem = foldStem(property.stem);
    const rival = holders.get(stem);
    if (rival || stem === RESERVED_STEM) {
      const other = rival ? `the property at ${formatPosition(positionOf(rival))}` : "every class";
      reporter.error(
        "rename",
        `after renaming, ${owner.name}.set${property.stem} clashes with that of ${other}`,
        positionOf(property),
      );
    }
    holders.set(stem, property);
  }
}
