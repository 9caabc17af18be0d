import type { Reporter } from "../diagnostics/diagnostic.js";
import type { SourceElement } from "../load/documents.js";
import type { XmlFile } from "../load/locate/file-access.js";
import type { Locator, Reached } from "../load/locate/locator.js";
import { type Inherited, type RuleElement, tagOf, withContent } from "./rule-element.js";
import { inheritedAt, isSwitchedOff } from "./xslt-attributes.js";

/** Files that each include the next one twice would otherwise fill the memory. */
const MOST_ELEMENTS = 1_000_000;

function elementWithId(element: SourceElement, id: string): SourceElement | undefined {
  if (element.attributes.get("id")?.trim() === id) return element;
  for (const child of element.children) {
    const found = elementWithId(child, id);
    if (found) return found;
  }
  return undefined;
}

/** Replaces `include`, `extends href`, `xsl:include` and `xsl:import` by what they name. */
export class Includes {
  readonly #locator: Locator<XmlFile>;
  readonly #reporter: Reporter;
  /** What is being included, at any depth. */
  readonly #open = new Set<SourceElement>();
  #count = 0;

  constructor(locator: Locator<XmlFile>, reporter: Reporter) {
    this.#locator = locator;
    this.#reporter = reporter;
  }

  /** Gives the element itself, or what stands in its place. */
  async expand(element: SourceElement, origin: Reached, outer: Inherited = {}): Promise<RuleElement[]> {
    const tag = tagOf(element);
    if (++this.#count === MOST_ELEMENTS) {
      this.#reporter.error(
        "limit",
        `With all that they include, the rules have more than ${MOST_ELEMENTS} elements.`,
        element.position,
      );
    }
    if (this.#count >= MOST_ELEMENTS || isSwitchedOff(element)) return [];
    const isLink =
      /^(include|xsl:include|xsl:import)$/.test(tag ?? "") || (tag === "extends" && element.attributes.has("href"));
    // No attribute of XSLT reaches into another file.
    if (isLink)
      return this.#follow(element, origin, { importDepth: (outer.importDepth ?? 0) + Number(tag === "xsl:import") });
    const inherited = inheritedAt(element, outer);
    if (
      /^xsl:(stylesheet|transform)$/.test(tag ?? "") &&
      element.attributes.get("version")?.trim() === "1.0" &&
      element.children.some(({ local }) => local === "function")
    )
      this.#reporter.warn(
        "rules",
        "This stylesheet says version 1.0, but its functions run by the rules' query binding.",
        element.position,
      );
    const content: (RuleElement | string)[] = [];
    for (const part of element.content) {
      if (typeof part === "string") content.push(part);
      else for (const expanded of await this.expand(part, origin, inherited)) content.push(expanded);
    }
    return [withContent({ ...element, tag, origin, inherited }, content)];
  }

  async #follow(link: SourceElement, from: Reached, inherited: Inherited): Promise<RuleElement[]> {
    const { position } = link;
    const fail = (message: string, code = "rules"): never[] => (this.#reporter.error(code, message, position), []);
    const href = link.attributes.get("href")?.trim();
    if (!href) return fail(`<${link.local}> needs the attribute href.`);
    const [, location = "", id] = /^(.*?)(?:#([^#/]+))?$/s.exec(href)!;
    const located = await this.#locator.link({ location, namespace: undefined, position }, from);
    if (located?.kind !== "found") return located?.kind === "missing" ? fail(located.message, "missing-file") : [];
    const target = id === undefined ? located.source.root : elementWithId(located.source.root, id);
    if (!target) return fail(`"${href}" names no element: none has the id "${id}".`);
    const tag = tagOf(target);
    if (!tag)
      return fail(`"${href}" is not Schematron: found <${target.local}> in the namespace "${target.namespace}".`);
    if (this.#open.has(target)) return fail(`"${href}" includes itself, directly or through other files.`);

    this.#open.add(target);
    const expanded = await this.expand(target, located, inherited);
    this.#open.delete(target);
    const isWrapper =
      link.local === "extends" || ["schema", "library", "xsl:stylesheet", "xsl:transform"].includes(tag);
    return isWrapper ? expanded.flatMap(({ children }) => children) : expanded;
  }
}
