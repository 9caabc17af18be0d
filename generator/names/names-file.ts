import type { NameRecord } from "../binding/name-record.js";
import { inBraces } from "../binding/property-ids.js";
import type { ServiceNames } from "../binding/service-names.js";
import { sortedRecord } from "../common/ordering.js";
import { isObject } from "../common/records.js";
import { positionIn } from "../diagnostics/format.js";
import { singleError } from "../diagnostics/schema-error.js";
import { DamagedNames, restoreNames, storeNames, stringsOf } from "./stored-names.js";
import { restoreServices, storeServices } from "./stored-services.js";

export interface EarlierNames {
  readonly earlierNames: NameRecord;
  readonly earlierServiceNames?: ServiceNames;
}

const VERSION = 1;
const ADVICE = "Mend it or restore it from version control. --fresh-names discards it, and may change names.";

/** The text of `xsdbind.names.json`. @param prefixes By namespace, to keep the lines short. */
export function printNames(record: NameRecord, prefixes: ReadonlyMap<string, string>, services?: ServiceNames): string {
  const short = new Map([...prefixes].flatMap(([uri, prefix]) => (uri ? [[inBraces(uri), prefix]] : [])));
  const used = new Map<string, string>();
  const abbreviate = (braced: string): string => {
    const prefix = short.get(braced);
    if (prefix) used.set(prefix, braced.slice(1, -1));
    return prefix ? `${prefix}:` : braced === inBraces("") ? ":" : braced;
  };
  const namespaces = sortedRecord(
    [...record].map(([uri, names]) => [uri, storeNames(names, (id) => id.replace(/\{[^}]*\}/g, abbreviate))]),
  );
  const file = {
    version: VERSION,
    prefixes: used.size ? sortedRecord(used) : undefined,
    namespaces,
    services: services && storeServices(services),
  };
  return `${JSON.stringify(file, undefined, 2)}\n`;
}

function restore(json: unknown): EarlierNames {
  if (!isObject(json) || json.version !== VERSION) throw new DamagedNames(["version"], `"version" must be ${VERSION}`);
  if (!isObject(json.namespaces)) throw new DamagedNames(["namespaces"], '"namespaces" must be an object');
  const prefixes = new Map([["", ""], ...stringsOf(json.prefixes ?? {}, ["prefixes"])]);
  const expand = (id: string): string =>
    id.replace(/\{[^}]*\}|([^@|:{]*):/g, (braced, prefix: string | undefined) => {
      if (prefix === undefined) return braced;
      if (!prefixes.has(prefix)) throw new DamagedNames(["prefixes"], `"prefixes" lacks "${prefix}"`);
      return `{${prefixes.get(prefix)}}`;
    });
  return {
    earlierNames: new Map(
      Object.entries(json.namespaces).map(([uri, stored]) => [uri, restoreNames(uri, stored, expand)]),
    ),
    earlierServiceNames: restoreServices(json.services),
  };
}

/** Throws a `SchemaError` that shows the place of the damage. */
export function parseNames(text: string, file: string): EarlierNames {
  const refuse = (offset: number, message: string): never => {
    throw singleError("damaged-names", message, { file, ...positionIn(text, offset) }, text);
  };
  const damaged = (offset: number, problem: string): never =>
    refuse(offset, `The record of names is damaged: ${problem}. ${ADVICE}`);

  const conflict = text.search(/^(?:<{7}|={7}|>{7})/m);
  if (conflict >= 0) damaged(conflict, "it has an unresolved merge conflict");
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch (error) {
    const offset = /at position (\d+)/.exec((error as Error).message)?.[1];
    damaged(offset ? Number(offset) : firstOddLine(text), "it is not valid JSON");
  }
  if (isObject(json) && typeof json.version === "number" && json.version > VERSION)
    refuse(0, "A newer xsdbind wrote this record of names. Upgrade xsdbind.");
  try {
    return restore(json);
  } catch (error) {
    if (!(error instanceof DamagedNames)) throw error;
    const offset = error.keys.reduce((from, key) => Math.max(from, text.indexOf(`${JSON.stringify(key)}:`, from)), 0);
    return damaged(offset, error.message);
  }
}

/** V8 gives no position for an unexpected token. Without such a line, the text ends too early. */
function firstOddLine(text: string): number {
  const offset = text.search(/^(?![ \t]*(?:[{}],?|".*": (?:".*",?|\d+,?|\{\}?,?))?\r?$)/m);
  return offset < 0 ? text.length : offset;
}
