import { narrowedCodec } from "../../model/codecs.js";
import type { Placement, Property } from "../../model/components.js";
import { fullName } from "../../model/entry-names.js";
import { createPlacement, UNKNOWN } from "../../model/placement.js";
import type { Registry } from "../../model/registry.js";
import { ELEMENT, fieldsOf } from "../../objects/fields.js";
import { addNote, keptOf, type Note } from "../../objects/occurrence.js";
import { Invalid } from "../../values/datatypes/simple-type.js";
import { isBlank } from "../../xml/chars.js";
import { ValidationError } from "../../xml/errors.js";
import type { NamespaceScope, XmlAttributes, XmlHandler, XmlName } from "../../xml/events.js";
import { type ExpandedName, expandedName } from "../../xml/expanded-name.js";
import { prefixesInScope, ROOT_SCOPE } from "../../xml/scope.js";
import { Tokenizer } from "../../xml/tokenizer.js";
import { detach, PlainEntry } from "../../xml/v8-tuning.js";
import { Validator } from "../validate/validator.js";
import { readType } from "./governing-type.js";
import type { ReadOptions } from "./options.js";
import { readAttributes } from "./read-attributes.js";
import { ReadFrame } from "./read-frame.js";
import { checkRoot, rootPlacement } from "./read-root.js";
import { annotate, genericCopy, readValue } from "./simple-content.js";

/** Turns XML events into objects, validating as it goes. */
export class Reader extends Validator<ReadFrame> implements XmlHandler {
  ignoresBlanks: boolean = true;
  readonly tokenizer: Tokenizer;
  /** An instance from its start tag on; an entry once it has ended. */
  root: object | undefined = undefined;
  private readonly options: ReadOptions;
  private scope: NamespaceScope = ROOT_SCOPE;

  constructor(registry: Registry, options: ReadOptions) {
    super(registry, options);
    this.options = options;
    this.onIssue = options.onIssue;
    this.file = options.file;
    this.tokenizer = new Tokenizer(this, { limits: this.limits, file: options.file, strictXml: options.strictXml });
    this.locator = this.tokenizer;
  }

  protected createFrame(): ReadFrame {
    return new ReadFrame();
  }

  resolve(prefix: string): string | undefined {
    return this.scope.resolve(prefix);
  }

  prefixes(): () => ReadonlyMap<string, string> {
    const { scope } = this;
    return () => prefixesInScope(scope);
  }

  prefixOf(name: ExpandedName): string {
    const qualified = this.display(name);
    return qualified.slice(0, Math.max(qualified.indexOf(":"), 0));
  }

  declaresEntity(name: string): boolean {
    return this.tokenizer.unparsedEntities.has(name);
  }

  isFull(parent: ReadFrame, { property }: Placement): boolean {
    return !property.list && parent.object![property.field] !== undefined;
  }

  /** Ends reading with an issue that leaves nothing to return. */
  fail(code: string, message: string, name: ExpandedName): never {
    const issue = { code, message, ...this.place(this.depth < 0 ? `/${this.display(name)}` : "", this.locator) };
    throw new ValidationError([issue], this.file);
  }

  startElement(name: XmlName, attributes: XmlAttributes, scope: NamespaceScope): void {
    const parent = this.depth < 0 ? undefined : this.frames[this.depth];
    const declares = scope !== this.scope;
    this.scope = scope;
    const placement = parent ? this.placeChild(parent, name) : rootPlacement(this, name, attributes, this.options);
    const { element } = placement;
    const frame = this.open(name, placement);
    frame.begin(this.locator!, scope);
    readType(this, frame, attributes);

    const { type } = frame;
    if (type.kind === "complex") {
      const object = (frame.object = fieldsOf(new type.class()));
      if (element.scope !== "local" || placement.property.shape === "any") object[ELEMENT] = element.name;
      if (frame.kept) frame.keep();
    } else frame.codec = type === element.type ? placement.codec : narrowedCodec(placement.holder, type);
    // Free markup may be moved to another document, and no type says which prefixes its text uses.
    if (declares || (element.scope === "none" && parent?.placement.element.scope !== "none"))
      frame.keep().scope = scope;
    if (!parent) this.startDocument(frame);

    readAttributes(this, frame, attributes);
    this.startContent(frame);
    this.ignoresBlanks = frame.state !== undefined && !frame.layout!.mixed;
  }

  text(text: string): void {
    const frame = this.frames[this.depth];
    if (!frame || !text) return;
    const { layout, nil } = frame;
    frame.text += text;
    if (nil || (layout && !layout.value && !layout.mixed)) this.checkStrayText(frame, text);
  }

  endElement(): void {
    const frame = this.frames[this.depth]!;
    const { layout } = frame;
    let value: unknown = frame.object;
    if (layout && !layout.value) {
      if (layout.mixed && frame.placement.element.valueConstraint?.fixed) this.checkFixedText(frame, frame.text);
      if (frame.text) this.storeText(frame);
      if (frame.grown && !frame.holdsMember) frame.trimLists();
    } else if (!frame.nil || frame.text) value = readValue(this, frame);
    else if (!layout) value = null;
    this.close(frame);
    const parent = this.depth < 0 ? undefined : this.frames[this.depth];
    this.scope = parent ? parent.scope : ROOT_SCOPE;
    this.ignoresBlanks = !parent || (parent.state !== undefined && !parent.layout!.mixed);
    this.deliver(frame, value, parent);
  }

  /** Hands a finished element to its parent, in the form that the property holds. */
  protected deliver(frame: ReadFrame, parsed: unknown, parent: ReadFrame | undefined): void {
    const { placement, layout } = frame;
    let { property } = placement;
    let isInstance = layout !== undefined && !placement.holder.codec;
    let note: Partial<Note> | undefined;
    let value = parsed;
    const isPlain =
      !frame.kept && !frame.object && !frame.retyped && property.only === placement && placement.holder.codec;
    if (!isInstance && (!isPlain || value instanceof Invalid)) {
      ({ value, note } = annotate(frame, parsed));
      if (value instanceof Invalid)
        [value, note, property, isInstance] = [genericCopy(frame), undefined, UNKNOWN, true];
    }
    const asEntry = property.shape === "entry" || (property.shape === "any" && !isInstance);
    const item = asEntry ? new PlainEntry(placement.entryName, value) : value;
    if (!parent) this.root = item as object;
    const index = parent ? this.store(parent, property, item) : 0;
    if (note)
      addNote(parent ? parent.keep() : keptOf(item as object), property.key, Object.assign(note, { item, index }));
  }

  /** Adds a child or a text to an element, and returns its index in the property. */
  protected store(parent: ReadFrame, property: Property, item: unknown): number {
    if (parent.layout) return parent.store(property, item);
    return genericCopy(parent)
      .getContent()
      .push({ name: fullName(fieldsOf(item as object)[ELEMENT]!), value: item });
  }

  private placeChild(parent: ReadFrame, name: XmlName): Placement {
    if (parent.text) this.storeText(parent);
    const before = parent.state;
    const placement = this.admit(parent, name);
    const astray = parent.state === before || parent.disordered || parent.layout!.model!.crossesProperties;
    if (placement && !(astray && this.isFull(parent, placement))) return placement;
    if (placement && parent.state !== before)
      this.reportHere(
        "unexpected-element",
        `found ${name.qualified}, but its property ${placement.property.key} is taken`,
      );
    const { registry } = this;
    return createPlacement(registry.undeclared(expandedName(name.namespace, name.local), registry.skipped), UNKNOWN);
  }

  /** Said once for all the pieces of one text, at the first that is at fault. */
  private checkStrayText(frame: ReadFrame, text: string): void {
    const blank = isBlank(text);
    if (frame.muted || frame.strayText || (blank && frame.state)) return;
    frame.strayText = true;
    const found = `found ${blank ? "white space" : "text"}`;
    if (frame.nil) this.reportHere("nil-with-content", `${found}; expected nothing, as the element is nil`);
    else this.report("unexpected-text", `${found}; expected ${frame.state ? "only child elements" : "no content"}`);
  }

  private storeText(frame: ReadFrame): void {
    const { layout, text } = frame;
    if (!layout) genericCopy(frame);
    if (!layout || layout.value) return;
    frame.text = "";
    frame.strayText = false;
    if (layout.mixed) this.observeText(text);
    if (layout.mixed || !isBlank(text)) this.store(frame, layout.mixed ?? UNKNOWN, detach(text));
  }

  private startDocument(frame: ReadFrame): void {
    const { doctype, version } = this.tokenizer;
    if (doctype) frame.keep().doctype = doctype;
    if (version === "1.1") frame.keep().xml11 = true;
    this.root = frame.object;
    checkRoot(this, frame, this.options);
  }
}
