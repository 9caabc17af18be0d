import { isNCName } from "../../xml/chars.js";
import { reject } from "./describe.js";
import { XmlValue } from "./xml-value.js";

/**
 * An immutable name in a namespace: the value of an `xs:QName` or an `xs:NOTATION`.
 *
 * @example
 * ```ts
 * import { QName } from "xsdbind";
 *
 * const name = QName.from("{urn:example:shop}order");
 * console.log(name.namespace, name.local); // => urn:example:shop order
 * console.log(name.equals(new QName("urn:example:shop", "order", "s"))); // => true
 * ```
 */
export class QName extends XmlValue {
  declare private readonly nominal: never;
  /** The namespace, or `""` if the name has none. */
  declare readonly namespace: string;
  /** The name without its prefix. */
  declare readonly local: string;
  /** The prefix that the name was parsed with. It is written again if it is free. `equals` ignores it. */
  declare readonly prefix: string | undefined;

  constructor(namespace: string, local: string, prefix?: string) {
    super();
    this.namespace = namespace;
    this.local = local;
    this.prefix = prefix || undefined;
    Object.freeze(this);
  }

  /** Parses `{namespace}local`, or `local` alone. Throws a `ValidationError` for any other text. */
  static from(name: string | QName): QName {
    return name instanceof QName ? name : (readExpandedName(String(name)) ?? reject(name, "{namespace}local"));
  }

  /** Returns whether `other` is a `QName` with the same namespace and local name. */
  equals(other: unknown): boolean {
    return other instanceof QName && other.local === this.local && other.namespace === this.namespace;
  }

  /** Returns `{namespace}local`, or `local` alone if there is no namespace. */
  toString(): string {
    return this.namespace ? `{${this.namespace}}${this.local}` : this.local;
  }
}

export function readExpandedName(text: string): QName | undefined {
  const [, namespace = "", local = ""] = /^(?:\{(.*)\})?(.*)/s.exec(text)!;
  return isNCName(local) ? new QName(namespace, local) : undefined;
}
