import type { Registry } from "../../model/registry.js";
import type { ExpandedName } from "../../xml/expanded-name.js";
import type { StartTagText } from "./markup.js";

/** An attribute or a namespace declaration, as a start tag has it. */
export interface TagPart {
  /** From the white space before it to its closing quote. */
  readonly raw: string;
  readonly space: string;
  readonly qualified: string;
  readonly quote: string;
  /** What stands between the quotes, and what that was read as. */
  readonly literal: string;
  readonly value: string;
  /** For a declaration, the prefix that it declares. */
  readonly declares: string | undefined;
  readonly prefix: string;
  readonly name: ExpandedName;
}

export interface TagParts {
  readonly parts: readonly TagPart[];
  /** The attributes, by name key. */
  readonly byKey: ReadonlyMap<string, TagPart>;
  /** The white space before `>` or `/>`. */
  readonly space: string;
}

const NO_PARTS: TagParts = { parts: [], byKey: new Map(), space: "" };
const PART = /([ \t\n\r\x85\u2028]+)([^=]+?)[ \t\n\r\x85\u2028]*=[^"']*("[^"]*"|'[^']*')/y;

export function prefixIn(qualified: string): string {
  return qualified.slice(0, Math.max(qualified.indexOf(":"), 0));
}

/** A tag is cut up when it is first written. */
export function partsOf(tag: StartTagText, { impliedPrefixes }: Registry): TagParts {
  if (tag.parts) return tag.parts;
  const { raw, scope, values } = tag;
  let end = (PART.lastIndex = 1 + tag.name.qualified.length);
  if (raw[end] === ">" || raw[end] === "/") return (tag.parts = NO_PARTS);
  const parts: TagPart[] = [];
  const byKey = new Map<string, TagPart>();
  for (let match; (match = PART.exec(raw)); end = PART.lastIndex) {
    const [whole, space, qualified, quoted] = match as unknown as [string, string, string, string];
    const prefix = prefixIn(qualified);
    const local = qualified.slice(prefix ? prefix.length + 1 : 0);
    const declares = prefix === "xmlns" ? local : qualified === "xmlns" ? "" : undefined;
    const namespace = prefix && (scope.resolve(prefix) ?? impliedPrefixes.get(prefix) ?? "");
    const name = { namespace, local, key: namespace ? `{${namespace}}${local}` : local };
    const literal = quoted.slice(1, -1);
    const part = {
      raw: whole,
      space,
      qualified,
      quote: quoted[0]!,
      literal,
      value: values?.get(qualified) ?? literal,
      declares,
      prefix,
      name,
    };
    parts.push(part);
    if (declares === undefined) byKey.set(name.key, part);
  }
  return (tag.parts = { parts, byKey, space: raw.slice(end, raw.endsWith("/>") ? -2 : -1) });
}
