import type { Printer } from "../../engine/write/printer.js";
import { enter } from "../../engine/write/short-cut.js";
import type { WriteFrame } from "../../engine/write/write-frame.js";
import { emptyWriter, type Writer } from "../../engine/write/writer.js";
import type { Child } from "../../model/children.js";
import type { Placement } from "../../model/components.js";
import { UNKNOWN } from "../../model/placement.js";
import { elementPlanOf } from "../../model/write-plans.js";
import type { Fields } from "../../objects/fields.js";
import type { Codec, SimpleType } from "../../values/datatypes/simple-type.js";
import type { NamespaceScope } from "../../xml/events.js";
import type { ExpandedName } from "../../xml/expanded-name.js";
import { keepShapes } from "../../xml/v8-tuning.js";
import { XSI_NIL } from "../../xml/xsi.js";
import { FoldedContent } from "./folds.js";
import { Gate } from "./gate.js";
import { LayoutPrinter } from "./layout-printer.js";
import type { Markup, PreservedOccurrence, StartTagText } from "./markup.js";
import { markupOf, OpenMarkup } from "./open-markup.js";
import { respellValue } from "./respell.js";
import { StartTagPrinter } from "./start-tag-printer.js";
import { partsOf, prefixIn, type TagParts } from "./tag-parts.js";
import { addsToProperties, compareWithRead } from "./unchanged-element.js";

const sourceOf = ({ occurrence }: WriteFrame): string | undefined =>
  (occurrence as Partial<PreservedOccurrence> | undefined)?.source;

/** Whether an element was read with nothing between its tags but its simple value, if it has one. */
const wasLeaf = ({ children, markup: { opening, tail } }: PreservedOccurrence): boolean =>
  !children && !opening && !tail.lead && !tail.loose;

const specimens = (): object[] => [new PreservingPrinter(emptyWriter()), new OpenMarkup()];

/** Spells elements as their files did, and new ones like their neighbours. */
export class PreservingPrinter implements Printer {
  readonly #writer: Writer;
  readonly #gate: Gate;
  readonly #layout: LayoutPrinter;
  readonly #tags: StartTagPrinter;
  /** By depth. */
  readonly #open: OpenMarkup[] = [];

  constructor(writer: Writer) {
    this.#writer = writer;
    this.#gate = new Gate(writer);
    this.#layout = new LayoutPrinter(this.#gate);
    this.#tags = new StartTagPrinter(this.#gate);
    if (writer.registry.modules.size) keepShapes(specimens);
  }

  scopeOf({ occurrence }: WriteFrame): NamespaceScope | undefined {
    return markupOf(occurrence)?.tag?.scope ?? occurrence?.scope;
  }

  /** For an element that is where it was read, and whose start tag and simple value still say what its object does. */
  shortCut(parent: WriteFrame, child: Child, placement: Placement): boolean {
    const writer = this.#writer;
    const outer = this.#open[writer.depth]!;
    const plan = elementPlanOf(placement);
    const markup = markupOf(child.occurrence);
    if (!plan.isPlain || !markup?.tag || child.occurrence !== child.slot || !this.#staysInPlace(markup, outer))
      return false;
    const occurrence = child.occurrence as PreservedOccurrence;
    const { tag, before } = markup;
    const { source } = occurrence;
    const parts = partsOf(tag, writer.registry);
    if (addsToProperties(occurrence) || !this.#namesElement(tag, parts, plan.name, parent)) return false;
    const isWatched = plan.hasConstraints || writer.watches(plan.name);
    const unchecked = compareWithRead(writer, plan, child.value, parts.parts, source, isWatched);
    if (unchecked === false) return false;
    const frame = writer.nextFrame();
    const hasChildren = !frame.children.isEmpty;
    if (hasChildren ? parts.isEmpty || writer.isOpen(child.value as Fields, writer.depth + 1) : !wasLeaf(occurrence))
      return false;

    outer.lastLead = before.lead;
    outer.lastName = tag.name;
    this.#tags.learnHabits(parts);
    writer.advance(parent, child.edge!.state);
    if (hasChildren || unchecked || isWatched || plan.hasMoreRules || plan.needsChildren)
      enter(writer, parent, plan, child.value, unchecked, source, occurrence);
    else parent.countChild(plan.key);
    const { output } = this.#gate;
    if (hasChildren) {
      frame.child = child;
      output.putTags(before.lead + tag.raw);
      this.#openAsRead(frame, markup, outer);
    } else {
      output.putTags(before.lead + tag.raw + (markup.content ?? source ?? "") + markup.end);
      output.putLayout(markup.after ?? "");
    }
    return true;
  }

  /** Whether an element's tags, and what stood around them, need no change where they are to go. */
  #staysInPlace({ document, tag, before, after, folds }: Markup, outer: OpenMarkup): boolean {
    if (!this.#gate.takesAll(document) || outer.gone || outer.folded || folds || before.loose) return false;
    if (tag!.values || document!.attributeLists?.has(tag!.name.qualified)) return false;
    return outer.takesBlanks || (outer.takesOwnLayout && !before.lead && !after);
  }

  /** Whether a start tag gives this name here, in a form that the options and the limits allow. */
  #namesElement(tag: StartTagText, { prefix, isEmpty }: TagParts, name: ExpandedName, parent: WriteFrame): boolean {
    const writer = this.#writer;
    return (
      tag.scope === parent.scope &&
      tag.name.key === name.key &&
      writer.resolve(prefix) === name.namespace &&
      !writer.names.forbidsPrefix(name.namespace) &&
      (writer.selfCloses || !isEmpty) &&
      tag.raw.length <= writer.longestShortCut
    );
  }

  /** Follows a start tag that the short cut has written, for an element with children. */
  #openAsRead(frame: WriteFrame, markup: Markup, outer: OpenMarkup): void {
    const own = this.#enter(frame, outer);
    own.qualified = markup.tag!.name.qualified;
    own.lead = markup.before.lead;
    own.after = "";
    own.takesBlanks = !frame.layout!.mixed;
    own.takesOwnLayout = true;
    own.isSplit = false;
    own.folded = undefined;
    own.findGone();
    if (markup.opening)
      this.#gate.output.putLayout(this.#gate.layout(markup.opening, markup.document, own.takesBlanks));
  }

  #enter(frame: WriteFrame, outer: OpenMarkup | undefined): OpenMarkup {
    const own = (this.#open[this.#writer.depth] ??= new OpenMarkup());
    own.parent = outer;
    own.markup = markupOf(frame.occurrence);
    own.frame = frame;
    own.lastLead = own.lastName = undefined;
    return own;
  }

  begin(frame: WriteFrame, parent: WriteFrame | undefined): void {
    const writer = this.#writer;
    const outer = parent?.printer === this ? this.#open[writer.depth - 1] : undefined;
    const { markup } = this.#enter(frame, outer);
    if (!parent) {
      this.#gate.begin(markup);
      writer.names.hoists = false;
    }
    const isKnown = markup?.tag?.name.key === frame.name.key;
    const first = isKnown ? undefined : markupOf(parent?.occurrence?.children?.[0])?.tag?.name;
    this.#tags.begin(
      frame,
      markup,
      parent,
      outer?.lastName ?? first,
      isKnown || !outer ? undefined : prefixIn(outer.qualified),
    );
    if (outer) outer.lastName = isKnown ? markup!.tag!.name : { ...frame.name, qualified: this.#tags.qualified };
  }

  spelling(frame: WriteFrame, attribute: ExpandedName | undefined): string | undefined {
    return attribute ? this.#tags.spelling(attribute) : sourceOf(frame);
  }

  respell(spelling: string, printed: string, codec: Codec, type: SimpleType): string {
    return respellValue(spelling, printed, codec, type, this.#writer);
  }

  attribute(_: WriteFrame, name: ExpandedName, text: string): void {
    this.#tags.add(name, text);
  }

  startTag(frame: WriteFrame, parent: WriteFrame | undefined, text: string, staysOpen: boolean): void {
    const writer = this.#writer;
    const gate = this.#gate;
    const { output } = gate;
    const own = this.#open[writer.depth]!;
    const { markup } = own;
    const { layout, occurrence } = frame;
    this.#tags.settleName(frame);
    own.qualified = this.#tags.qualified;
    if (parent) this.#layout.putBefore(own, parent);
    else this.#layout.putProlog(own);
    const hasValue = !layout || layout.value !== undefined;
    // White space where there should be nothing is a fault, which stays only if it was read and the caller lets it pass.
    const wasFaulty =
      (writer.isLenient || (writer.tolerances.empty && !frame.nil)) &&
      (!frame.nil || this.#tags.spelling(XSI_NIL) !== undefined);
    own.takesBlanks = !hasValue && !layout!.mixed && (frame.state !== undefined || wasFaulty);
    own.takesOwnLayout = own.takesBlanks || layout?.mixed !== undefined;
    own.isSplit = hasValue && staysOpen && this.#isStillSplit(frame, text);
    if (hasValue) own.gone = undefined;
    else own.findGone();

    const spellsValue = hasValue && !own.isSplit && !(staysOpen && this.#unreadValue(frame) !== undefined);
    const value = spellsValue ? this.#valueText(own, text) : "";
    const opening = !hasValue && markup?.opening ? gate.layout(markup.opening, markup.document, own.takesBlanks) : "";
    const isEmpty = writer.selfCloses && !staysOpen && !value && !opening && !markup?.end && !this.#layout.hasTail(own);
    const tag = this.#tags.print(frame, isEmpty);
    own.parent?.folded?.noteChild(frame.child.slot);
    output.putTags(tag);
    const folds = staysOpen && !frame.isStreamed && gate.takesAll(markup?.document) ? markup!.folds : undefined;
    own.folded = folds && new FoldedContent(folds, occurrence!.children ?? []);
    if (own.folded) output.hold(own.folded);
    output.putLayout(opening);
    if (spellsValue) output.putText(value, text);
    if (!staysOpen) this.#end(own, isEmpty);
  }

  text(frame: WriteFrame, { value, occurrence, slot, property }: Child): void {
    const gate = this.#gate;
    const own = this.#open[this.#writer.depth]!;
    const text = value as string;
    if (frame.layout!.value && property === UNKNOWN) {
      if (!own.isSplit) gate.output.putText(this.#valueText(own, text), text);
      return;
    }
    const markup = markupOf(occurrence);
    this.#layout.putLoose(own, slot);
    gate.output.putText(gate.content(frame, text, markup && (occurrence!.value as string), markup, own.lineEnd), text);
  }

  endTag(): void {
    const own = this.#open[this.#writer.depth]!;
    // A stream may have read the end of an envelope only by now.
    own.markup = markupOf(own.frame.occurrence);
    this.#end(own, false);
  }

  #end(own: OpenMarkup, isEmpty: boolean): void {
    const gate = this.#gate;
    const { markup, qualified } = own;
    if (!isEmpty) {
      this.#layout.putTail(own);
      if (own.folded) gate.output.release();
      const isAsRead = markup?.end && markup.tag!.name.qualified === qualified && gate.takesEndTag(markup);
      gate.output.putTags(isAsRead ? markup.end : `</${qualified}>`);
    }
    this.#writer.events?.endElement();
    this.#layout.putAfter(own);
  }

  #valueText(own: OpenMarkup, text: string): string {
    const { frame, markup } = own;
    const source = sourceOf(frame);
    const children = frame.occurrence?.children;
    const isPlain = text === source && markup!.content === undefined && !children && !this.#writer.wantsCdata;
    if (isPlain && this.#gate.takesAll(markup!.document)) return text;
    return this.#gate.content(frame, text, children?.length ? undefined : source, markup, own.lineEnd);
  }

  #unreadValue({ children }: WriteFrame): string | undefined {
    return children.listed?.find(({ placement }) => !placement)?.value as string | undefined;
  }

  #isStillSplit(frame: WriteFrame, text: string): boolean {
    const read = frame.occurrence?.children ?? [];
    const elements = frame.children.listed?.filter(({ placement }) => placement) ?? [];
    const areAsRead =
      elements.length === read.length && elements.every(({ occurrence }, index) => occurrence === read[index]);
    const holds = this.#gate.takesAll(markupOf(frame.occurrence)?.document);
    return read.length > 0 && areAsRead && holds && (this.#unreadValue(frame) ?? text) === sourceOf(frame);
  }
}
