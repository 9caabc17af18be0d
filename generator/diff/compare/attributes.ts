import type { Name, PropertyView, SimpleTypeView, TypeView, WildcardView } from "../../../runtime/reflect.js";
import { addTo } from "../../../runtime/xml/add-to.js";
import { causeOf } from "../content/model.js";
import { type Comparison, uniqueNames } from "../model/comparison.js";
import { type Both, bothWays, breaksIf, each, type Finding, type Verdicts } from "../model/finding.js";
import type { Version } from "../model/version.js";
import { listed } from "../model/wording.js";
import { compareDefaults, type Defaulted } from "../values/compare-defaults.js";
import { compareValues } from "../values/compare-values.js";

interface Attributes {
  readonly uses: ReadonlyMap<string, PropertyView>;
  readonly wildcards: readonly WildcardView[];
}

/** What a type demands of an attribute that it allows. */
interface Demand extends Defaulted {
  readonly type: SimpleTypeView;
  /** Undefined where a wildcard admits it. */
  readonly use?: PropertyView;
}

function attributesOf(version: Version, type: TypeView): Attributes {
  const properties = type.kind === "complex" ? type.properties.filter(({ isAttribute }) => isAttribute) : [];
  const uses = properties.filter(({ kind }) => kind === "attribute");
  return {
    uses: new Map(uses.map((use) => [version.shared(use.names[0]!).key, use])),
    wildcards: properties.flatMap((property) => (property.kind === "wildcard" ? property.wildcards : [])),
  };
}

function demandOn(version: Version, { uses, wildcards: [wildcard] }: Attributes, name: Name): Demand | undefined {
  const use = uses.get(name.key);
  if (use) return { use, type: use.type as SimpleTypeView, default: use.default, fixed: use.fixed };
  if (!wildcard || !version.allows(wildcard, name)) return undefined;
  const global = wildcard.process === "skip" ? undefined : version.attributes.get(name.key);
  if (!global && wildcard.process === "strict") return undefined;
  const type = global?.type ?? (version.builtin("anySimpleType") as SimpleTypeView);
  return { type, default: undefined, fixed: global?.fixed };
}

const isRequired = (demand: Demand | undefined): boolean => Boolean(demand?.use?.min);

function describeUse([old, fresh]: Both<Demand | undefined>): string {
  const kind = isRequired(old) || isRequired(fresh) ? "required attribute" : "optional attribute";
  if (old && fresh) return isRequired(fresh) ? "now required" : "now optional";
  return fresh ? `new ${kind}` : `${kind} removed`;
}

export function compareAttributes(comparison: Comparison, types: Both<TypeView>): Finding[] {
  const { versions } = comparison;
  const both = each(types, (type, side) => attributesOf(versions[side], type));
  const declared = both.flatMap(({ uses }, side) =>
    [...uses.values()].map(({ names }) => versions[side]!.shared(names[0]!)),
  );
  const admitted = comparison.wildcardNames([both[0].wildcards, both[1].wildcards], "attributes");
  const findings: Finding[] = [];
  const wildcardChanges = new Map<"now admits" | "no longer admits", string[]>();
  for (const name of uniqueNames([...declared, ...admitted])) {
    const demands = each(both, (attributes, side) => demandOn(versions[side], attributes, name));
    const [old, fresh] = demands;
    const uses = [old?.use, fresh?.use];
    const shown = comparison.qualified(name);
    const site = { step: `/@${shown}`, cause: `@${causeOf(uses, name)}`, local: name.local };
    const verdicts = bothWays(demands, (source, target) =>
      breaksIf(target ? isRequired(target) && !isRequired(source) : source !== undefined),
    );
    if (verdicts.includes("breaks")) {
      if (uses.some(Boolean)) findings.push({ ...site, message: describeUse(demands), verdicts });
      else addTo(wildcardChanges, fresh ? "now admits" : "no longer admits", shown);
    }
    if (old && fresh)
      findings.push(
        ...compareValues(comparison, [old.type, fresh.type], site),
        ...compareDefaults(comparison, [old, fresh], site),
      );
  }
  for (const [what, names] of wildcardChanges) {
    const verdicts: Verdicts = what === "now admits" ? ["safe", "breaks"] : ["breaks", "safe"];
    findings.push({ step: "/@*", message: `wildcard ${what} ${listed(names)}`, verdicts, cause: "" });
  }
  return findings;
}
