import type { ModuleBinding } from "./bindings.js";
import { type NameRecord, namesHeldBy, usualHelpers } from "./name-record.js";
import { firstFree } from "./words.js";

/** TypeScript refuses a class of this name in a CommonJS module. */
const RESERVED = ["Object"];

interface Scope {
  readonly taken: Set<string>;
  /** The names that the record lists, and the usual helpers of its types, which it leaves out. */
  readonly recorded: ReadonlySet<string>;
  readonly implied: ReadonlySet<string>;
  readonly earlierHelpers: ReadonlyMap<string, string>;
  readonly helpers: Map<string, string>;
}

/** The exported names of each module. */
export class TypeNames {
  private readonly scopes = new Map<ModuleBinding, Scope>();
  private readonly kept: NameRecord | undefined;

  /** The last numeric suffix given to each name of each module, so that many namesakes take linear time. */
  private readonly numbers = new Map<string, number>();

  constructor(kept: NameRecord | undefined) {
    this.kept = kept;
  }

  /** The names in use in a module. Callers may change the set. */
  in(module: ModuleBinding): Set<string> {
    return this.scopeOf(module).taken;
  }

  /** Whether a type without a kept name can have this one. */
  isFree(module: ModuleBinding, name: string): boolean {
    const { taken, recorded, implied } = this.scopeOf(module);
    return !taken.has(name) && !recorded.has(name) && !implied.has(name);
  }

  /** Takes a kept name, unless it is in use. */
  keep(module: ModuleBinding, name: string): boolean {
    const taken = this.in(module);
    return taken.size < taken.add(name).size;
  }

  claim(module: ModuleBinding, ...candidates: string[]): string {
    const key = `${module.name} ${candidates[0]}`;
    const name = firstFree(candidates, (candidate) => !this.isFree(module, candidate), this.numbers.get(key));
    if (!candidates.includes(name)) this.numbers.set(key, Number(name.slice(candidates[0]!.length)));
    this.in(module).add(name);
    return name;
  }

  /**
   * A name that is joined from others, such as `OrderInit`. It follows them when they are renamed.
   * @param shorter Candidates to try first.
   */
  claimHelper(module: ModuleBinding, parts: readonly string[], shorter: readonly string[] = []): string {
    const { taken, recorded, earlierHelpers, helpers } = this.scopeOf(module);
    const [id, joined] = [parts.join(" "), parts.join("")];
    const earlier = earlierHelpers.get(id);
    const name =
      earlier && !taken.has(earlier)
        ? earlier
        : firstFree([...shorter, joined], (one) => taken.has(one) || recorded.has(one));
    taken.add(name);
    if (name !== joined || parts.length > 2) helpers.set(id, name);
    return name;
  }

  /** The helpers to record. @param pruned The names of types that have claimed none, and keep what they had. */
  helpersOf(module: ModuleBinding, pruned: ReadonlySet<string>): Map<string, string> {
    const { earlierHelpers, helpers } = this.scopeOf(module);
    return new Map([...[...earlierHelpers].filter(([id]) => pruned.has(id.split(" ")[0]!)), ...helpers]);
  }

  private scopeOf(module: ModuleBinding): Scope {
    let scope = this.scopes.get(module);
    if (!scope) {
      const { types = [], helpers = new Map<string, string>() } = this.kept?.get(module.namespace.uri) ?? {};
      scope = {
        taken: new Set([...RESERVED, "elements", "schema"]),
        recorded: new Set([...types.flatMap(namesHeldBy), ...helpers.values()]),
        implied: new Set(types.filter(({ name }) => name).flatMap(usualHelpers)),
        earlierHelpers: helpers,
        helpers: new Map(),
      };
      this.scopes.set(module, scope);
    }
    return scope;
  }
}
