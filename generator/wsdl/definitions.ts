import { nameKey } from "../../runtime/xml/expanded-name.js";
import type { SourcePosition } from "../diagnostics/diagnostic.js";
import { didYouMean } from "../diagnostics/suggest.js";
import { type SourceElement, splitName, targetNamespaceOf } from "../load/documents.js";
import { wsdlChildren } from "../load/graph/wsdl.js";
import { readQName } from "../schema/names.js";

/** A definition cannot be used. It costs only the operation or the binding that needs it. */
export class Broken extends Error {
  readonly position: SourcePosition;
  /** Whether the cause is a schema that could not be loaded. */
  readonly lacksSchema: boolean;

  constructor(message: string, { position }: SourceElement, lacksSchema: boolean = false) {
    super(message);
    this.position = position;
    this.lacksSchema = lacksSchema;
  }
}

export const attributeOf = (element: SourceElement | undefined, key: string): string | undefined =>
  element?.attributes.get(key)?.trim();

export const nameOf = (element: SourceElement): string => attributeOf(element, "name") ?? "";

type Kind = "message" | "portType" | "binding";

/** The messages, port types and bindings of all the WSDL files of a run. */
export class Definitions {
  readonly roots: readonly SourceElement[];
  readonly #byKey = new Map<string, SourceElement>();
  /** Null where several have the local name. */
  readonly #byLocal = new Map<string, SourceElement | null>();
  readonly #rootOf = new Map<SourceElement, SourceElement>();

  constructor(roots: readonly SourceElement[]) {
    this.roots = roots;
    for (const root of roots) {
      for (const child of root.children.filter(({ namespace }) => namespace === root.namespace)) {
        const key = `${child.local} ${nameKey(targetNamespaceOf(root), nameOf(child))}`;
        const local = `${child.local} ${nameOf(child)}`;
        this.#rootOf.set(child, root);
        // Files that are generated from one service repeat its definitions, and each means its own.
        this.#byKey.set(`${key} ${root.position.file}`, child);
        if (this.#byKey.has(key)) continue;
        this.#byKey.set(key, child);
        this.#byLocal.set(local, this.#byLocal.has(local) ? null : child);
      }
    }
  }

  all(kind: Kind | "service"): SourceElement[] {
    return this.roots.flatMap((root) => wsdlChildren(root, kind));
  }

  namespaceOf(definition: SourceElement): string {
    return targetNamespaceOf(this.#rootOf.get(definition)!);
  }

  /** What an attribute refers to. Hand-written files often get the prefix wrong, so a local name that only one has will do. */
  lookUp(kind: Kind, from: SourceElement, attribute: string): SourceElement | undefined {
    const text = attributeOf(from, attribute) ?? "";
    const name = readQName(text, from.namespaces);
    const key = `${kind} ${typeof name === "string" ? "" : name.key}`;
    const exact = this.#byKey.get(`${key} ${from.position.file}`) ?? this.#byKey.get(key);
    return exact ?? this.#byLocal.get(`${kind} ${splitName(text).local}`) ?? undefined;
  }

  /** Like `lookUp`, but throws `Broken` if nothing is found. */
  find(kind: Kind, from: SourceElement, attribute: string): SourceElement {
    const text = attributeOf(from, attribute);
    if (text === undefined) throw new Broken(`<${from.local}> lacks the attribute ${attribute}.`, from);
    const found = this.lookUp(kind, from, attribute);
    if (found) return found;
    throw new Broken(`There is no ${kind} "${text}".${this.#suggest(kind, splitName(text).local)}`, from);
  }

  #suggestions = 0;

  /** A suggestion looks at every name, so a file that is wrong throughout must not get one each time. */
  #suggest(kind: Kind, local: string): string {
    return this.#suggestions++ < 20 ? didYouMean(local, this.all(kind).map(nameOf)) : "";
  }
}
