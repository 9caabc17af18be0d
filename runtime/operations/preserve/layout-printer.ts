import type { WriteFrame } from "../../engine/write/write-frame.js";
import type { Writer } from "../../engine/write/writer.js";
import { hasValue } from "../../objects/list-values.js";
import type { Occurrence } from "../../objects/occurrence.js";
import type { XmlAttributes } from "../../xml/events.js";
import { breaksLine, gapIn } from "./between.js";
import type { Gate } from "./gate.js";
import type { Between, Loose, Markup } from "./markup.js";
import { markupOf, type OpenMarkup } from "./open-markup.js";
import { printProlog, splitProlog } from "./prolog.js";
import { prefixIn } from "./tag-parts.js";

const NONE: readonly Loose[] = [];
const NO_ATTRIBUTES: XmlAttributes = { count: 0, names: [], values: [] };

const originalOf = (markup: Markup | undefined): Markup | undefined => markup?.original ?? markup;

/** Writes what stands around and between elements: white space, comments, instructions, and elements that count as absent. */
export class LayoutPrinter {
  readonly #gate: Gate;
  readonly #writer: Writer;

  constructor(gate: Gate) {
    this.#gate = gate;
    this.#writer = gate.writer;
  }

  putProlog(own: OpenMarkup): void {
    const gate = this.#gate;
    const { markup, qualified } = own;
    const lead = markup?.before.lead ?? "";
    own.lead = own.after = "";
    const text =
      markup?.tag && !markup.tag.outer
        ? printProlog(gate, markup.document!, qualified, lead)
        : this.#writer.document!.prolog(qualified) +
          gate
            .comments(lead, markup?.document)
            .map((comment) => `${comment}\n`)
            .join("");
    if (this.#writer.events) {
      const { prolog, lead } = splitProlog(text.replace(/^\uFEFF/, ""), false);
      gate.output.report(prolog.beforeDoctype + prolog.afterDoctype + lead);
    }
    gate.output.putProlog(text);
  }

  /** What goes before a child's start tag. */
  putBefore(own: OpenMarkup, parent: WriteFrame): void {
    const gate = this.#gate;
    const { parent: outer, markup, frame } = own;
    const { slot, property } = frame.child;
    const old = markupOf(slot);
    // A new object in a property for one is a new value for the same element.
    const isInItsPlace = old?.tag && (markup ? originalOf(old) === originalOf(markup) : !property.list);
    const kept = isInItsPlace ? (markup ?? old) : undefined;
    own.after = kept && !markup ? gate.layout(kept.after ?? "", kept.document, true) : "";
    if (outer && kept) {
      own.lead = gate.layout(kept.before.lead, kept.document, outer.isSplit || outer.takesOwnLayout);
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
          : outer.gapForChild(this.#writer.indent);
      const comments = gate.comments(markup?.before.lead ?? "", markup?.document);
      own.lead = comments.map((comment) => gap + comment).join("") + gap;
    }
    if (outer) {
      outer.lastLead = own.lead;
      this.putLoose(outer, slot);
    }
    gate.output.putLayout(own.lead);
  }

  /** What belongs to no child, and stood before this one or before those that are gone. */
  putLoose(within: OpenMarkup, slot: Occurrence | undefined): void {
    const before = markupOf(slot)?.before;
    if (slot && (within.gone ?? before?.loose)) this.#put(this.#loose(within, slot, before));
  }

  /** Whether anything goes before the end tag of an element that has no children. */
  hasTail(own: OpenMarkup): boolean {
    return this.#loose(own, undefined, own.markup?.tail).length > 0 || this.#lastLayout(own) !== "";
  }

  /** What goes before an end tag. */
  putTail(own: OpenMarkup): void {
    const { markup, takesBlanks, lastLead } = own;
    const loose = this.#loose(own, undefined, markup?.tail);
    const last = this.#lastLayout(own);
    // Its first children have come, each on a line of its own.
    const hadNone = lastLead !== undefined && takesBlanks && !(markup?.tag && own.frame.occurrence!.children);
    const needsLine =
      hadNone && breaksLine(gapIn(lastLead)) && !breaksLine(gapIn(loose.map(({ raw }) => raw).join("") + last));
    if (loose.length) this.#put(loose);
    this.#gate.output.putLayout(needsLine ? last + own.ownGap : last);
  }

  /** What follows an element's end. */
  putAfter({ markup, parent, after: inherited }: OpenMarkup): void {
    const gate = this.#gate;
    const { depth, frames, options } = this.#writer;
    const from = markup?.document;
    const after = markup?.after ?? inherited;
    if (depth > 0) {
      if (!after) return;
      const { mixed, value } = frames[depth - 1]!.layout!;
      gate.output.putLayout(gate.layout(after, from, parent ? parent.takesBlanks : !mixed && !value));
    } else if (markup?.tag && !markup.tag.outer && !options.fragment)
      gate.output.putLayout(gate.literal(after + from!.epilog, from));
    else for (const comment of gate.comments(after, from)) gate.output.putLayout(` ${comment}`);
  }

  #lastLayout({ markup, isSplit, takesOwnLayout }: OpenMarkup): string {
    return markup ? this.#gate.layout(markup.tail.lead, markup.document, isSplit || takesOwnLayout) : "";
  }

  /** The loose pieces that still hold, before a child or the end tag. */
  #loose(within: OpenMarkup, slot: Occurrence | undefined, between: Between | undefined): readonly Loose[] {
    const gone = within.gone?.get(slot);
    if (!gone && !between?.loose) return NONE;
    const { document, takesOwnLayout } = within;
    return [...(gone ?? []).flatMap((one) => markupOf(one)?.before.loose ?? []), ...(between?.loose ?? [])]
      .filter((one) => !one.absent || this.#isStillAbsent(within, one.absent))
      .map((one) => (one.absent ? one : { raw: this.#gate.layout(one.raw, document, takesOwnLayout) }))
      .filter(({ raw }) => raw);
  }

  #isStillAbsent({ frame, document }: OpenMarkup, { tag, property: key }: NonNullable<Loose["absent"]>): boolean {
    const writer = this.#writer;
    const prefix = prefixIn(tag.name.qualified);
    const property = frame.layout!.propertyByKey.get(key);
    // The child that it stands before has made its own declarations already.
    const open = writer.frames[writer.depth]!;
    const { mark } = open === frame ? writer.names : open;
    return (
      (writer.tolerances.empty || writer.isLenient) &&
      !frame.nil &&
      (!property || property.list || !hasValue(frame.object![property.field])) &&
      this.#gate.takesAll(document) &&
      writer.names.boundAt(mark, prefix) === tag.outer!.resolve(prefix)
    );
  }

  #put(loose: readonly Loose[]): void {
    const { output } = this.#gate;
    const { events } = this.#writer;
    for (const { raw, absent } of loose) {
      if (!absent) output.putLayout(raw);
      else {
        events?.startElement(absent.tag.name, NO_ATTRIBUTES, new Map());
        events?.endElement();
        output.putTags(raw);
      }
    }
  }
}
