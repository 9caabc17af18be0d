import type { XsdVersion } from "../../../runtime/values/datatypes/simple-type.js";
import { collapse } from "../../../runtime/values/datatypes/white-space.js";
import { isBlank } from "../../../runtime/xml/chars.js";
import { XSD_NAMESPACE } from "../../../runtime/xml/expanded-name.js";
import type { Reporter } from "../../diagnostics/diagnostic.js";
import { didYouMean } from "../../diagnostics/suggest.js";
import { type SourceElement, XML_LANG } from "../../load/documents.js";
import { checkNesting } from "../limits.js";
import { isIncluded } from "./conditional-inclusion.js";
import { documentationOf } from "./documentation.js";
import { GRAMMARS, type ElementRule, type Slot } from "./element-rules.js";
import { type SchemaNode } from "./schema-node.js";
import { LANGUAGE } from "./value-rules.js";

const ANNOTATED_ANYWHERE = new Set(["schema", "redefine", "override"]);

/** Checks a document against the schema for schemas, and keeps what is in order. */
export function readDocument(root: SourceElement, version: XsdVersion, reporter: Reporter): SchemaNode {
  const reader = new DocumentReader(version, reporter);
  if (isIncluded(root, version, reporter)) return reader.read(root, "schema", 0)!;
  const attributes = new Map([...root.attributes].filter(([name]) => name === "targetNamespace"));
  return reader.read({ ...root, attributes, children: [], content: [] }, "schema", 0)!;
}

class DocumentReader {
  readonly #version: XsdVersion;
  readonly #reporter: Reporter;
  readonly #ids = new Map<string, SourceElement>();
  #errors = 0;

  constructor(version: XsdVersion, reporter: Reporter) {
    this.#version = version;
    this.#reporter = reporter;
  }

  /** Undefined where a required attribute is missing or wrong. */
  read(source: SourceElement, ruleName: string, depth: number): SchemaNode | undefined {
    checkNesting(depth, source.position);
    const rule = GRAMMARS[this.#version].get(ruleName)!;
    const errorsBefore = this.#errors;
    const attributes = this.#attributes(source, rule);
    if (ruleName === "appinfo" || ruleName === "documentation") return undefined;
    if (source.content.some((part) => typeof part === "string" && !isBlank(part))) {
      this.#tolerate("s4s-elt-character", `xs:${source.local} may not hold text; use xs:documentation.`, source);
    }
    const annotations: SourceElement[] = [];
    const children = this.#children(source, rule, annotations, depth);
    if (!rule.required.every((name) => attributes.has(name))) return undefined;
    return {
      tag: source.local,
      attributes,
      children,
      faulty: this.#errors > errorsBefore,
      source,
      position: source.position,
      documentation: documentationOf(annotations),
    };
  }

  #attributes(source: SourceElement, rule: ElementRule): Map<string, string> {
    const attributes = new Map<string, string>();
    for (const [name, raw] of source.attributes) {
      const value = name === XML_LANG ? LANGUAGE : rule.attributes.get(name);
      if (!value) {
        if (name.startsWith("{") && !name.startsWith(`{${XSD_NAMESPACE}}`)) continue;
        const message = `The attribute "${name}" is not allowed on this xs:${source.local}.`;
        this.#tolerate("s4s-att-not-allowed", message + didYouMean(name, rule.attributes.keys()), source);
        continue;
      }
      const text = value.keepsWhiteSpace ? raw : collapse(raw);
      if (!value.accepts(text, this.#version)) {
        const message = `${name === XML_LANG ? "xml:lang" : name} is "${text}", but must be ${value.expected}.`;
        if (!value.harmless) {
          this.#error("s4s-att-invalid-value", message, source);
          continue;
        }
        this.#tolerate("s4s-att-invalid-value", message, source);
      }
      attributes.set(name, text);
    }
    for (const name of rule.required) {
      if (source.attributes.has(name)) continue;
      this.#error("s4s-att-must-appear", `This xs:${source.local} needs the attribute "${name}".`, source);
    }
    this.#checkId(attributes.get("id"), source);
    return attributes;
  }

  #checkId(id: string | undefined, source: SourceElement): void {
    if (id === undefined) return;
    const first = this.#ids.get(id);
    if (first) this.#tolerate("cvc-id.2", `The id "${id}" is already used on line ${first.position.line}.`, source);
    else this.#ids.set(id, source);
  }

  #children(parent: SourceElement, rule: ElementRule, annotations: SourceElement[], depth: number): SchemaNode[] {
    const nodes: SchemaNode[] = [];
    const filled = new Map<Slot, SourceElement>();
    const included = parent.children.filter((child) => isIncluded(child, this.#version, this.#reporter));
    const errorsBefore = this.#errors;
    for (const child of included) {
      if (child.namespace !== XSD_NAMESPACE) {
        const message = `"${child.local}" is not in the XML Schema namespace; other markup belongs in xs:appinfo.`;
        const isMeantAsSchema = rule.slots.some((slot) => slot.rules.has(child.local));
        if (isMeantAsSchema) this.#error("s4s-elt-schema-ns", message, child);
        else this.#tolerate("s4s-elt-schema-ns", message, child);
      } else if (child.local === "annotation") {
        if (parent.local === "annotation" || (child !== included[0] && !ANNOTATED_ANYWHERE.has(parent.local))) {
          const message = "An xs:annotation must be the first child of what it describes, and the only one.";
          this.#tolerate("s4s-elt-invalid-content", message, child);
        }
        this.read(child, "annotation", depth + 1);
        annotations.push(child);
      } else {
        const ruleName = this.#place(child, parent, rule, filled);
        const node = ruleName === undefined ? undefined : this.read(child, ruleName, depth + 1);
        if (node) nodes.push(node);
      }
    }
    // A child that was refused may have been meant as the required one.
    if (this.#errors > errorsBefore) return nodes;
    for (const slot of rule.slots) {
      if (!slot.required || filled.has(slot)) continue;
      this.#error("s4s-elt-must-match", `This xs:${parent.local} needs a child: ${tagList([slot])}.`, parent);
    }
    return nodes;
  }

  /** Finds the child's slot and gives its rule, unless it has to be left out. */
  #place(
    child: SourceElement,
    parent: SourceElement,
    { slots }: ElementRule,
    filled: Map<Slot, SourceElement>,
  ): string | undefined {
    const index = slots.findIndex((slot) => slot.rules.has(child.local));
    const slot = slots[index];
    if (!slot) {
      this.#reportStranger(child, parent, slots);
      return undefined;
    }
    for (const [other, sibling] of filled) {
      if (other === slot ? !slot.repeats : slot.last || other.last) {
        const message = `This xs:${parent.local} already has an xs:${sibling.local}, so xs:${child.local} is not allowed.`;
        this.#error("s4s-elt-invalid-content", message, child);
        return undefined;
      }
    }
    const later = slots.find((other, at) => at > index && filled.has(other));
    if (later) {
      const message = `xs:${child.local} must come before xs:${filled.get(later)!.local}.`;
      this.#tolerate("s4s-elt-invalid-content", message, child);
    }
    if (!filled.has(slot)) filled.set(slot, child);
    return slot.rules.get(child.local);
  }

  #reportStranger(child: SourceElement, parent: SourceElement, slots: readonly Slot[]): void {
    const tags = ["annotation", ...slots.flatMap((slot) => [...slot.rules.keys()])];
    const advice = didYouMean(child.local, tags) || (slots.length > 0 ? ` Expected ${tagList(slots)}.` : "");
    const message = `xs:${child.local} is not allowed in this xs:${parent.local} in XSD ${this.#version}.${advice}`;
    const isProse = parent.local === "annotation" || child.local === "documentation" || child.local === "appinfo";
    if (isProse) this.#tolerate("s4s-elt-invalid-content", message, child);
    else this.#error("s4s-elt-invalid-content", message, child);
  }

  #error(code: string, message: string, at: SourceElement): void {
    this.#errors++;
    this.#reporter.error(code, message, at.position);
  }

  #tolerate(code: string, message: string, at: SourceElement): void {
    this.#reporter.tolerate(code, message, at.position);
  }
}

function tagList(slots: readonly Slot[]): string {
  const tags = slots.flatMap((slot) => [...slot.rules.keys()].map((tag) => `xs:${tag}`));
  return tags.length > 1 ? `${tags.slice(0, -1).join(", ")} or ${tags.at(-1)}` : tags.join("");
}
