import type {
  CheckDescriptor,
  DetailDescriptor,
  LetDescriptor,
  RuleDescriptor,
} from "../../runtime/operations/rules/descriptors.js";
import { severityOf } from "../../runtime/model/document-rules.js";
import { splitItems } from "../../runtime/values/datatypes/white-space.js";
import type { Reporter } from "../diagnostics/diagnostic.js";
import { formatPosition } from "../diagnostics/format.js";
import { didYouMean } from "../diagnostics/suggest.js";
import { XML_LANG } from "../load/documents.js";
import type { ContentReader } from "./content-reader.js";
import { checkAttributes, checkGrammar, LABELS } from "./grammar.js";
import { attribute, childrenTagged, isAbstract, requiredAttribute, type RuleElement } from "./rule-element.js";

/** Rules that each extend the next one twice would otherwise fill the memory. */
const MOST_EXTENSIONS = 10_000;

function byId(elements: readonly RuleElement[]): Map<string, RuleElement> {
  return new Map(elements.toReversed().map((element) => [attribute(element, "id") ?? "", element]));
}

function abstractRulesOf(patterns: readonly RuleElement[]): Map<string, RuleElement> {
  return byId(patterns.flatMap((pattern) => childrenTagged(pattern, "rule")).filter(isAbstract));
}

/** Reads the rules and variables of a schema's patterns. */
export class PatternReader {
  readonly #abstractRules: ReadonlyMap<string, RuleElement>;
  readonly #details: Readonly<Record<"diagnostic" | "property", ReadonlyMap<string, RuleElement>>>;
  readonly #content: ContentReader;
  readonly #reporter: Reporter;
  readonly #isVariable: (label: string | undefined) => boolean;

  /**
   * @param declarations The children of the schema, and then what else its rules may refer to.
   * @param isVariable Whether a flag, a role or a severity stands for the value of a variable.
   */
  constructor(
    declarations: readonly RuleElement[],
    content: ContentReader,
    reporter: Reporter,
    isVariable: (label: string | undefined) => boolean,
  ) {
    this.#isVariable = isVariable;
    const within = (tag: string): RuleElement[] => declarations.filter((one) => one.tag === tag);
    this.#abstractRules = abstractRulesOf(["pattern", "group", "rules"].flatMap(within));
    this.#details = {
      diagnostic: byId(within("diagnostics").flatMap(({ children }) => children)),
      property: byId(within("properties").flatMap(({ children }) => children)),
    };
    this.#content = content;
    this.#reporter = reporter;
  }

  /** The variables among some elements. Two of one name are a fault. */
  lets(elements: readonly RuleElement[]): LetDescriptor[] {
    const lets = new Map<string, [RuleElement, LetDescriptor]>();
    for (const element of new Set(elements)) {
      if (element.tag !== "let" && element.tag !== "xsl:variable" && element.tag !== "xsl:param") continue;
      const variable = this.#content.variable(element);
      const [earlier] = lets.get(variable.let) ?? [];
      if (earlier) this.declaredTwice(element, earlier);
      else lets.set(variable.let, [element, variable]);
    }
    return [...lets.values()].map(([, variable]) => variable);
  }

  declaredTwice(element: RuleElement, earlier: RuleElement): void {
    const message = `${attribute(element, "name")} is declared already, at ${formatPosition(earlier.position)}.`;
    this.#reporter.error("rules", message, element.position);
  }

  rules(pattern: RuleElement): RuleDescriptor[] {
    const nearby = abstractRulesOf([pattern]);
    const rules = childrenTagged(pattern, "rule").filter((rule) => !isAbstract(rule));
    return rules.map((rule) => {
      const body = this.#extended(rule, nearby, [], { left: MOST_EXTENSIONS });
      const checks = body.filter(({ element: { tag } }) => tag === "assert" || tag === "report");
      const descriptor = {
        context: this.#content.expression(rule, "context"),
        visit: this.#content.optionalExpression(rule, "visit-each"),
        ...labelsOf(rule),
        lets: this.lets(body.map(({ element }) => element)),
        checks: checks.map(({ element, bases }) => this.#check(element, [...bases.toReversed(), rule], pattern)),
      };
      return this.#content.from(rule, descriptor, "checks");
    });
  }

  /** A rule's children, with those of the rules that it extends. Published sets extend rules of other patterns. */
  #extended(
    rule: RuleElement,
    nearby: ReadonlyMap<string, RuleElement>,
    outer: readonly RuleElement[],
    budget: { left: number },
  ): { element: RuleElement; bases: readonly RuleElement[] }[] {
    checkGrammar(rule, this.#reporter);
    return rule.children.flatMap((child) => {
      if (child.tag !== "extends") return [{ element: child, bases: outer }];
      const fail = (message: string): never[] => (this.#reporter.error("rules", message, child.position), []);
      const id = requiredAttribute(child, "rule", this.#reporter);
      if (id === undefined || --budget.left < 0) return [];
      if (budget.left === 0) return fail(`A rule extends others ${MOST_EXTENSIONS} times or more.`);
      const base = nearby.get(id) ?? this.#abstractRules.get(id);
      if (!base) return fail(`There is no abstract rule "${id}".${didYouMean(id, this.#abstractRules.keys())}`);
      if (outer.includes(base)) return fail(`The rule "${id}" extends itself, directly or through others.`);
      return this.#extended(base, nearby, [...outer, base], budget);
    });
  }

  /** @param rules The abstract rule that holds it, if any, and those that extend that, nearest first. */
  #check(element: RuleElement, rules: readonly RuleElement[], pattern: RuleElement): CheckDescriptor {
    const content = this.#content;
    checkAttributes(element, this.#reporter);
    const inherited = this.#severityOf(element)
      ? undefined
      : [...rules, pattern].map((holder) => this.#severityOf(holder)).find(Boolean);
    const labels = { ...labelsOf(element), severity: attribute(element, "severity") ?? inherited };
    const test = content.expression(element, "test");
    return content.from(element, {
      ...(element.tag === "assert" ? { assert: test } : { report: test }),
      ...labels,
      dynamic: LABELS.filter(
        (key) => this.#isVariable(labels[key]) || (key === "severity" && labels[key]?.[0] === "$"),
      ),
      subject: [element, ...rules].map((holder) => content.optionalExpression(holder, "subject")).find(Boolean),
      message: content.message(element),
      diagnostics: this.#detailsOf(element, "diagnostics", "diagnostic"),
      properties: this.#detailsOf(element, "properties", "property"),
    });
  }

  /** The word, or the variable, that an element's own attributes give as its severity. */
  #severityOf(element: RuleElement): string | undefined {
    const [severity, flag, role] = LABELS.map((name) => attribute(element, name));
    return severityOf({ severity, flag, role }) ?? [severity, flag, role].find(this.#isVariable);
  }

  #detailsOf(check: RuleElement, name: string, kind: "diagnostic" | "property"): DetailDescriptor[] {
    const known = this.#details[kind];
    return splitItems(attribute(check, name) ?? "").flatMap((id) => {
      const detail = known.get(id);
      if (!detail) {
        this.#reporter.error("rules", `There is no ${kind} "${id}".${didYouMean(id, known.keys())}`, check.position);
        return [];
      }
      const [lang, role, scheme] = [XML_LANG, "role", "scheme"].map((key) => attribute(detail, key));
      return [this.#content.from(detail, { id, lang, role, scheme, content: this.#content.message(detail) })];
    });
  }
}

function labelsOf(element: RuleElement): Pick<RuleDescriptor, "id" | "flag" | "role"> {
  return { id: attribute(element, "id"), flag: attribute(element, "flag"), role: attribute(element, "role") };
}
