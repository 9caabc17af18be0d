import type { Child } from "../../model/children.js";
import type { Placement } from "../../model/components.js";
import { planOfPlacement } from "../../model/plan.js";
import type { NamespaceScope } from "../../xml/events.js";
import type { ExpandedName } from "../../xml/expanded-name.js";
import type { Printer } from "./printer.js";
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
    return !occurrence && this.#writer.shortCut!(this.#writer, parent, planOfPlacement(placement), value);
  }

  begin(frame: WriteFrame): void {
    frame.attributeText = "";
    if (!frame.name.namespace) this.#writer.names.declare("", "");
  }

  spelling(): undefined {}

  attribute(frame: WriteFrame, name: ExpandedName, text: string): void {
    const writer = this.#writer;
    const prefix = name.namespace && `${writer.names.namePrefix(name.namespace, true)}:`;
    frame.attributeText += ` ${prefix}${name.local}="${writer.escape(text, name)}"`;
  }

  startTag(frame: WriteFrame, parent: WriteFrame | undefined, text: string, staysOpen: boolean): void {
    const writer = this.#writer;
    const { names, out, indent } = writer;
    const content = text && writer.escapeContent(frame, text);
    const { namespace, local } = frame.name;
    const prefix = names.namePrefix(namespace, false);
    const qualified = prefix ? `${prefix}:${local}` : local;
    const rest = names.pending.size ? names.takeAsText() + frame.attributeText : frame.attributeText;
    if (parent) out.add(`${parent.gap}<${qualified}`);
    else writer.head = `${writer.document!.prolog(qualified)}<${qualified}`;
    out.add(rest + (staysOpen ? `>${content}` : content ? `>${content}</${qualified}>` : "/>"));
    if (!staysOpen) return;
    const { mixed, value } = frame.layout!;
    frame.endTag = `</${qualified}>`;
    frame.gap = indent && !mixed && !value && (!parent || parent.gap) ? (parent?.gap ?? "\n") + indent : "";
  }

  text(frame: WriteFrame, { value }: Child): void {
    this.#writer.out.add(this.#writer.escapeContent(frame, value as string));
  }

  endTag({ gap, endTag }: WriteFrame): void {
    const { out, indent } = this.#writer;
    const lead = gap && gap.slice(0, -indent.length);
    if (typeof endTag === "string") return out.add(lead + endTag);
    out.mark();
    out.putPlain(lead, 0);
    out.putEndTag(endTag);
  }
}
