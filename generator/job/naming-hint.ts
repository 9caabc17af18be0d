import type { BoundModule } from "../binding/bindings.js";
import type { SchemaOptions } from "../config/options.js";

/** A few abbreviations, such as ID and URL, do not make a schema in capitals. */
const IN_CAPITALS = /^\P{Ll}*\p{Lu}{4}\P{Ll}*$/u;

/** Suggests `naming: "camel"` where most accessors would be in capitals, and the user has not chosen. */
export function namingHint({ naming }: SchemaOptions, modules: readonly BoundModule[]): string[] {
  const stems = modules.flatMap(({ classes }) =>
    classes.flatMap(({ properties }) => properties.map(({ stem }) => stem)),
  );
  const inCapitals = stems.filter((stem) => IN_CAPITALS.test(stem));
  if (naming || 2 * inCapitals.length <= stems.length) return [];
  return [
    `These schemas are in capitals, which gives names such as get${inCapitals[0]}. For camel case, set naming: "camel" or --naming camel.`,
  ];
}
