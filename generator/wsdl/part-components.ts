import { ENCODINGS, versionIn } from "../../runtime/soap/model/namespaces.js";
import { type ExpandedName, expandedName, XSD_NAMESPACE } from "../../runtime/xml/expanded-name.js";
import type { Reporter } from "../diagnostics/diagnostic.js";
import type { SchemaDocument, SourceElement } from "../load/documents.js";
import { isXsd, targetNamespaceOf } from "../load/documents.js";
import { ANY_TYPE, builtinDefinition } from "../schema/builtins.js";
import type { ElementDeclaration, Schema, TypeDefinition } from "../schema/components.js";
import type { ExistingSchema } from "../schema/existing.js";
import { describeNamespace, readQName } from "../schema/names.js";
import { attributeOf, Broken, nameOf } from "./definitions.js";

/** Finds the elements and types that parts name. */
export class PartComponents {
  readonly #schema: Schema;
  readonly #existing: ExistingSchema | undefined;
  readonly #reporter: Reporter;
  readonly #elements: ReadonlyMap<string, ElementDeclaration>;
  readonly #types: ReadonlyMap<string, TypeDefinition>;
  /** By namespace, why a schema for it is absent. */
  readonly #absent = new Map<string, string>();

  constructor(
    schema: Schema,
    documents: readonly SchemaDocument[],
    existing: ExistingSchema | undefined,
    reporter: Reporter,
  ) {
    const { namespaces } = schema;
    this.#schema = schema;
    this.#existing = existing;
    this.#reporter = reporter;
    this.#elements = new Map(namespaces.flatMap(({ elements }) => elements.map((one) => [one.name.key, one])));
    this.#types = new Map(namespaces.flatMap(({ types }) => types.map((one) => [one.name!.key, one])));
    for (const { root, references } of documents) {
      for (const link of root.children) {
        const reference = references.get(link);
        const namespace = isXsd(link, "import") ? (attributeOf(link, "namespace") ?? "") : targetNamespaceOf(root);
        if (reference?.kind === "missing") this.#absent.set(namespace, reference.message);
        else if (
          isXsd(link, "import") &&
          !reference &&
          !namespaces.some(({ uri }) => uri === namespace) &&
          !this.#absent.has(namespace)
        )
          this.#absent.set(namespace, "Its import names no location.");
      }
    }
  }

  /** The simple types of the SOAP encoding only add `id` and `href` to the built-in ones, so they are bound as those. */
  type(name: ExpandedName): TypeDefinition | undefined {
    const { version } = this.#schema;
    if (versionIn(ENCODINGS, name.namespace) && name.local !== "Array" && name.local !== "Struct")
      name = expandedName(XSD_NAMESPACE, name.local === "base64" ? "base64Binary" : name.local);
    return builtinDefinition(name, version) ?? this.#types.get(name.key) ?? this.#existing?.find("type", name);
  }

  /** Throws `Broken`. A part whose type is unknown still has a name, and can hold free markup. */
  of(part: SourceElement): ElementDeclaration | TypeDefinition {
    const kind = part.attributes.has("element") ? "element" : "type";
    const text = attributeOf(part, kind);
    if (text === undefined) throw new Broken(`The part ${nameOf(part)} has neither an element nor a type.`, part);
    const name = readQName(text, part.namespaces);
    if (typeof name === "string") throw new Broken(name, part);
    const found =
      kind === "type" ? this.type(name) : (this.#elements.get(name.key) ?? this.#existing?.find("element", name));
    if (found) return found;
    const absence = versionIn(ENCODINGS, name.namespace) ? undefined : this.#absent.get(name.namespace);
    if (absence) throw new Broken(`The schema for "${text}" could not be loaded. ${absence}`, part, true);
    const problem = `There is no ${kind} "${text}" in ${describeNamespace(name.namespace)}`;
    if (kind === "element") throw new Broken(`${problem}.`, part);
    this.#reporter.tolerate("src-resolve", `${problem}, so the part ${nameOf(part)} holds free markup.`, part.position);
    return ANY_TYPE;
  }
}
