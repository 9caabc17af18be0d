import { builtinType } from "../datatypes/builtins.js";
import { STORED_SCOPE } from "../datatypes/compare.js";
import { type Atom, Invalid, type SimpleType, type ValueScope } from "../datatypes/simple-type.js";
import { type Issue, type TextPosition, ValidationError } from "../errors.js";
import { narrowedCodec } from "../model/codecs.js";
import type { AttributeUse, Placement, Type } from "../model/components.js";
import { derivesFrom } from "../model/derivation.js";
import { createPlacement, UNKNOWN } from "../model/placement.js";
import type { Registry } from "../model/registry.js";
import { GenericElement, TypedValue } from "../objects/generic.js";
import { addNote, ELEMENT, type Fields, fieldsOf, type Kept, KEPT, keptOf, type Note } from "../objects/kept.js";
import type { XmlClass } from "../objects/origin.js";
import type { XmlElement } from "../objects/xml-element.js";
import { type ValidateOptions, Validator } from "../validate/validator.js";
import { QName } from "../values/index.js";
import { detach, isBlank } from "../xml/chars.js";
import type { NamespaceScope, XmlAttributes, XmlHandler, XmlName } from "../xml/events.js";
import { type ExpandedName, expandedName, XSI_NAMESPACE } from "../xml/expanded-name.js";
import { prefixesInScope, ROOT_SCOPE } from "../xml/scope.js";
import { Tokenizer } from "../xml/tokenizer.js";
import { valueOf, XSI_TYPE } from "./attributes.js";
import { ReadFrame } from "./read-frame.js";
import { checkRoot, rootPlacement } from "./root.js";
import { needsItsSpelling } from "./spelling.js";

export interface ReadOptions extends ValidateOptions {
  /** What the root must be. */
  readonly as?: XmlClass | XmlElement | undefined;
  /** Reads the root as the class in `as`, whatever its name: for a payload that no global element declares. */
  readonly fragment?: boolean | undefined;
  /** Hears of each issue, and reading goes on. Without it, issues are thrown as a `ValidationError`. */
  readonly onIssue?: ((issue: Issue) => void) | undefined;
  /** The name to give the input in error messages. */
  readonly file?: string | undefined;
  /** Refuses what the XML specification does and editors do not, such as a blank line before the declaration. */
  readonly strictXml?: boolean | undefined;
}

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
    const outerScope = this.scope;
    const isRoot = this.depth < 0;
    this.scope = scope;
    const placement = isRoot ? rootPlacement(this, name, attributes, this.options) : this.placeChild(name);
    const frame = this.open(name, placement);
    const { line, column } = this.locator as TextPosition;
    frame.line = line;
    frame.column = column;
    frame.scope = scope;
    frame.text = "";
    frame.rank = 0;
    frame.object = frame.kept = frame.grown = undefined;
    frame.retyped = frame.holdsMember = false;

    const { element, property } = placement;
    let hasXsi = false;
    for (let i = 0; i < attributes.count; i++) hasXsi ||= attributes.names[i]!.namespace === XSI_NAMESPACE;
    hasXsi &&= element.type !== this.registry.skipped;
    const declared = element.alternatives ? this.selectType(placement, attributes) : element.type;
    const given = hasXsi ? this.givenType(frame, attributes) : undefined;
    this.govern(frame, declared, given);
    // An object of another class would break the promise of its property.
    if (given && !derivesFrom(given, element.type)) this.giveUpType(frame, declared, attributes);
    const { type } = frame;
    frame.retyped = type !== declared;

    if (type.kind === "complex") {
      const object = (frame.object = fieldsOf(new type.class()));
      if (element.scope !== "local" || property.shape === "any") object[ELEMENT] = element.name;
      if (frame.kept) frame.keep();
    } else frame.codec = type === element.type ? placement.codec : narrowedCodec(placement.holder, type);
    if (
      scope !== outerScope ||
      (element.scope === "none" && !this.frames[this.depth - 1]?.layout?.parts[0]!.isAnyType)
    ) {
      frame.keep().scope = scope;
    }
    if (isRoot) this.startDocument(frame);

    let required = 0;
    const uses = frame.layout?.attributes;
    for (let i = 0; i < attributes.count; i++) {
      const attribute = attributes.names[i]!;
      const text = attributes.values[i]!;
      if (hasXsi && attribute.namespace === XSI_NAMESPACE && this.readXsi(frame, attribute, text)) {
        if (uses?.get(attribute.key)?.required) required++;
        continue;
      }
      const use = uses?.get(attribute.key);
      if (!use) this.readOtherAttribute(frame, attribute, text);
      else {
        if (use.required) required++;
        this.readAttribute(frame, use, attribute, text);
      }
    }
    if (this.mindsAbsent(frame, required))
      this.checkAbsentAttributes(frame, (use) => valueOf(attributes, use.name.key) !== undefined);
    this.startContent(frame);
    this.ignoresBlanks = frame.state !== undefined && !frame.layout!.mixed;
  }

  text(text: string): void {
    const frame = this.frames[this.depth];
    if (!frame) return;
    frame.text += text;
    const { layout, nil } = frame;
    if (!nil && (!layout || layout.value || layout.mixed)) return;
    // Said once for all the pieces of one text, at the first that is at fault.
    const first = frame.state ? !isBlank(text) && isBlank(frame.text.slice(0, -text.length)) : frame.text === text;
    if (!first || frame.muted || !text) return;
    const found = isBlank(text) ? "white space" : "text";
    if (nil) this.reportHere("nil-with-content", `found ${found}; expected nothing, as the element is nil`);
    else
      this.report(
        "unexpected-text",
        `found ${found}; expected ${layout!.model ? "only child elements" : "no content"}`,
      );
  }

  endElement(): void {
    const frame = this.frames[this.depth]!;
    const { layout } = frame;
    let item: unknown = frame.object;
    let atoms: readonly Atom[] | undefined;
    this.scope = frame.scope;
    if (layout && !layout.value) {
      if (layout.mixed && frame.placement.element.valueConstraint?.fixed) this.checkFixedText(frame, frame.text);
      if (frame.text) this.storeText(frame);
    } else if (frame.nil && !frame.text) item = layout ? item : null;
    else {
      const type = layout ? layout.value!.type : (frame.type as SimpleType);
      const codec = layout ? layout.value!.codec : frame.codec!;
      const fallback = frame.text || frame.lastChild ? undefined : frame.placement.element.valueConstraint?.text;
      const text = fallback ?? frame.text;
      const scope: ValueScope = fallback === undefined ? this : STORED_SCOPE;
      let spelling = fallback ? "" : undefined;
      let value = codec.parse(text, scope);
      if (value instanceof Invalid) {
        if (!frame.muted && !frame.nil) this.reportInvalid(value);
        value = codec.parseUnchecked(text, scope);
        spelling = detach(frame.text);
      } else {
        atoms = this.checkValue(frame, type, text, scope);
        if (type.needsSpelling && !fallback && needsItsSpelling(type, codec, text, value, this))
          spelling = detach(text);
      }
      if (!layout) {
        item = value;
        if (spelling !== undefined) (frame.keep() as Note).text = spelling;
      } else if (value instanceof Invalid) (frame.keep().unknown ??= []).unshift(spelling!);
      else this.setSimple(frame, layout.value!, value, spelling);
    }
    if (frame.grown && !frame.holdsMember) frame.trimLists();
    this.close(frame, atoms);
    const parent = this.depth < 0 ? undefined : this.frames[this.depth];
    this.scope = parent ? parent.scope : ROOT_SCOPE;
    this.ignoresBlanks = !parent || (parent.state !== undefined && !parent.layout!.mixed);
    this.deliver(frame, item, parent);
  }

  /** Hands a finished element to its parent, in the form that the property holds. */
  protected deliver(frame: ReadFrame, value: unknown, parent: ReadFrame | undefined): void {
    const { placement, layout } = frame;
    let { property } = placement;
    let note: Partial<Note> | undefined;
    let item = value;
    if (!layout || placement.holder.codec) {
      note = frame.kept;
      if (
        note ||
        frame.object ||
        frame.retyped ||
        property.only !== placement ||
        !placement.holder.codec ||
        item instanceof Invalid
      ) {
        [item, note] = this.asSimpleItem(frame, value);
        if (item instanceof Invalid) [item, note, property] = [this.asGeneric(frame), undefined, UNKNOWN];
      }
    }
    const isInstance = property === UNKNOWN || (layout && !placement.holder.codec);
    if (property.shape === "entry" || (property.shape === "any" && !isInstance))
      item = { name: placement.entryName, value: item };
    if (!parent) this.root = item as object;
    const index = parent ? this.store(parent, property, item) : 0;
    if (note)
      addNote(parent ? parent.keep() : keptOf(item as object), property.key, Object.assign(note, { item, index }));
  }

  protected store(parent: ReadFrame, property: Placement["property"], item: unknown): number {
    if (parent.layout) return parent.store(property, item);
    const { namespace, local } = (item as GenericElement).getName()!;
    return this.asGeneric(parent)
      .getContent()
      .push({ name: `{${namespace}}${local}`, value: item });
  }

  /** A simple value as its property holds it, and what else there is to know of its element. */
  private asSimpleItem(frame: ReadFrame, parsed: unknown): [unknown, Partial<Note> | undefined] {
    const { placement, type, layout, object } = frame;
    const { holder, element, property } = placement;
    let note: Partial<Note> | undefined = layout ? undefined : frame.kept;
    let value = parsed;
    if (layout) {
      // The property promises a simple value, while `xsi:type` or a substitute brought attributes.
      const text = frame.text || (element.valueConstraint?.text ?? "");
      value = frame.nil
        ? null
        : holder.codec!.parseUnchecked(text, { ...STORED_SCOPE, resolve: (prefix) => frame.scope.resolve(prefix) });
    } else if (!holder.codec && !(value instanceof Invalid)) {
      value = new TypedValue(type.name && new QName(type.name.namespace, type.name.local), value);
    } else if (frame.retyped) (note ??= {}).type = type.name!.key;
    if (object) (note ??= {}).object = (layout ? object : this.asGeneric(frame)) as unknown as GenericElement;
    if (property.shape === "value" && property.placements.keys().next().value !== element.name.key) {
      (note ??= {}).element = element.name.key;
    }
    return [value, note];
  }

  /** The generic copy of an element of simple type, with its text so far. */
  private asGeneric(frame: ReadFrame): GenericElement {
    const generic = (frame.object ??= fieldsOf(new GenericElement())) as unknown as GenericElement;
    frame.object[ELEMENT] = frame.placement.element.name;
    frame.object[KEPT] ??= { ...frame.kept, scope: frame.scope };
    const rest = frame.layout ? "" : frame.text.slice(generic.getText().length);
    if (rest) generic.getContent().push(detach(rest));
    return generic;
  }

  private placeChild(name: XmlName): Placement {
    const parent = this.frames[this.depth]!;
    if (parent.text) this.storeText(parent);
    const before = parent.state;
    const placement = this.admit(parent, name);
    const astray = parent.state === before || parent.disordered;
    if (placement && !(astray && this.isFull(parent, placement))) return placement;
    if (placement && parent.state !== before)
      this.reportHere("unexpected-element", `found ${name.qualified} once too often`);
    return createPlacement(
      this.registry.undeclared(expandedName(name.namespace, name.local), this.registry.skipped),
      UNKNOWN,
    );
  }

  private storeText(frame: ReadFrame): void {
    const { layout, text } = frame;
    if (!layout) this.asGeneric(frame);
    if (!layout || layout.value) return;
    frame.text = "";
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

  private selectType({ element }: Placement, { names, values, count }: XmlAttributes): Type {
    const attributes = names.slice(0, count).map((name, index) => ({ name, text: values[index]! }));
    return this.registry.xpath!.selectType(element, attributes, this);
  }

  private givenType(frame: ReadFrame, attributes: XmlAttributes): Type | undefined {
    const text = valueOf(attributes, XSI_TYPE);
    if (text === undefined) return undefined;
    const name = builtinType("QName", "1.0")!.parse(text, this);
    const type = name instanceof QName ? this.registry.type(expandedName(name.namespace, name.local)) : undefined;
    if (!type) {
      this.report("unknown-type", `found xsi:type="${text}", which names no known type`);
      this.giveUpType(frame, frame.placement.element.type, attributes);
    }
    return type;
  }

  /** Goes on with the declared type, and keeps the `xsi:type` that was of no use. */
  private giveUpType(frame: ReadFrame, declared: Type, attributes: XmlAttributes): void {
    frame.muted = true;
    this.govern(frame, declared, undefined);
    keepAttribute(frame.keep(), XSI_TYPE, valueOf(attributes, XSI_TYPE)!);
  }

  /** False for an attribute that the xsi namespace does not have. */
  private readXsi(frame: ReadFrame, name: XmlName, text: string): boolean {
    const { local } = name;
    if (local === "schemaLocation" || local === "noNamespaceSchemaLocation") frame.keep()[local] = detach(text);
    else if (local === "nil") {
      // Without a declaration there is nothing for it to say.
      if (frame.type === this.registry.anyType && frame.placement.element.scope === "none") return false;
      const nil = builtinType("boolean", "1.0")!.parse(text, this);
      if (nil instanceof Invalid) {
        this.reportInvalid(nil, name);
        keepAttribute(frame.keep(), name.key, text);
      } else this.setNil(frame, nil as boolean);
      if (frame.nil && frame.layout) frame.keep().nil = true;
    } else if (local !== "type") return false;
    frame.attributes?.push({ name, text, type: undefined, atoms: undefined, inheritable: false });
    return true;
  }

  private readAttribute(frame: ReadFrame, use: AttributeUse, name: XmlName, text: string): void {
    const { type, codec } = use;
    const value = codec.parse(text, this);
    const valid = !(value instanceof Invalid);
    if (valid) {
      const spelled = type.needsSpelling && needsItsSpelling(type, codec, text, value, this);
      this.setSimple(frame, use, value, spelled ? detach(text) : undefined);
    } else {
      this.reportInvalid(value, name);
      const loose = codec.parseUnchecked(text, this);
      if (loose instanceof Invalid) keepAttribute(frame.keep(), name.key, text);
      else this.setSimple(frame, use, loose, detach(text));
    }
    this.checkAttribute(frame, use, text, valid);
  }

  private setSimple(
    frame: ReadFrame,
    member: { key: string; field: string },
    value: unknown,
    text: string | undefined,
  ): void {
    frame.object![member.field] = value;
    if (text !== undefined) addNote(frame.keep(), member.key, { item: value, index: 0, text });
  }

  private readOtherAttribute(frame: ReadFrame, name: XmlName, text: string): void {
    if (!this.checkOtherAttribute(frame, name, text)) return keepAttribute(frame.keep(), name.key, text);
    const object: Fields = frame.object!;
    ((object[frame.layout!.otherAttributes!.field] ??= new Map()) as Map<string, string>).set(name.key, detach(text));
  }
}

function keepAttribute(kept: Kept, key: string, text: string): void {
  (kept.unknownAttributes ??= new Map<string, string>()).set(key, detach(text));
}
