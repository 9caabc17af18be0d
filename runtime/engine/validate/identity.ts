import { valueKey } from "../../values/datatypes/compare.js";
import type { Atom } from "../../values/datatypes/simple-type.js";
import type { ExpandedName } from "../../xml/expanded-name.js";
import { detach } from "../../xml/v8-tuning.js";
import { type IdentityPath, indexOf, passes } from "./constraint-index.js";
import type { Frame, SeenAttribute } from "./frame.js";
import { type KeyTable, Owner } from "./key-tables.js";
import type { Observer } from "./observer.js";
import type { Validator } from "./validator.js";

/** An element that a selector chose. */
interface Target {
  readonly table: KeyTable;
  readonly depth: number;
  /** The greatest depth at which a field of this target, or of an earlier one that is open, may lie. */
  readonly furthest: number;
  /** For each field: undefined while nothing matched, null where it has no value. */
  readonly values: (readonly Atom[] | null | undefined)[];
  /** Whether a fault in a field has been reported. */
  spoiled: boolean;
  /** Where it is known from the start tag on. */
  key: string | undefined;
}

/** A text that is the same exactly for equal values of all fields; `""` if one has none. XML has no place for U+0000. */
function keyOf({ values }: Target): string {
  let key = "";
  for (const atoms of values) {
    if (!atoms) return "";
    const isString = atoms.length === 1 && (atoms[0]!.type.primitive ?? "string") === "string";
    key += isString ? `\0"${atoms[0]!.value as string}` : `\0 ${valueKey(atoms)}`;
  }
  return key;
}

function show({ values }: Target): string {
  return detach(values.map((atoms) => `"${atoms!.map(({ value }) => String(value)).join(" ")}"`).join(", "));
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

  /** Whether a selector or a field may choose the next child of the open element. It need hear of no other. */
  wants(name: ExpandedName): boolean {
    if (this.#furthest() > this.#validator.depth) return true;
    for (const { index } of this.#owners) if (index.selectorsFor(name).length) return true;
    return false;
  }

  start(frame: Frame): void {
    const { depth, registry } = this.#validator;
    const { constraints } = frame.placement.element;
    if (constraints) this.#owners.push(new Owner(indexOf(constraints), depth));
    if (frame.type === registry.skipped) return;
    for (const owner of this.#owners) this.#select(owner, frame);
    if (frame.attributes!.length) this.#offer(frame.attributes);
  }

  end(frame: Frame): void {
    const { depth, registry } = this.#validator;
    if (frame.type !== registry.skipped) this.#offer(undefined);
    while (this.#targets.at(-1)?.depth === depth) this.#record(this.#targets.pop()!);
    if (this.#owners.at(-1)?.depth === depth) this.#reportDangling(this.#owners.pop()!);
  }

  #furthest(): number {
    const targets = this.#targets;
    return targets.length ? targets[targets.length - 1]!.furthest : -1;
  }

  #select(owner: Owner, { name, attributes }: Frame): void {
    const { depth } = this.#validator;
    let last: Target | undefined;
    for (const { constraint, path } of owner.index.selectorsFor(name)) {
      const before = last?.table.constraint;
      if (constraint === before || !this.#leadsHere(path, owner.depth)) continue;
      const { ownAttributes, signature, fields, reach } = constraint;
      // Schemas often have a key and a unique with the same fields.
      const twin = ownAttributes && before?.signature === signature ? last : undefined;
      const target: Target = {
        table: owner.tableOf(constraint),
        depth,
        furthest: Math.max(this.#furthest(), depth + reach),
        values: twin ? twin.values : Array<undefined>(fields.length),
        spoiled: twin ? twin.spoiled : false,
        key: twin?.key,
      };
      if (ownAttributes && !twin) this.#takeAttributes(target, ownAttributes, attributes!);
      this.#targets.push((last = target));
    }
  }

  #takeAttributes(target: Target, keys: readonly string[], attributes: readonly SeenAttribute[]): void {
    for (const seen of attributes) {
      for (let field = 0; field < keys.length; field++)
        if (seen.name.key === keys[field] && seen.type) this.#fill(target, field, seen);
    }
    target.key = keyOf(target);
  }

  #leadsHere({ anyDepth, steps }: IdentityPath, from: number): boolean {
    const { depth, frames } = this.#validator;
    const first = depth - steps.length + 1;
    if (anyDepth ? first <= from : first !== from + 1) return false;
    for (let index = 0; index < steps.length; index++)
      if (!passes(frames[first + index]!.name, steps[index]!)) return false;
    return true;
  }

  /** Gives the attributes of the open element, or else its value, to every field that selects them. */
  #offer(attributes: SeenAttribute[] | undefined): void {
    const { depth } = this.#validator;
    if (depth > this.#furthest()) return;
    for (const target of this.#targets) {
      const { fields, reach } = target.table.constraint;
      if (depth - target.depth > reach) continue;
      for (let field = 0; field < fields.length; field++) {
        const paths = fields[field]!;
        if (attributes) {
          for (const seen of attributes)
            if (seen.type && this.#selects(paths, target, seen.name)) this.#fill(target, field, seen);
        } else if (this.#selects(paths, target, undefined)) this.#fill(target, field, undefined);
      }
    }
  }

  #selects(paths: readonly IdentityPath[], target: Target, attribute: ExpandedName | undefined): boolean {
    for (let index = 0; index < paths.length; index++) {
      const path = paths[index]!;
      const fits = path.attribute && attribute ? passes(attribute, path.attribute) : path.attribute === attribute;
      if (fits && this.#leadsHere(path, target.depth)) return true;
    }
    return false;
  }

  #fill(target: Target, field: number, attribute: SeenAttribute | undefined): void {
    const { frames, depth } = this.#validator;
    const frame = frames[depth]!;
    const { descriptor } = target.table.constraint;
    const { nillable, scope } = frame.placement.element;
    const atoms = attribute ? this.#atomsOf(attribute) : frame.atoms;
    let fault: string | undefined;
    if (target.values[field] !== undefined) fault = "selects more than one node";
    else if (!attribute && frame.layout && !frame.layout.value) fault = "selects an element without a simple value";
    else if (!attribute && descriptor.kind === "key" && nillable && scope !== "none")
      fault = "selects a nillable element";
    if (fault)
      this.#validator.report("invalid-key", `the field ${descriptor.fields[field]} of ${descriptor.name} ${fault}`);
    // A value that is not valid has had its own issue.
    target.spoiled ||= Boolean(fault) || (!atoms && !frame.nil);
    target.values[field] = atoms ?? null;
  }

  #atomsOf(seen: SeenAttribute): readonly Atom[] | undefined {
    if (seen.atoms || !seen.valid) return seen.atoms;
    const type = seen.type!;
    const validator = this.#validator;
    // A valid string needs no second check.
    if (type.representation === "string") return (seen.atoms = [{ type, value: type.normalize(seen.text, validator) }]);
    return (seen.atoms = validator.checkAtoms(type, seen.text, validator, undefined));
  }

  #record(target: Target): void {
    const validator = this.#validator;
    const { table, values, spoiled } = target;
    const { descriptor, refer } = table.constraint;
    if (spoiled) return;
    const key = target.key ?? keyOf(target);
    if (!key) {
      const missing = descriptor.kind === "key" && descriptor.fields.find((_, field) => !values[field]);
      if (missing) validator.report("missing-key", `the key ${descriptor.name} needs ${missing}`);
    } else if (refer) {
      if (!table.owner.hasKey(refer, key) && !table.pending?.has(key))
        (table.pending ??= new Map()).set(key, { ...validator.place(""), shown: show(target) });
    } else if (!table.add(key)) {
      validator.report("duplicate-key", `${show(target)} comes twice; ${descriptor.name} wants each value once`);
    } else for (const owner of this.#owners) if (owner.depth <= table.owner.depth) owner.answer(table, key);
  }

  #reportDangling(owner: Owner): void {
    for (const { constraint, pending, below } of owner.withPending()) {
      const { name, refer } = constraint.descriptor;
      for (const [key, place] of pending!) {
        if (below?.get(key)) continue;
        const message = `${name} refers to ${place.shown}, which is no value of ${refer}`;
        this.#validator.reportAt("dangling-keyref", message, place);
      }
    }
  }
}
