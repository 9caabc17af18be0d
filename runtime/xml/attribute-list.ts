import type { Entities } from "./entities.js";
import type { StartTag } from "./start-tag.js";

/** What a default that a tag is given counts towards `limits.entityExpansion`. */
export const expansionByDefault = (name: string, value: string): number => name.length + value.length;

/** What the DTD declares about one element's attributes. */
export class AttributeList {
  /** For each declared attribute, whether its type is other than CDATA. */
  readonly #tokenized = new Map<string, boolean>();
  /** By qualified name. */
  readonly defaults: Map<string, string> = new Map();

  /** The first declaration of a name binds. */
  declare(name: string, tokenized: boolean, value: string | undefined): void {
    if (this.#tokenized.has(name)) return;
    this.#tokenized.set(name, tokenized);
    if (value !== undefined) this.defaults.set(name, this.normalise(name, value));
  }

  applyTo(tag: StartTag, entities: Entities): void {
    const given = new Set<string>();
    for (let index = 0; index < tag.count; index++) {
      const name = tag.rawNames[index]!.qualified;
      given.add(name);
      tag.values[index] = this.normalise(name, tag.values[index]!);
    }
    for (const [name, value] of this.defaults) {
      if (given.has(name)) continue;
      entities.chargeDefault(expansionByDefault(name, value));
      tag.addNamed(name, value);
    }
  }

  normalise(name: string, value: string): string {
    return this.#tokenized.get(name) ? value.split(" ").filter(Boolean).join(" ") : value;
  }
}
