import type { Registry } from "../../model/registry.js";
import { type ExpandedName, XML_NAMESPACE, XSI_NAMESPACE } from "../../xml/expanded-name.js";
import { xsiLocal } from "../../xml/xsi.js";
import type { Tolerance } from "./options.js";

const KINDS: readonly unknown[] = ["foreign", "unknown", "empty"];

/** Says what the option `tolerate` lets pass, and what it would. */
export class Tolerances {
  readonly empty: boolean;
  readonly #kinds: readonly Tolerance[];
  readonly #registry: Registry;

  constructor(registry: Registry, kinds: readonly Tolerance[] = []) {
    if (!Array.isArray(kinds) || !kinds.every((kind) => KINDS.includes(kind))) {
      throw new TypeError('tolerate must be a list of "foreign", "unknown" and "empty"');
    }
    this.#kinds = kinds;
    this.#registry = registry;
    this.empty = kinds.includes("empty");
  }

  /** For an element or attribute that its type does not declare. */
  lets(name: ExpandedName): boolean {
    return (
      this.#kinds.length > 0 &&
      !xsiLocal(name) &&
      (this.#kinds.includes("unknown") || this.#kinds.includes(this.#kindOf(name)))
    );
  }

  /** The end of a message about such a name. */
  hintFor(name: ExpandedName): string {
    if (xsiLocal(name)) return "";
    const kind = this.#kindOf(name);
    if (kind !== "foreign" || name.namespace === XML_NAMESPACE) return this.hint(kind);
    return this.hint(
      kind,
      `, but no getter shows it; if ${name.namespace} extends the schema, add its schema to the bindings`,
    );
  }

  /** The hint includes the kinds that are already tolerated, so that the user can paste it as the whole option. */
  hint(kind: Tolerance, more: string = ""): string {
    const kinds = [...this.#kinds, kind].map((one) => `"${one}"`);
    return ` (tolerate: [${kinds.join(", ")}] lets it pass${more})`;
  }

  #kindOf({ namespace }: ExpandedName): Tolerance {
    const isOwn =
      !namespace ||
      namespace === XSI_NAMESPACE ||
      (namespace !== XML_NAMESPACE && this.#registry.hasNamespace(namespace));
    return isOwn ? "unknown" : "foreign";
  }
}
