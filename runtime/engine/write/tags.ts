import type { Placement, Tags } from "../../model/components.js";
import type { Prefixes } from "./prefixes.js";

/** An element's tags under the prefixes in scope. They are kept on its placement, from one document to the next. */
export function tagsFor(placement: Placement, names: Prefixes): Tags {
  let { tags } = placement;
  if (tags?.prefixes === names.state) return tags;
  const { namespace, local } = placement.element.name;
  const prefix = names.elementPrefix(namespace);
  if (tags?.prefix !== prefix) {
    const name = prefix ? `${prefix}:${local}` : local;
    // Joined, they are flat strings, which the finished text is quicker to copy from.
    const tag = (before: string, after: string): string => [before, name, after].join("");
    tags = {
      prefixes: 0,
      prefix,
      open: tag("<", ""),
      bare: tag("<", ">"),
      empty: tag("<", "/>"),
      close: tag("</", ">"),
    };
    placement.tags = tags;
  }
  tags.prefixes = names.state;
  return tags;
}
