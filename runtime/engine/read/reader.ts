import { narrowedCodec } from "../../model/codecs.js";
import type { ComplexType } from "../../model/complex-type.js";
import type { Placement } from "../../model/components.js";
import { instantiator } from "../../model/instantiate.js";
import { entryFor, ROOT, UNKNOWN } from "../../model/placement.js";
import { Registry } from "../../model/registry.js";
import { ELEMENT, type Fields, fieldsOf, OCCURRENCE } from "../../objects/fields.js";
import { slotFor } from "../../objects/match-slots.js";
import { prefixesUsedIn } from "../../objects/occurrence.js";
import { Invalid } from "../../values/datatypes/simple-type.js";
import { isBlank } from "../../xml/chars.js";
import { LimitError, ValidationError } from "../../xml/errors.js";
import type { NamespaceScope, XmlAttributes, XmlHandler, XmlName } from "../../xml/events.js";
import type { ExpandedName } from "../../xml/expanded-name.js";
import { prefixesInScope, ROOT_SCOPE } from "../../xml/scope.js";
import { bareConstructor, detach, keepShapes } from "../../xml/v8-tuning.js";
import { allowsShortCuts } from "../validate/options.js";
import { Validator } from "../validate/validator.js";
import { type Builder, simpleOccurrence, TreeBuilder } from "./builder.js";
import { EmptyElements } from "./empty-elements.js";
import { readType } from "./governing-type.js";
import { Intake } from "./intake.js";
import type { ReadListener } from "./listener.js";
import type { ReadOptions } from "./options.js";
import { admitUndeclared, placeChild } from "./place-child.js";
import { readAttributes } from "./read-attributes.js";
import { ReadFrame } from "./read-frame.js";
import { checkRoot, rootPlacement } from "./read-root.js";
import { readLeaf } from "./short-cut.js";
import { genericCopy, heldValue, readValue } from "./simple-content.js";
import { notePrefixes } from "./texts.js";

const specimens = (): object[] => [new Reader(new Registry([]), {}, new TreeBuilder()), new ReadFrame()];

/** Turns XML events into the values of elements, validating as it goes. A builder puts them together. */
export class Reader extends Validator<ReadFrame> implements XmlHandler {
  ignoresBlanks: boolean = true;
  readonly intake: Intake;
  readonly builder: Builder;
  listener: ReadListener | undefined = undefined;
  /** An instance from its start tag on; an entry once it has ended. */
  root: object | undefined = undefined;
  readonly #options: ReadOptions;
  readonly #instantiate: ((type: ComplexType) => Fields) | undefined;
  readonly #empties: EmptyElements | undefined;
  readonly #takesShortCuts: boolean;
  #scope: NamespaceScope = ROOT_SCOPE;

  constructor(registry: Registry, options: ReadOptions, builder: Builder) {
    super(registry, options);
    this.#options = options;
    this.builder = builder;
    this.onIssue = options.onIssue;
    this.file = options.file;
    this.#instantiate = instantiator(registry, options.classes);
    this.#empties = this.tolerances.empty ? new EmptyElements(this) : undefined;
    this.#takesShortCuts = allowsShortCuts(options) && !this.#empties && !this.#instantiate;
    this.intake = new Intake(this, options);
    this.locator = this.intake.tokenizer;
    if (registry.modules.size) keepShapes(specimens);
  }

  write(chunk: string | Uint8Array): void {
    this.intake.tokenizer.write(chunk);
  }

  end(): void {
    this.intake.tokenizer.end();
    this.finish();
  }

  /** Follows the last event. */
  finish(): void {
    this.listener?.finish();
    this.builder.finish?.();
    this.intake.checkRules();
  }

  protected createFrame(): ReadFrame {
    return new ReadFrame();
  }

  resolve(prefix: string): string | undefined {
    return this.#scope.resolve(prefix);
  }

  prefixes(): () => ReadonlyMap<string, string> {
    const scope = this.#scope;
    return () => prefixesInScope(scope);
  }

  prefixOf(name: ExpandedName): string {
    const qualified = this.display(name);
    return qualified.slice(0, Math.max(qualified.indexOf(":"), 0));
  }

  declaresEntity(name: string): boolean {
    return this.intake.tokenizer.unparsedEntities.has(name);
  }

  isFull(parent: ReadFrame, { property }: Placement): boolean {
    return this.builder.isFull(parent, property);
  }

  /** Ends reading with an issue that leaves nothing to return. */
  fail(code: string, message: string, name: ExpandedName): never {
    const issue = { code, message, ...this.place(this.depth < 0 ? `/${this.display(name)}` : "", this.locator) };
    throw new ValidationError([issue], this.file);
  }

  startElement(name: XmlName, attributes: XmlAttributes, scope: NamespaceScope): void {
    const { listener } = this;
    const parent = this.depth < 0 ? undefined : this.frames[this.depth];
    const declares = scope !== this.#scope;
    this.#scope = scope;
    listener?.tag();
    if (parent) {
      if (parent.text || !parent.layout) this.#storeText(parent);
      this.#empties?.watch(parent, attributes);
    }
    const placement = parent ? placeChild(this, parent, name) : rootPlacement(this, name, attributes, this.#options);
    const frame = this.open(name, placement);
    frame.begin(this.locator!, scope);
    listener?.start(frame, parent, attributes);
    readType(this, frame, attributes);
    this.#prepareValue(frame);
    // Free markup may be moved to another document, and no type says which prefixes its text uses.
    const startsFreeMarkup = placement.element.scope === "none" && parent?.placement.element.scope !== "none";
    // Any part of it may be bound later. Prefixes show in its texts, but a use of the default namespace does not.
    const mayUseDefault = frame.type.kind === "complex" && frame.type.isAnyType && scope.resolve("");
    if (declares || startsFreeMarkup || mayUseDefault) frame.record().scope = scope;
    if (!parent) this.#startDocument(frame);
    readAttributes(this, frame, attributes);
    this.startContent(frame);
    this.ignoresBlanks = frame.state !== undefined && !frame.layout!.mixed;
    this.builder.opened?.(frame);
  }

  leaf(name: XmlName, attributes: XmlAttributes, text: string): boolean {
    if (this.depth < 0 || !this.#takesShortCuts || !this.builder.isPlain) return false;
    try {
      return readLeaf(this, this.frames[this.depth]!, name, attributes, text);
    } catch (error) {
      // Only the long way knows the place of the value that passed the limit.
      if (error instanceof LimitError) return false;
      throw error;
    }
  }

  mayUsePrefixes(text: string): boolean {
    return this.#scope.parent !== undefined && text.includes(":") && prefixesUsedIn(text, this.#scope) !== undefined;
  }

  instantiate(type: ComplexType, { element, property }: Placement, hasOccurrence: boolean): Fields {
    const object =
      this.#instantiate?.(type) ??
      fieldsOf(
        new (hasOccurrence
          ? (type.bareWithOccurrence ??= bareConstructor(type.class))
          : (type.bare ??= bareConstructor(type.class)))(),
      );
    if (element.scope !== "local" || property.shape === "any") object[ELEMENT] = element.name;
    return object;
  }

  text(text: string): void {
    const frame = this.frames[this.depth];
    if (!frame || !text) return;
    const { layout, nil } = frame;
    frame.text += text;
    if (nil || (layout && !layout.value && !layout.mixed)) this.#checkStrayText(frame, text);
  }

  skippedEntity(reference: string): void {
    this.reportHere(
      "unknown-entity",
      `the text of ${reference} is not in the document; give it in the option "entities"`,
    );
  }

  endElement(): void {
    const { listener } = this;
    const frame = this.frames[this.depth]!;
    listener?.tag();
    const isAbsent = this.#empties?.isAbsent(frame) === true;
    const value = isAbsent ? undefined : this.#finishValue(frame);
    this.close(frame);
    if (isAbsent) this.#empties!.forget();
    const parent = this.depth < 0 ? undefined : this.frames[this.depth];
    this.#scope = parent ? parent.scope : ROOT_SCOPE;
    this.ignoresBlanks = !parent || (parent.state !== undefined && !parent.layout!.mixed);
    const item = isAbsent ? undefined : this.#itemFor(frame, value);
    listener?.end(frame, item);
    if (!parent) this.#endDocument(frame, item as object);
    this.builder.addElement(frame, item, parent);
  }

  protected override admitAstray(parent: ReadFrame, name: ExpandedName): Placement | undefined {
    return admitUndeclared(this, parent, name, () => super.admitAstray(parent, name));
  }

  #prepareValue(frame: ReadFrame): void {
    const { type, placement } = frame;
    const { element } = placement;
    if (type.kind === "complex") {
      frame.object = this.instantiate(type, placement, frame.occurrence !== undefined);
      if (frame.occurrence) frame.object[OCCURRENCE] = frame.occurrence;
    } else frame.codec = type === element.type ? placement.codec : narrowedCodec(placement.holder, type);
  }

  /** The element's object or simple value, or an `Invalid`. */
  #finishValue(frame: ReadFrame): unknown {
    const { layout } = frame;
    if (!layout || layout.value)
      return !frame.nil || frame.text ? readValue(this, frame) : layout ? frame.object : null;
    if (layout.mixed && frame.placement.element.valueConstraint?.fixed) this.checkFixedText(frame, frame.text);
    if (frame.text) this.#storeText(frame);
    return frame.object;
  }

  /** A finished element in the form that its property holds. One that has no such form is unknown content. */
  #itemFor(frame: ReadFrame, parsed: unknown): unknown {
    const { placement, layout } = frame;
    const { property, holder } = placement;
    const isInstance = layout !== undefined && !holder.codec;
    const isPlain =
      isInstance || (property.only === placement && holder.codec && !frame.object && !frame.retyped && !frame.nil);
    const value = isPlain ? parsed : heldValue(this, frame, parsed);
    if (!isInstance && value instanceof Invalid) {
      frame.property = UNKNOWN;
      return genericCopy(frame, this.listener);
    }
    frame.property = property;
    return property.shape === "entry" || (property.shape === "any" && !isInstance) ? entryFor(placement, value) : value;
  }

  /** Reports text where none is allowed. A text that arrives in several pieces gets one issue. */
  #checkStrayText(frame: ReadFrame, text: string): void {
    const blank = isBlank(text);
    const isExcusable = blank && !frame.nil;
    if (frame.muted || frame.strayText || (blank && frame.state) || (isExcusable && this.tolerances.empty)) return;
    frame.strayText = true;
    const found = `found ${blank ? "white space" : "text"}`;
    if (frame.nil) this.reportHere("nil-with-content", `${found}; expected nothing, as the element is nil`);
    else {
      const hint = isExcusable ? this.tolerances.hint("empty") : "";
      this.report("unexpected-text", `${found}; expected ${frame.state ? "only child elements" : "no content"}${hint}`);
    }
  }

  #storeText(frame: ReadFrame): void {
    const { layout, text } = frame;
    if (!layout) genericCopy(frame, this.listener);
    if (!layout || layout.value) return;
    frame.text = "";
    frame.strayText = false;
    if (layout.mixed) this.observeText(text);
    else if (isBlank(text)) return;
    notePrefixes(frame, text, frame.scope);
    this.builder.addText(frame, layout.mixed ?? UNKNOWN, detach(text), this.listener?.text(frame));
  }

  #startDocument(frame: ReadFrame): void {
    const { doctype, version } = this.intake.tokenizer;
    if (doctype) frame.record().doctype = doctype;
    if (version === "1.1") frame.record().xml11 = true;
    this.root = frame.object;
    checkRoot(this, frame, this.#options);
  }

  #endDocument(frame: ReadFrame, root: object): void {
    const occurrence = simpleOccurrence(frame);
    if (occurrence) slotFor(ROOT.key, root, occurrence);
    this.root = root;
  }
}
