// Elements and types refer to each other, so the step from one to the other is a link, which the caller follows.
import type { ElementView, SimpleTypeView, TypeView } from "../../../runtime/reflect.js";
import { compareContent, type Meeting } from "../content/compare-content.js";
import { causeOf, modelOf, propertyOf } from "../content/model.js";
import type { Comparison } from "../model/comparison.js";
import {
  type Both,
  bothWays,
  breaksIf,
  each,
  type Finding,
  found,
  joined,
  type Link,
  NO_CHANGE,
  type Outcome,
  UNKNOWN,
} from "../model/finding.js";
import { isBuiltin } from "../model/version.js";
import { listed } from "../model/wording.js";
import { compareDefaults, type Defaulted } from "../values/compare-defaults.js";
import { compareValues, type Site } from "../values/compare-values.js";
import { compareAttributes } from "./attributes.js";
import { isAbstract, matchNamedTypes, type Typed } from "./named-types.js";
import { compareText, valueTypeOf } from "./text.js";
import { describeGovernors, type Governor, governorOf, verdictOnGovernors } from "./undeclared.js";
import { compareAssertions, compareConstraints } from "./xpaths.js";

function indirect({ findings, links }: Outcome): Outcome {
  return { findings, links: links.map((link) => ({ ...link, isIndirect: true })) };
}

/** A property that one version has and the other lacks, and that allows more either when present or when absent. */
function compareFlag(name: string, flags: Both<boolean>, permissive: boolean, site: Site): Finding[] {
  if (flags[0] === flags[1]) return [];
  const verdicts = each(flags, (flag) => breaksIf(flag === permissive));
  return [{ ...site, message: `${flags[1] ? "now" : "no longer"} ${name}`, verdicts }];
}

function followTypes(comparison: Comparison, types: Both<TypeView>, site: Site): Outcome {
  const [old, fresh] = types;
  if (old.kind === "simple" && fresh.kind === "simple") return found(compareValues(comparison, [old, fresh], site));
  const compare = (): Outcome => compareTypes(comparison, types);
  return { findings: [], links: [{ step: site.step, key: comparison.keyOf(types), isIndirect: false, compare }] };
}

function linkToNamedTypes(comparison: Comparison, elements: Both<Typed>, step: string): Link {
  const key = `${comparison.keyOf(each(elements, ({ type }) => type))} ${elements[0].block.join()}/${elements[1].block.join()}`;
  function compare(): Outcome {
    const { findings, pairs } = matchNamedTypes(comparison, elements);
    const outcome = joined([
      found(findings),
      ...pairs.map(({ step, types }) => followTypes(comparison, types, { step, cause: step, local: undefined })),
    ]);
    return elements.some(({ type }) => isBuiltin(type)) ? indirect(outcome) : outcome;
  }
  return { step, key, isIndirect: false, compare };
}

function defaultedOf(element: ElementView): Defaulted {
  const emptyAs = new Map<string, SimpleTypeView>();
  for (const type of [element.type, ...element.derivedTypes]) {
    const value = valueTypeOf(type);
    if (value) emptyAs.set(type === element.type ? "" : type.name!.local, value);
  }
  return { default: element.default, fixed: element.fixed, type: emptyAs.get(""), emptyAs };
}

function compareAlternatives(comparison: Comparison, elements: Both<ElementView>, site: Site): Outcome {
  const [old, fresh] = each(elements, ({ alternatives }) => alternatives);
  if (!old.length && !fresh.length) return NO_CHANGE;
  const isSameChoice = (one: (typeof old)[number], index: number): boolean =>
    one.test === fresh[index]!.test && isAbstract(one.type) === isAbstract(fresh[index]!.type);
  if (old.length !== fresh.length || !old.every(isSameChoice))
    return found([{ ...site, message: "type alternatives changed", verdicts: UNKNOWN }]);
  return joined(
    old.map(({ test = "otherwise", type }, index) =>
      followTypes(comparison, [type, fresh[index]!.type], { ...site, step: `${site.step}[${test}]` }),
    ),
  );
}

/** `cause` identifies the declarations. */
function compareElements(comparison: Comparison, elements: Both<ElementView>, cause: string): Outcome {
  const [old, fresh] = elements;
  if (old.isAbstract && fresh.isAbstract) return NO_CHANGE;
  const step = `/${comparison.display(comparison.versions[1].shared(fresh.name))}`;
  const site = { step, cause, local: old.name.local };
  const types = each(elements, ({ type }) => type);
  const hasDefault = elements.some((element) => (element.default ?? element.fixed) !== undefined);
  const findings = [
    ...compareFlag("abstract", [old.isAbstract, fresh.isAbstract], false, site),
    ...compareFlag("nillable", [old.nillable, fresh.nillable], true, site),
    ...compareFlag("of an abstract type, which needs xsi:type", each(types, isAbstract), false, site),
    ...(hasDefault ? compareDefaults(comparison, each(elements, defaultedOf), site) : []),
    ...compareConstraints(comparison, elements, site),
  ];
  return joined([
    followTypes(comparison, types, site),
    { findings, links: [linkToNamedTypes(comparison, elements, step)] },
    compareAlternatives(comparison, elements, site),
  ]);
}

export function compareGlobals(comparison: Comparison, elements: Both<ElementView>): Outcome {
  const key = comparison.keyOf(elements);
  return comparison.once(`elements ${key}`, () => compareElements(comparison, elements, key));
}

/** An element without a declaration has `xs:anyType`, or the type that it names. */
function followUndeclared(comparison: Comparison): Outcome {
  const elements = each(comparison.versions, (version): Typed => {
    return { type: version.builtin("anyType"), block: [], derivedTypes: version.schema.types };
  });
  const site = { step: "/*", cause: "", local: undefined };
  const content = followTypes(comparison, [elements[0].type, elements[1].type], site);
  return joined([content, { findings: [], links: [linkToNamedTypes(comparison, elements, site.step)] }]);
}

function compareChildren(comparison: Comparison, { leaves, names }: Meeting): Outcome {
  const { versions } = comparison;
  const isWild = leaves.every(({ kind }) => kind === "wildcard");
  const outcomes: Outcome[] = [];
  const groups = new Map<string, Omit<Finding, "step" | "cause"> & { readonly names: string[] }>();
  let hasUndeclared = false;
  for (const name of names) {
    const governors: Both<Governor> = each(leaves, (leaf, side) => governorOf(versions[side], leaf, name));
    const [old, fresh] = governors;
    if (typeof old !== "string" && typeof fresh !== "string") {
      outcomes.push(
        old.isGlobal && fresh.isGlobal
          ? compareGlobals(comparison, [old, fresh])
          : compareElements(comparison, [old, fresh], causeOf(leaves.map(propertyOf), name)),
      );
      continue;
    }
    hasUndeclared ||= governors.every((governor) => governor === "lax" || governor === "strict");
    if (old === fresh) continue;
    const verdicts = bothWays(governors, (source, target, from) =>
      verdictOnGovernors(source, target, versions[1 - from]!),
    );
    const message = describeGovernors(governors);
    const [key, shown] = [message + verdicts.join(), comparison.display(name)];
    if (!isWild) outcomes.push(found([{ step: `/${shown}`, message, verdicts, cause: name.key }]));
    else if (!groups.get(key)?.names.push(shown)) groups.set(key, { message, verdicts, names: [shown] });
  }
  for (const { message, verdicts, names } of groups.values())
    outcomes.push(found([{ step: "/*", message: `${message}: ${listed(names)}`, verdicts, cause: "" }]));
  if (hasUndeclared) outcomes.push(followUndeclared(comparison));
  const outcome = outcomes.length === 1 ? outcomes[0]! : joined(outcomes);
  return isWild ? indirect(outcome) : outcome;
}

function compareTypes(comparison: Comparison, types: Both<TypeView>): Outcome {
  const models = each(types, (type, side) => modelOf(comparison.versions[side], type));
  const { findings, meetings } = compareContent(comparison, models);
  return joined([
    found([...compareText(comparison, types), ...compareAttributes(comparison, types), ...compareAssertions(types)]),
    found(findings),
    ...meetings.map((meeting) => compareChildren(comparison, meeting)),
  ]);
}
