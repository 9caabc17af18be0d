import { XSD_NAMESPACE } from "../../../runtime/xml/expanded-name.js";
import type { Reporter } from "../../diagnostics/diagnostic.js";
import { displayPath, startOf } from "../../diagnostics/format.js";
import {
  type Reference,
  type SchemaDocument,
  type SchemaDocuments,
  type SourceElement,
  targetNamespaceOf,
  WSDL_NAMESPACE,
} from "../documents.js";
import type { DtdFile } from "../dtd/dtd-file.js";
import type { Link, Located, Locator, Reached } from "../locate/locator.js";
import type { SchemaFile } from "./schema-files.js";
import { embeddedSchemas, isWsdl, wsdlChildren, wsdlLinks } from "./wsdl.js";

const COMPOSITIONS = new Set(["include", "import", "redefine", "override"]);
const PARALLEL_DOWNLOADS = 6;

/** Where the files come from. */
export interface SchemaFinder {
  readonly locator: Pick<Locator<SchemaFile>, "entry" | "link">;
  /** The schemas that stand for a DTD. Absent where the locator finds none. */
  readonly restateDtd?: (dtd: Reached<DtdFile>) => Promise<SchemaDocument[]>;
}

/** A file with its schemas: one, or for a WSDL file or a DTD any number. */
interface FileNode {
  readonly reached: Reached<SchemaFile>;
  /** The root of a WSDL file. */
  readonly wsdl: SourceElement | undefined;
  readonly documents: readonly SchemaDocument[];
  /** The files that a WSDL file names outside its schemas. */
  readonly linked: FileNode[];
}

/** Follows references from file to file, breadth first, so that neither a cycle nor a long chain does harm. */
export class DocumentGraph {
  readonly #locator: SchemaFinder["locator"];
  readonly #restateDtd: SchemaFinder["restateDtd"];
  readonly #reporter: Reporter;
  /** In the order reached; a loop over it also meets the nodes that it adds. */
  readonly #nodes = new Map<SchemaFile, FileNode>();

  constructor({ locator, restateDtd }: SchemaFinder, reporter: Reporter) {
    this.#locator = locator;
    this.#restateDtd = restateDtd;
    this.#reporter = reporter;
  }

  async load(inputs: readonly string[]): Promise<SchemaDocuments> {
    const named = new Set<FileNode>();
    for (const [input, located] of await inBatches(inputs, (input) => this.#locator.entry(input))) {
      if (located.kind === "found") named.add(await this.#nodeOf(located));
      else if (located.kind === "missing") this.#reporter.error("missing-file", located.message, startOf(input));
    }
    // WSDL files first: their schemas may import each other by namespace alone.
    for (const node of this.#nodes.values()) await this.#followWsdlLinks(node);
    const reached = this.#reachedFrom(named);
    const entries = [...new Set(reached.flatMap((node) => node.documents))];
    const wsdls = [...new Set(reached.flatMap(({ wsdl }) => wsdl ?? []))];
    const hasOperations = wsdls.some(
      (root) => root.namespace === WSDL_NAMESPACE && wsdlChildren(root, "binding").length,
    );
    for (const { wsdl } of entries.length || hasOperations ? [] : named) {
      if (wsdl)
        this.#reporter.error(
          "not-a-schema",
          "This WSDL file holds and imports no schema and no binding.",
          wsdl.position,
        );
    }
    const offered = byNamespace([...named].some(({ wsdl }) => wsdl) ? entries : []);
    for (const node of this.#nodes.values()) {
      const siblings = byNamespace(holdsOneSchema(node) ? [] : node.documents);
      for (const document of node.documents) await this.#followSchemaLinks(document, node, [siblings, offered]);
    }
    return { entries, wsdls, documents: [...this.#nodes.values()].flatMap((node) => node.documents) };
  }

  async #nodeOf(reached: Reached<SchemaFile>): Promise<FileNode> {
    const { source } = reached;
    let node = this.#nodes.get(source);
    if (!node) {
      const wsdl = "root" in source && isWsdl(source.root) ? source.root : undefined;
      this.#nodes.set(source, (node = { reached, wsdl, documents: await this.#schemasOf(reached, wsdl), linked: [] }));
    }
    return node;
  }

  async #schemasOf(reached: Reached<SchemaFile>, wsdl: SourceElement | undefined): Promise<SchemaDocument[]> {
    const { source, publishedAs } = reached;
    const { file } = source;
    if (wsdl) return embeddedSchemas(wsdl).map((root) => ({ file, root, wsdl, references: new Map() }));
    if ("root" in source) return [{ file, publishedAs, root: source.root, references: new Map() }];
    return this.#restateDtd!({ ...reached, source });
  }

  /** A WSDL file stands for every schema that it holds or names, also through other WSDL files. */
  #reachedFrom(named: ReadonlySet<FileNode>): FileNode[] {
    return [...named].flatMap((start) => {
      const nodes = new Set([start]);
      for (const node of nodes) for (const linked of node.linked) nodes.add(linked);
      return [...nodes];
    });
  }

  async #followWsdlLinks(node: FileNode): Promise<void> {
    if (!node.wsdl) return;
    const links = wsdlLinks(node.wsdl).map(linkOf);
    for (const [link, located] of await inBatches(links, (link) => this.#locator.link(link, node.reached))) {
      if (located?.kind === "found") node.linked.push(await this.#nodeOf(located));
      else if (located?.kind === "missing") this.#reporter.error("missing-file", located.message, link.position);
    }
  }

  /** @param nearby Schemas that a WSDL file or a DTD offers to imports, the closest first. */
  async #followSchemaLinks(document: SchemaDocument, node: FileNode, nearby: readonly ByNamespace[]): Promise<void> {
    const nearbySchemaFor = (element: SourceElement): SchemaDocument | undefined => {
      if (element.local !== "import") return undefined;
      const namespace = linkOf(element).namespace ?? "";
      return nearby.map((schemas) => schemas.get(namespace)).find((schema) => schema && schema !== document);
    };
    const locate = async (element: SourceElement): Promise<Located<SchemaFile> | undefined> => {
      const link = linkOf(element);
      if (link.location === undefined && nearbySchemaFor(element)) return undefined;
      return this.#locator.link(link, node.reached);
    };
    const elements = document.root.children.filter(
      ({ namespace, local }) => namespace === XSD_NAMESPACE && COMPOSITIONS.has(local),
    );
    for (const [element, located] of await inBatches(elements, locate)) {
      if (located?.kind === "found") {
        document.references.set(element, this.#schemaIn(await this.#nodeOf(located), element, document));
        continue;
      }
      const sibling = located?.kind === "broken" ? undefined : nearbySchemaFor(element);
      const reference = sibling ? ({ kind: "found", document: sibling } as const) : located;
      if (reference) document.references.set(element, reference);
    }
  }

  /** Within a WSDL file or a DTD, the schema whose `id` is the location's fragment, or else the one of the wanted namespace. */
  #schemaIn(node: FileNode, element: SourceElement, from: SchemaDocument): Reference {
    if (holdsOneSchema(node)) return { kind: "found", document: node.documents[0]! };
    const { location, namespace = "" } = linkOf(element);
    const wanted = element.local === "import" ? namespace : targetNamespaceOf(from.root);
    const document =
      node.documents.find(
        ({ root }) => root.attributes.has("id") && location?.endsWith(`#${root.attributes.get("id")}`),
      ) ?? node.documents.find((schema) => schema !== from && targetNamespaceOf(schema.root) === wanted);
    if (document) return { kind: "found", document };
    const file = displayPath(node.reached.source.file);
    this.#reporter.error(
      "not-a-schema",
      `${file} is a ${node.wsdl ? "WSDL file" : "DTD"} with no schema for "${wanted}".`,
      element.position,
    );
    return { kind: "broken" };
  }
}

type ByNamespace = ReadonlyMap<string, SchemaDocument>;

/** The first schema of each target namespace. */
function byNamespace(documents: readonly SchemaDocument[]): ByNamespace {
  return new Map(documents.toReversed().map((document) => [targetNamespaceOf(document.root), document]));
}

function holdsOneSchema({ wsdl, reached }: FileNode): boolean {
  return !wsdl && "root" in reached.source;
}

function linkOf({ namespace, local, attributes, position }: SourceElement): Link {
  const location = attributes.get(namespace === XSD_NAMESPACE ? "schemaLocation" : "location")?.trim();
  if (local !== "import") return { location, namespace: undefined, position };
  // An empty location is the importing file itself, which cannot be what an import means.
  return { location: location || undefined, namespace: attributes.get("namespace")?.trim(), position };
}

/** Each item with its result, in the order given, whichever download ends first. */
async function inBatches<Item, Result>(
  items: readonly Item[],
  work: (item: Item) => Promise<Result>,
): Promise<[Item, Result][]> {
  const results: [Item, Result][] = [];
  for (let start = 0; start < items.length; start += PARALLEL_DOWNLOADS) {
    const batch = items.slice(start, start + PARALLEL_DOWNLOADS);
    results.push(...(await Promise.all(batch.map(async (item): Promise<[Item, Result]> => [item, await work(item)]))));
  }
  return results;
}
