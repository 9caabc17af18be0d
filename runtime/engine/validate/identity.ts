import { valueKey } from "../../values/datatypes/compare.js";
import type { Atom } from "../../values/datatypes/simple-type.js";
import type { IdentityConstraint, IdentityPath } from "../../model/components.js";
import type { ExpandedName } from "../../xml/expanded-name.js";
import { type ConstraintIndex, indexOf } from "./constraint-index.js";
import type { Frame } from "./frame.js";
import type { Observer } from "./observer.js";
import { StringSet } from "./string-set.js";
import type { Place, Validator } from "./validator.js";

/** An open element that declares constraints. */
interface Owner {
  readonly index: ConstraintIndex;
  readonly depth: number;
  /** Those that have been needed so far. */
  readonly scopes: Map<IdentityConstraint, Scope>;
}

/** A constraint, within one element that declares it. */
interface Scope {
  readonly constraint: IdentityConstraint;
  readonly owner: Owner;
  /** How far below a target its fields may lie. */
  readonly reach: number;
  keys: StringSet | undefined;
  /** For a keyref: the references that no key has answered yet. */
  readonly pending: Map<string, Place & { readonly shown: string }>;
  /** For a keyref: the keys of elements further down, and whether each came from one of them alone. */
  readonly below: Map<string, Scope | false>;
}

/** An element that a selector chose. */
interface Target {
  readonly scope: Scope;
  readonly depth: number;
  /** For each field: undefined while nothing matched, null where it has no value. */
  readonly values: (readonly Atom[] | null | undefined)[];
  /** Whether a fault in a field has been reported. */
  spoiled: boolean;
}

function matchesStep(step: string, name: ExpandedName): boolean {
  return step === name.key || step === "*" || (step.endsWith("}*") && step.slice(1, -2) === name.namespace);
}

function scopeIn(owner: Owner, constraint: IdentityConstraint): Scope {
  let scope = owner.scopes.get(constraint);
  if (!scope) {
    const reach = Math.max(
      ...constraint.fields.flat().map(({ anyDepth, steps }) => (anyDepth ? Infinity : steps.length)),
    );
    scope = { constraint, owner, reach, keys: undefined, pending: new Map(), below: new Map() };
    owner.scopes.set(constraint, scope);
  }
  return scope;
}

/** Checks `xs:key`, `xs:keyref` and `xs:unique` (cvc-identity-constraint). */
export class IdentityConstraints implements Observer {
  readonly #validator: Validator;
  readonly #owners: Owner[] = [];
  readonly #targets: Target[] = [];

  constructor(validator: Validator) {
    this.#validator = validator;
  }

  get watching(): boolean {
    return this.#owners.length > 0;
  }

  start(frame: Frame): void {
    const { depth, registry } = this.#validator;
    const { constraints } = frame.placement.element;
    if (constraints) this.#owners.push({ index: indexOf(constraints), depth, scopes: new Map() });
    if (frame.type === registry.skipped) return;
    for (const owner of this.#owners) {
      let chosenBy: IdentityConstraint | undefined;
      for (const { constraint, path } of owner.index.selectorsFor(frame.name)) {
        if (constraint === chosenBy || !this.#leadsHere(path, owner.depth)) continue;
        this.#targets.push({ scope: scopeIn(owner, (chosenBy = constraint)), depth, values: [], spoiled: false });
      }
    }
    for (const { name, type, atoms } of frame.attributes ?? []) {
      if (type) this.#offer(frame, atoms, name);
    }
  }

  end(frame: Frame): void {
    const { depth, registry } = this.#validator;
    if (frame.type !== registry.skipped) this.#offer(frame, frame.atoms);
    while (this.#targets.at(-1)?.depth === depth) this.#record(this.#targets.pop()!);
    if (this.#owners.at(-1)?.depth === depth) this.#reportDangling(this.#owners.pop()!);
  }

  #reportDangling({ index: { ranks }, scopes }: Owner): void {
    const inOrder = [...scopes.values()].sort((a, b) => ranks.get(a.constraint)! - ranks.get(b.constraint)!);
    for (const { constraint, pending, below } of inOrder) {
      for (const [key, place] of pending) {
        if (below.get(key)) continue;
        const { name, refer } = constraint.descriptor;
        this.#validator.reportAt(
          "dangling-keyref",
          `${name} refers to ${place.shown}, which is no value of ${refer}`,
          place,
        );
      }
    }
  }

  #leadsHere({ anyDepth, steps }: IdentityPath, from: number): boolean {
    const { depth, frames } = this.#validator;
    const first = depth - steps.length + 1;
    if (anyDepth ? first <= from : first !== from + 1) return false;
    return steps.every((step, index) => matchesStep(step, frames[first + index]!.name));
  }

  /** Gives the value of the open element, or of an attribute of it, to every field that selects it. */
  #offer(frame: Frame, atoms: readonly Atom[] | undefined, attribute?: ExpandedName): void {
    const { depth } = this.#validator;
    for (const target of this.#targets) {
      if (depth - target.depth > target.scope.reach) continue;
      const { fields } = target.scope.constraint;
      for (let index = 0; index < fields.length; index++) {
        for (const path of fields[index]!) {
          const fits =
            path.attribute && attribute ? matchesStep(path.attribute, attribute) : !path.attribute && !attribute;
          if (!fits || !this.#leadsHere(path, target.depth)) continue;
          this.#fill(target, index, frame, atoms, !attribute);
          break;
        }
      }
    }
  }

  #fill(target: Target, index: number, frame: Frame, atoms: readonly Atom[] | undefined, isElement: boolean): void {
    const { descriptor } = target.scope.constraint;
    const { nillable, scope } = frame.placement.element;
    let fault: string | undefined;
    if (target.values[index] !== undefined) fault = "selects more than one node";
    else if (isElement && frame.layout && !frame.layout.value) fault = "selects an element without a simple value";
    else if (isElement && descriptor.kind === "key" && nillable && scope !== "none")
      fault = "selects a nillable element";
    if (fault)
      this.#validator.report("invalid-key", `the field ${descriptor.fields[index]} of ${descriptor.name} ${fault}`);
    // A value that is not valid has had its own issue.
    target.spoiled ||= Boolean(fault) || (!atoms && !frame.nil);
    target.values[index] = atoms ?? null;
  }

  #record({ scope, values, spoiled }: Target): void {
    const validator = this.#validator;
    const { descriptor, refer } = scope.constraint;
    const missing = descriptor.fields.find((_, index) => !values[index]);
    if (spoiled || missing !== undefined) {
      if (!spoiled && descriptor.kind === "key")
        validator.report("missing-key", `the key ${descriptor.name} needs ${missing}`);
      return;
    }
    const key = values.map((atoms) => valueKey(atoms!)).join();
    const show = (): string =>
      values.map((atoms) => `"${atoms!.map(({ value }) => String(value)).join(" ")}"`).join(", ");
    if (refer) {
      const { index, scopes } = scope.owner;
      const known = index.named(refer).some((other) => scopes.get(other)?.keys?.has(key));
      if (!known && !scope.pending.has(key)) scope.pending.set(key, { ...validator.place(""), shown: show() });
    } else if (!(scope.keys ??= new StringSet()).add(key)) {
      validator.report("duplicate-key", `${show()} comes twice; ${descriptor.name} wants each value once`);
    } else {
      for (const owner of this.#owners) {
        if (owner.depth > scope.owner.depth) break;
        for (const keyref of owner.index.keyrefsTo(scope.constraint)) {
          const { pending, below } = scopeIn(owner, keyref);
          if (owner === scope.owner) pending.delete(key);
          else below.set(key, !below.has(key) && scope);
        }
      }
    }
  }
}
