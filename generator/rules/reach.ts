// Which declarations the running rules can reach. It goes by their names in the rules' text, so it may find too many.
import { attribute, type RuleElement } from "./rule-element.js";

const NAME = "[\\p{L}\\p{N}_.-]+";
const VARIABLE = new RegExp(`\\$\\s*(?:${NAME}:|Q\\{[^}]*\\})?(${NAME})`, "gu");
/** A prefixed name before a call or an arity, or at the end of a string, as in `function-available`. */
const FUNCTION = new RegExp(`[:}](${NAME})\\s*[(#'\\\\]`, "gu");
const QUOTE = `(?:\\\\"|')`;
/** The name is known only where a string is the whole of the first argument. */
const KEY = new RegExp(
  `(?<![\\p{L}\\p{N}_.-])key\\s*(?:(?<!=>[\\s\\w:]*)\\(\\s*${QUOTE}\\s*(?:${NAME}:)?(${NAME})${QUOTE}\\s*,|[(#])`,
  "gu",
);

const kindOf = ({ tag }: RuleElement): string =>
  tag === "xsl:function" ? "function" : /key$/.test(tag!) ? "key" : "variable";
const mentionOf = (element: RuleElement): string =>
  `${kindOf(element)} ${attribute(element, "name")?.replace(/.*[:}]/, "")}`;

/** A key whose name is worked out is `key *`. */
function mentionsIn(descriptor: unknown): string[] {
  const text = JSON.stringify(descriptor);
  const patterns = Object.entries({ variable: VARIABLE, function: FUNCTION, key: KEY });
  return patterns.flatMap(([kind, pattern]) =>
    Array.from(text.matchAll(pattern), ([, name = "*"]) => `${kind} ${name}`),
  );
}

/** Calls `read` once for each declaration that `start` reaches, directly or through what `read` has given. */
export function readReached(
  start: unknown,
  declarations: readonly RuleElement[],
  read: (element: RuleElement) => unknown,
): void {
  const waiting = new Set(declarations);
  const pending = waiting.size ? [start] : [];
  for (const descriptor of pending) {
    const mentions = new Set(mentionsIn(descriptor ?? null));
    for (const element of waiting) {
      if (!mentions.has(mentionOf(element)) && !mentions.has(`${kindOf(element)} *`)) continue;
      waiting.delete(element);
      pending.push(read(element));
    }
  }
}
