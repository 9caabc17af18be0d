import type { Printer } from "../../engine/write/printer.js";
import type { WriteFrame } from "../../engine/write/write-frame.js";
import type { Writer } from "../../engine/write/writer.js";
import type { Child } from "../../model/children.js";
import type { Placement } from "../../model/components.js";
import { UNKNOWN } from "../../model/placement.js";
import { hasValue } from "../../objects/list-values.js";
import type { Occurrence } from "../../objects/occurrence.js";
import type { Codec, SimpleType } from "../../values/datatypes/simple-type.js";
import type { NamespaceScope } from "../../xml/events.js";
import type { ExpandedName } from "../../xml/expanded-name.js";
import { Output } from "../../xml/output.js";
import { XSI_NIL } from "../../xml/xsi.js";
import { breaksLine, commentsIn, gapIn, NOTHING_BETWEEN } from "./between.js";
import { Destination } from "./destination.js";
import type { Between, Fold, PreservedOccurrence } from "./markup.js";
import { markupOf, OpenMarkup } from "./open-markup.js";
import { printProlog } from "./prolog.js";
import { respellValue } from "./respell.js";
import { StartTagPrinter } from "./start-tag-printer.js";
import { partsOf, prefixIn } from "./tag-parts.js";
import { isUnchangedLeaf } from "./unchanged-leaf.js";

const sourceOf = ({ occurrence }: WriteFrame): string | undefined =>
  (occurrence as Partial<PreservedOccurrence> | undefined)?.source;

/** Puts the references back for those entities whose elements have come out as they went in. */
function refold(content: string, folds: readonly Fold[]): string {
  let result = "";
  for (const { reference, expansion } of folds) {
    const literal = expansion.replace(
      /[^\w]/g,
      (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
    );
    // Inside a comment or a CDATA section, a reference would be mere text.
    const found = [...content.matchAll(new RegExp(`(${literal})|<!--[^]*?-->|<\\?[^]*?\\?>|<!\\[[^]*?]]>`, "g"))].find(
      (match) => match[1],
    );
    if (!found) continue;
    result += content.slice(0, found.index) + reference;
    content = content.slice(found.index + expansion.length);
  }
  return result + content;
}

/** Spells elements as their files did, and new ones like their neighbours. */
export class PreservingPrinter implements Printer {
  readonly #writer: Writer;
  readonly #destination: Destination;
  readonly #tags: StartTagPrinter;
  /** By depth. */
  readonly #open: OpenMarkup[] = [];

  constructor(writer: Writer) {
    this.#writer = writer;
    this.#destination = new Destination(writer);
    this.#tags = new StartTagPrinter(this.#destination);
  }

  scopeOf({ occurrence }: WriteFrame): NamespaceScope | undefined {
    return markupOf(occurrence)?.tag?.scope ?? occurrence?.scope;
  }

  shortCut(parent: WriteFrame, { value, occurrence, slot, edge }: Child, placement: Placement): boolean {
    const writer = this.#writer;
    const outer = this.#open[writer.depth]!;
    const markup = markupOf(occurrence);
    const source = (occurrence as PreservedOccurrence | undefined)?.source;
    if (source === undefined || occurrence !== slot || markup!.document !== this.#destination.home) return false;
    const { before, content = source, end, after = "" } = markup!;
    const tag = markup!.tag!;
    const { name } = placement.element;
    if (
      !outer.takesBlanks ||
      outer.gone ||
      before.loose ||
      tag.values ||
      tag.scope !== parent.scope ||
      tag.name.key !== name.key ||
      writer.watches(name)
    )
      return false;
    const parts = partsOf(tag, writer.registry);
    if (
      writer.resolve(parts.prefix) !== name.namespace ||
      !isUnchangedLeaf(writer, placement, value, occurrence as PreservedOccurrence, parts)
    )
      return false;
    outer.lastLead = before.lead;
    outer.lastName = tag.name;
    writer.advance(parent, edge!.state);
    parent.countChild(name.key);
    writer.out.add(before.lead + tag.raw + content + end + after);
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
      const { options, names, xml11 } = writer;
      const isWhole =
        markup?.tag &&
        !markup.tag.outer &&
        options.doctype === undefined &&
        !options.fragment &&
        markup.document!.xml11 === xml11;
      this.#destination.home = isWhole ? markup.document : undefined;
      names.hoists = false;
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
    own.qualified = this.#tags.qualified;
    if (outer) outer.lastName = isKnown ? markup!.tag!.name : { ...frame.name, qualified: own.qualified };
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
    const destination = this.#destination;
    const own = this.#open[writer.depth]!;
    const { markup } = own;
    const { layout } = frame;
    const before = parent ? this.#before(own, parent) : this.#prolog(own);
    const hasValue = !layout || layout.value !== undefined;
    // White space where there should be nothing is a fault, which stays only if it was read and the caller lets it pass.
    const wasFaulty = writer.isLenient && (!frame.nil || this.#tags.spelling(XSI_NIL) !== undefined);
    own.takesBlanks = !hasValue && !layout!.mixed && (frame.state !== undefined || wasFaulty);
    own.isSplit = hasValue && staysOpen && this.#isStillSplit(frame, text);
    if (hasValue) own.gone = undefined;
    else own.findGone();

    let inner: string;
    if (!hasValue) inner = markup?.opening ? destination.layout(markup.opening, markup.document, own.takesBlanks) : "";
    else inner = own.isSplit || (staysOpen && this.#unreadValue(frame) !== undefined) ? "" : this.#valueText(own, text);
    if (!staysOpen) inner += this.#tail(own);
    const isEmpty = !staysOpen && !inner && !markup?.end;
    writer.out.add(before + this.#tags.print(frame, isEmpty));
    // A stream sends its text off before the element ends.
    own.outerOutput =
      markup?.folds && frame.children.listed && markup.document === destination.home ? writer.out : undefined;
    if (own.outerOutput) writer.out = new Output();
    writer.out.add(staysOpen ? inner : inner + this.#ending(own, isEmpty));
  }

  text(frame: WriteFrame, { value, occurrence, slot, property }: Child): void {
    const writer = this.#writer;
    const destination = this.#destination;
    const own = this.#open[writer.depth]!;
    const text = value as string;
    if (frame.layout!.value && property === UNKNOWN)
      return writer.out.add(own.isSplit ? "" : this.#valueText(own, text));
    const markup = markupOf(occurrence);
    writer.out.add(
      this.#loose(own, slot) +
        destination.content(frame, text, markup && (occurrence!.value as string), markup, own.lineEnd),
    );
  }

  endTag(): void {
    const writer = this.#writer;
    const own = this.#open[writer.depth]!;
    // A stream may have read the end of an envelope only by now.
    own.markup = markupOf(own.frame.occurrence);
    writer.out.add(this.#tail(own));
    if (own.outerOutput) {
      own.outerOutput.add(refold(writer.out.takeText(), own.markup!.folds!));
      writer.out = own.outerOutput;
    }
    writer.out.add(this.#ending(own, false));
  }

  #valueText(own: OpenMarkup, text: string): string {
    const { frame, markup } = own;
    const source = sourceOf(frame);
    if (
      source !== undefined &&
      text === source &&
      markup!.content === undefined &&
      markup!.document === this.#destination.home &&
      !frame.occurrence!.children &&
      !this.#writer.wantsCdata
    )
      return text;
    return this.#destination.content(
      frame,
      text,
      frame.occurrence?.children?.length ? undefined : source,
      markup,
      own.lineEnd,
    );
  }

  #unreadValue({ children }: WriteFrame): string | undefined {
    return children.listed?.find(({ placement }) => !placement)?.value as string | undefined;
  }

  #isStillSplit(frame: WriteFrame, text: string): boolean {
    const read = frame.occurrence?.children ?? [];
    const elements = frame.children.listed?.filter(({ placement }) => placement) ?? [];
    const areAsRead =
      elements.length === read.length && elements.every(({ occurrence }, index) => occurrence === read[index]);
    const isHome = markupOf(frame.occurrence)?.document === this.#destination.home;
    return read.length > 0 && areAsRead && isHome && (this.#unreadValue(frame) ?? text) === sourceOf(frame);
  }

  #prolog(own: OpenMarkup): string {
    const writer = this.#writer;
    const { markup, qualified } = own;
    own.lead = own.after = "";
    if (markup?.tag && !markup.tag.outer) return printProlog(writer, markup.document!, qualified, markup.before.lead);
    return (
      writer.document!.prolog(qualified) +
      commentsIn(markup?.before.lead ?? "")
        .map((comment) => `${comment}\n`)
        .join("")
    );
  }

  /** What belongs to no child, and stood before this one or before those that are gone. */
  #loose(within: OpenMarkup, slot: Occurrence | undefined, tail?: Between): string {
    const gone = slot || tail ? within.gone?.get(slot) : undefined;
    const own = (tail ?? markupOf(slot)?.before)?.loose;
    if (!gone && !own) return "";
    const writer = this.#writer;
    const destination = this.#destination;
    const { frame, document, takesBlanks } = within;
    const keepsEmpty = (writer.tolerances.empty || writer.isLenient) && !frame.nil;
    const isUnset = (key: string): boolean => {
      const property = frame.layout!.propertyByKey.get(key);
      return !property || property.list || !hasValue(frame.object![property.field]);
    };
    return [...(gone ?? []).flatMap((one) => markupOf(one)?.before.loose ?? []), ...(own ?? [])]
      .map(({ raw, property }) =>
        property === undefined
          ? destination.layout(raw, document, takesBlanks)
          : keepsEmpty && isUnset(property) && document === destination.home
            ? raw
            : "",
      )
      .join("");
  }

  /** What goes before a child's start tag. */
  #before(own: OpenMarkup, parent: WriteFrame): string {
    const destination = this.#destination;
    const writer = this.#writer;
    const { parent: outer, markup, frame } = own;
    const { slot, property } = frame.child;
    const old = markupOf(slot);
    // A new object in a property for one is a new value for the same element.
    const kept = old?.tag && (old === markup || (!markup && !property.list)) ? old : undefined;
    own.after = markup ? "" : (kept?.after ?? "");
    if (outer && kept) {
      own.lead = outer.isSplit
        ? kept.before.lead
        : destination.layout(kept.before.lead, kept.document, outer.takesBlanks);
      // It shared a line with one that is gone, and that line must not go too.
      const first =
        outer.gone &&
        outer.takesBlanks &&
        markupOf(outer.gone.get(slot)?.findLast((one) => breaksLine(gapIn(markupOf(one)?.before.lead ?? ""))));
      if (first && !breaksLine(gapIn(own.lead))) own.lead = gapIn(first.before.lead) + own.lead.trimStart();
    } else {
      const gap = !outer
        ? parent.gap
        : old?.tag && outer.takesBlanks
          ? gapIn(old.before.lead)
          : outer.gapForChild(writer.indent);
      own.lead =
        commentsIn(markup?.before.lead ?? "")
          .map((comment) => gap + comment)
          .join("") + gap;
    }
    if (!outer) return own.lead;
    outer.lastLead = own.lead;
    return this.#loose(outer, slot) + own.lead;
  }

  #tail(own: OpenMarkup): string {
    const { markup, takesBlanks, lastLead } = own;
    if (own.isSplit) return markup!.tail.lead;
    const tail = markup?.tail ?? NOTHING_BETWEEN;
    const text = this.#loose(own, undefined, tail) + this.#destination.layout(tail.lead, markup?.document, takesBlanks);
    // Its first children have come, each on a line of its own.
    const hadNone = lastLead !== undefined && takesBlanks && !(markup?.tag && own.frame.occurrence!.children);
    return hadNone && breaksLine(gapIn(lastLead)) && !breaksLine(gapIn(text)) ? text + own.ownGap : text;
  }

  /** The end tag, and what follows it. */
  #ending(own: OpenMarkup, isEmpty: boolean): string {
    const destination = this.#destination;
    const writer = this.#writer;
    const { markup, qualified, parent } = own;
    const isAsRead =
      markup?.end &&
      markup.tag!.name.qualified === qualified &&
      (markup.document === destination.home || markup.document!.xml11 === writer.xml11);
    const end = isEmpty ? "" : isAsRead ? markup.end : `</${qualified}>`;
    const after = markup?.after ?? own.after;
    if (writer.depth > 0) {
      const takesBlanks = parent
        ? parent.takesBlanks
        : !writer.frames[writer.depth - 1]!.layout!.mixed && !writer.frames[writer.depth - 1]!.layout!.value;
      return end + destination.layout(after, markup?.document, takesBlanks);
    }
    const isWhole = markup?.tag && !markup.tag.outer && !writer.options.fragment;
    return (
      end +
      (isWhole
        ? after + markup.document!.epilog
        : commentsIn(after)
            .map((comment) => ` ${comment}`)
            .join(""))
    );
  }
}
