import { addTo } from "../../runtime/xml/add-to.js";
import { type ExpandedName, parseNameKey, qualify } from "../../runtime/xml/expanded-name.js";
import type { ModuleBinding } from "../binding/bindings.js";
import { FIXED_PREFIXES } from "../binding/modules.js";
import { didYouMean, suggestion } from "../diagnostics/suggest.js";

/** Finds global components by the names that options use: `prefix:local`, `{namespace}local`, or `local` alone. */
export class SchemaNames<Component> {
  readonly #kind: string;
  readonly #byLocal = new Map<string, { name: ExpandedName; component: Component }[]>();
  readonly #modules: ReadonlyMap<string, ModuleBinding>;

  constructor(
    kind: string,
    components: Iterable<readonly [ExpandedName, Component]>,
    modules: ReadonlyMap<string, ModuleBinding>,
  ) {
    this.#kind = kind;
    this.#modules = modules;
    for (const [name, component] of components) addTo(this.#byLocal, name.local, { name, component });
  }

  find(text: string, refuse: (message: string) => void): { name: ExpandedName; component: Component } | undefined {
    const full = text.startsWith("{") ? parseNameKey(text) : undefined;
    const local = full?.local ?? text.slice(text.indexOf(":") + 1);
    const namesakes = this.#byLocal.get(local) ?? [];
    const exact = namesakes.find(({ name }) => (full ? name.namespace === full.namespace : this.#spell(name) === text));
    if (exact || (text === local && namesakes.length === 1)) return exact ?? namesakes[0];
    const spellings = namesakes.map(({ name }) => this.#spell(name));
    if (text === local && namesakes.length)
      refuse(`"${text}" may be ${spellings.map((one) => `"${one}"`).join(" or ")}. Say which.`);
    else
      refuse(
        `The schemas have no ${this.#kind} "${text}".${spellings[0] ? suggestion(spellings[0]) : this.#suggest(text, local)}`,
      );
    return undefined;
  }

  #suggest(text: string, local: string): string {
    const all = [...this.#byLocal.values()].flat().map(({ name }) => this.#spell(name));
    return didYouMean(text, all) || didYouMean(local, this.#byLocal.keys());
  }

  #spell({ namespace, local }: ExpandedName): string {
    const prefix = FIXED_PREFIXES.get(namespace) ?? this.#modules.get(namespace)?.prefix;
    return qualify(prefix, local);
  }
}
