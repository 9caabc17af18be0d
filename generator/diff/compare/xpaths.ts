// XPaths are not analysed. One that only one version has may refuse any document of the other.
import type { ConstraintView, ElementView, TypeView } from "../../../runtime/reflect.js";
import type { Comparison } from "../model/comparison.js";
import { type Both, bothWays, each, type Finding } from "../model/finding.js";
import type { Version } from "../model/version.js";
import { listed, missingFrom, quoted } from "../model/wording.js";

type Place = Pick<Finding, "step" | "cause">;

function lostAndGained(subject: string, [lost, gained]: Both<readonly string[]>, place: Place): Finding[] {
  const parts = [
    gained.length && `new ${subject} ${listed(gained)}`,
    lost.length && `${subject} ${listed(lost)} removed`,
  ];
  const message = parts.filter(Boolean).join("; ");
  const verdicts = each([gained, lost], ({ length }) => (length ? "unknown" : "safe"));
  return message ? [{ ...place, message, verdicts }] : [];
}

export function compareAssertions(types: Both<TypeView>): Finding[] {
  const tests = each(types, (type) => (type.kind === "complex" ? type.assertions.map(quoted) : []));
  const unmatched = bothWays(tests, (own, other) => missingFrom(other, own));
  return lostAndGained("assertion", unmatched, { step: "", cause: "" });
}

/** What a constraint demands, whatever its prefixes. */
function demandOf(version: Version, { kind, selector, fields, prefixes }: ConstraintView): string {
  const paths = [selector, ...fields].join(" ");
  const resolved = paths.replace(/([^\s/|@:]+):/g, (_, prefix: string) => {
    const namespace = version.sharedNamespace(prefixes[prefix] ?? prefix);
    return namespace && `{${namespace}}`;
  });
  return `${kind} ${resolved}`;
}

export function compareConstraints({ versions }: Comparison, elements: Both<ElementView>, place: Place): Finding[] {
  if (elements.every(({ constraints }) => !constraints.length)) return [];
  const named = each(elements, ({ constraints }, side) =>
    constraints.map((one) => `${one.name.local} ${one.refer?.local} ${demandOf(versions[side], one)}`).join("\n"),
  );
  if (named[0] === named[1]) return [];
  const demands = each(elements, ({ constraints }, side) =>
    constraints.map((constraint) => {
      const version = versions[side];
      const key = constraint.refer && version.inventory.constraints.get(constraint.refer.key);
      return demandOf(version, constraint) + (key ? demandOf(version, key) : "");
    }),
  );
  const unmatched = bothWays(demands, (own, other, side) =>
    elements[side].constraints.filter((_, index) => !other.includes(own[index]!)),
  );
  const names = each(unmatched, (some) => some.map(({ name }) => name.local));
  const findings = lostAndGained("identity constraint", names, place);
  // A keyref elsewhere draws its values from a key here, so losing the key can break it too.
  const isReferredTo = unmatched.some((some, side) => {
    const others = [...versions[side]!.inventory.constraints.values()].filter((other) => !some.includes(other));
    return some.some(({ name }) => others.some(({ refer }) => refer?.key === name.key));
  });
  return isReferredTo ? findings.map((finding) => ({ ...finding, verdicts: ["unknown", "unknown"] })) : findings;
}
