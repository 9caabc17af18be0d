import { Child } from "../../model/children.js";
import type { Placement, Type } from "../../model/components.js";
import { describeValue } from "../../model/messages.js";
import { UNKNOWN } from "../../model/placement.js";
import { Registry } from "../../model/registry.js";
import { standInFor } from "../../model/stand-in.js";
import { type Fields, fieldsOf, OCCURRENCE } from "../../objects/fields.js";
import { GenericElement } from "../../objects/generic.js";
import { XmlObject } from "../../objects/xml-object.js";
import { Invalid, type PrintScope } from "../../values/datatypes/simple-type.js";
import { splitItems } from "../../values/datatypes/white-space.js";
import { codePointOf } from "../../xml/chars.js";
import { type TextPosition, ValidationError } from "../../xml/errors.js";
import {
  escapeAttribute,
  escapeInCdata,
  escapeText,
  firstForbiddenCharacter,
  replaceForbidden,
} from "../../xml/escape.js";
import type { ExpandedName } from "../../xml/expanded-name.js";
import { GREATEST_GROWTH } from "../../xml/fit-to-encoding.js";
import { Output } from "../../xml/output.js";
import { measureTokens } from "../../xml/token-lengths.js";
import { keepShapes } from "../../xml/v8-tuning.js";
import { allowsShortCuts } from "../validate/options.js";
import { Validator } from "../validate/validator.js";
import { admitChild } from "./admit-child.js";
import { cdataTest } from "./cdata.js";
import { checkOptions } from "./check-options.js";
import { keepsDefault } from "./default-namespace.js";
import { dataPathOf, type DataPlace, trailOf } from "./data-place.js";
import { DocumentSettings, type SchemaLocations } from "./document.js";
import type { WriteEvents } from "./events.js";
import { indentFrom } from "./indentation.js";
import type { WriteOptions } from "./options.js";
import { PlainPrinter } from "./plain-printer.js";
import { Prefixes } from "./prefixes.js";
import { checkStandIn, simpleContent } from "./print-value.js";
import type { KeptMarkup, Printer } from "./printer.js";
import type { DoctypeCheck } from "./prolog.js";
import { askedBindings } from "./root-prefixes.js";
import { settlePrefixes, settleTypeAndAttributes } from "./start-tag.js";
import { checkUsualDoctype } from "./usual-doctype.js";
import { typeOfValue } from "./value-type.js";
import { WriteFrame } from "./write-frame.js";
import { WrittenTag } from "./written-tag.js";

/** Up to this depth, looking through the open elements finds a cycle sooner than a set would. */
const SHALLOW = 24;

const SHORTEST_ATTRIBUTE = ' a=""'.length;

/** For `keepShapes`. */
export const emptyWriter = (): Writer => new Writer(new Registry([]), {}, checkUsualDoctype);

function specimens(): object[] {
  const writer = emptyWriter();
  return [writer, new WriteFrame(), new DocumentSettings(writer, undefined), new Child(UNKNOWN, undefined)];
}

/** Walks a tree of objects in document order, validating as it goes. Each element's printer spells it. */
export class Writer extends Validator<WriteFrame> implements PrintScope {
  readonly options: WriteOptions;
  /** Up to the end of the root's name; prefixes are hoisted to here. */
  head: string = "";
  readonly out: Output = new Output();
  readonly names: Prefixes;
  readonly indent: string;
  readonly selfCloses: boolean;
  readonly checkDoctype: DoctypeCheck;
  /** From the root's start on. */
  document: DocumentSettings | undefined = undefined;
  /** Whether the caller lets faults pass, so that those which were read can stay as they were. */
  readonly isLenient: boolean;
  /** Whether the value last passed to `textFor` was valid. */
  lastWasValid: boolean = true;
  readonly wantsCdata: ((name: ExpandedName) => boolean) | undefined;
  /** Short cuts do not check the limits, so they give up on output longer than this many bytes. */
  readonly longestShortCut: number;
  readonly tag: WrittenTag = new WrittenTag(this);
  /** Set where Schematron rules check the document as it is written. */
  events: WriteEvents | undefined = undefined;
  #takesShortCuts: boolean;
  readonly #plain: Printer;
  #preserving: Printer | undefined = undefined;
  readonly #deepObjects = new Set<object>();
  #expansion = 0;
  /** The child whose place in its parent is being checked. */
  #arriving: Child | undefined = undefined;
  readonly #checkLength = (length: number): void => {
    if (length > this.limits.tokenLength) throw this.pastLimit("tokenLength");
  };

  /** @param createPrinter Makes the printer for all elements, in place of their kept markup too. */
  constructor(
    registry: Registry,
    options: WriteOptions,
    checkDoctype: DoctypeCheck,
    createPrinter?: (writer: Writer) => Printer,
  ) {
    super(registry, options.validate === false ? { ...options, identity: false } : options);
    checkOptions(options);
    this.options = options;
    this.#plain = createPrinter?.(this) ?? new PlainPrinter(this);
    if (createPrinter) this.#preserving = this.#plain;
    this.checkDoctype = checkDoctype;
    this.names = new Prefixes(registry, askedBindings(registry, options));
    this.selfCloses = options.selfClosing !== false;
    this.indent = indentFrom(options);
    this.wantsCdata = cdataTest(registry, options.cdata);
    this.#takesShortCuts = allowsShortCuts(options) && !this.wantsCdata;
    this.longestShortCut = Math.min(
      Math.floor(this.limits.tokenLength / GREATEST_GROWTH),
      this.limits.attributes * SHORTEST_ATTRIBUTE,
    );
    this.onIssue = options.onIssue ?? (options.validate === false ? () => {} : undefined);
    this.isLenient = this.onIssue !== undefined;
    if (registry.modules.size) keepShapes(specimens);
  }

  get xml11(): boolean {
    return this.document!.xml11;
  }

  protected createFrame(): WriteFrame {
    return new WriteFrame();
  }

  resolve(prefix: string): string | undefined {
    return this.names.bound.get(prefix);
  }

  prefixes(): () => ReadonlyMap<string, string> {
    const bound = new Map([...this.names.bound].filter((entry): entry is [string, string] => entry[1] !== undefined));
    return () => bound;
  }

  prefixFor(namespace: string, preferred?: string): string {
    const { names } = this;
    const frame = this.frames[this.depth]!;
    const takesDefault =
      (preferred === undefined || names.wantsDefault(namespace)) &&
      this.resolve("") === namespace &&
      keepsDefault(frame);
    const prefix = takesDefault
      ? names.prefixFor(namespace, true)
      : names.prefixFor(namespace, !namespace || preferred === "", preferred);
    if (prefix) this.checkPrefixed(namespace, "a QName value");
    else frame.reliesOn ??= namespace;
    return prefix;
  }

  /** For a name or a value that cannot do without a prefix. */
  checkPrefixed(namespace: string, what: string, attribute?: ExpandedName): void {
    if (this.names.forbidsPrefix(namespace))
      this.lose(new Invalid("needs-prefix", `${what} needs a prefix, but "${namespace}" is to have none`), attribute);
  }

  /** A text as it will be written, under the option `replaceInvalid`. */
  writable(text: string): string {
    const { replaceInvalid } = this.options;
    return replaceInvalid === undefined ? text : replaceForbidden(text, replaceInvalid, this.xml11);
  }

  /** A text with QNames is written as it was read. One without a prefix needs the default namespace to stay as it is. */
  keepsQNames(frame: WriteFrame, text: string): void {
    if (splitItems(text).some((item) => !item.includes(":"))) frame.reliesOn ??= this.resolve("");
  }

  override place(step: string, at?: TextPosition): DataPlace {
    const { frames, depth } = this;
    const trail = trailOf(frames, depth);
    return { path: super.place(step, at).path, trail, layout: frames[depth]?.layout, step, arriving: this.#arriving };
  }

  override reportAt(code: string, message: string, place: DataPlace): void {
    this.raise({ code, message, path: place.path, dataPath: dataPathOf(this, place) });
  }

  protected override placeOfExcess(): string {
    return this.place("").path;
  }

  /**
   * Holds whole tokens to `tokenLength`, as a reader will find them in the document's encoding. `textBefore` is the length
   * of the text that they follow, and the result is that of the text at their end.
   */
  measure(xml: string, textBefore: number): number {
    return measureTokens(this.document!.withReferences(xml), textBefore, this.#checkLength);
  }

  /** Like `measure`, for a piece that markup follows. A piece far below the limit is not scanned. */
  checkTokens(xml: string, textBefore: number = 0): void {
    if (textBefore + xml.length * GREATEST_GROWTH > this.limits.tokenLength) this.measure(xml, textBefore);
  }

  /** Counts characters that entities or attribute defaults will add when the document is read. */
  expand(length: number): void {
    if ((this.#expansion += length) > this.limits.entityExpansion) throw this.pastLimit("entityExpansion");
  }

  prefixOf({ namespace }: ExpandedName): string {
    return namespace && this.names.prefixFor(namespace, true);
  }

  declaresEntity(name: string): boolean {
    return this.document!.entities?.has(name) ?? false;
  }

  isFull(): boolean {
    return false;
  }

  locationsFor(frame: WriteFrame): SchemaLocations | undefined {
    return this.depth === 0 ? this.document!.locations : frame.occurrence;
  }

  /** Reports what cannot be written at all, which neither `validate: false` nor `onIssue` excuses. */
  lose(fault: Invalid, attribute?: ExpandedName): void {
    const { onIssue } = this;
    this.onIssue = undefined;
    this.reportInvalid(fault, attribute);
    this.onIssue = onIssue;
    onIssue?.(this.issues.at(-1)!);
  }

  /** Reports an unknown child or attribute of an element, and tells whether it did: `tolerate` may let it pass. */
  reportUnknown(name: ExpandedName, { layout }: WriteFrame, isElement: boolean, text?: string): boolean {
    const isDeclared = isElement ? layout?.model?.declaring(name) : layout?.attributes.has(name.key);
    if (!isDeclared && this.tolerances.lets(name)) return false;
    const what = isElement ? this.display(name) : describeValue(text);
    this.reportInvalid(keptAsRead(what, isDeclared ? "" : this.tolerances.hintFor(name)), isElement ? undefined : name);
    return true;
  }

  throwIssues(): void {
    if (this.issues.length) throw new ValidationError(this.issues);
  }

  /** What has been written since the last call. */
  takeText(): string {
    const text = this.head + this.tag.takeHoisted() + this.out.takeText();
    this.head = "";
    return text;
  }

  /** The whole document, in UTF-8. */
  takeBytes(): Uint8Array {
    return this.out.takeBytes(this.head + this.tag.takeHoisted());
  }

  /** For text, or for the value of an attribute. */
  escape(text: string, attribute?: ExpandedName): string {
    const { xml11 } = this;
    const escaped = attribute ? escapeAttribute(text, xml11) : escapeText(text, xml11);
    if (escaped !== undefined) return escaped;
    const found = codePointOf(String.fromCharCode(firstForbiddenCharacter(text, xml11)!));
    this.lose(
      new Invalid(
        "invalid-character",
        `found ${found}, which XML cannot hold; the option replaceInvalid can replace it`,
      ),
      attribute,
    );
    return "";
  }

  /** For the text of an element. */
  escapeContent({ name }: WriteFrame, text: string): string {
    const escaped = this.escape(text);
    const content = escaped && this.wantsCdata?.(name) ? `<![CDATA[${escapeInCdata(text, this.xml11)}]]>` : escaped;
    this.checkTokens(content);
    return content;
  }

  /** Writes a child of the open element, or the root, with all that is in it. */
  write(child: Child): void {
    const outer = this.depth;
    this.start(child, false);
    while (this.depth > outer) {
      const frame = this.frames[this.depth]!;
      if (!frame.children.resume(this, frame, frame.printer === this.#plain && this.#mayCutShort())) this.end(frame);
    }
  }

  #mayCutShort(): boolean {
    return this.#takesShortCuts && this.depth + 1 < this.limits.depth;
  }

  startChild(parent: WriteFrame, child: Child): void {
    const admitted = child.edge?.placement;
    const isInPlace = admitted && admitted.property === (child.placement as Placement).property;
    if (!(isInPlace && this.#mayCutShort() && parent.printer.shortCut(parent, child, admitted)))
      this.start(child, false);
  }

  /** Writes a start tag; a whole element if it has no children. With `keepOpen`, the caller brings the children. */
  start(child: Child, keepOpen: boolean): void {
    const parent = this.depth < 0 ? undefined : this.frames[this.depth];
    const own = child.placement;
    if (!own) return this.#writeText(parent!, child);
    this.#arriving = parent && child;
    const isLost = !child.edge && own instanceof Invalid;
    if (isLost) this.lose(own);
    const placement = parent && !isLost ? admitChild(this, parent, child, own as Placement) : (own as Placement);
    this.#arriving = undefined;
    if (isLost) return;
    const frame = this.open(placement.element.name, placement);
    frame.child = child;
    const given = this.#takeValue(frame);
    if (given === false) return void this.depth--;
    const { object, occurrence } = frame;
    const markup = occurrence?.markup as KeptMarkup | undefined;
    frame.printer = markup ? (this.#preserving ??= markup.createPrinter(this)) : (parent?.printer ?? this.#plain);
    frame.children.clear();
    frame.text = "";
    frame.isStreamed = keepOpen;
    if (!parent) {
      this.document = new DocumentSettings(this, occurrence);
      this.#takesShortCuts &&= !this.tag.isWatched;
    }
    settlePrefixes(this, frame, parent);
    settleTypeAndAttributes(this, frame, given);
    this.startContent(frame);

    if (occurrence?.whole && object instanceof GenericElement) checkStandIn(this, frame, object);
    const text = frame.layout && !frame.layout.value ? "" : simpleContent(this, frame);
    if (frame.reliesOn !== undefined && frame.reliesOn !== this.resolve("")) {
      this.lose(
        new Invalid("invalid-value", "two QName values here need different default namespaces; give them prefixes"),
      );
    }
    const staysOpen = keepOpen || (object !== undefined && frame.children.settle(this.registry, frame, this.isLenient));
    frame.printer.startTag(frame, parent, text, staysOpen);
    this.afterStartTag(frame, staysOpen);
  }

  afterStartTag(frame: WriteFrame, staysOpen: boolean): void {
    if (!staysOpen) this.#leave(frame);
    else if (frame.object && this.depth >= SHALLOW) this.#deepObjects.add(frame.object);
  }

  end(frame: WriteFrame): void {
    if (frame.layout!.mixed && frame.placement.element.valueConstraint?.fixed) this.checkFixedText(frame, frame.text);
    frame.printer.endTag(frame);
    if (this.depth >= SHALLOW) this.#deepObjects.delete(frame.object!);
    this.#leave(frame);
  }

  #leave(frame: WriteFrame): void {
    this.close(frame);
    this.names.leave(frame.mark);
  }

  /** Finds the element's object and occurrence, and returns the type that it asks for, if any. False if it cannot be written. */
  #takeValue(frame: WriteFrame): Type | undefined | false {
    // An issue here must not see the layout of the element that had this frame before.
    frame.layout = undefined;
    const { placement, child } = frame;
    const { occurrence } = child;
    const standIn = occurrence?.whole && standInFor(this.registry, child);
    const value = standIn ?? child.value;
    const { type } = placement.element;
    // The two common cases come first, as `instanceof` is slow where it sees many classes.
    const isDeclared = type.kind === "complex" && value != null && (value as object).constructor === type.class;
    const isPlain = typeof value !== "object" && placement.holder.codec !== undefined && !occurrence?.type;
    const object = (frame.object =
      isDeclared || (!isPlain && value instanceof XmlObject) ? fieldsOf(value as object) : undefined);
    frame.occurrence = standIn ? object![OCCURRENCE] : occurrence;
    if (isPlain) return undefined;
    const given = isDeclared && !standIn ? type : typeOfValue(this.registry, placement, value, occurrence);
    if (!isDeclared && given instanceof Invalid) this.lose(given);
    else if (object && !(isDeclared && type.layout.value) && this.isOpen(object, this.depth))
      this.lose(new Invalid("cycle", "the object is inside itself"));
    else return given as Type | undefined;
    return false;
  }

  /** Whether an object belongs to an open element above `depth`, in which case writing it again would be a cycle. */
  isOpen(object: Fields, depth: number): boolean {
    for (let above = Math.min(depth, SHALLOW); above--;) if (this.frames[above]!.object === object) return true;
    return depth >= SHALLOW && this.#deepObjects.has(object);
  }

  #writeText(frame: WriteFrame, child: Child): void {
    const text = this.writable(child.value as string);
    if (text !== child.value)
      child = new Child(child.property, undefined, text, child.index, child.occurrence, child.slot);
    if (child.property === UNKNOWN) this.reportInvalid(keptAsRead(describeValue(text), ""));
    else if (frame.nil && text) this.report("nil-with-content", "found text; expected nothing, as the element is nil");
    if (frame.placement.element.valueConstraint) frame.text += text;
    this.observeText(text);
    frame.printer.text(frame, child);
  }
}

function keptAsRead(what: string, hint: string): Invalid {
  return new Invalid("unknown-content", `${what} was kept as it was read, since no property could hold it${hint}`);
}
