import { isXsd, type SourceElement, WSDL_NAMESPACE } from "../documents.js";

const ROOT_BY_NAMESPACE = new Map([
  [WSDL_NAMESPACE, "definitions"],
  ["http://www.w3.org/ns/wsdl", "description"],
]);

export function isWsdl(root: SourceElement): boolean {
  return ROOT_BY_NAMESPACE.get(root.namespace) === root.local;
}

/** The children of a WSDL element that have this name in its own namespace. */
export function wsdlChildren(parent: SourceElement, local: string): SourceElement[] {
  return parent.children.filter((child) => child.local === local && child.namespace === parent.namespace);
}

/** The schemas in a WSDL file's `types`. Like any element, they see the prefixes that the root declares. */
export function embeddedSchemas(root: SourceElement): SourceElement[] {
  return typeSystem(root).filter((element) => isXsd(element, "schema"));
}

/** What leads from a WSDL file to others: `wsdl:import`, `wsdl:include`, and an `xs:import` directly in `types`. */
export function wsdlLinks(root: SourceElement): SourceElement[] {
  return [
    ...root.children.filter(({ namespace, local }) => namespace === root.namespace && /^(import|include)$/.test(local)),
    ...typeSystem(root).filter((element) => isXsd(element, "import")),
  ];
}

function typeSystem(root: SourceElement): SourceElement[] {
  return wsdlChildren(root, "types").flatMap((types) => types.children);
}
