// The names of SOAP services as `xsdbind.names.json` holds them. Users store them, so the form may only grow.
import { canBeConstant, canBeMethod, type NamedService, type ServiceNames } from "../binding/service-names.js";
import { sortedRecord } from "../common/ordering.js";
import { isObject } from "../common/records.js";
import { DamagedNames, stringsOf } from "./stored-names.js";

interface StoredService {
  readonly constant: string;
  readonly naming?: "camel" | undefined;
  readonly methods: Readonly<Record<string, string>>;
}

export function storeServices(names: ServiceNames): Record<string, StoredService> {
  return sortedRecord(
    [...names].map(([id, { constant, naming, methods }]) => [
      id,
      { constant, naming: naming === "camel" ? naming : undefined, methods: sortedRecord(methods) },
    ]),
  );
}

/** Two branches may each have given a name to a newcomer of their own. */
function checkNames(
  names: readonly (readonly [string, unknown])[],
  isPossible: (name: string) => boolean,
  keys: readonly string[],
): void {
  const holders = new Map<unknown, string>();
  for (const [id, name] of names) {
    if (typeof name !== "string" || !isPossible(name))
      throw new DamagedNames([...keys, id], `${JSON.stringify(name)} is not possible for "${id}"`);
    if (holders.has(name)) throw new DamagedNames([...keys, id], `"${id}" has the same name as "${holders.get(name)}"`);
    holders.set(name, id);
  }
}

/** Throws `DamagedNames`. */
export function restoreServices(stored: unknown = {}): ServiceNames {
  if (!isObject(stored)) throw new DamagedNames(["services"], '"services" must be an object');
  const services = Object.entries(stored).map(([id, service]): [string, NamedService] => {
    if (!isObject(service)) throw new DamagedNames(["services", id], `"${id}" must be an object`);
    const methods = stringsOf(service.methods, ["services", id, "methods"]);
    checkNames(methods, canBeMethod, ["services", id]);
    return [
      id,
      {
        constant: service.constant as string,
        naming: service.naming === "camel" ? "camel" : "jaxb",
        methods: new Map(methods),
      },
    ];
  });
  checkNames(
    services.map(([id, { constant }]) => [id, constant]),
    canBeConstant,
    ["services"],
  );
  return new Map(services);
}
