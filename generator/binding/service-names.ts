import type { WsdlService } from "../wsdl/services.js";
import { numbering, withoutNumber } from "./name-record.js";
import {
  camelCase,
  firstFree,
  identifier,
  isIdentifier,
  type Naming,
  pascalCase,
  RESERVED_WORDS,
  stemFor,
} from "./words.js";

export interface NamedService {
  readonly constant: string;
  readonly naming: Naming;
  /** By the operation's id, such as `Book(BookRequest)`. */
  readonly methods: ReadonlyMap<string, string>;
}

/** By the binding's name, numbered where several have one. */
export type ServiceNames = ReadonlyMap<string, NamedService>;

/** What a module of CommonJS defines, a global that the file may need, and what would make the module look like a promise. */
const RESERVED_CONSTANTS = /^(require|exports|module|then|__\w+|Object|Map|Uint8Array|ReturnType|Record)$/;

export const canBeConstant = (name: string): boolean =>
  isIdentifier(name) && !RESERVED_WORDS.has(name) && !RESERVED_CONSTANTS.test(name);

/** A client with `then` would pass for a promise, and every object has the others. */
export const canBeMethod = (name: string): boolean =>
  isIdentifier(name) && !/^(then|toJSON)$/.test(name) && !(name in Object.prototype);

/** Kept names come first, and no newcomer takes one, even if its owner has gone. Then everyone's first choice comes before anyone's second. */
function assign(
  wishes: ReadonlyMap<string, readonly string[]>,
  kept: ReadonlyMap<string, string>,
  held: Iterable<string>,
): Map<string, string> {
  const names = new Map(kept);
  const taken = new Set(held);
  for (const isLastChance of [false, true]) {
    for (const [id, candidates] of wishes) {
      if (names.has(id) || (!isLastChance && taken.has(candidates[0]!))) continue;
      names.set(
        id,
        firstFree(candidates, (name) => taken.has(name)),
      );
      taken.add(names.get(id)!);
    }
  }
  return new Map([...wishes.keys()].map((id) => [id, names.get(id)!]));
}

/** Pairs ids that are the same, and then those whose `essence` is the same and is no other's. */
function matchIds<T>(
  earlier: ReadonlyMap<string, T>,
  ids: readonly string[],
  essence: (id: string) => string,
): Map<string, T> {
  const current = new Set(ids);
  const alone = (among: readonly string[]): Map<string, string | undefined> =>
    among.reduce(
      (found, id) => found.set(essence(id), found.has(essence(id)) ? undefined : id),
      new Map<string, string | undefined>(),
    );
  const gone = alone([...earlier.keys()].filter((id) => !current.has(id)));
  const fresh = alone(ids.filter((id) => !earlier.has(id)));
  const oldId = (id: string): string | undefined =>
    earlier.has(id) ? id : fresh.get(essence(id)) && gone.get(essence(id));
  return new Map(ids.flatMap((id) => (oldId(id) === undefined ? [] : [[id, earlier.get(oldId(id)!)!]])));
}

function serviceIds(services: readonly WsdlService[]): string[] {
  const numbered = numbering();
  return services.map(({ name }) => numbered(name));
}

function nameMethods(
  { operations }: WsdlService,
  naming: Naming,
  earlier: ReadonlyMap<string, string> = new Map(),
): Map<string, string> {
  const numbered = numbering();
  const wishes = operations.map(({ id, name }): [string, string[]] => {
    const usual = camelCase(naming === "camel" ? stemFor(name, naming) : name);
    return [numbered(id), [canBeMethod(usual) ? usual : `${usual}Operation`]];
  });
  const kept = matchIds(
    earlier,
    wishes.map(([id]) => id),
    (id) => withoutNumber(id).replace(/\([^(]*$/, ""),
  );
  return assign(new Map(wishes), kept, earlier.values());
}

/** The names of the constants and their methods. The methods are in the order of the operations. */
export function nameServices(
  services: readonly WsdlService[],
  naming: Naming,
  record: ServiceNames = new Map(),
): ServiceNames {
  const earlier = new Map([...record].filter(([, names]) => names.naming === naming));
  const ids = serviceIds(services);
  const kept = matchIds(earlier, ids, withoutNumber);
  const wishes = services.map(({ name }, index): [string, string[]] => {
    const usual = isIdentifier(name) ? name : identifier(pascalCase(name));
    return [ids[index]!, [canBeConstant(usual) ? usual : `${identifier(pascalCase(name))}Service`]];
  });
  const constantsOf = (names: ServiceNames): Map<string, string> =>
    new Map([...names].map(([id, { constant }]) => [id, constant]));
  const constants = assign(new Map(wishes), constantsOf(kept), constantsOf(earlier).values());
  return new Map(
    ids.map((id, index) => [
      id,
      { constant: constants.get(id)!, naming, methods: nameMethods(services[index]!, naming, kept.get(id)?.methods) },
    ]),
  );
}
