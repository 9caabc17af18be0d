import type { Child } from "../../model/children.js";
import type { Placement } from "../../model/components.js";
import type { NamespaceScope } from "../../xml/events.js";
import type { ExpandedName } from "../../xml/expanded-name.js";
import type { Printer } from "./printer.js";
import { shortCutFor } from "./short-cut.js";
import { tagsFor } from "./tags.js";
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

  leaf({ gap }: WriteFrame, { value, occurrence }: Child, placement: Placement): string | undefined {
    const text = occurrence ? undefined : shortCutFor(placement)?.(this.#writer, value);
    return text && gap ? gap + text : text;
  }

  begin(frame: WriteFrame): void {
    frame.attributeText = "";
    if (!frame.name.namespace) this.#writer.names.leaveDefault();
  }

  spelling(): undefined {}

  attribute(frame: WriteFrame, name: ExpandedName, text: string, opening?: string): void {
    if (opening && !name.namespace) return void (frame.attributeText += opening + text + '"');
    const writer = this.#writer;
    const prefix = name.namespace && `${writer.names.attributePrefix(name.namespace)}:`;
    frame.attributeText += ` ${prefix}${name.local}="${opening ? text : writer.escape(text, name)}"`;
  }

  startTag(frame: WriteFrame, parent: WriteFrame | undefined, text: string, staysOpen: boolean): void {
    const writer = this.#writer;
    const { names, out, indent } = writer;
    const content = text && writer.escapeContent(frame, text);
    const tags = tagsFor(frame.placement, names, true)!;
    const rest = names.pending.size ? names.takeAsText() + frame.attributeText : frame.attributeText;
    const ending = staysOpen || content ? ">" : "/>";
    if (!parent) {
      writer.head = writer.document!.prolog(tags.open.slice(1)) + tags.open;
      out.add(rest + ending);
    } else {
      if (parent.gap) out.add(parent.gap);
      out.add(rest ? tags.open + rest + ending : ending === ">" ? tags.bare : tags.empty);
    }
    if (content) out.add(staysOpen ? content : content + tags.close);
    if (!staysOpen) return;
    const { mixed, value } = frame.layout!;
    frame.endTag = tags.close;
    frame.gap = indent && !mixed && !value && (!parent || parent.gap) ? (parent?.gap ?? "\n") + indent : "";
  }

  text(frame: WriteFrame, { value }: Child): void {
    this.#writer.out.add(this.#writer.escapeContent(frame, value as string));
  }

  endTag({ gap, endTag }: WriteFrame): void {
    this.#writer.out.add(gap ? gap.slice(0, -this.#writer.indent.length) + endTag : endTag);
  }
}
