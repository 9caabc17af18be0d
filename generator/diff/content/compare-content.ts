import type { Name } from "../../../runtime/reflect.js";
import type { Comparison } from "../model/comparison.js";
import { type Both, bothWays, each, type Finding, type Verdict } from "../model/finding.js";
import { alphabetOf, headOf, symbolsByLeaf } from "./alphabet.js";
import { Automaton } from "./automaton.js";
import { compareCounts, countsOf, exceeds } from "./counts.js";
import { elementsOf, type Leaf, type Model, wildcardsOf } from "./model.js";
import { haveSameShape } from "./same-shape.js";
import { findMeetings, findRefusal, type Refusal } from "./search.js";
import { Terms } from "./terms.js";

/** A leaf of each version, and the shared names of the children that both can take at one place. */
export interface Meeting {
  readonly leaves: Both<Leaf>;
  readonly names: readonly Name[];
}

export interface ContentOutcome {
  readonly findings: readonly Finding[];
  readonly meetings: readonly Meeting[];
}

const CHILDREN_SHOWN = 4;

function describeRefusal({ children, isIncomplete }: Refusal, nameOf: (symbol: number) => string): string {
  const before = isIncomplete ? children : children.slice(0, -1);
  const shown = (before.length > CHILDREN_SHOWN ? "…, " : "") + before.slice(-CHILDREN_SHOWN).map(nameOf).join(", ");
  if (isIncomplete) return shown ? `needs more after (${shown})` : "needs a child";
  return `refuses ${nameOf(children.at(-1)!)} ${shown ? `after (${shown})` : "at the start"}`;
}

function meetLeafByLeaf(comparison: Comparison, [old, fresh]: Both<Model>): Meeting[] {
  return old.leaves.map((leaf, index) => {
    const leaves: Both<Leaf> = [leaf, fresh.leaves[index]!];
    if (leaf.kind === "element") return { leaves, names: elementsOf(leaf).map(({ name }) => old.version.shared(name)) };
    const candidates = comparison.wildcardNames([wildcardsOf([leaf]), []], "elements");
    return { leaves, names: candidates.filter((name) => old.version.allows(leaf.wildcard, name)) };
  });
}

/** Compares the sequences of names that two models accept. What the children hold is left to the caller. */
export function compareContent(comparison: Comparison, models: Both<Model>): ContentOutcome {
  if (haveSameShape(models)) return { findings: [], meetings: meetLeafByLeaf(comparison, models) };
  const alphabet = alphabetOf(comparison, models);
  const all = [...alphabet.keys()];
  const symbols = each(models, (_, side) => symbolsByLeaf(alphabet, side));
  const counts = countsOf(models, alphabet, symbols);
  const terms = new Terms();
  function automataOf(ignored: readonly number[], avoided: readonly number[]): Both<Automaton> {
    return each(models, (model, side) => {
      const kept = [...symbols[side]].map(
        ([leaf, own]) => [leaf, own.filter((one) => !avoided.includes(one))] as const,
      );
      return new Automaton(terms, model, new Map(kept), new Set(ignored));
    });
  }

  function nameOf(symbol: number): string {
    const nameClass = alphabet[symbol]!;
    return comparison.display(headOf(models, nameClass) ?? nameClass.names[0]!);
  }

  /** Looks for a refusal that the counts do not explain. Where they explain none, this decides the whole question. */
  function compareOrder(from: 0 | 1): { verdict: Verdict; example?: string } {
    const explained = all.filter((symbol) => bothWays(counts[symbol]!, exceeds)[from]);
    // The search does without such a child if it can, and otherwise looks past it.
    const needed = explained.filter((symbol) => counts[symbol]!.some(([min]) => min > 0));
    const [old, fresh] = automataOf(
      needed,
      explained.filter((symbol) => !needed.includes(symbol)),
    );
    const rest = all.filter((symbol) => !explained.includes(symbol));
    const refusal = findRefusal(terms, from ? [fresh, old] : [old, fresh], rest);
    if (!refusal) return { verdict: "safe" };
    if (refusal === "gave up") return { verdict: "unknown" };
    return { verdict: "breaks", example: `${from ? "OLD" : "NEW"} ${describeRefusal(refusal, nameOf)}` };
  }

  const order = each(models, (_, from) => compareOrder(from));
  const verdicts = each(order, ({ verdict }) => verdict);
  const examples = order.flatMap(({ example }) => example ?? []).join("; ");
  const message = `order or combination of children changed${examples ? `: ${examples}` : ", with too many cases to try"}`;
  const findings = compareCounts(comparison, models, alphabet, counts);
  const cause = comparison.keyOf(each(models, ({ root }) => root));
  if (verdicts.some((verdict) => verdict !== "safe")) findings.push({ step: "", message, verdicts, cause });

  const isAmbiguous = alphabet.some(({ leaves: [old, fresh] }) => old.length * fresh.length > 1);
  const met = isAmbiguous ? findMeetings(terms, automataOf([], []), all) : undefined;
  const meetings = alphabet.flatMap(({ names, leaves: [old, fresh] }, symbol) => {
    const possible = old.flatMap((a) => fresh.map((b): Both<Leaf> => [a, b]));
    // A child that comes only after a refused one meets nothing, and may have changed all the same.
    const pairs = !met ? possible : met[symbol]!.length ? met[symbol]! : possible.slice(0, 1);
    return pairs.map((leaves) => ({ leaves, names }));
  });
  return { findings, meetings };
}
