import { NAME_CHARS, NAME_START_CHARS } from "../../runtime/xml/chars.js";
import type { Reporter } from "../diagnostics/diagnostic.js";
import { didYouMean } from "../diagnostics/suggest.js";
import { LABELS } from "./grammar.js";
import {
  attribute,
  childrenTagged,
  isAbstract,
  requiredAttribute,
  type RuleElement,
  withContent,
} from "./rule-element.js";

const REFERENCE = new RegExp(`\\$([${NAME_START_CHARS}][${NAME_CHARS}]*)`, "gu");

/** The attributes in which a parameter may stand. */
const FILLED_IN = [
  ..."context visit-each test select path value subject documents key".split(" "),
  ..."group-by group-adjacent group-starting-with group-ending-with".split(" "),
  ...LABELS,
];

function substituted(element: RuleElement, parameters: ReadonlyMap<string, string>): RuleElement {
  const attributes = new Map(element.attributes);
  for (const name of FILLED_IN) {
    const text = attributes
      .get(name)
      ?.replace(REFERENCE, (whole, parameter: string) => parameters.get(parameter) ?? whole);
    if (text !== undefined) attributes.set(name, text);
  }
  const content = element.content.map((part) => (typeof part === "string" ? part : substituted(part, parameters)));
  return withContent({ ...element, attributes }, content);
}

/** A pattern with `is-a` gets the content of the abstract one, with its parameters filled in as text. */
export function instantiated(pattern: RuleElement, all: readonly RuleElement[], reporter: Reporter): RuleElement {
  const id = attribute(pattern, "is-a");
  for (const { tag, position } of childrenTagged(pattern, id === undefined ? "param" : "rule")) {
    reporter.error(
      "rules",
      `<${tag}> is not allowed in a pattern ${id === undefined ? "without" : "with"} is-a.`,
      position,
    );
  }
  if (id === undefined) return pattern;
  const templates = all.filter(isAbstract);
  const template = templates.find((one) => attribute(one, "id") === id);
  if (!template) {
    const hint = didYouMean(
      id,
      templates.flatMap((one) => attribute(one, "id") ?? []),
    );
    reporter.error("rules", `There is no abstract pattern "${id}".${hint}`, pattern.position);
    return pattern;
  }
  const parameters = new Map<string, string>();
  // Those of the abstract pattern give defaults.
  const defaults = childrenTagged(template, "param").filter(({ attributes }) => attributes.has("value"));
  for (const parameter of [...childrenTagged(pattern, "param"), ...defaults]) {
    const name = requiredAttribute(parameter, "name", reporter) ?? "";
    if (!parameter.attributes.has("value")) requiredAttribute(parameter, "value", reporter);
    if (!parameters.has(name)) parameters.set(name, parameter.attributes.get("value") ?? "");
  }
  const { attributes: inherited, children } = substituted(template, parameters);
  const attributes = new Map([...[...inherited].filter(([name]) => FILLED_IN.includes(name)), ...pattern.attributes]);
  return withContent(
    { ...pattern, attributes },
    [...pattern.children, ...children].filter(({ tag }) => tag !== "param"),
  );
}
