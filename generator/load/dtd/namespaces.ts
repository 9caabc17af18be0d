import { XML_NAMESPACE, XSI_NAMESPACE } from "../../../runtime/xml/expanded-name.js";
import type { SourcePosition } from "../../diagnostics/diagnostic.js";
import { splitName } from "../documents.js";
import { childNames, type Dtd } from "./dtd.js";

/** What these prefixes mean in every vocabulary, for a DTD that leaves it to the documents to declare them. */
const USUAL_PREFIXES = new Map([
  ["xml", XML_NAMESPACE],
  ["xsi", XSI_NAMESPACE],
  ["xlink", "http://www.w3.org/1999/xlink"],
]);

/** An element, and the default namespace within it. */
export interface ScopedElement {
  readonly name: string;
  readonly defaultNamespace: string;
}

/** The namespaces that the defaults of a DTD's `xmlns` attributes give to its names. */
export class DtdNamespaces {
  /** The first namespace that the DTD gives each prefix. */
  readonly prefixes = new Map<string, string>();
  /** Each element that is declared or named; once for each default namespace, if it has no prefix. The likely root is first. */
  readonly elements: ScopedElement[] = [];
  /** The prefixes of declared elements whose namespace only documents give, so that one is made up; each with its first use. */
  readonly standIns = new Map<string, SourcePosition>();
  readonly #dtd: Dtd;

  constructor(dtd: Dtd) {
    this.#dtd = dtd;
    for (const attributes of dtd.attributeLists.values()) {
      for (const { name, value } of attributes.values()) {
        const { prefix, local } = splitName(name);
        if (prefix === "xmlns" && value && !this.prefixes.has(local)) this.prefixes.set(local, value);
      }
    }
    const declarable = new Set([...dtd.attributeLists.values()].flatMap((attributes) => [...attributes.keys()]));
    for (const { name, position } of dtd.elements.values()) {
      const { prefix } = splitName(name);
      if (!declarable.has(`xmlns:${prefix}`) || this.ofPrefix(prefix, name) !== undefined) continue;
      this.prefixes.set(prefix, `urn:xsdbind:prefix:${prefix}`);
      this.standIns.set(prefix, position);
    }
    const root = this.#likelyRoot();
    const reached = new Set<string>();
    const outermost = this.enter(root, "");
    this.#spread(outermost, reached);
    const isReached = new Set(this.elements.map(({ name }) => name));
    for (const name of dtd.elements.keys())
      if (!isReached.has(name)) this.#spread(this.enter(name, outermost.defaultNamespace), reached);
  }

  /** An element where the default namespace around it is `outer`. */
  enter(name: string, outer: string): ScopedElement {
    return { name, defaultNamespace: this.#dtd.attributeLists.get(name)?.get("xmlns")?.value ?? outer };
  }

  /** Undefined where the DTD does not say what the prefix means. */
  ofElement({ name, defaultNamespace }: ScopedElement): string | undefined {
    const { prefix } = splitName(name);
    return prefix ? this.ofPrefix(prefix, name) : defaultNamespace;
  }

  ofPrefix(prefix: string, element: string): string | undefined {
    const own = this.#dtd.attributeLists.get(element)?.get(`xmlns:${prefix}`)?.value;
    return own || (this.prefixes.get(prefix) ?? USUAL_PREFIXES.get(prefix));
  }

  #childrenOf(name: string): string[] {
    const element = this.#dtd.elements.get(name);
    return element ? childNames(element) : [];
  }

  /** A DTD names no root. Among the elements that no other holds, or else among all, this one leads to the most. */
  #likelyRoot(): string {
    const children = new Map([...this.#dtd.elements.keys()].map((name) => [name, this.#childrenOf(name)]));
    let best = { name: "", score: -1 };
    const outranked = new Set<string>();
    const hasNamespace = (name: string): boolean => this.enter(name, "").defaultNamespace !== "";
    for (const name of children.keys()) {
      if (outranked.has(name) && !hasNamespace(name)) continue;
      const reached = new Set([name]);
      for (const parent of reached) for (const child of children.get(parent) ?? []) reached.add(child);
      for (const below of reached) outranked.add(below);
      const score = 2 * reached.size + Number(hasNamespace(name));
      if (score > best.score) best = { name, score };
    }
    return best.name;
  }

  #spread(start: ScopedElement, reached: Set<string>): void {
    const waiting = [start];
    for (const element of waiting) {
      const key = element.name.includes(":") ? element.name : `${element.name} ${element.defaultNamespace}`;
      if (reached.has(key)) continue;
      reached.add(key);
      this.elements.push(element);
      for (const child of this.#childrenOf(element.name)) waiting.push(this.enter(child, element.defaultNamespace));
    }
  }
}
