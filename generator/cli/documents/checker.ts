import type { ReadFrame } from "../../../runtime/engine/read/read-frame.js";
import { Reader } from "../../../runtime/engine/read/reader.js";
import { isBlank } from "../../../runtime/xml/chars.js";

/** A reader that validates and stores nothing, so that it holds only the open elements. */
export class Checker extends Reader {
  override text(text: string): void {
    super.text(text);
    const frame = this.frames[this.depth];
    if (!frame?.layout || frame.layout.value || frame.placement.element.valueConstraint) return;
    // Unless an assertion reads it, all that matters of such a text is whether it is blank.
    if (frame.text && !(this.observed && this.registry.xpath)) frame.text = isBlank(frame.text) ? " " : "-";
  }

  protected override deliver({ placement: { property } }: ReadFrame, _: unknown, parent: ReadFrame | undefined): void {
    // The reader tells a surplus child by its property being taken.
    if (parent?.layout && !property.list) parent.object![property.field] = null;
  }

  protected override store(): number {
    return 0;
  }
}
