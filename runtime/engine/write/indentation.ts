import type { Layout } from "../../model/layout.js";
import type { WriteOptions } from "./options.js";
import type { WriteFrame } from "./write-frame.js";

/** The white space for each level, from the option `indent`. */
export function indentFrom({ indent = "" }: WriteOptions): string {
  const step = typeof indent === "number" && indent >= 0 && indent < 100 ? " ".repeat(indent) : String(indent);
  if (/[^ \t]/.test(step)) throw new TypeError("indent must be a number from 0 to 99, spaces or tabs");
  return step;
}

/** What goes before each child of an element. Where white space would be text, none is added, there or further in. */
export function gapWithin(layout: Layout | undefined, parent: WriteFrame | undefined, indent: string): string {
  const outer = parent ? parent.gap : "\n";
  return indent && outer && layout && !layout.mixed && !layout.value ? outer + indent : "";
}

/** What goes before the end tag of an element whose children have this gap. */
export function gapBeforeEnd(gap: string, indent: string): string {
  return gap && gap.slice(0, -indent.length);
}
