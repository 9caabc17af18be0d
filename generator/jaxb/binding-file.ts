import fs from "node:fs";
import { XPathError } from "../../runtime/xpath/core/error.js";
import type { Reporter } from "../diagnostics/diagnostic.js";
import { didYouMean } from "../diagnostics/suggest.js";
import { addressesOf, baseUrlOf } from "../load/addresses.js";
import { isRemote } from "../load/urls.js";
import type { SchemaDocument, SourceElement } from "../load/documents.js";
import { isJaxb, type JaxbCustomisations } from "./customisations.js";
import { designate } from "./designators.js";
import { NodeSelector, type Target } from "./select-nodes.js";

/** How wsimport and CXF name the schemas of a WSDL file: `#types?schema2` and `#types2` are the second. */
const SCHEMA_IN_WSDL = /#types(?:\?schema)?(\d*)$/;

/** The documents at a location. A published address stands for the copy whose path ends most like it. */
function documentsAt(location: string, base: string, documents: readonly SchemaDocument[]): readonly SchemaDocument[] {
  if (location === "*") return documents;
  const addresses = addressesOf(location.replace(SCHEMA_IN_WSDL, ""), baseUrlOf(base));
  const files = addresses.map((address) => (fs.existsSync(address) ? fs.realpathSync.native(address) : address));
  let found = documents.filter(({ file }) => files.includes(file));
  const steps = addresses.find(isRemote)?.split("/") ?? [];
  while (!found.length && steps.shift() !== undefined && steps.length)
    found = documents.filter(({ file }) => file.replaceAll("\\", "/").endsWith(`/${steps.join("/")}`));
  const number = SCHEMA_IN_WSDL.exec(location)?.[1];
  return number ? found.slice(Number(number) - 1, Number(number)) : found;
}

/** A name in the expression that the schemas lack, though they have one like it. */
function suggestName(expression: string, documents: readonly SchemaDocument[]): string {
  const elements = documents.map(({ root }) => root);
  for (const { children } of elements) for (const child of children) elements.push(child);
  const names = new Set(elements.flatMap(({ attributes }) => attributes.get("name") ?? attributes.get("ref") ?? []));
  const used = [...expression.matchAll(/["']([^"']+)["']|([\w.-]+)$/g)].map((match) => match[1] ?? match[2]!);
  return used.map((name) => (names.has(name) ? "" : didYouMean(name, names))).find(Boolean) ?? "";
}

/** Adds the customisations of an .xjb file. As in xjc, a `bindings` element that selects nothing is an error. */
export function readBindingFile(
  root: SourceElement,
  documents: readonly SchemaDocument[],
  jaxb: JaxbCustomisations,
  reporter: Reporter,
): void {
  const selector = new NodeSelector(documents);
  const roots = documents.map((document) => document.root);

  /** Undefined where it selects nothing. */
  function targetsOf({ attributes, namespaces, position }: SourceElement, outer: Target[]): Target[] | undefined {
    const [location, node, scd] = ["schemaLocation", "node", "scd"].map((name) => attributes.get(name)?.trim());
    const fail = (message: string): undefined => void reporter.error("jaxb", message, position);
    const isOptional = attributes.get("required") === "false" || attributes.get("if-exists") === "true";
    const noMatch = (what: string, hint: string): undefined =>
      isOptional ? undefined : fail(`${what} matches nothing in the schemas.${hint}`);

    let targets = outer;
    if (location) {
      targets = documentsAt(location, position.file, documents).map((document) =>
        selector.whole(document, SCHEMA_IN_WSDL.test(location)),
      );
      const names = documents.map(({ file }) => location.replace(/[^/]*$/, "") + file.replace(/.*[\\/]/, ""));
      if (!targets.length) return noMatch(`The schemaLocation "${location}"`, didYouMean(location, names));
    }
    if (scd) {
      const found = designate(
        scd,
        namespaces,
        targets.map(({ element }) => element),
        roots,
      );
      if (!found) return fail(`The designator "${scd}" has a form that is not supported. Use schemaLocation and node.`);
      targets = found.map((element) => selector.at(element));
    }
    if (node) {
      if (!targets.length) return fail("A node needs a schemaLocation, here or further out.");
      try {
        targets = selector.select(node, namespaces, targets);
      } catch (error) {
        if (!(error instanceof XPathError)) throw error;
        return fail(`The node "${node}" cannot be evaluated: ${error.message}.`);
      }
    }
    const selection = node ?? scd;
    return selection && !targets.length ? noMatch(`"${selection}"`, suggestName(selection, documents)) : targets;
  }

  function visit(bindings: SourceElement, outer: Target[]): void {
    const targets = targetsOf(bindings, outer);
    for (const child of targets ? bindings.children : []) {
      if (isJaxb(child, "bindings")) visit(child, targets!);
      else if (!targets!.length) jaxb.ignore(child);
      else for (const { element } of targets!) jaxb.add(child, element);
    }
  }

  if (isJaxb(root, "bindings")) visit(root, []);
  else
    reporter.error(
      "jaxb",
      `This is no JAXB binding file: its root is <${root.local}> in "${root.namespace}".`,
      root.position,
    );
}
