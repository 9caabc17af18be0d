import type { AttributeUse, Type } from "../model/components.js";
import { describeValue } from "../model/messages.js";
import { Invalid } from "../values/datatypes/simple-type.js";
import { type ExpandedName, expandedName } from "../xml/expanded-name.js";
import { xsiLocal } from "../xml/xsi.js";
import type { Draft, Migration } from "./draft.js";
import { ambiguity, noPlace } from "./places.js";
import type { Attribute } from "./source.js";
import { changeOfDefault, keepPrefixes, refusalOf } from "./values.js";

const usesOf = (type: Type): ReadonlyMap<string, AttributeUse> =>
  type.kind === "complex" ? type.layout.attributes : new Map();

/** The name under which the target's wildcard takes an attribute, if it does. */
function nameInWildcard(
  { reflection, versions }: Migration,
  { type }: Draft,
  { namespace, local }: ExpandedName,
): ExpandedName | undefined {
  if (type.kind === "simple") return undefined;
  const [wildcard] = reflection.complexType(type).properties.flatMap((one) => (one.isAttribute ? one.wildcards : []));
  return [namespace && versions.successorOf(namespace), namespace]
    .map((one) => expandedName(one, local))
    .find((name) => wildcard?.allows(name) && (wildcard.process !== "strict" || reflection.registry.attribute(name)));
}

/** The target's attribute, or a name for its wildcard. */
function counterpartOf(
  migration: Migration,
  draft: Draft,
  name: ExpandedName,
): { name: ExpandedName; use?: AttributeUse } | Invalid {
  const { versions, renames } = migration;
  const local = renames.ofAttribute(draft.source, name.local);
  const siblings = usesOf(draft.source.type);
  const other = nameInWildcard(migration, draft, expandedName(name.namespace, local));
  const isExtension =
    versions.isForeign(name.namespace) || (other && !siblings.has(name.key) && !versions.isSuperseded(name.namespace));
  const namesakes = [...usesOf(draft.type).values()].filter((use) => {
    if (use.name.local !== local) return false;
    // Where the source has both names, as with type and xlink:type, they mean different things.
    return (
      use.name.namespace === name.namespace || !(isExtension || (local === name.local && siblings.has(use.name.key)))
    );
  });
  const best = versions.closest(name.namespace, namesakes, (use) => use.name.namespace);
  if (best.length > 1)
    return ambiguity(
      local,
      best.map((use) => use.name),
    );
  if (best[0]) return { name: best[0].name, use: best[0] };
  return other ? { name: other } : noPlace(`the attribute ${name.local}`, local !== name.local && local, draft.name);
}

const hasAttribute = ({ attributes }: Draft, { key }: ExpandedName): boolean =>
  attributes.some(({ name }) => name.key === key);

function carryGiven(migration: Migration, draft: Draft, { name, text }: Attribute): Invalid | undefined {
  const counterpart = counterpartOf(migration, draft, name);
  if (counterpart instanceof Invalid) return counterpart;
  const { use } = counterpart;
  if (hasAttribute(draft, counterpart.name))
    return new Invalid("no-room", `another attribute has become ${counterpart.name.local}`);
  const refusal = use && refusalOf(use, text, draft.source, usesOf(draft.source.type).get(name.key)?.type);
  if (refusal) draft.refused.add(use.key);
  else {
    draft.attributes.push({ name: counterpart.name, text });
    keepPrefixes(draft, text, use?.type);
  }
  return refusal;
}

/** For an attribute that the source leaves to its default. The old value is set where it can be, which keeps the meaning. */
function carryDefault(
  migration: Migration,
  draft: Draft,
  { name, type, valueConstraint }: AttributeUse,
): Invalid | undefined {
  const { text } = valueConstraint!;
  const counterpart = counterpartOf(migration, draft, name);
  if (counterpart instanceof Invalid)
    return new Invalid(
      "changed-default",
      `no value means ${describeValue(text)} in the source, but ${counterpart.message}`,
    );
  if (hasAttribute(draft, counterpart.name)) return undefined;
  const { use } = counterpart;
  const change = changeOfDefault(text, use?.valueConstraint, use?.type);
  if (change && !use?.valueConstraint?.fixed && !type.hasQNames) carryGiven(migration, draft, { name, text });
  return change;
}

/** For an absent attribute that has no default in the source. A fixed value is no news, as there could be no other. */
function gainedDefault(migration: Migration, draft: Draft, { name }: AttributeUse): Invalid | undefined {
  const counterpart = counterpartOf(migration, draft, name);
  if (counterpart instanceof Invalid || hasAttribute(draft, counterpart.name)) return undefined;
  const gained = counterpart.use?.valueConstraint;
  if (!gained || gained.fixed) return undefined;
  return new Invalid(
    "changed-default",
    `the source has no value, which in the target means ${describeValue(gained.text)}`,
  );
}

/** All but the four xsi attributes, which speak to the validator. */
export function carryAttributes(migration: Migration, draft: Draft): void {
  const { source } = draft;
  for (const attribute of source.attributes) {
    const fault = !xsiLocal(attribute.name) && carryGiven(migration, draft, attribute);
    if (fault) migration.report(fault, source, attribute.name);
  }
  for (const use of usesOf(source.type).values()) {
    if (source.attributes.some(({ name }) => name.key === use.name.key)) continue;
    const fault = (use.valueConstraint ? carryDefault : gainedDefault)(migration, draft, use);
    if (fault) migration.report(fault, source, use.name);
  }
}
