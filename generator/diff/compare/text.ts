import type { SimpleTypeView, TypeView } from "../../../runtime/reflect.js";
import type { Comparison } from "../model/comparison.js";
import { type Both, bothWays, breaksIf, each, type Finding } from "../model/finding.js";
import { compareValues, verdictOnValues } from "../values/compare-values.js";
import { kindOf } from "../values/describe.js";
import { acceptsAnyText, rolesOf } from "../values/traits.js";

/** The text that a type allows. Between the children of element-only content there may be white space. */
type Text = SimpleTypeView | "mixed" | "element-only" | "empty";

export function valueTypeOf(type: TypeView): SimpleTypeView | undefined {
  if (type.kind === "simple") return type;
  return type.properties.find(({ kind }) => kind === "value")?.type as SimpleTypeView | undefined;
}

function textOf(type: TypeView): Text {
  if (type.kind === "simple") return type;
  if (type.properties.some(({ isMixed }) => isMixed)) return "mixed";
  return valueTypeOf(type) ?? (type.content ? "element-only" : "empty");
}

/** Compares the text that two types allow, at least one of which is complex. */
export function compareText(comparison: Comparison, types: Both<TypeView>): Finding[] {
  const texts = each(types, textOf);
  const [old, fresh] = texts;
  const site = { step: "", cause: comparison.keyOf(types), local: undefined };
  if (typeof old !== "string" && typeof fresh !== "string") return compareValues(comparison, [old, fresh], site);
  if (old === fresh) return [];
  const verdicts = bothWays(texts, (source, target, from) => {
    const reader = comparison.versions[1 - from]!;
    if (typeof target !== "string")
      return breaksIf(source === "empty" ? !target.accepts("") || rolesOf(target).length > 0 : !acceptsAnyText(target));
    if (target !== "mixed") return breaksIf(source !== "empty");
    if (typeof source === "string") return "safe";
    if (reader.observes(undefined)) return "unknown";
    return verdictOnValues(source, reader.builtin("anySimpleType") as SimpleTypeView, reader);
  });
  const [before, after] = each(texts, (text) => (typeof text === "string" ? text : kindOf(text)));
  return [{ ...site, message: `content ${before} → ${after}`, verdicts }];
}
