import { XSD_NAMESPACE } from "../../../runtime/xml/expanded-name.js";
import { getOrAdd } from "../../common/maps.js";
import type { SourcePosition } from "../../diagnostics/diagnostic.js";
import { startOf } from "../../diagnostics/format.js";
import type { SchemaDocument, SourceElement } from "../documents.js";

export type Attributes = Readonly<Record<string, string | false | undefined>>;

/** Makes schema documents in memory, one for each namespace, whose elements have their places in a DTD. */
export class SchemaBuilder {
  /** For the references within the documents. The user never sees these. */
  readonly #prefixes = new Map([["xs", XSD_NAMESPACE]]);
  readonly #prefixOf = new Map<string, string>();
  readonly #definitions = new Map<string, SourceElement[]>();

  /** An element of XSD. Attributes that are false or undefined are left out. */
  node(
    local: string,
    position: SourcePosition,
    attributes: Attributes = {},
    content: readonly (SourceElement | string)[] = [],
  ): SourceElement {
    const given = Object.entries(attributes).filter((entry): entry is [string, string] => typeof entry[1] === "string");
    return {
      namespace: XSD_NAMESPACE,
      local,
      prefix: "xs",
      attributes: new Map(given),
      children: content.filter((item) => typeof item !== "string"),
      content,
      namespaces: this.#prefixes,
      position,
    };
  }

  annotation(comments: readonly string[], at: SourcePosition): SourceElement[] {
    const documentation = comments.map((text) => this.node("documentation", at, {}, [text]));
    return comments.length > 0 ? [this.node("annotation", at, {}, documentation)] : [];
  }

  qualifiedName(namespace: string, local: string): string {
    if (!namespace) return local;
    const prefix = getOrAdd(this.#prefixOf, namespace, () => `n${this.#prefixOf.size}`);
    this.#prefixes.set(prefix, namespace);
    return `${prefix}:${local}`;
  }

  /** The top-level definitions of a namespace, to add to. */
  definitionsOf(namespace: string): SourceElement[] {
    return getOrAdd(this.#definitions, namespace, () => []);
  }

  /** @param prefixes Those that bindings are to write. */
  documents(file: string, prefixes: ReadonlyMap<string, string>): SchemaDocument[] {
    const at = startOf(file);
    const namespaces = [...this.#definitions.keys()];
    return namespaces.map((own) => {
      const others = namespaces.filter((other) => other !== own);
      const imports = others.map((other) => this.node("import", at, { namespace: other || undefined }));
      const attributes = { targetNamespace: own || undefined, elementFormDefault: "qualified" };
      const root = this.node("schema", at, attributes, [...imports, ...this.definitionsOf(own)]);
      return { file, root: { ...root, namespaces: prefixes }, references: new Map() };
    });
  }
}
