import type { SimpleTypeView } from "../../../runtime/reflect.js";
import type { Comparison } from "../model/comparison.js";
import { type Both, bothWays, breaksIf, each, type Finding, type Verdict, worst } from "../model/finding.js";
import { changed, quoted } from "../model/wording.js";
import type { Site } from "./compare-values.js";
import { isString, rolesOf, valueSpaceOf } from "./traits.js";

/** The value constraint of an element or attribute. */
export interface Defaulted {
  readonly default: string | undefined;
  readonly fixed: string | undefined;
  /** Undefined for mixed content. */
  readonly type: SimpleTypeView | undefined;
  /** For an element, the types that may have to take the default in place of an empty text, by their names. */
  readonly emptyAs?: ReadonlyMap<string, SimpleTypeView>;
}

const suppliedBy = (one: Defaulted): string | undefined => one.fixed ?? one.default;

function verdictOnFixed(source: Defaulted, target: Defaulted): Verdict {
  if (target.fixed === undefined) return "safe";
  if (source.fixed === undefined) return "breaks";
  const [own, other] = [source, target].map(({ type }) => type && valueSpaceOf(type));
  if (source.fixed === target.fixed) return own === other ? "safe" : "unknown";
  // Other types have several spellings of one value.
  return !target.type || isString(target.type) ? "breaks" : "unknown";
}

function verdictOnEmpty(source: Defaulted, target: Defaulted): Verdict {
  const takesEmpty = (one: Defaulted, name: string): boolean =>
    one.emptyAs?.get(name)?.accepts(suppliedBy(one) ?? "") ?? true;
  return breaksIf([...(target.emptyAs?.keys() ?? [])].some((as) => takesEmpty(source, as) && !takesEmpty(target, as)));
}

export function compareDefaults(
  comparison: Comparison,
  both: Both<Defaulted>,
  { step, cause, local }: Site,
): Finding[] {
  const [old, fresh] = each(both, suppliedBy);
  if (old === undefined && fresh === undefined) return [];
  const isChecked =
    old !== fresh &&
    (both.some(({ type }) => type && rolesOf(type).length) || comparison.versions.some((one) => one.observes(local)));
  const verdicts = bothWays(both, (source, target) =>
    worst(verdictOnFixed(source, target), verdictOnEmpty(source, target), isChecked ? "unknown" : "safe"),
  );
  const texts = (kind: "default" | "fixed"): Both<string | undefined> =>
    each(both, (one) => (one[kind] === undefined ? undefined : quoted(one[kind])));
  const parts = [...changed("default", ...texts("default")), ...changed("fixed value", ...texts("fixed"))];
  if (!parts.length && verdicts.every((verdict) => verdict === "safe")) return [];
  const meaning =
    old === fresh ? "" : `, so an ${both[0].emptyAs ? "empty element" : "absent attribute"} changes meaning`;
  const message = parts.length ? parts.join("; ") + meaning : `the value ${quoted(old!)} is read by another type`;
  return [{ step, message, verdicts, cause }];
}
