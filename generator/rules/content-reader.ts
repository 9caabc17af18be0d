import type { Content, Instruction, LetDescriptor } from "../../runtime/operations/rules/descriptors.js";
import { isNCName } from "../../runtime/xml/chars.js";
import { nameKey } from "../../runtime/xml/expanded-name.js";
import type { Reporter } from "../diagnostics/diagnostic.js";
import { unsupported } from "./grammar.js";
import { attribute, requiredAttribute, type RuleElement, SCHEMATRON_15_NAMESPACE, textIn } from "./rule-element.js";

/** The element that each descriptor was read from, for reporting the faults that compiling finds. */
export type Sources = Map<object, RuleElement>;

const INSTRUCTIONS = ["variable", "sequence", "copy-of", "value-of", "text", "choose", "if", "for-each"].map(
  (name) => `xsl:${name}`,
);
const PREFIX = /([\p{L}_][\p{L}\p{N}._-]*):(?=[\p{L}_*])/gu;

/** The object without its undefined values and empty lists, which would only lengthen generated code. */
export function compact<T extends object>(values: T, ...kept: string[]): T {
  const isGiven = ([key, value]: [string, unknown]): boolean =>
    value !== undefined && (kept.includes(key) || !Array.isArray(value) || value.length > 0);
  return Object.fromEntries(Object.entries(values).filter(isGiven)) as T;
}

/** Reads expressions, names, messages and XSLT's instructions. */
export class ContentReader {
  /** Those of `ns`, and those that an expression takes from the namespace declarations around it. */
  readonly prefixes: Map<string, string>;
  readonly #declared: ReadonlySet<string>;
  readonly #sources: Sources;
  readonly #reporter: Reporter;

  constructor(declared: ReadonlyMap<string, string>, sources: Sources, reporter: Reporter) {
    this.prefixes = new Map(declared);
    this.#declared = new Set(declared.keys());
    this.#sources = sources;
    this.#reporter = reporter;
  }

  /** Notes where a descriptor comes from. */
  from<T extends object>(element: RuleElement, descriptor: T, ...kept: string[]): T {
    const result = compact(descriptor, "content", "text", ...kept);
    this.#sources.set(result, element);
    return result;
  }

  optionalExpression(element: RuleElement, name: string): string | undefined {
    const text = element.attributes.get(name);
    if (text === undefined) return undefined;
    for (const [, prefix] of text.replace(/"[^"]*"|'[^']*'/g, "").matchAll(PREFIX)) this.#namespaceOf(prefix!, element);
    return text.replace(/("[^"]*"|'[^']*')|[ \t\r\n]+/g, (_, literal?: string) => literal ?? " ").trim();
  }

  /** Where it is missing, that is reported, and a harmless one stands in. */
  expression(element: RuleElement, name: string): string {
    return requiredAttribute(element, name, this.#reporter) ? this.optionalExpression(element, name)! : "/";
  }

  /** The key of the QName in the attribute `name`. */
  name(element: RuleElement): string {
    const text = requiredAttribute(element, "name", this.#reporter) ?? "_";
    const [local = "", prefix, surplus] = text.split(":").reverse();
    const namespace = prefix === undefined ? "" : this.#namespaceOf(prefix, element);
    if (surplus !== undefined || !isNCName(local))
      this.#reporter.error("rules", `"${text}" is not a name.`, element.position);
    else if (namespace === undefined)
      this.#reporter.error("rules", `The prefix of ${text} is not declared.`, element.position);
    return nameKey(namespace ?? "", local);
  }

  /** A `let`, `xsl:variable` or global `xsl:param`. */
  variable(element: RuleElement): LetDescriptor {
    const value = this.optionalExpression(element, element.tag === "let" ? "value" : "select");
    const content = this.instructions(element);
    if (value !== undefined && content.length) {
      this.#reporter.error("rules", `<${element.tag}> has both an expression and content.`, element.position);
    } else if (element.tag === "let" && value === undefined && !content.length) {
      this.#reporter.error("rules", "<let> needs the attribute value, or content.", element.position);
    }
    const as = this.optionalExpression(element, "as");
    return this.from(element, { let: this.name(element), as, value, content: content.length ? content : undefined });
  }

  /** Prose, in which white space counts and markup does not. */
  message(element: RuleElement): Content {
    const parts = this.#prose(element);
    if (parts.every((part) => typeof part === "string"))
      return parts
        .join("")
        .replace(/[ \t\r\n]+/g, " ")
        .trim();
    return parts.map((part) => (typeof part === "string" ? part.replace(/[ \t\r\n]+/g, " ") : part));
  }

  instructions(parent: RuleElement, content = parent.content): Instruction[] {
    const runs: (RuleElement | string)[] = [];
    for (const part of content) {
      if (typeof part === "string" && typeof runs.at(-1) === "string") runs.push((runs.pop() as string) + part);
      else runs.push(part);
    }
    return runs.flatMap((part) =>
      typeof part !== "string" ? this.#instruction(part, parent) : /[^ \t\r\n]/.test(part) ? [part] : [],
    );
  }

  #prose(parent: RuleElement): Instruction[] {
    return parent.content.flatMap((part) => {
      if (typeof part === "string") return [part];
      const isMarkup = part.tag === undefined ? parent.tag !== "property" : ["emph", "span", "dir"].includes(part.tag);
      return isMarkup ? this.#prose(part) : this.#instruction(part, parent);
    });
  }

  #instruction(element: RuleElement, parent: RuleElement): Instruction[] {
    const made = (instruction: Exclude<Instruction, string>): Instruction[] => [this.from(element, instruction)];
    switch (element.tag) {
      case undefined:
        return made(this.#literalElement(element));
      case "name": {
        const path = this.optionalExpression(element, "path");
        const isName = path === undefined || element.namespace === SCHEMATRON_15_NAMESPACE;
        return made(isName ? { textOf: `name(${path ?? ""})` } : { nameOf: path });
      }
      case "value-of":
        return made({ textOf: this.expression(element, "select") });
      case "xsl:value-of": {
        const separator = this.#fixed(element, "separator");
        const select = this.optionalExpression(element, "select");
        if (select !== undefined) return made({ textOf: select, separator });
        return made({ text: this.instructions(element), separator: separator ?? "" });
      }
      case "xsl:text":
        return [textIn(element)];
      case "xsl:sequence":
      case "xsl:copy-of":
        return made({ sequence: this.expression(element, "select") });
      case "xsl:variable":
        return [this.variable(element)];
      case "xsl:if":
        return made({ choose: [this.#branch(element)] });
      case "xsl:choose":
        return made({ choose: element.children.flatMap((child) => this.#choice(child, element)) });
      case "xsl:for-each":
        return made({ forEach: this.expression(element, "select"), content: this.instructions(element) });
      default:
        unsupported(element, parent, INSTRUCTIONS, this.#reporter);
        return [];
    }
  }

  #choice(element: RuleElement, parent: RuleElement): { when?: string; content: Content }[] {
    const isLast = element === parent.children.at(-1);
    if (element.tag === "xsl:when" || (element.tag === "xsl:otherwise" && isLast)) return [this.#branch(element)];
    unsupported(
      { ...element, tag: element.tag ?? element.local },
      parent,
      ["xsl:when", "xsl:otherwise"],
      this.#reporter,
    );
    return [];
  }

  #branch(element: RuleElement): { when?: string; content: Content } {
    const when = element.tag === "xsl:otherwise" ? undefined : this.expression(element, "test");
    return this.from(element, { when, content: this.instructions(element) });
  }

  #literalElement(element: RuleElement): Exclude<Instruction, string> {
    const { namespace, local, prefix, attributes } = element;
    const values = [...attributes.keys()].map((key) => [key, this.#fixed(element, key)!] as const);
    return {
      element: nameKey(namespace, local),
      prefix: prefix || undefined,
      attributes: values.length ? Object.fromEntries(values) : undefined,
      content: this.instructions(element),
    };
  }

  /** The value of an attribute that XSLT takes as a template. */
  #fixed(element: RuleElement, name: string): string | undefined {
    if (/[{}]/.test(attribute(element, name)?.replace(/\{\{|\}\}/g, "") ?? "")) {
      this.#reporter.error(
        "rules-unsupported",
        `An expression in braces is not supported in the attribute ${name}.`,
        element.position,
      );
    }
    return element.attributes.get(name)?.replace(/([{}])\1/g, "$1");
  }

  #namespaceOf(prefix: string, { namespaces, position }: RuleElement): string | undefined {
    const known = this.prefixes.get(prefix);
    const inScope = prefix === "xml" || this.#declared.has(prefix) ? undefined : namespaces.get(prefix);
    if (inScope === undefined) return known;
    if (known !== undefined && known !== inScope) {
      this.#reporter.error("rules", `The prefix ${prefix} has two meanings. Declare it with <ns>.`, position);
    }
    this.prefixes.set(prefix, inScope);
    return inScope;
  }
}
