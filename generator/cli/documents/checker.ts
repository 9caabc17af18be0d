import type { ReadFrame } from "../../../runtime/read/read-frame.js";
import { Reader } from "../../../runtime/read/reader.js";

/** A reader that validates and stores nothing, so that it holds only the open elements. */
export class Checker extends Reader {
  protected override deliver({ placement: { property } }: ReadFrame, _: unknown, parent: ReadFrame | undefined): void {
    // The reader tells a surplus child by its property being taken.
    if (parent?.layout && !property.list) parent.object![property.field] = null;
  }

  protected override store(): number {
    return 0;
  }
}
