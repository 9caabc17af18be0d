// The selectors and fields of identity constraints, evaluated on drafts.
import { once } from "../operations/reflect/lazy.js";
import type { ConstraintView, Name } from "../operations/reflect/views.js";
import { addTo } from "../xml/add-to.js";
import type { Draft } from "./draft.js";
import type { Slot } from "./slot.js";

/** An undefined part matches anything. */
interface NameTest {
  readonly namespace: string | undefined;
  readonly local: string | undefined;
}

interface Path {
  readonly isDeep: boolean;
  readonly steps: readonly NameTest[];
  readonly attribute: NameTest | undefined;
}

/** Each is a union of paths. */
interface Paths {
  readonly selector: readonly Path[];
  readonly fields: readonly (readonly Path[])[];
}

/** What a field finds. An element that is nil or has complex content has no slot. */
export interface Found {
  readonly draft: Draft;
  readonly slot: Slot | undefined;
}

const parsed = new WeakMap<ConstraintView, Paths>();

function parseUnion(union: string, { prefixes }: ConstraintView): Path[] {
  function nameTest(step: string): NameTest {
    const [local, prefix] = step.split(":").reverse();
    const namespace = step === "*" ? undefined : prefix ? prefixes[prefix] : "";
    return { namespace, local: local === "*" ? undefined : local };
  }
  return union.split("|").map((path) => {
    const [elements, attribute] = path.split("@");
    const steps = elements!.split("/").filter((step) => step && step !== ".");
    return {
      isDeep: path.startsWith(".//"),
      steps: steps.map(nameTest),
      attribute: attribute ? nameTest(attribute) : undefined,
    };
  });
}

function pathsOf(constraint: ConstraintView): Paths {
  return once(parsed, constraint, () => ({
    selector: parseUnion(constraint.selector, constraint),
    fields: constraint.fields.map((field) => parseUnion(field, constraint)),
  }));
}

function passes(name: Omit<Name, "key">, { namespace = name.namespace, local = name.local }: NameTest): boolean {
  return local === name.local && namespace === name.namespace;
}

/** An element that paths start from. It is indexed, since a schema may have a thousand constraints on its root. */
export class Scope {
  readonly draft: Draft;
  #byLocal: Map<string, Draft[]> | undefined;

  constructor(draft: Draft) {
    this.draft = draft;
  }

  select(constraint: ConstraintView): Draft[] {
    return [...new Set(pathsOf(constraint).selector.flatMap((path) => this.#follow(path)))];
  }

  /** What each of a constraint's fields finds. Absent attributes are among them. */
  fields(constraint: ConstraintView): Found[][] {
    return pathsOf(constraint).fields.map((union) => {
      const all = union.flatMap((path) => this.#follow(path).flatMap((draft) => valuesAt(draft, path)));
      return [...new Map(all.map((found) => [found.slot ?? found.draft, found])).values()];
    });
  }

  #follow({ isDeep, steps }: Path): Draft[] {
    const starts = isDeep ? this.#parentsOf(steps[0]?.local) : [this.draft];
    return steps.reduce(
      (drafts, test) => drafts.flatMap(({ children }) => children.filter(({ name }) => passes(name, test))),
      starts,
    );
  }

  #parentsOf(local: string | undefined): Draft[] {
    if (local === undefined) return this.draft.subtree;
    if (!this.#byLocal) {
      this.#byLocal = new Map();
      for (const { name, place } of this.draft.subtree.slice(1)) addTo(this.#byLocal, name.local, place!.parent);
    }
    return [...new Set(this.#byLocal.get(local))];
  }
}

function valuesAt(draft: Draft, { attribute }: Path): Found[] {
  if (!attribute) return [{ draft, slot: draft.value }];
  return [...draft.attributes]
    .filter(([{ names }]) => passes(names[0]!, attribute))
    .map(([, slot]) => ({ draft, slot }));
}

/** The local names of the elements that a constraint's paths go through. */
export function namesIn(constraint: ConstraintView): string[] {
  const { selector, fields } = pathsOf(constraint);
  return [selector, ...fields].flat().flatMap(({ steps }) => steps.flatMap(({ local }) => local ?? []));
}
