import { collapse } from "../../runtime/values/datatypes/white-space.js";
import type { Reporter } from "../diagnostics/diagnostic.js";
import { didYouMean } from "../diagnostics/suggest.js";
import { checkGrammar } from "./grammar.js";
import type { RulesOptions } from "./options.js";
import { attribute, childrenTagged, requiredAttribute, type RuleElement, textIn } from "./rule-element.js";

/** Reports a fault of an option. */
export type Refuse = (path: (string | number)[], message: string) => void;

export function titleOf(element: RuleElement): string | undefined {
  const [title] = childrenTagged(element, "title");
  return (title && collapse(textIn(title))) || attribute(element, "name");
}

const idsOf = (elements: readonly RuleElement[]): string[] => elements.flatMap((one) => attribute(one, "id") ?? []);

/** Chooses the phase and the patterns of each schema, and notes which names there were to choose from. */
export class Selection {
  readonly #options: RulesOptions;
  readonly #reporter: Reporter;
  readonly #phases = new Set(["#ALL", "#DEFAULT"]);
  readonly #patternNames = new Set<string>();

  constructor(options: RulesOptions, reporter: Reporter) {
    this.#options = options;
    this.#reporter = reporter;
  }

  /** Undefined where all patterns are active. */
  phaseOf(schema: RuleElement): RuleElement | undefined {
    const phases = childrenTagged(schema, "phase");
    const ids = idsOf(phases);
    for (const id of ids) this.#phases.add(id);
    const { phase = "#DEFAULT" } = this.#options;
    const id = phase === "#ALL" || ids.includes(phase) ? phase : (attribute(schema, "defaultPhase") ?? "#ALL");
    if (id !== "#ALL" && !ids.includes(id)) {
      this.#reporter.error(
        "rules",
        `The default phase "${id}" is not declared.${didYouMean(id, ids)}`,
        schema.position,
      );
    }
    return phases.find((one) => attribute(one, "id") === id);
  }

  activeAmong(patterns: readonly RuleElement[], phase: RuleElement | undefined): RuleElement[] {
    const active = phase && this.#activeIn(phase, idsOf(patterns));
    return patterns.filter((pattern) => {
      const id = attribute(pattern, "id");
      const names = [id, attribute(pattern, "name"), titleOf(pattern)].filter((name) => name !== undefined);
      for (const name of names) this.#patternNames.add(name);
      return (!active || active.includes(id)) && !names.some((name) => this.#options.skipPatterns?.includes(name));
    });
  }

  /** For a schema that runs elsewhere. The options may still name its phases and patterns. */
  passOver(schema: RuleElement): void {
    this.phaseOf(schema);
    this.activeAmong(childrenTagged(schema, "pattern", "group"), undefined);
  }

  /** Once every schema has been seen. A misspelt name must not leave other rules running than were meant. */
  checkOptions(refuse: Refuse): void {
    const { phase, skipPatterns = [] } = this.#options;
    if (phase !== undefined && !this.#phases.has(phase)) {
      const hint = didYouMean(phase, this.#phases) || ` The choices are ${[...this.#phases].join(", ")}.`;
      refuse(["phase"], `The rules have no phase "${phase}".${hint}`);
    }
    for (const [index, name] of skipPatterns.entries()) {
      if (this.#patternNames.has(name)) continue;
      refuse(["skipPatterns", index], `The rules have no pattern "${name}".${didYouMean(name, this.#patternNames)}`);
    }
  }

  #activeIn(phase: RuleElement, ids: readonly string[]): (string | undefined)[] {
    checkGrammar(phase, this.#reporter);
    return childrenTagged(phase, "active").flatMap((active) => {
      const id = requiredAttribute(active, "pattern", this.#reporter);
      if (id !== undefined) this.#patternNames.add(id);
      if (id !== undefined && !ids.includes(id) && !this.#options.skipPatterns?.includes(id)) {
        this.#reporter.error("rules", `There is no pattern "${id}".${didYouMean(id, ids)}`, active.position);
      }
      return id ?? [];
    });
  }
}
