import type { Child } from "../../model/children.js";
import type { Placement } from "../../model/components.js";
import { elementPlanOf } from "../../model/write-plans.js";
import type { NamespaceScope } from "../../xml/events.js";
import { type ExpandedName, qualify } from "../../xml/expanded-name.js";
import { declareDefault } from "./default-namespace.js";
import { gapBeforeEnd, gapWithin } from "./indentation.js";
import { printDeclarations } from "./prefixes.js";
import type { Printer } from "./printer.js";
import { takeShortCut } from "./short-cut.js";
import type { WriteFrame } from "./write-frame.js";
import type { Writer } from "./writer.js";

/** Spells elements in the writer's own way: double quotes, and no white space but the option `indent`. */
export class PlainPrinter implements Printer {
  readonly #writer: Writer;

  constructor(writer: Writer) {
    this.#writer = writer;
  }

  scopeOf({ occurrence }: WriteFrame): NamespaceScope | undefined {
    return occurrence?.scope;
  }

  shortCut(parent: WriteFrame, { occurrence, value }: Child, placement: Placement): boolean {
    return !occurrence && takeShortCut(this.#writer, parent, elementPlanOf(placement), value);
  }

  begin(frame: WriteFrame): void {
    frame.attributeText = "";
    declareDefault(this.#writer.names, frame);
  }

  spelling(): undefined {}

  attribute(frame: WriteFrame, name: ExpandedName, text: string): void {
    const writer = this.#writer;
    const qualified = qualify(name.namespace && writer.names.namePrefix(name.namespace, true), name.local);
    writer.tag.add(name, qualified, text);
    frame.attributeText += ` ${qualified}="${writer.escape(text, name)}"`;
  }

  startTag(frame: WriteFrame, parent: WriteFrame | undefined, text: string, staysOpen: boolean): void {
    const writer = this.#writer;
    const { names, out, tag, events } = writer;
    const { pending } = names;
    const content = text && this.content(frame, text);
    const { namespace, local } = frame.name;
    const { dtd } = frame.placement.element;
    const own = dtd?.needsItsPrefix && dtd.prefix;
    const qualified = qualify(
      own && names.bound.get(own) === namespace ? own : names.namePrefix(namespace, false),
      local,
    );
    tag.settle(qualified);
    const declarations = pending.size ? printDeclarations(pending) : "";
    const hasEndTag = staysOpen || content !== "" || !writer.selfCloses;
    const rest = declarations + frame.attributeText + (hasEndTag ? ">" : "/>");
    if (parent) events?.text(parent.gap);
    else for (const { target, data } of writer.options.instructions ?? []) events?.instruction(target, data);
    tag.finish(frame, qualified, `<${qualified}${rest}`, pending.size);
    if (declarations) pending.clear();
    events?.text(text);
    const lead = parent ? parent.gap : writer.document!.prolog(qualified);
    writer.checkTokens(lead);
    if (parent) out.add(`${lead}<${qualified}`);
    else writer.head = `${lead}<${qualified}`;
    out.add(rest + content + (hasEndTag && !staysOpen ? `</${qualified}>` : ""));
    if (!staysOpen) return events?.endElement();
    frame.endTag = `</${qualified}>`;
    frame.gap = gapWithin(frame.layout, parent, writer.indent);
  }

  /** The markup for an element's simple content. */
  protected content(frame: WriteFrame, text: string): string {
    return this.#writer.escapeContent(frame, text);
  }

  text(frame: WriteFrame, { value }: Child): void {
    const writer = this.#writer;
    writer.events?.text(value as string);
    const { out } = writer;
    const content = writer.escapeContent(frame, value as string);
    frame.textLength = writer.measure(content, frame.textEnd === out.length ? frame.textLength : 0);
    out.add(content);
    frame.textEnd = out.length;
  }

  endTag({ gap, endTag }: WriteFrame): void {
    const { out, indent, events } = this.#writer;
    const lead = gapBeforeEnd(gap, indent);
    events?.text(lead);
    events?.endElement();
    if (typeof endTag === "string") return out.add(lead + endTag);
    out.mark();
    if (!out.putPlain(lead, 0)) {
      out.add(lead);
      out.mark();
    }
    out.putEndTag(endTag);
  }
}
