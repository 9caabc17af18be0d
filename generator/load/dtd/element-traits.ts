import type { DtdElementDescriptor, XmlnsDescriptor } from "../../../runtime/model/descriptors.js";
import { XSI_NAMESPACE } from "../../../runtime/xml/expanded-name.js";
import { splitName } from "../documents.js";
import type { Dtd, DtdAttribute } from "./dtd.js";
import type { DtdNamespaces, ScopedElement } from "./namespaces.js";

function useOf({ fixed, required, value }: DtdAttribute): XmlnsDescriptor["use"] {
  return fixed ? "fixed" : required ? "required" : value === undefined ? "implied" : "default";
}

/** Finds what a DTD says of each element beyond its schema: its prefix, and its `xmlns` and `xsi:` attributes. */
export class ElementTraits {
  readonly #dtd: Dtd;
  readonly #namespaces: DtdNamespaces;
  /** The prefixes that the DTD gives each namespace; `""` where it is a default one. */
  readonly #spellings = new Map<string, Set<string>>();
  /** The prefixes that it gives more than one namespace. */
  readonly #rebound = new Set<string>();

  constructor(dtd: Dtd, namespaces: DtdNamespaces) {
    this.#dtd = dtd;
    this.#namespaces = namespaces;
    for (const attributes of dtd.attributeLists.values()) {
      for (const { name, value } of attributes.values()) {
        const prefix = declaredBy(name);
        if (prefix === undefined || !value) continue;
        this.#spellings.set(value, (this.#spellings.get(value) ?? new Set<string>()).add(prefix));
        if (prefix && value !== namespaces.prefixes.get(prefix)) this.#rebound.add(prefix);
      }
    }
  }

  /** Undefined where there is nothing to say. */
  of(element: ScopedElement, namespace: string): DtdElementDescriptor | undefined {
    const { prefix, local } = splitName(element.name);
    const attributes = [...(this.#dtd.attributeLists.get(element.name)?.values() ?? [])];
    const xmlns = attributes.flatMap((attribute) => this.#xmlns(element.name, attribute));
    const xsi = attributes.flatMap((attribute) => this.#xsi(element.name, attribute));
    const spellings = [...(this.#spellings.get(namespace) ?? [])];
    const isOffered = (one: string): boolean => this.#dtd.elements.has(one ? `${one}:${local}` : local);
    const traits: DtdElementDescriptor = {
      ...(prefix && { prefix }),
      ...(spellings.length > 1 && spellings.filter(isOffered).length === 1 && { needsItsPrefix: true }),
      ...(xmlns.length > 0 && { xmlns: Object.fromEntries(xmlns) }),
      ...(xsi.length > 0 && { xsi: Object.fromEntries(xsi) }),
    };
    return Object.keys(traits).length > 0 ? traits : undefined;
  }

  #xmlns(element: string, attribute: DtdAttribute): [string, XmlnsDescriptor][] {
    const prefix = declaredBy(attribute.name);
    if (prefix === undefined || prefix === "xml") return [];
    const use = useOf(attribute);
    const namespace = prefix ? this.#namespaces.ofPrefix(prefix, element) : attribute.value;
    // The implied prefixes say as much, and only a required declaration of an unbound prefix needs any care.
    if (prefix && use === "fixed" && !this.#rebound.has(prefix)) return [];
    if (prefix && namespace === undefined && use !== "required") return [];
    return [[prefix, { use, ...(namespace !== undefined && { namespace }) }]];
  }

  #xsi(element: string, { name, value }: DtdAttribute): [string, string | null][] {
    const { prefix, local } = splitName(name);
    const isXsi = prefix && prefix !== "xmlns" && this.#namespaces.ofPrefix(prefix, element) === XSI_NAMESPACE;
    return isXsi ? [[local, value ?? null]] : [];
  }
}

/** The prefix that an attribute declares; `""` for `xmlns`. */
function declaredBy(attribute: string): string | undefined {
  const { prefix, local } = splitName(attribute);
  return attribute === "xmlns" ? "" : prefix === "xmlns" ? local : undefined;
}
