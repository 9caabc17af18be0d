import type { Printer } from "../../engine/write/printer.js";
import type { WriteFrame } from "../../engine/write/write-frame.js";
import type { Writer } from "../../engine/write/writer.js";
import type { Child } from "../../model/children.js";
import type { Placement } from "../../model/components.js";
import { UNKNOWN } from "../../model/placement.js";
import type { Codec, SimpleType } from "../../values/datatypes/simple-type.js";
import type { NamespaceScope } from "../../xml/events.js";
import type { ExpandedName } from "../../xml/expanded-name.js";
import { XSI_NIL } from "../../xml/xsi.js";
import { FoldedContent } from "./folds.js";
import { Gate } from "./gate.js";
import { LayoutPrinter } from "./layout-printer.js";
import type { PreservedOccurrence } from "./markup.js";
import { markupOf, OpenMarkup } from "./open-markup.js";
import { respellValue } from "./respell.js";
import { StartTagPrinter } from "./start-tag-printer.js";
import { partsOf, prefixIn } from "./tag-parts.js";
import { isUnchangedLeaf } from "./unchanged-leaf.js";

const sourceOf = ({ occurrence }: WriteFrame): string | undefined =>
  (occurrence as Partial<PreservedOccurrence> | undefined)?.source;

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
  }

  scopeOf({ occurrence }: WriteFrame): NamespaceScope | undefined {
    return markupOf(occurrence)?.tag?.scope ?? occurrence?.scope;
  }

  shortCut(parent: WriteFrame, { value, occurrence, slot, edge }: Child, placement: Placement): boolean {
    const writer = this.#writer;
    const outer = this.#open[writer.depth]!;
    const markup = markupOf(occurrence);
    const source = (occurrence as PreservedOccurrence | undefined)?.source;
    if (source === undefined || occurrence !== slot || !this.#gate.takesAll(markup!.document)) return false;
    const { before, content = source, end, after = "" } = markup!;
    const tag = markup!.tag!;
    const { name } = placement.element;
    if (
      !outer.takesBlanks ||
      outer.gone ||
      outer.folded ||
      before.loose ||
      tag.values ||
      markup!.document!.attributeLists?.has(tag.name.qualified) ||
      tag.scope !== parent.scope ||
      tag.name.key !== name.key ||
      writer.watches(name)
    )
      return false;
    const parts = partsOf(tag, writer.registry);
    if (
      writer.resolve(parts.prefix) !== name.namespace ||
      (parts.isEmpty && !writer.selfCloses) ||
      writer.names.forbidsPrefix(name.namespace) ||
      parts.parts.length > writer.limits.attributes ||
      !isUnchangedLeaf(writer, placement, value, occurrence as PreservedOccurrence, parts)
    )
      return false;
    outer.lastLead = before.lead;
    outer.lastName = tag.name;
    writer.advance(parent, edge!.state);
    parent.countChild(name.key);
    this.#gate.output.putTags(before.lead + tag.raw + content + end);
    this.#gate.output.putLayout(after);
    return true;
  }

  begin(frame: WriteFrame, parent: WriteFrame | undefined): void {
    const writer = this.#writer;
    const own = (this.#open[writer.depth] ??= new OpenMarkup());
    const outer = (own.parent = parent?.printer === this ? this.#open[writer.depth - 1] : undefined);
    const markup = (own.markup = markupOf(frame.occurrence));
    own.frame = frame;
    own.lastLead = own.lastName = undefined;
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
