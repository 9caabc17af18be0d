import { describeValue } from "../../model/messages.js";
import { firstForbiddenCharacter } from "../../xml/escape.js";
import type { WriteOptions } from "./options.js";

const FLAGS = ["declaration", "fragment", "identity", "selfClosing", "standalone", "validate"] as const;

const isText = (value: unknown): value is string => typeof value === "string";

/** `Object.entries` would find nothing in a `Map`. */
const isTable = (value: unknown): boolean =>
  typeof value === "object" && !(Symbol.iterator in value!) && Object.values(value!).every(isText);

/** Refuses the options that would otherwise be ignored or misread. */
export function checkOptions(options: WriteOptions): void {
  function demand(key: keyof WriteOptions, expected: string, fits: (value: unknown) => boolean): void {
    const value = options[key];
    if (value != null && !fits(value))
      throw new TypeError(`the option ${key} is ${describeValue(value)}; expected ${expected}`);
  }

  for (const key of FLAGS)
    demand(key, "true or false", (value) => typeof value === "boolean" || (key === "standalone" && value === "yes"));
  demand("prefixes", "an object of strings", isTable);
  demand("schemaLocation", "a string, or an object of strings", (value) => isText(value) || isTable(value));
  demand("doctype", "none, as a fragment has no DOCTYPE", (value) => !value || !options.fragment);
  const { replaceInvalid = "" } = options;
  if (!isText(replaceInvalid) || firstForbiddenCharacter(replaceInvalid) !== undefined)
    throw new TypeError("replaceInvalid must be a string that XML can hold");
}
