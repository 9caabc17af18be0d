import type { Registry } from "../../model/registry.js";
import { type ExpandedName, XMLNS_NAMESPACE } from "../../xml/expanded-name.js";
import { type RawName, toRawName } from "../../xml/raw-name.js";
import type { StartTagText } from "./markup.js";

/** An attribute or a namespace declaration, as a start tag has it. */
export class TagPart {
  /** From the white space before it to its closing quote. */
  declare readonly raw: string;
  declare readonly spelled: RawName;
  declare readonly name: ExpandedName;
  /** What stands between the quotes, and what that was read as. */
  declare readonly literal: string;
  declare readonly value: string;

  constructor(raw: string, spelled: RawName, namespace: string, literal: string, value: string) {
    this.raw = raw;
    this.spelled = spelled;
    this.name = spelled.inNamespace(namespace);
    this.literal = literal;
    this.value = value;
  }

  get space(): string {
    return this.raw.slice(0, this.raw.indexOf(this.spelled.qualified));
  }

  get quote(): string {
    return this.raw.at(-1)!;
  }
}

export interface TagParts {
  readonly parts: readonly TagPart[];
  /** That of the element's name. */
  readonly prefix: string;
  /** The white space before `>` or `/>`. */
  readonly space: string;
  readonly isEmpty: boolean;
}

export function prefixIn(qualified: string): string {
  return toRawName(qualified)!.prefix;
}

const NAME = /[^=\t\n\r \x85\u2028]+/;

/** A tag is cut up when it is first written. */
export function partsOf(tag: StartTagText, { impliedPrefixes }: Registry): TagParts {
  if (tag.parts) return tag.parts;
  const { raw, scope, values, name } = tag;
  const parts: TagPart[] = [];
  let end = 1 + name.qualified.length;
  for (let equals; (equals = raw.indexOf("=", end)) > 0;) {
    const spelled = toRawName(raw.slice(end + 1, equals)) ?? toRawName(NAME.exec(raw.slice(end))![0])!;
    let quote = equals + 1;
    while (raw[quote] !== '"' && raw[quote] !== "'") quote++;
    const close = raw.indexOf(raw[quote]!, quote + 1);
    const literal = raw.slice(quote + 1, close);
    const { prefix, qualified, declares } = spelled;
    const namespace =
      declares !== undefined ? XMLNS_NAMESPACE : prefix && (scope.resolve(prefix) ?? impliedPrefixes.get(prefix)!);
    parts.push(
      new TagPart(raw.slice(end, (end = close + 1)), spelled, namespace, literal, values?.get(qualified) ?? literal),
    );
  }
  const isEmpty = raw[raw.length - 2] === "/";
  return (tag.parts = { parts, prefix: prefixIn(name.qualified), space: raw.slice(end, isEmpty ? -2 : -1), isEmpty });
}
