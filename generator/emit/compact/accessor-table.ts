import type { PropertyBinding } from "../../binding/bindings.js";
import { getOrAdd } from "../../common/maps.js";
import { getterBody, otherBodies, type Spelling, toStringBody } from "../accessors.js";
import { Code } from "../literals.js";
import type { SourceScope } from "../source-scope.js";

/** The names that the functions of the table declare. */
export const PARAMETERS: readonly string[] = ["stem", "key", "field", "value"];

const SPELLING: Spelling = {
  field: "this[field]",
  fieldName: "field",
  key: "key",
  stem: "stem",
  typeArgument: () => "",
};

function method(word: string, body: string): string {
  return `[\`${word}\${stem}\`](${word === "set" ? "value" : ""}) { ${body.replaceAll("\n", " ")} }`;
}

/** The accessors of all properties. Those that differ only in their names are made by one function. */
export class AccessorTable {
  readonly #indexes = new Map<string, number>();
  readonly #scope: SourceScope;

  constructor(scope: SourceScope) {
    this.#scope = scope;
  }

  /** V8 makes an object without a prototype as a hash table, and so needs no new shape for each name. */
  get functions(): Code[] {
    return [...this.#indexes.keys()].map(
      (methods) => new Code(`(stem, key, field) => ({\n  __proto__: null,\n  ${methods},\n})`),
    );
  }

  /** @param isNarrowed Whether the property is inherited, and only its getter changes. */
  indexOf(property: PropertyBinding, isNarrowed: boolean): number {
    const scope = this.#scope;
    const bodies = {
      get: getterBody(property, SPELLING, scope),
      ...(!isNarrowed && otherBodies(property, SPELLING, scope)),
    };
    const toString = !isNarrowed && toStringBody(property, scope);
    const methods = [
      ...Object.entries(bodies).map(([word, body]) => method(word, body)),
      ...(toString ? [`toString() { ${toString} }`] : []),
    ].join(",\n  ");
    return getOrAdd(this.#indexes, methods, () => this.#indexes.size);
  }
}
