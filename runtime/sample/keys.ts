// Makes a draft keep its identity constraints, as far as it can. What is left is for the validator to report.
import type { ConstraintView } from "../operations/reflect/views.js";
import { addTo } from "../xml/add-to.js";
import type { Draft } from "./draft.js";
import { type Found, namesIn, Scope } from "./paths.js";
import type { Plan } from "./plan-elements.js";
import { retypeAsString } from "./plan-values.js";
import type { Slot } from "./slot.js";

/** A selected element, with a value for each field. */
interface Row {
  readonly draft: Draft;
  readonly slots: readonly Slot[];
}

const tupleOf = (texts: readonly (string | undefined)[]): string => texts.join("\0");
const textsOf = ({ slots }: Row): string[] => slots.map(({ effective }) => effective!);
const isPresent = ({ slot }: Found): boolean => !slot || slot.effective !== undefined;

/** Gives a row the values of another, if it can hold them. */
function copyRow(from: Row, { slots }: Row): boolean {
  const texts = textsOf(from);
  const fits = slots.every((slot, index) => {
    // Values of different primitive types are never equal. A union has none of its own.
    const [own, other] = [slot.type.primitive, from.slots[index]!.type.primitive];
    return (!own || !other || own === other) && slot.admits(texts[index]!);
  });
  if (fits) slots.forEach((slot, index) => (slot.text = texts[index]));
  return fits;
}

/** One pass over all constraints. */
class KeyMender {
  hasChanged: boolean = false;
  readonly #plan: Plan;
  /** By the name of a key, its rows in each element that has it. */
  readonly #tables = new Map<string, { owner: Draft; key: ConstraintView; rows: Row[] }[]>();

  constructor(plan: Plan) {
    this.#plan = plan;
  }

  mend(owner: Draft, constraints: readonly ConstraintView[]): void {
    const scope = new Scope(owner);
    for (const key of constraints.filter(({ refer }) => !refer)) {
      const rows = this.#rows(scope, key);
      this.#makeDistinct(rows);
      addTo(this.#tables, key.name.key, { owner, key, rows });
    }
    for (const keyref of constraints.filter(({ refer }) => refer)) this.#resolve(scope, keyref);
  }

  #note(hasChanged: boolean): boolean {
    this.hasChanged ||= hasChanged;
    return hasChanged;
  }

  #rows(scope: Scope, constraint: ConstraintView): Row[] {
    return scope.select(constraint).flatMap((draft) => {
      const slots = new Scope(draft).fields(constraint).map((found) => this.#onlyValue(found, draft, constraint));
      return slots.every((slot) => slot !== undefined) ? [{ draft, slots }] : [];
    });
  }

  /** A field may find one simple value at most, and that of a key must find one. */
  #onlyValue(found: readonly Found[], selected: Draft, constraint: ConstraintView): Slot | undefined {
    // The next pass finds the new value.
    if (this.#note(found.some(({ draft, slot }) => !slot && retypeAsString(this.#plan, draft)))) return undefined;
    const present = found.filter(isPresent);
    const kept = present.find(({ slot }) => slot);
    for (const { draft, slot } of present.filter((one) => one !== kept)) this.#note(slot?.clear() || draft.drop());
    if (kept || constraint.kind !== "key") return kept?.slot;
    const added = found.find(({ slot }) => slot?.draw(this.#plan.allowance.random))?.slot;
    if (added) this.hasChanged = true;
    else this.#giveUp(selected, constraint);
    return added;
  }

  /** Takes an element out, or else has the next attempt add what a constraint goes through. */
  #giveUp(draft: Draft, needed: ConstraintView | undefined): void {
    const isDropped = this.#note(draft.drop());
    if (needed && (!isDropped || needed.kind === "key"))
      for (const name of namesIn(needed)) this.#plan.missed.add(name);
  }

  #makeDistinct(rows: readonly Row[]): void {
    const taken = new Set<string>();
    const isFixed = ({ slots }: Row): number => Number(slots.every(({ fixed }) => fixed !== undefined));
    for (const row of [...rows].sort((a, b) => isFixed(b) - isFixed(a))) {
      const texts = textsOf(row);
      if (taken.has(tupleOf(texts))) {
        const isNew = (index: number, text: string): boolean =>
          !taken.has(tupleOf(texts.map((old, at) => (at === index ? text : old))));
        const { random } = this.#plan.allowance;
        this.#note(
          row.slots.some((slot, index) => slot.draw(random, (text) => isNew(index, text))) || row.draft.drop(),
        );
      }
      taken.add(tupleOf(textsOf(row)));
    }
  }

  #resolve(scope: Scope, keyref: ConstraintView): void {
    const references = this.#rows(scope, keyref);
    if (!references.length) return;
    const { random } = this.#plan.allowance;
    const tables =
      this.#tables.get(keyref.refer!.key)?.filter(({ owner }) => owner.lineage.includes(scope.draft)) ?? [];
    const targets = tables.flatMap(({ rows }) => rows);
    const known = new Set(targets.map((row) => tupleOf(textsOf(row))));
    for (const row of references.filter((one) => !known.has(tupleOf(textsOf(one))))) {
      const start = random.between(0, targets.length - 1);
      const at = (offset: number): Row => targets[(start + offset) % targets.length]!;
      if (this.#note(targets.some((_, offset) => copyRow(at(offset), row)))) continue;
      const adopter = targets.find((target) => copyRow(row, target));
      // The reference now depends on it.
      for (const slot of adopter?.slots ?? []) slot.fixed = slot.text;
      // A reference that lacks a field is not checked.
      if (!this.#note(adopter !== undefined || row.slots.some((slot) => slot.default === undefined && slot.clear())))
        this.#giveUp(row.draft, tables[0]?.key);
    }
  }
}

/** Says whether it changed the draft. One change can call for another. */
export function mendKeys(plan: Plan, root: Draft): boolean {
  const mender = new KeyMender(plan);
  // Inner elements first, since their keys can be referred to from further out.
  for (const draft of root.subtree.reverse())
    if (draft.element?.constraints.length) mender.mend(draft, draft.element.constraints);
  return mender.hasChanged;
}
