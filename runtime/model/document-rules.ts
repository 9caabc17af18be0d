import type { Issue, TextPosition } from "../xml/errors.js";
import type { XmlHandler } from "../xml/events.js";
import type { Limits } from "../xml/limits.js";
import type { Child } from "./children.js";
import { describeValue, listNames } from "./messages.js";
import type { Registry } from "./registry.js";

/** What a document is being written from. */
export interface WrittenObjects {
  readonly registry: Registry;
  readonly root: Child;
}

export interface RuleOptions {
  readonly limits: Limits;
  /** The input's name in error messages, and its address. */
  readonly file?: string | undefined;
  /** With these, findings get `dataPath` and `fields`. */
  readonly objects?: WrittenObjects;
  /** Stands before the rules' tree, where they are to see more than the document spells out. */
  readonly view?: ((tree: XmlHandler) => XmlHandler) | undefined;
}

/** A reader. Its `locator` is at the markup that is being reported; the line is 0 where there is no text. */
export interface Located {
  readonly locator: TextPosition | undefined;
}

/** Hears a document as it is read or written. */
export interface RuleListener extends XmlHandler {
  /** Once the document has ended. */
  findings(): Issue[];
}

/** Rules about a document as a whole, such as Schematron's. Bindings that have some bring them along. */
export interface DocumentRules {
  /** The names by which a call can ask for more rules. */
  readonly setNames?: readonly string[];
  /** The rules of a call that asks for these, or undefined if there are none. Absent where no set has a name. */
  choose?(names: readonly string[]): DocumentRules | undefined;
  listen(next: XmlHandler, reader: Located, options: RuleOptions): RuleListener;
}

/** Each with the namespaces of the roots that it is for; undefined where it is for all documents. */
export type ScopedRules = ReadonlyMap<DocumentRules, ReadonlySet<string> | undefined>;

const NO_RULES: ScopedRules = new Map();

/** The rules that a call runs, by its option `rules`. */
export function chooseRules(all: ScopedRules, option: boolean | readonly string[] | undefined): ScopedRules {
  if (option === false || (!all.size && !option)) return NO_RULES;
  if (typeof option === "object" && option !== null && !Array.isArray(option))
    throw new TypeError(`the option rules is ${describeValue(option)}; expected a boolean, or an array of names`);
  const names = typeof option === "string" || Array.isArray(option) ? ([option].flat() as string[]) : [];
  const known = [...all.keys()].flatMap(({ setNames = [] }) => setNames);
  for (const name of names) {
    if (known.includes(name)) continue;
    const expected = known.length ? listNames(known.map(describeValue)) : "none, as the bindings have no ruleSets";
    throw new TypeError(`the option rules names the set ${describeValue(name)}; expected ${expected}`);
  }
  const chosen = [...all].map(([rules, roots]) => [rules.choose ? rules.choose(names) : rules, roots] as const);
  return new Map(chosen.filter((pair): pair is [DocumentRules, (typeof pair)[1]] => pair[0] !== undefined));
}

/** Those for a document whose root is in this namespace. */
export function rulesForRoot(rules: ScopedRules, namespace: string): DocumentRules[] {
  return [...rules].flatMap(([one, roots]) => (roots?.has(namespace) === false ? [] : [one]));
}

type Labels = { readonly [Key in "severity" | "flag" | "role"]?: string | undefined };

const WARNING = /^(?:warn(?:ing)?|info(?:rmation(?:al)?)?|notice|hint)$/i;
const ERROR = /^(?:fatal|critical|severe|err(?:or)?)$/i;

/** The first word of these labels that names a severity. Flags and roles have other uses too. */
export function severityOf({ severity, flag, role }: Labels): string | undefined {
  return [severity, flag, role]
    .join(" ")
    .split(/\s+/)
    .find((word) => WARNING.test(word) || ERROR.test(word));
}

/**
 * Returns whether an issue is only a warning or a note from a Schematron rule, going by its `severity`, `flag` or
 * `role`. Such an issue is reported, but does not make `unmarshal` or `marshal` throw.
 *
 * @example
 * ```ts
 * import { isWarning } from "xsdbind";
 *
 * const issue = { code: "rule", path: "/order", message: "An order should have a note" };
 * console.log(isWarning({ ...issue, flag: "warning" })); // => true
 * console.log(isWarning({ ...issue, flag: "fatal" })); // => false
 * ```
 */
export function isWarning(issue: Issue | Labels): boolean {
  return WARNING.test(severityOf(issue) ?? "");
}
