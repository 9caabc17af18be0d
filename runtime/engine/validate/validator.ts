import type { Placement, ValueConstraint } from "../../model/components.js";
import type { State } from "../../model/content-model.js";
import type { Registry } from "../../model/registry.js";
import { parseStored, valueKey } from "../../values/datatypes/compare.js";
import { needed } from "../../values/datatypes/needed.js";
import { type Atom, Invalid, type SimpleType, type ValueScope } from "../../values/datatypes/simple-type.js";
import { type Issue, LimitError, type TextPosition } from "../../xml/errors.js";
import type { XmlName } from "../../xml/events.js";
import type { ExpandedName } from "../../xml/expanded-name.js";
import { type Limits, withDefaultLimits } from "../../xml/limits.js";
import type { Dtds } from "../dtd/dtds.js";
import { recoverFromChild, reportIncomplete } from "./check-children.js";
import type { ValidatorFeatures } from "./features.js";
import type { Frame } from "./frame.js";
import type { IdentityConstraints } from "./identity.js";
import type { Observer, XPathSupport } from "./observer.js";
import type { ValidateOptions } from "./options.js";
import type { References } from "./references.js";
import { Tolerances } from "./tolerance.js";

export interface Place extends Pick<Issue, "path" | "line" | "column"> {
  /** The property that lacks a value. */
  readonly missing?: string | undefined;
}

/** The rules that reading, writing and `validate` share. A subclass feeds it the elements in document order. */
export abstract class Validator<F extends Frame = Frame> implements ValueScope {
  readonly registry: Registry;
  readonly limits: Limits;
  readonly tolerances: Tolerances;
  readonly xpath: XPathSupport | undefined;
  readonly dtds: Dtds | undefined;
  readonly frames: F[] = [];
  /** The index of the open element; -1 outside the root. */
  depth: number = -1;
  /** Where in a text the validator is; undefined for objects. */
  locator: TextPosition | undefined = undefined;
  readonly issues: Issue[] = [];
  readonly stored: boolean = false;
  /** Takes the issues in place of `issues`. */
  onIssue: ((issue: Issue) => void) | undefined = undefined;
  protected file: string | undefined = undefined;
  /** Whether an observer is watching. It hears of the elements that have `attributes`. */
  protected observed: boolean = false;
  readonly #features: ValidatorFeatures;
  readonly #checksIdentity: boolean;
  #references: References | undefined = undefined;
  #identity: IdentityConstraints | undefined = undefined;
  readonly #assertions: Observer | undefined;

  constructor(registry: Registry, options: ValidateOptions) {
    this.registry = registry;
    this.#features = registry.features;
    this.dtds = this.#features.dtds;
    this.limits = withDefaultLimits(options.limits);
    this.tolerances = new Tolerances(registry, options.tolerate);
    this.#checksIdentity = options.identity ?? true;
    this.xpath = registry.xpath as XPathSupport | undefined;
    this.#assertions = this.xpath?.assertions(this);
  }

  protected abstract createFrame(): F;
  abstract resolve(prefix: string): string | undefined;
  /** The prefixes in scope, to be asked for later. */
  abstract prefixes(): () => ReadonlyMap<string, string>;
  abstract prefixOf(name: ExpandedName): string;
  abstract declaresEntity(name: string): boolean;
  /** Whether the property has no room for one more such child. */
  abstract isFull(parent: Frame, placement: Placement): boolean;

  checkDigits(count: number): void {
    if (count > this.limits.digits) throw this.pastLimit("digits");
  }

  pastLimit(limit: keyof Limits): LimitError {
    const error = new LimitError(limit, this.limits[limit], this.placeOfExcess(), this.file);
    error.issues = this.issues;
    return error;
  }

  protected placeOfExcess(): TextPosition | string | undefined {
    return this.locator;
  }

  /** A name as the document spells it, if it has been read. */
  display(name: ExpandedName): string {
    return (name as Partial<XmlName>).qualified ?? this.registry.display(name);
  }

  /** The open element, or its attribute if `step` is `/@name`. */
  place(step: string, at: TextPosition | undefined = this.frames[this.depth]): Place {
    let known = this.depth;
    while (known >= 0 && this.frames[known]!.path === undefined) known--;
    let path = this.frames[known]?.path ?? "";
    while (known < this.depth) {
      const frame = this.frames[++known]!;
      frame.path = path += `/${this.display(frame.name)}${frame.position > 1 ? `[${frame.position}]` : ""}`;
    }
    path = path + step || "/";
    return at?.line ? { path, line: at.line, column: at.column } : { path };
  }

  report(code: string, message: string, step: string = ""): void {
    this.reportAt(code, message, this.place(step));
  }

  /** An issue of the open element, at the tag or text that is being read. */
  reportHere(code: string, message: string, missing?: string): void {
    this.reportAt(code, message, { ...this.place("", this.locator), missing });
  }

  reportAt(code: string, message: string, { path, line, column }: Place): void {
    this.raise((line ? { code, message, path, line, column } : { code, message, path }) as Issue);
  }

  raise(issue: Issue): void {
    if (this.onIssue) this.onIssue(issue);
    else if (this.issues.length < this.limits.issues) this.issues.push(issue);
    else throw this.pastLimit("issues");
  }

  reportInvalid({ code, message }: Invalid, attribute?: ExpandedName): void {
    this.report(code, message, this.stepTo(attribute));
  }

  stepTo(attribute: ExpandedName | undefined): string {
    return attribute ? `/@${this.display(attribute)}` : "";
  }

  /** For a child that the content model does not allow where it stands. Returns its place, if the type has one for it. */
  protected admitAstray(parent: F, name: ExpandedName): Placement | undefined {
    return recoverFromChild(this, parent, name);
  }

  /** Takes the parent's content model one child further. Undefined if the type has no place for that child. */
  admit(parent: F, name: ExpandedName): Placement | undefined {
    const edge = parent.state && parent.layout!.model!.next(parent.state, name);
    if (!edge) return this.admitAstray(parent, name);
    this.advance(parent, edge.state);
    return edge.placement;
  }

  advance(parent: F, state: State): void {
    parent.state = state;
    parent.afterUnknown = false;
  }

  /** Whether an observer wants the attributes and the value of the next child, which has this name. */
  watches(name: ExpandedName): boolean {
    // Inheritable attributes may be wanted by any descendant.
    return this.#assertions !== undefined || (this.observed && this.#identity!.wants(name));
  }

  /** The frame that `open` will give next. */
  nextFrame(): F {
    return (this.frames[this.depth + 1] ??= this.createFrame());
  }

  open(name: ExpandedName, placement: Placement): F {
    const parent = this.depth < 0 ? undefined : this.frames[this.depth];
    if (this.depth + 1 >= this.limits.depth) throw this.pastLimit("depth");
    const frame = this.nextFrame();
    const isOwner = placement.element.constraints !== undefined && this.#checksIdentity;
    frame.attributes = isOwner || this.watches(name) ? [] : undefined;
    this.depth++;
    frame.name = name;
    frame.placement = placement;
    frame.position = parent ? parent.countChild(name.key) : 1;
    frame.atoms = frame.ids = frame.lastChild = frame.childCounts = frame.path = undefined;
    frame.nil = frame.muted = frame.disordered = frame.afterUnknown = false;
    if (isOwner) {
      this.#identity ??= new (needed(this.#features, "keys"))(this);
      this.observed = true;
    }
    return frame;
  }

  /** Follows the attributes. */
  startContent(frame: F): void {
    if (this.#assertions && frame.layout?.assertions.length) this.observed = true;
    if (!this.observed || !frame.attributes) return;
    this.#identity?.start(frame);
    this.#assertions?.start(frame);
  }

  observeText(text: string): void {
    if (this.observed) this.#assertions?.text?.(text);
  }

  /** The checks on an element's valid simple value beyond its type's. */
  checkValue(frame: F, type: SimpleType, text: string, scope: ValueScope): void {
    const { valueConstraint } = frame.placement.element;
    if (!(this.observed && frame.attributes) && !type.hasReferences && !valueConstraint?.fixed) return;
    this.observeText(text);
    frame.atoms = this.checkAtoms(type, text, scope, valueConstraint);
  }

  /** cvc-elt.5.2.2: mixed content with a fixed value is that text, or empty. */
  protected checkFixedText(frame: F, text: string): void {
    const fixed = frame.placement.element.valueConstraint!.text;
    if (frame.lastChild !== undefined || (text && text !== fixed)) {
      this.report("fixed-value", `found ${frame.lastChild ? "child elements" : `"${text}"`}; expected "${fixed}"`);
    }
  }

  checkAtoms(
    type: SimpleType,
    text: string,
    scope: ValueScope,
    constraint: ValueConstraint | undefined,
    attribute?: ExpandedName,
  ): Atom[] | undefined {
    const atoms = type.atoms(text, scope);
    if (atoms instanceof Invalid) return undefined;
    if (constraint?.fixed && text !== constraint.text) {
      const fixed = parseStored(type, constraint.text);
      if (fixed instanceof Invalid || valueKey(fixed) !== valueKey(atoms)) {
        this.report("fixed-value", `found "${text}"; expected "${constraint.text}"`, this.stepTo(attribute));
      }
    }
    if (type.hasReferences) for (const atom of atoms) this.references()?.add(atom, attribute);
    return atoms;
  }

  /** Undefined where the options leave out the checks of IDs, unless it is wanted `anyway`. */
  references(anyway?: boolean): References | undefined {
    if (!this.#checksIdentity && !anyway) return undefined;
    return (this.#references ??= new (needed(this.#features, "ids"))(this));
  }

  protected close(frame: F): void {
    if (frame.state && !frame.state.accepting) reportIncomplete(this, frame);
    if (this.observed && frame.attributes) {
      this.#identity?.end(frame);
      this.#assertions?.end(frame);
      this.observed = Boolean(this.#identity?.watching || this.#assertions?.watching);
    }
    if (--this.depth < 0) this.#references?.finish();
  }
}
