import type { Reporter, SourcePosition } from "../diagnostics/diagnostic.js";
import { isXsd, type SchemaDocument, type SourceElement } from "../load/documents.js";

const JAXB_NAMESPACES = ["http://java.sun.com/xml/ns/jaxb", "https://jakarta.ee/xml/ns/jaxb"];
const XJC_NAMESPACE = "http://java.sun.com/xml/ns/jaxb/xjc";

/** What does the job here. */
const COUNTERPARTS: ReadonlyMap<string, string> = new Map([
  ["javaType", ' The option "mappings" takes an adapter.'],
  ["baseType", ' The option "mappings" takes an adapter.'],
]);

/** A name that a JAXB customisation gives. */
export interface Customisation {
  readonly kind: "package" | "class" | "property";
  readonly name: string;
  /** The element of a schema document that it applies to. */
  readonly target: SourceElement;
  readonly position: SourcePosition;
}

export function isJaxb(element: SourceElement, local: string = element.local): boolean {
  return JAXB_NAMESPACES.includes(element.namespace) && element.local === local;
}

/** Collects the customisations that have a meaning here, and lists the others as ignored. */
export class JaxbCustomisations {
  /** Of two for one target, the later counts. */
  readonly all: Customisation[] = [];
  readonly #reporter: Reporter;

  constructor(reporter: Reporter) {
    this.#reporter = reporter;
  }

  /** Takes those in the `xs:appinfo` of a schema document. */
  addInline({ root }: SchemaDocument): void {
    const reached = [root];
    for (const target of reached) {
      for (const child of target.children) {
        if (!isXsd(child, "annotation")) reached.push(child);
        else {
          const declarations = child.children
            .filter((one) => isXsd(one, "appinfo"))
            .flatMap(({ children }) => children);
          for (const one of declarations) if (isJaxb(one) || one.namespace === XJC_NAMESPACE) this.add(one, target);
        }
      }
    }
  }

  add(declaration: SourceElement, target: SourceElement): void {
    if (isJaxb(declaration, "schemaBindings")) {
      for (const child of declaration.children) {
        if (isJaxb(child, "package")) this.#addName("package", child, target);
        else this.ignore(child);
      }
      for (const attribute of declaration.attributes.keys()) this.ignore(declaration, attribute);
    } else if (isJaxb(declaration, "class") || isJaxb(declaration, "typesafeEnumClass"))
      this.#addName("class", declaration, target);
    else if (isJaxb(declaration, "property")) this.#addName("property", declaration, target);
    else this.ignore(declaration);
  }

  ignore({ local, position }: SourceElement, attribute?: string): void {
    const what = attribute ? `The attribute ${attribute} of <${local}>` : `The JAXB customisation <${local}>`;
    this.#reporter.warn("jaxb-ignored", `${what} is ignored.${COUNTERPARTS.get(local) ?? ""}`, position);
  }

  #addName(kind: Customisation["kind"], declaration: SourceElement, target: SourceElement): void {
    const { attributes, children, position } = declaration;
    const name = attributes.get("name")?.trim();
    if (name) this.all.push({ kind, name, target, position });
    for (const attribute of attributes.keys()) if (attribute !== "name") this.ignore(declaration, attribute);
    for (const child of children) this.ignore(child);
  }
}
