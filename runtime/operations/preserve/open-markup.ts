import type { WriteFrame } from "../../engine/write/write-frame.js";
import { ROOT } from "../../model/placement.js";
import type { Occurrence } from "../../objects/occurrence.js";
import type { XmlName } from "../../xml/events.js";
import { breaksLine, gapIn, stepBetween } from "./between.js";
import type { FoldedContent } from "./folds.js";
import type { Markup, SourceDocument } from "./markup.js";

export const markupOf = (occurrence: Occurrence | undefined): Markup | undefined =>
  occurrence?.markup as Markup | undefined;

/** An element that is being written, and the layout of what is in it. One serves each depth. */
export class OpenMarkup {
  frame!: WriteFrame;
  markup: Markup | undefined;
  parent: OpenMarkup | undefined;
  qualified: string = "";
  /** What was written before its start tag, and what is to follow its end tag. */
  lead: string = "";
  after: string = "";
  /** Whether white space between its children is only layout. */
  takesBlanks: boolean = false;
  /** Whether it takes what stood between its own children. In mixed content, that is what read as no text. */
  takesOwnLayout: boolean = false;
  /** Whether it has a value and children too, and both are as they were read, so that their leads spell the value. */
  isSplit: boolean = false;
  /** The lead and the name of the last child that was written. */
  lastLead: string | undefined;
  lastName: XmlName | undefined;
  /** The children that are gone, by the first one after them that is left; undefined stands for the end tag. */
  gone: Map<Occurrence | undefined, Occurrence[]> | undefined;
  /** Set while its content is held back, to put references to entities back into it. */
  folded: FoldedContent | undefined;

  /** The file that it, or the nearest element around it, was read from. */
  get document(): SourceDocument | undefined {
    for (let at = this as OpenMarkup | undefined; at; at = at.parent)
      if (at.markup?.document) return at.markup.document;
    return undefined;
  }

  get lineEnd(): string {
    return this.document?.lineEnd ?? "\n";
  }

  /** What goes before its own tags. A root starts its line. */
  get ownGap(): string {
    return this.frame.placement.property === ROOT ? this.lineEnd : gapIn(this.lead);
  }

  /** What goes before a new child: what its neighbours have, else one step further in than this element. */
  gapForChild(indent: string): string {
    if (!this.takesBlanks || !this.frame.state) return "";
    const neighbour =
      this.lastLead ?? markupOf(this.frame.occurrence?.children?.find((child) => markupOf(child)?.tag))?.before.lead;
    if (neighbour !== undefined) return gapIn(neighbour);
    const { ownGap, parent, markup } = this;
    const isFlat = this.frame.placement.property === ROOT && !indent && !breaksLine(gapIn(markup?.tail.lead ?? ""));
    if (isFlat || !breaksLine(ownGap)) return "";
    return ownGap + ((parent && stepBetween(parent.ownGap, ownGap)) ?? this.document?.indent ?? (indent || "  "));
  }

  findGone(): void {
    const read = this.frame.occurrence?.children;
    const { listed } = this.frame.children;
    this.gone = undefined;
    if (!read || !listed || (listed.length === read.length && listed.every(({ slot }, index) => slot === read[index])))
      return;
    const left = new Set(listed.map(({ slot }) => slot));
    this.gone = new Map();
    const run: Occurrence[] = [];
    for (const slot of read) {
      if (!left.has(slot)) run.push(slot);
      else if (run.length) this.gone.set(slot, run.splice(0));
    }
    this.gone.set(undefined, run);
  }
}
