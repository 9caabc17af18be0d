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

/** The options of `unmarshal`. */
export interface ReadOptions extends ValidateOptions {
  /** The class or element that the root must be, or a list of allowed ones. It also sets the type of the result. */
  readonly as?: RootKind | readonly RootKind[] | undefined;
  /** Parses the root as the class in `as`, whatever its name. Use it for a payload that no global element declares. */
  readonly fragment?: boolean | undefined;
  /** Called for each issue, and parsing continues. Without it, issues are thrown as a `ValidationError`. */
  readonly onIssue?: ((issue: Issue) => void) | undefined;
  /** Maps a namespace in the document, or `""` for no namespace, to the namespace that the schema uses. */
  readonly aliases?: Readonly<Record<string, string>> | undefined;
  /** The text of entities that the document uses but does not declare, by name. The text is never parsed as markup. */
  readonly entities?: Readonly<Record<string, string>> | undefined;
  /** The bytes of each XOP include, by its `href`. */
  readonly attachments?: Attachments | undefined;
  /** The text or bytes of each XInclude, by its `href`. Includes are never fetched. */
  readonly includes?: ByHref<string | Uint8Array> | undefined;
  /** Your subclasses of generated classes. Each is instantiated in place of the class that it extends. */
  readonly classes?: readonly XmlClass[] | undefined;
  /** Keeps the file's comments, layout and spelling, so that writing it back changes only what you edited. */
  readonly preserve?: boolean | undefined;
  /** The name of the input in error messages. Schematron rules take `base-uri()` and `document-uri()` from it. */
  readonly file?: string | undefined;
  /**
   * Rejects the small violations of the XML specification that are accepted by default, such as a blank line before the
   * XML declaration.
   */
  readonly strictXml?: boolean | undefined;
}
