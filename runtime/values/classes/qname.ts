import { isNCName } from "../../xml/chars.js";
import { reject } from "./describe.js";
import { XmlValue } from "./xml-value.js";

/** A name in a namespace: the value of `xs:QName` and `xs:NOTATION`. */
export class QName extends XmlValue {
  declare private readonly nominal: never;
  /** `""` where there is none. */
  declare readonly namespace: string;
  declare readonly local: string;
  /** The prefix that it was read with, and is written with if that is free. No part of its value. */
  declare readonly prefix: string | undefined;

  constructor(namespace: string, local: string, prefix?: string) {
    super();
    this.namespace = namespace;
    this.local = local;
    this.prefix = prefix || undefined;
    Object.freeze(this);
  }

  /** Reads `{namespace}local`, or `local` alone. Throws a `ValidationError` for anything else. */
  static from(name: string | QName): QName {
    return name instanceof QName ? name : (readExpandedName(String(name)) ?? reject(name, "{namespace}local"));
  }

  equals(other: unknown): boolean {
    return other instanceof QName && other.local === this.local && other.namespace === this.namespace;
  }

  /** `{namespace}local`, or `local` alone where there is no namespace. */
  toString(): string {
    return this.namespace ? `{${this.namespace}}${this.local}` : this.local;
  }
}

export function readExpandedName(text: string): QName | undefined {
  const [, namespace = "", local = ""] = /^(?:\{(.*)\})?(.*)/s.exec(text)!;
  return isNCName(local) ? new QName(namespace, local) : undefined;
}
