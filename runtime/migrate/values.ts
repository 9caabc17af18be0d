import type { ValueConstraint } from "../model/components.js";
import { describeValue } from "../model/messages.js";
import type { SimplePart } from "../model/plain-parts.js";
import { prefixesUsedIn } from "../objects/occurrence.js";
import { Decimal } from "../values/classes/decimal.js";
import { parseStored, valueKey } from "../values/datatypes/compare.js";
import { Invalid, type SimpleType, type ValueScope } from "../values/datatypes/simple-type.js";
import { STORED_SCOPE } from "../values/datatypes/stored-scope.js";
import { splitItems } from "../values/datatypes/white-space.js";
import type { Draft } from "./draft.js";
import type { SourceElement } from "./source.js";

export function scopeOf({ scope }: SourceElement): ValueScope {
  return { stored: false, resolve: (prefix) => scope.resolve(prefix), checkDigits() {} };
}

/** Whether a text that both types take stands for other bytes in the second, or for a rounded number. */
function changesValue(before: SimpleType, after: SimpleType, text: string): boolean {
  const [from = "", to = ""] = [before.primitive, after.primitive];
  if (from.endsWith("Binary") && to.endsWith("Binary")) return from !== to && text.trim() !== "";
  if (from !== "decimal" || (to !== "double" && to !== "float")) return false;
  const isExact = (number: number): boolean =>
    Number.isFinite(number) && Decimal.from(number).equals(Decimal.from(text.trim()));
  return !(before.parse(text, STORED_SCOPE) instanceof Invalid) && !isExact(Number(text));
}

/** Why the target cannot take a text, if it cannot. `before` is the text's type in the source. */
export function refusalOf(
  { type, codec }: SimplePart,
  text: string,
  source: SourceElement,
  before: SimpleType | undefined,
): Invalid | undefined {
  const value = codec.parse(text, scopeOf(source));
  if (value instanceof Invalid) return value;
  return before && changesValue(before, type, text)
    ? new Invalid("changed-value", `${describeValue(text)} would be another value as an xs:${type.primitive!}`)
    : undefined;
}

/** Has the prefixes in a text mean what they meant in the source. */
export function keepPrefixes({ source: { scope }, prefixes }: Draft, text: string, type?: SimpleType): void {
  for (const [prefix, namespace] of prefixesUsedIn(text, scope) ?? []) prefixes.set(prefix, namespace);
  if (type?.hasQNames && splitItems(text).some((item) => !item.includes(":")))
    prefixes.set("", scope.resolve("") ?? "");
}

/** The issue if leaving a value out means one thing in the source, and another in the target. */
export function changeOfDefault(
  before: string,
  after: ValueConstraint | undefined,
  type: SimpleType | undefined,
): Invalid | undefined {
  if (before === after?.text) return undefined;
  const [old, fresh] = after && type ? [parseStored(type, before), parseStored(type, after.text)] : [];
  if (Array.isArray(old) && Array.isArray(fresh) && valueKey(old) === valueKey(fresh)) return undefined;
  const now = after ? describeValue(after.text) : "no default";
  return new Invalid(
    "changed-default",
    `no value means ${describeValue(before)} in the source, but the target has ${now}`,
  );
}
