import { type NameRecord, nameInCode, type NamespaceNames, type RecordedName } from "../binding/name-record.js";
import type { PropertyKind } from "../../runtime/model/descriptors.js";
import { isGone } from "./match-names.js";

/** Each is a phrase for a note. */
export interface NameChanges {
  readonly gone: string[];
  readonly renamed: string[];
  readonly reshaped: string[];
}

const KINDS: Readonly<Record<PropertyKind, string>> = {
  value: "one value",
  "value[]": "a list of values",
  entry: "one entry",
  "entry[]": "a list of entries",
  any: "one wildcard item",
  "any[]": "a list of wildcard items",
};

const byId = <T extends RecordedName>(items: readonly T[]): Map<string, T> =>
  new Map(items.map((one) => [one.id, one]));

/** How the names of `other` differ from those of `now`, in a phrase that `contrast` makes of the two. */
export function compareNames(
  other: NameRecord,
  now: NameRecord,
  nameOf: (recorded: RecordedName) => string,
  contrast: (name: string, otherName: string) => string,
): NameChanges {
  const changes: NameChanges = { gone: [], renamed: [], reshaped: [] };
  const compare = (lead: string, name: string, otherName: string, what = ""): void => {
    if (otherName && name !== otherName) changes.renamed.push(contrast(lead + what + name, what + otherName));
  };
  function compareNamespace(before: NamespaceNames, after: NamespaceNames): void {
    const module = after.module.name;
    compare("the module ", module, before.module.name);
    compare("the prefix ", after.prefix.name, before.prefix.name);
    const types = byId(after.types);
    for (const old of before.types) {
      const type = types.get(old.id);
      if (isGone(old)) changes.gone.push(`${module}.${nameInCode(old)}`);
      if (!type) continue;
      compare(`${module}.`, nameOf(type), nameOf(old));
      const [lead, properties] = [`${module}.${nameInCode(type)}.`, byId(type.properties)];
      for (const was of old.properties) {
        const property = properties.get(was.id);
        if (isGone(was)) changes.gone.push(`${lead}get${nameInCode(was)}`);
        if (!property) continue;
        compare(lead, nameOf(property), nameOf(was), "get");
        if (property.kind !== was.kind)
          changes.reshaped.push(
            `${lead}get${nameInCode(property)} (was ${KINDS[was.kind]}, is ${KINDS[property.kind]})`,
          );
      }
    }
    // A helper that is not listed has its usual name, which ends in no number.
    for (const [id, name] of after.helpers)
      compare(`${module}.`, name, before.helpers.get(id) ?? name.replace(/\d+$/, ""));
  }
  for (const [uri, before] of other) {
    const after = now.get(uri);
    if (after) compareNamespace(before, after);
    else changes.gone.push(`the module ${before.module.name}`);
  }
  return changes;
}
