import type { Parser } from "./parser.js";

/** What the parser must know of an expression's surroundings. */
export interface Dialect {
  readonly namespaces: Readonly<Record<string, string>>;
  /** For element and type names without a prefix. */
  readonly defaultNamespace: string;
  /** Operators bind, and values are converted and compared, as in XPath 1.0. What 2.0 adds stays available. */
  readonly xpath1?: boolean | undefined;
  /** For a later version of the grammar. */
  readonly createParser?: ((source: string, dialect: Dialect) => Parser) | undefined;
}
