// Sorting, grouping and `xsl:analyze-string` (XSLT 3.0, sections 13, 14 and 17.1).
import { fail, UNSUPPORTED } from "../../../xpath/core/error.js";
import type { Context, Evaluate } from "../../../xpath/evaluation/context.js";
import { append, atomize, isNode, type Item, mismatch, type Sequence } from "../../../xpath/evaluation/sequence.js";
import { numberOf } from "../../../xpath/evaluation/xpath1.js";
import { partition, regex } from "../../../xpath/functions/regex.js";
import { text } from "../../../xpath/functions/signature.js";
import { itemText } from "../../../xpath/functions/strings.js";
import { valueText } from "../../../xpath/v3/items.js";
import { compareKeySequences, sortedBy } from "../../../xpath/v3/sorting.js";
import { type Atomic, double, string } from "../../../xpath/values/atomic.js";
import type { ExtendedInstruction, SortKey } from "../descriptors.js";
import type { Environment } from "../environment.js";
import { compileContent } from "../instructions.js";
import { compilePattern, isMatch } from "../match-patterns.js";
import { Activation, activationOf } from "../session.js";
import { GROUP, GROUPING_KEY, REGEX_GROUPS } from "./loop-state.js";
import { compileChoice, compileTemplate } from "./template.js";

type Of<Name> = Extract<ExtendedInstruction, { xsl: Name }>;

/** One round of a loop: its context item, and the values of the loop's hidden variables. */
interface Round {
  readonly item: Item;
  readonly state: readonly Sequence[];
  /** In place of the loop's body. */
  readonly body?: Evaluate;
}

function contextOf({ item, state }: Round, index: number, size: number, outer: Context): Context {
  const activation = new Activation(activationOf(outer).session, item, activationOf(outer), index + 1, size);
  activation.locals.push(...state);
  return activation.context;
}

function run(rounds: readonly Round[], body: Evaluate, outer: Context): Sequence {
  const results: Item[] = [];
  for (const [index, round] of rounds.entries()) {
    const result = (round.body ?? body)(contextOf(round, index, rounds.length, outer));
    outer.run.session.spend(1 + result.length);
    append(results, result);
  }
  return results;
}

/** @param inner The environment of a round, made anew for each key. */
function compileSort(
  keys: readonly SortKey[] | undefined,
  outer: Environment,
  inner: () => Environment,
): (rounds: Round[], context: Context) => Round[] {
  if (!keys) return (rounds) => rounds;
  const compiled = keys.map(({ content, order, dataType }) => ({
    evaluate: compileContent(content, inner()),
    order: compileChoice(order, "order", ["ascending", "descending"], outer),
    dataType: compileChoice(dataType, "data-type", ["", "text", "number"], outer),
  }));
  return (rounds, context) => {
    const signs = compiled.map(({ order }) => (order(context) === "descending" ? -1 : 1));
    const types = compiled.map(({ dataType }) => dataType(context));
    const keysOf = (round: Round, index: number): Atomic[][] =>
      compiled.map(({ evaluate }, at) => {
        const values = atomize(evaluate(contextOf(round, index, rounds.length, context)));
        if (values.length > 1 && !outer.unit.xpath1) mismatch("a sort key", values, "at most one", "XTTE1020");
        const key = values.at(0);
        if (types[at] === "number") return [double(key ? numberOf(key) : NaN)];
        return types[at] === "text" ? [string(key ? itemText(key) : "")] : key ? [key] : [];
      });
    const compare = (a: Atomic[][], b: Atomic[][]): number =>
      signs.reduce((order: number, sign, at) => order || sign * compareKeySequences(a[at]!, b[at]!, "XTDE1030"), 0);
    return sortedBy(rounds, keysOf, compare, context.run.session);
  };
}

const plainRounds = (items: Sequence): Round[] => Array.from(items, (item) => ({ item, state: [] }));

export function compileSortedLoop(loop: Of<"for-each">, environment: Environment): Evaluate {
  const select = environment.sequence(loop, loop.select);
  const sort = compileSort(loop.sort, environment, () => environment.inner());
  const body = compileContent(loop.content, environment.inner());
  return (context) => run(sort(plainRounds(select(context)), context), body, context);
}

interface Group {
  readonly items: Item[];
  readonly key?: Atomic;
}

/** Puts one item, which is the focus, into the groups so far. `known` finds them by key. */
type Assign = (item: Item, focus: Context, groups: Group[], known: Map<string, Group>) => void;

function compileAssign(loop: Of<"for-each-group">, environment: Environment): Assign {
  const { grouping, key: expression } = loop;
  if (grouping === "by" || grouping === "adjacent") {
    const keysOf = environment.sequence(loop, expression);
    return (item, focus, groups, known) => {
      const keys = atomize(keysOf(focus));
      if (grouping === "adjacent" && keys.length !== 1)
        mismatch("the key of group-adjacent", keys, "one item", "XTTE1100");
      for (const [text, key] of new Map(Array.from(keys, (one) => [valueText(one), one]))) {
        if (grouping === "adjacent" && !known.has(text)) known.clear();
        if (!known.has(text)) groups.push(known.set(text, { items: [], key }).get(text)!);
        known.get(text)!.items.push(item);
      }
    };
  }
  const alternatives = environment.later(() => environment.compile(loop, expression, compilePattern) ?? []);
  return (item, { run }, groups, open) => {
    if (!isNode(item)) fail(UNSUPPORTED, `group-${grouping} is supported only for nodes`);
    const matches = alternatives().some((one) => isMatch(one.matches, item, run));
    if (!open.size || (matches && grouping === "starting-with")) groups.push(open.set("", { items: [] }).get("")!);
    open.get("")!.items.push(item);
    if (matches && grouping === "ending-with") open.clear();
  };
}

export function compileGroups(loop: Of<"for-each-group">, environment: Environment): Evaluate {
  const select = environment.sequence(loop, loop.select);
  const assign = compileAssign(loop, environment.inner());
  const inGroup = (): Environment => environment.inner().with(GROUP).with(GROUPING_KEY);
  const sort = compileSort(loop.sort, environment, inGroup);
  const body = compileContent(loop.content, inGroup());
  return (context) => {
    const population = plainRounds(select(context));
    const [groups, known] = [[] as Group[], new Map<string, Group>()];
    context.run.session.spend(population.length);
    population.forEach((round, index) =>
      assign(round.item, contextOf(round, index, population.length, context), groups, known),
    );
    const rounds = groups.map(({ items, key }) => ({ item: items[0]!, state: [items, key ? [key] : []] }));
    return run(sort(rounds, context), body, context);
  };
}

export function compileAnalysis(instruction: Of<"analyze-string">, environment: Environment): Evaluate {
  const select = environment.sequence(instruction, instruction.select);
  const [patternOf, flagsOf] = [instruction.regex, instruction.flags].map((template) =>
    compileTemplate(template, environment),
  );
  const [body, otherwise] = [instruction.content, instruction.otherwise ?? []].map((content) =>
    compileContent(content, environment.inner().with(REGEX_GROUPS)),
  );
  return (context) => {
    const [pattern, flags] = [patternOf!(context), flagsOf!(context)];
    const { matches, gaps } = partition(
      text(select(context), "the select of xsl:analyze-string"),
      pattern,
      flags,
      context.run.session,
    );
    const { groups } = regex(pattern, flags);
    const rounds = gaps.flatMap((gap, index): Round[] => {
      const match = matches[index];
      return [
        ...(gap ? [{ item: string(gap), state: [[]], body: otherwise! }] : []),
        ...(match ? [{ item: string(match[0]!), state: [groups.map((number) => string(match[number] ?? ""))] }] : []),
      ];
    });
    return run(rounds, body!, context);
  };
}
