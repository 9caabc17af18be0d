import type { Options } from "yargs";
import { UsageError } from "./usage-error.js";

/** A flag that may be given several times, each with one value, so that it swallows no positional argument. */
export const REPEATABLE = { type: "string", array: true, nargs: 1 } as const satisfies Options;

export const ONE_VALUE = { type: "string", requiresArg: true } as const satisfies Options;

/** For the commands whose output holds the names of properties. */
export const NAMING_FLAG = {
  naming: { ...ONE_VALUE, choices: ["jaxb", "camel"], describe: "Names as xjc makes them (default), or in camel case" },
} as const satisfies Record<string, Options>;

/** How schemas are found and checked, for every command that reads them. */
export const SCHEMA_FLAGS = {
  catalog: { ...REPEATABLE, describe: "An OASIS XML catalog, or a glob; may be repeated" },
  offline: { type: "boolean", describe: "Make no network request" },
  cache: { type: "string", requiresArg: true, describe: "The folder for downloads (default: xsdbind-cache)" },
  strict: { type: "boolean", describe: "Make an error of every broken XSD rule, WSDL operation or Schematron check" },
  "xsd-version": { type: "string", choices: ["1.0", "1.1"], describe: "Recognised from the schemas by default" },
} as const satisfies Record<string, Options>;

/** Schematron, for every command that reads schemas. */
export const RULES_FLAGS = {
  rules: { ...REPEATABLE, describe: "A Schematron file, glob or address; may be repeated" },
  phase: { ...ONE_VALUE, describe: "The phase of the rules to run" },
  "embedded-rules": { type: "boolean", describe: "Also take the rules in the schemas' xs:appinfo" },
  "skip-pattern": { ...REPEATABLE, describe: "A pattern of the rules to turn off; may be repeated" },
} as const satisfies Record<string, Options>;

/** yargs gives "" for `--out=`, and false for `--no-out`. */
export function refuseEmptyValues(
  declared: Readonly<Record<string, Options>>,
  flags: Readonly<Record<string, unknown>>,
): void {
  for (const [name, { type }] of Object.entries(declared))
    if (type === "string" && [flags[name]].flat().some((value) => value !== undefined && !value))
      throw new UsageError(`--${name} needs a value.`);
}

/** yargs makes a list of a flag that is given twice. */
export function lastOf<T extends string | undefined>(value: T | T[]): T {
  return Array.isArray(value) ? value.at(-1)! : value;
}
