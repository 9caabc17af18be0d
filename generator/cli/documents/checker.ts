import type { Builder } from "../../../runtime/engine/read/builder.js";
import type { ReadOptions } from "../../../runtime/engine/read/options.js";
import { Reader } from "../../../runtime/engine/read/reader.js";
import type { Registry } from "../../../runtime/model/registry.js";
import { isBlank } from "../../../runtime/xml/chars.js";

/** Notes only which properties are taken, by which the reader tells a surplus child. */
const DISCARDING: Builder = {
  isPlain: false,
  isFull: (parent, property) => !property.list && parent.object![property.field] !== undefined,
  addElement({ placement: { property } }, item, parent) {
    if (item !== undefined && parent?.layout && !property.list) parent.object![property.field] = null;
  },
  addText() {},
};

/** A reader that validates and stores nothing, so that it holds only the open elements. */
export class Checker extends Reader {
  constructor(registry: Registry, options: ReadOptions) {
    super(registry, options, DISCARDING);
  }

  override text(text: string): void {
    super.text(text);
    const frame = this.frames[this.depth];
    if (!frame?.layout || frame.layout.value || frame.placement.element.valueConstraint) return;
    // Unless an assertion reads it, all that matters of such a text is whether it is blank.
    if (frame.text && !(this.observed && this.registry.xpath)) frame.text = isBlank(frame.text) ? " " : "-";
  }
}
