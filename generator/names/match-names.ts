import type {
  NameRecord,
  NamespaceNames,
  RecordedChoice,
  RecordedName,
  RecordedProperty,
  RecordedType,
} from "../binding/name-record.js";
import { inBraces } from "../binding/property-ids.js";
import { foldStem } from "../binding/property-names.js";
import { matchProperties } from "./match-properties.js";
import { lineage, matchTypes } from "./match-types.js";
import { Pairing, withoutVersion } from "./pairing.js";

/** Marks a name whose component no longer exists. No real id starts with a space. */
const asGone = <T extends RecordedName>(recorded: T): T => ({ ...recorded, id: ` ${recorded.id}` });
export const isGone = ({ id }: RecordedName): boolean => id.startsWith(" ");

export interface MatchedNames {
  /** The earlier names, by today's namespaces and ids. Those that have gone are there too, so that none is reused. */
  readonly kept: NameRecord;
  /** The earlier namespace of each that has replaced one. */
  readonly predecessors: ReadonlyMap<string, string>;
  /** Whether `naming` has changed, which asks for other names. */
  readonly hasNewNaming: boolean;
}

type PropertyPairings = ReadonlyMap<RecordedType, Pairing<RecordedProperty, RecordedProperty>>;

function matchNamespaces(earlier: NameRecord, fresh: NameRecord, shared: ReadonlySet<string>): Pairing<string, string> {
  const pairing = new Pairing(
    [...earlier.keys()].filter((uri) => !shared.has(uri)),
    fresh.keys(),
  );
  for (const uri of fresh.keys()) pairing.pair(uri, uri);
  pairing.pairUnique((old, uri) => withoutVersion(old) === withoutVersion(uri));
  pairing.pairUnique((old, uri) => earlier.get(old)!.module.name === fresh.get(uri)!.module.name);
  return pairing;
}

/** A property that has moved to a base class, or from there to derived ones, is still the same to a program. */
function followMoves(pairings: PropertyPairings): void {
  const below = new Map([...pairings.keys()].map((type): [RecordedType, RecordedType[]] => [type, []]));
  for (const type of pairings.keys()) for (const base of lineage(type.base)) below.get(base)!.push(type);
  const moved: (readonly [Set<RecordedProperty>, RecordedProperty])[] = [];
  for (const [type, { newLeft, oldOf }] of pairings) {
    const family = newLeft.size ? [...lineage(type.base), ...below.get(type)!].map((one) => pairings.get(one)!) : [];
    const stemsInUse = new Set(
      [oldOf, ...family.map((one) => one.oldOf)].flatMap((held) =>
        [...held.values()].map(({ name }) => foldStem(name)),
      ),
    );
    for (const property of newLeft) {
      const sources = family.flatMap(({ oldLeft }) =>
        [...oldLeft].filter(({ id }) => id === property.id).map((old) => [oldLeft, old] as const),
      );
      const old = sources[0]?.[1];
      if (!old || stemsInUse.has(foldStem(old.name))) continue;
      oldOf.set(property, old);
      moved.push(...sources.filter(([, { name }]) => name === old.name));
    }
  }
  for (const [oldLeft, old] of moved) oldLeft.delete(old);
}

/** Works out which of today's components the names of an earlier run stand for. @param fresh What a first run gives. */
export function matchNames(record: NameRecord, fresh: NameRecord, shared: ReadonlySet<string>): MatchedNames {
  const naming = [...fresh.values()][0]?.naming;
  const earlier = new Map([...record].filter(([, names]) => names.naming === naming));
  const namespaces = matchNamespaces(earlier, fresh, shared);
  const predecessors = new Map([...namespaces.oldOf].filter(([uri, old]) => uri !== old));
  const inTodaysNamespaces = (property: RecordedProperty): RecordedProperty => ({
    ...property,
    id: [...predecessors].reduce(
      (id, [uri, old]) => (old ? id.split(inBraces(old)).join(inBraces(uri)) : id),
      property.id,
    ),
  });

  const typePairings = new Map<string, Pairing<RecordedType, RecordedType>>();
  const propertyPairings = new Map<RecordedType, Pairing<RecordedProperty, RecordedProperty>>();
  for (const [uri, { types }] of fresh) {
    const old = namespaces.oldOf.get(uri);
    const pairing = matchTypes(old === undefined ? [] : earlier.get(old)!.types, types);
    typePairings.set(uri, pairing);
    for (const type of types) {
      const properties = pairing.oldOf.get(type)?.properties.map(inTodaysNamespaces) ?? [];
      propertyPairings.set(type, matchProperties(properties, type.properties));
    }
  }
  followMoves(propertyPairings);

  const kept = new Map<string, NamespaceNames>([...namespaces.oldLeft].map((uri) => [uri, earlier.get(uri)!]));
  for (const [uri, oldUri] of namespaces.oldOf) {
    const [old, current, { oldOf, oldLeft }] = [earlier.get(oldUri)!, fresh.get(uri)!, typePairings.get(uri)!];
    const types = current.types.flatMap((type): RecordedType[] => {
      const pairing = propertyPairings.get(type)!;
      const properties = [...pairing.oldOf].map(([{ id }, property]) => ({ ...property, id }));
      // A new base class has no name to keep, but may have taken over properties.
      const names = oldOf.get(type) ?? (properties.length ? { name: "", isClass: true } : undefined);
      return names ? [{ ...names, id: type.id, properties: [...properties, ...[...pairing.oldLeft].map(asGone)] }] : [];
    });
    // A name such as `pain00100103` would be wrong for the next version.
    const carry = (choice: RecordedChoice): RecordedChoice =>
      uri !== oldUri && (/\d/.test(choice.name) || !choice.name) ? { ...choice, isConfigured: true } : choice;
    kept.set(uri, {
      ...old,
      module: carry(old.module),
      prefix: carry(old.prefix),
      types: [...types, ...[...oldLeft].map(asGone)],
    });
  }
  return { kept, predecessors, hasNewNaming: naming !== undefined && earlier.size < record.size };
}
