import type { Constraints } from "../../model/components.js";
import type { IdentityConstraintDescriptor } from "../../model/descriptors.js";
import type { Linker } from "../../model/linker.js";
import { addTo } from "../../xml/add-to.js";
import type { ExpandedName } from "../../xml/expanded-name.js";
import { intern } from "../../xml/v8-tuning.js";

/** A name; or, with the local name `*`, any of a namespace, and any at all where that is `""`. */
export interface NameTest extends ExpandedName {
  readonly isAny: boolean;
}

export interface IdentityPath {
  readonly anyDepth: boolean;
  readonly steps: readonly NameTest[];
  readonly attribute: NameTest | undefined;
}

export function passes(name: ExpandedName, test: NameTest): boolean {
  return test.isAny ? !test.namespace || test.namespace === name.namespace : test.key === name.key;
}

function pathsOf(text: string, linker: Linker): IdentityPath[] {
  const testOf = (step: string): NameTest => {
    const { namespace, local, key } = linker.name(step);
    return { namespace, local, key, isAny: local === "*" };
  };
  return text.split("|").map((path) => {
    const steps = path.split("/").filter((step) => step && step !== ".");
    const attribute = steps.at(-1)?.startsWith("@") ? testOf(steps.pop()!.slice(1)) : undefined;
    return { anyDepth: path.startsWith(".//"), steps: steps.map(testOf), attribute };
  });
}

/** Unlike `Infinity`, it keeps depths small integers. */
const ANY_DEPTH = 1 << 29;

export class IdentityConstraint {
  readonly descriptor: IdentityConstraintDescriptor;
  /** Its place in its element. */
  readonly rank: number;
  readonly key: string;
  readonly refer: string | undefined;
  readonly fields: readonly (readonly IdentityPath[])[];
  /** The name key of each field, where all are attributes of the chosen element itself, as they mostly are. */
  readonly ownAttributes: readonly string[] | undefined;
  /** The same for constraints that have the same fields. */
  readonly signature: string;
  /** How far below a chosen element its other fields may lie; -1 if it has none. */
  readonly reach: number;

  constructor(descriptor: IdentityConstraintDescriptor, rank: number, linker: Linker) {
    this.descriptor = descriptor;
    this.rank = rank;
    this.key = linker.name(descriptor.name).key;
    this.refer = descriptor.refer && linker.name(descriptor.refer).key;
    this.fields = descriptor.fields.map((field) => pathsOf(field, linker));
    const paths = this.fields.flat();
    const reach = Math.max(...paths.map(({ anyDepth, steps }) => (anyDepth ? ANY_DEPTH : steps.length)));
    const areOwn =
      !reach && paths.length === this.fields.length && paths.every(({ attribute }) => attribute?.isAny === false);
    this.ownAttributes = areOwn ? paths.map(({ attribute }) => attribute!.key) : undefined;
    this.signature = intern(descriptor.fields.join());
    this.reach = areOwn ? -1 : reach;
  }
}

/** One of the paths of a constraint's selector. */
export interface Selector {
  readonly constraint: IdentityConstraint;
  readonly path: IdentityPath;
}

const NONE: readonly IdentityConstraint[] = [];

/** The identity constraints of one element. There may be thousands, of which only a few concern any one descendant. */
export class ConstraintIndex {
  /** By the name in which they end, each list in the order of the constraints. */
  readonly #selectors = new Map<string, Selector[]>();
  /** Those that may end at any name. They are in each of the other lists too. */
  readonly #forAnyName: Selector[] = [];
  readonly #byName = new Map<string, IdentityConstraint[]>();
  readonly #keyrefs = new Map<string, IdentityConstraint[]>();

  constructor({ descriptors, linker }: Constraints) {
    for (const [rank, descriptor] of descriptors.entries()) {
      const constraint = new IdentityConstraint(descriptor, rank, linker);
      addTo(this.#byName, constraint.key, constraint);
      if (constraint.refer) addTo(this.#keyrefs, constraint.refer, constraint);
      for (const path of pathsOf(descriptor.selector, linker)) this.#add({ constraint, path });
    }
  }

  /** The selectors that may choose an element of this name. */
  selectorsFor({ key }: ExpandedName): readonly Selector[] {
    return this.#selectors.get(key) ?? this.#forAnyName;
  }

  /** More than one only in a schema that breaks the rule against that. */
  named(key: string): readonly IdentityConstraint[] {
    return this.#byName.get(key) ?? NONE;
  }

  keyrefsTo({ key }: IdentityConstraint): readonly IdentityConstraint[] {
    return this.#keyrefs.get(key) ?? NONE;
  }

  #add(selector: Selector): void {
    const last = selector.path.steps.at(-1);
    if (!last || last.isAny) for (const list of [this.#forAnyName, ...this.#selectors.values()]) list.push(selector);
    else if (!this.#selectors.get(last.key)?.push(selector))
      this.#selectors.set(last.key, [...this.#forAnyName, selector]);
  }
}

const indexes = new WeakMap<Constraints, ConstraintIndex>();

export function indexOf(constraints: Constraints): ConstraintIndex {
  let index = indexes.get(constraints);
  if (!index) indexes.set(constraints, (index = new ConstraintIndex(constraints)));
  return index;
}
