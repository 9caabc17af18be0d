import type { ModuleBinding } from "../binding/bindings.js";
import { type NameRecord, nameInCode } from "../binding/name-record.js";
import { nameServices, type ServiceNames } from "../binding/service-names.js";
import { printable } from "../diagnostics/format.js";
import { NAMES_FILE } from "../output/manifest.js";
import type { WsdlService } from "../wsdl/services.js";
import { compareNames } from "./changes.js";
import type { MatchedNames } from "./match-names.js";

const LISTED = 20;

/** An earlier run's names, held against the schemas of this one. */
export interface NameHistory extends MatchedNames {
  /** What a first run would give. */
  readonly fresh: NameRecord;
}

function listing(lead: string, items: readonly string[]): string[] {
  const more = items.length > LISTED ? [`and ${items.length - LISTED} more; see the changes in ${NAMES_FILE}`] : [];
  return items.length ? [[lead, ...items.slice(0, LISTED).map(printable), ...more].join("\n  ")] : [];
}

/** The names that only the record can give again. Renames do not count, since the config repeats them. */
export function unlikeFresh({ fresh }: NameHistory, names: NameRecord): string[] {
  return compareNames(
    fresh,
    names,
    ({ name }) => name,
    (name, other) => `${name} (afresh: ${other})`,
  ).renamed;
}

export interface ServiceChanges {
  readonly gone: readonly string[];
  readonly unlikeFresh: readonly string[];
}

/** Which constants and methods of SOAP services have gone, and which differ from a first run's. */
export function serviceChanges(
  services: readonly WsdlService[],
  names: ServiceNames = new Map(),
  earlier: ServiceNames = new Map(),
): ServiceChanges {
  const spell = (record: ServiceNames): string[] =>
    [...record.values()].flatMap(({ constant, methods }) => [
      constant,
      ...[...methods.values()].map((method) => `${constant}.${method}`),
    ]);
  const now = spell(names);
  const fresh = spell(nameServices(services, [...names.values()][0]?.naming ?? "jaxb"));
  const present = new Set(now);
  return {
    gone: spell(earlier).filter((name) => !present.has(name)),
    unlikeFresh: now.flatMap((name, index) => (name === fresh[index] ? [] : [`${name} (afresh: ${fresh[index]})`])),
  };
}

/** What a regeneration has done to the names. */
export function historyNotes(history: NameHistory | undefined, names: NameRecord, services: ServiceChanges): string[] {
  const { kept = new Map(), predecessors = new Map<string, string>(), hasNewNaming } = history ?? {};
  const { gone, renamed, reshaped } = compareNames(kept, names, nameInCode, (name, old) => `${name} (was ${old})`);
  return [
    ...(hasNewNaming ? ["The option naming has changed, so all names are chosen afresh."] : []),
    ...listing(
      "These namespaces take over the names of those that they replace:",
      [...predecessors].map(([uri, old]) => `"${uri}" (was "${old}")`),
    ),
    ...listing("These names have gone:", [...gone, ...services.gone]),
    ...listing("These names have changed:", renamed),
    ...listing("These properties keep their names, but their accessors and JSON hold something else:", reshaped),
    ...listing(
      `These names differ from a first run's, so that earlier names can stay. Commit ${NAMES_FILE}, or they will change:`,
      [...(history ? unlikeFresh(history, names) : []), ...services.unlikeFresh],
    ),
  ];
}

/** Says which namespace got which name, where several wanted one. */
export function rivalryNotes(modules: readonly ModuleBinding[]): string[] {
  const wish = ({ wantedName }: ModuleBinding): string => wantedName.toLowerCase();
  const losers = modules.filter((module) => module.name.toLowerCase() !== wish(module));
  return [...new Map(losers.map((loser) => [wish(loser), loser]))].flatMap(([wanted, loser]) => {
    const rivals = modules.filter((module) => wish(module) === wanted || module.name.toLowerCase() === wanted);
    const option = printable(`namespaces: { ${JSON.stringify(loser.namespace.uri)}: { module: "…" } }`);
    return listing(
      `Several namespaces want the module name ${loser.wantedName}. To choose, set ${option}. For now:`,
      rivals.length > 1 ? rivals.map(({ name, namespace }) => `${name} is "${namespace.uri}"`) : [],
    );
  });
}
