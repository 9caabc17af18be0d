import type { MatchState } from "../patterns/matcher.js";
import { readDoubles, writeDoubles } from "./doubles.js";
import { combinedRule, matcherFor } from "./facets.js";
import { mapItems, refuse } from "./refuse.js";
import { type Codec, Invalid, type PrintScope, type SimpleType, type ValueScope } from "./simple-type.js";
import { respell } from "./respell.js";
import { collapse, splitItems } from "./white-space.js";

/** The items' texts with spaces between them. */
export function joinItems(value: unknown, print: (item: unknown) => string | Invalid): string | Invalid {
  if (!Array.isArray(value)) return refuse(value, "an array");
  const texts = mapItems(value, (item) => {
    const text = print(item);
    const isLost = typeof text === "string" && /^$|[ \t\n\r]/.test(text);
    return isLost ? refuse(text, "a list item, which cannot be empty or hold white space") : text;
  });
  return texts instanceof Invalid ? texts : texts.join(" ");
}

/** Gives each item in turn the first spelling with which the pattern of the list can go on. */
function respellItems(type: SimpleType, plain: string, scope: ValueScope): string {
  const item = type.itemType!;
  const match = matcherFor(type.facets.pattern!);
  let state: MatchState | undefined;
  const texts = splitItems(plain);
  for (const [index, text] of texts.entries()) {
    const fits = (spelling: string): boolean =>
      index < texts.length - 1 ? match(`${spelling} `, state).threads.length > 0 : match(spelling, state).isMatch;
    const spelling = respell(item, item.parse(text, scope), text, scope, fits);
    if (!spelling) return plain;
    texts[index] = spelling;
    state = match(`${spelling} `, state);
  }
  return texts.join(" ");
}

export function listCodec(type: SimpleType): Codec {
  const item = type.itemType!;
  const check = combinedRule(type);
  const isDoubles = (item.primitive === "double" || item.primitive === "float") && !combinedRule(item);

  function parse(text: string, scope: ValueScope): unknown {
    const values =
      (isDoubles && readDoubles(text, type.version)) || mapItems(splitItems(text), (part) => item.parse(part, scope));
    return values instanceof Invalid ? values : (check?.(values, collapse(text), scope) ?? values);
  }

  function print(value: unknown, scope: PrintScope): string | Invalid {
    const text =
      (isDoubles && Array.isArray(value) && writeDoubles(value)) || joinItems(value, (part) => item.print(part, scope));
    if (!check || text instanceof Invalid) return text;
    const fault = parse(text, scope);
    if (!(fault instanceof Invalid)) return text;
    const other = fault.code === "facet-pattern" && type.facets.pattern ? respellItems(type, text, scope) : text;
    return parse(other, scope) instanceof Invalid ? fault : other;
  }

  return {
    parse,
    print,
    parseUnchecked: (text, scope) => mapItems(splitItems(text), (part) => item.parseUnchecked(part, scope)),
    printUnchecked: (value, scope) => joinItems(value, (part) => item.printUnchecked(part, scope)),
  };
}
