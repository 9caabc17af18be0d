import type { Placement } from "../../model/components.js";
import type { Prefixes } from "./prefixes.js";

/** An element's tags, under the prefix that was last used. */
export interface Tags {
  /** The state of the prefixes in which they were last found right. */
  prefixes: number;
  readonly prefix: string;
  /** `<a`, `<a>`, `<a/>` and `</a>`. */
  readonly open: string;
  readonly bare: string;
  readonly empty: string;
  readonly close: string;
}

/** What the writer keeps on a placement, from one document to the next. */
interface Memo {
  tags: Tags | undefined;
  /** Null once it is known that there is none. */
  shortCut: unknown;
}

export function memoOf(placement: Placement): Memo {
  return (placement.memo ??= { tags: undefined, shortCut: undefined }) as Memo;
}

/** An element's tags under the prefixes in scope. Without `mayDeclare`, undefined where they may need a declaration. */
export function tagsFor(placement: Placement, names: Prefixes, mayDeclare: boolean): Tags | undefined {
  const { tags } = memoOf(placement);
  return tags?.prefixes === names.state ? tags : renewTags(placement, names, mayDeclare);
}

function renewTags(placement: Placement, names: Prefixes, mayDeclare: boolean): Tags | undefined {
  const memo = memoOf(placement);
  let { tags } = memo;
  const { namespace, local } = placement.element.name;
  const prefix = names.elementPrefix(namespace, mayDeclare);
  if (prefix === undefined) return undefined;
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
    memo.tags = tags;
  }
  tags.prefixes = names.state;
  return tags;
}
