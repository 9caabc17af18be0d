import type { Entry } from "../../objects/generic.js";
import type { XmlClass } from "../../objects/origin.js";
import type { XmlElement } from "../../objects/xml-element.js";
import type { XmlObject } from "../../objects/xml-object.js";
import type { Issue } from "../../xml/errors.js";
import type { ValidateOptions } from "../validate/options.js";

export type ByHref<T> = ((href: string) => T | undefined) | ReadonlyMap<string, T> | Readonly<Record<string, T>>;

export type Attachments = ByHref<Uint8Array>;

export function lookUp<T>(table: ByHref<T>, href: string): unknown {
  if (typeof table === "function") return table(href);
  if (table instanceof Map) return table.get(href);
  return Object.hasOwn(table, href) ? (table as Record<string, T>)[href] : undefined;
}

export type RootKind = XmlClass | XmlElement;

/** What reading gives for a class or an element constant. */
export type RootOf<Kind> =
  Kind extends XmlClass<infer T>
    ? T
    : Kind extends XmlElement<infer T>
      ? [T] extends [XmlObject]
        ? T
        : Entry<string, T>
      : never;

/** Exported by no entry. Under this key, a function gives the root's place, for a caller who knows what the root must be. */
export const PLACE_ROOT: unique symbol = Symbol("place root");

export interface ReadOptions extends ValidateOptions {
  /** What the root must be. With a list, it may be any of these. */
  readonly as?: RootKind | readonly RootKind[] | undefined;
  /** Reads the root as the class in `as`, whatever its name: for a payload that no global element declares. */
  readonly fragment?: boolean | undefined;
  /** Hears of each issue, and reading goes on. Without it, issues are thrown as a `ValidationError`. */
  readonly onIssue?: ((issue: Issue) => void) | undefined;
  /** From a namespace in the document, or `""` for none, to the schema's. */
  readonly aliases?: Readonly<Record<string, string>> | undefined;
  /** From the name of an entity that the document does not declare to its text, which is never markup. */
  readonly entities?: Readonly<Record<string, string>> | undefined;
  /** From the `href` of an XOP include to its bytes. */
  readonly attachments?: Attachments | undefined;
  /** From the `href` of an XInclude to its text or bytes. Nothing is fetched. */
  readonly includes?: ByHref<string | Uint8Array> | undefined;
  /** Subclasses of generated classes, to be made in their place. */
  readonly classes?: readonly XmlClass[] | undefined;
  /** Keeps all that the file's bytes say, so that writing changes only what was edited. */
  readonly preserve?: boolean | undefined;
  /** The name to give the input in error messages. Rules take `base-uri()` and `document-uri()` from it. */
  readonly file?: string | undefined;
  /** Follows the letter of the XML specification, which refuses a blank line before the declaration, for one. */
  readonly strictXml?: boolean | undefined;
}
