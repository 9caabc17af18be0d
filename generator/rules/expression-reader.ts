import type { Content, Instruction } from "../../runtime/operations/rules/descriptors.js";
import { isNCName } from "../../runtime/xml/chars.js";
import { nameKey } from "../../runtime/xml/expanded-name.js";
import type { Reporter } from "../diagnostics/diagnostic.js";
import { piecesOf, splitTemplate } from "./expression-text.js";
import { requiredAttribute, type RuleElement } from "./rule-element.js";

/** The element that each descriptor was read from, for reporting the faults that compiling finds. */
export type Sources = Map<object, RuleElement>;

const PREFIX = /([\p{L}_][\p{L}\p{N}._-]*):(?=[\p{L}_*])/gu;

/** The object without its undefined values and empty lists, which would only lengthen generated code. */
export function compact<T extends object>(values: T, ...kept: string[]): T {
  const isGiven = ([key, value]: [string, unknown]): boolean =>
    value !== undefined && (kept.includes(key) || !Array.isArray(value) || value.length > 0);
  return Object.fromEntries(Object.entries(values).filter(isGiven)) as T;
}

/** Reads expressions, value templates and names, and gathers the prefixes that they use. */
export class ExpressionReader {
  /** Those of `ns`, and those that an expression takes from the namespace declarations around it. */
  readonly prefixes: Map<string, string>;
  readonly #declared: ReadonlySet<string>;
  readonly #sources: Sources;
  protected readonly reporter: Reporter;

  constructor(declared: ReadonlyMap<string, string>, sources: Sources, reporter: Reporter) {
    this.prefixes = new Map(declared);
    this.#declared = new Set(declared.keys());
    this.#sources = sources;
    this.reporter = reporter;
  }

  /** Notes where a descriptor comes from. */
  from<T extends object>(element: RuleElement, descriptor: T, ...kept: string[]): T {
    const result = compact(descriptor, "content", "text", ...kept);
    this.#sources.set(result, element);
    return result;
  }

  optionalExpression(element: RuleElement, name: string): string | undefined {
    const text = element.attributes.get(name);
    return text === undefined ? undefined : this.expressionFrom(text, element);
  }

  expressionFrom(text: string, element: RuleElement): string {
    const pieces = piecesOf(text);
    for (const piece of pieces)
      for (const [, prefix] of piece.kind === "code" ? piece.text.matchAll(PREFIX) : [])
        this.#namespaceOf(prefix!, element);
    const collapsed = pieces.map((piece) =>
      piece.kind === "string" ? piece.text : piece.text.replace(/[ \t\r\n]+/g, " "),
    );
    const { defaultNamespace } = element.inherited;
    const prolog = defaultNamespace
      ? `declare default element namespace "${defaultNamespace.replaceAll('"', '""')}"; `
      : "";
    return prolog + collapsed.join("").trim();
  }

  /** A text in which braces hold expressions. */
  template(text: string, element: RuleElement): Content {
    const parts = splitTemplate(text);
    if (!parts)
      this.reporter.error(
        "rules",
        `The braces in "${text}" do not pair. Write {{ or }} for a brace.`,
        element.position,
      );
    if (!parts || parts.length === 1) return parts?.[0] ?? text;
    return parts.flatMap((part, index): Instruction[] => {
      if (index % 2 === 0) return part ? [part] : [];
      return part.trim() ? [this.from(element, { textOf: this.expressionFrom(part, element) })] : [];
    });
  }

  optionalTemplate(element: RuleElement, name: string): Content | undefined {
    const text = element.attributes.get(name);
    return text === undefined ? undefined : this.template(text, element);
  }

  /** Where it is missing, that is reported, and a harmless one stands in. */
  expression(element: RuleElement, name: string): string {
    return requiredAttribute(element, name, this.reporter) ? this.optionalExpression(element, name)! : "/";
  }

  /** The key of the QName in the attribute `name`. */
  name(element: RuleElement): string {
    const text = requiredAttribute(element, "name", this.reporter) ?? "_";
    const [local = "", prefix, surplus] = text.split(":").reverse();
    const namespace = prefix === undefined ? "" : this.#namespaceOf(prefix, element);
    if (surplus !== undefined || !isNCName(local))
      this.reporter.error("rules", `"${text}" is not a name.`, element.position);
    else if (namespace === undefined)
      this.reporter.error("rules", `The prefix of ${text} is not declared.`, element.position);
    return nameKey(namespace ?? "", local);
  }

  #namespaceOf(prefix: string, { namespaces, position }: RuleElement): string | undefined {
    const known = this.prefixes.get(prefix);
    const inScope = prefix === "xml" || this.#declared.has(prefix) ? undefined : namespaces.get(prefix);
    if (inScope === undefined) return known;
    if (known !== undefined && known !== inScope) {
      this.reporter.error("rules", `The prefix ${prefix} has two meanings. Declare it with <ns>.`, position);
    }
    this.prefixes.set(prefix, inScope);
    return inScope;
  }
}
