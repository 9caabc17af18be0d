import { Output } from "../../xml/output.js";
import { combinedRule } from "./facets.js";
import { mapItems, refuse } from "./refuse.js";
import {
  type Codec,
  type Datatypes,
  Invalid,
  type PrintScope,
  type SimpleType,
  type ValueScope,
} from "./simple-type.js";
import { collapse, splitItems } from "./white-space.js";

let scratch: Output | undefined;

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

export function lists(type: SimpleType, { patterns }: Datatypes): Codec {
  const item = type.itemType!;
  const check = combinedRule(type);
  const whole = item.variety === "atomic" && !combinedRule(item) ? item.lexical.list : undefined;

  function parse(text: string, scope: ValueScope): unknown {
    const values = whole?.read(text, type.version) ?? mapItems(splitItems(text), (part) => item.parse(part, scope));
    return values instanceof Invalid ? values : (check?.(values, collapse(text), scope) ?? values);
  }

  function print(value: unknown, scope: PrintScope): string | Invalid {
    const text = whole?.put(value, (scratch ??= new Output()))
      ? scratch!.takeText()
      : joinItems(value, (part) => item.print(part, scope));
    if (!check || text instanceof Invalid) return text;
    const fault = parse(text, scope);
    if (!(fault instanceof Invalid)) return text;
    const other =
      fault.code === "facet-pattern" && type.facets.pattern ? patterns!.respell(type, value, text, scope)! : text;
    return parse(other, scope) instanceof Invalid ? fault : other;
  }

  return {
    parse,
    print,
    put: check ? undefined : whole?.put,
    parseUnchecked: (text, scope) => mapItems(splitItems(text), (part) => item.parseUnchecked(part, scope)),
    printUnchecked: (value, scope) => joinItems(value, (part) => item.printUnchecked(part, scope)),
  };
}
