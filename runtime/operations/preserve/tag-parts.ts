import type { Registry } from "../../model/registry.js";
import { type ExpandedName, XMLNS_NAMESPACE } from "../../xml/expanded-name.js";
import { type RawName, toRawName } from "../../xml/raw-name.js";
import { listOf } from "../../xml/v8-tuning.js";
import type { StartTagText } from "./markup.js";

/** An attribute or a namespace declaration, as a start tag has it. */
export class TagPart {
  declare readonly spelled: RawName;
  declare readonly name: ExpandedName;
  /** What stands between the quotes, and what that was read as. */
  declare readonly literal: string;
  declare readonly value: string;

  readonly #tag: string;
  readonly #start: number;
  readonly #end: number;

  constructor(
    tag: string,
    start: number,
    end: number,
    spelled: RawName,
    namespace: string,
    literal: string,
    value: string,
  ) {
    this.#tag = tag;
    this.#start = start;
    this.#end = end;
    this.spelled = spelled;
    this.name = spelled.inNamespace(namespace);
    this.literal = literal;
    this.value = value;
  }

  /** From the white space before it to its closing quote. */
  get raw(): string {
    return this.#tag.slice(this.#start, this.#end);
  }

  get space(): string {
    return this.raw.slice(0, this.raw.indexOf(this.spelled.qualified));
  }

  get quote(): string {
    return this.#tag[this.#end - 1]!;
  }
}

/** A class, for the reason that `v8-tuning.ts` gives against literals. */
export class TagParts {
  declare readonly parts: readonly TagPart[];
  /** That of the element's name. */
  declare readonly prefix: string;
  /** The white space before `>` or `/>`. */
  declare readonly space: string;
  declare readonly isEmpty: boolean;

  constructor(parts: readonly TagPart[], prefix: string, space: string, isEmpty: boolean) {
    this.parts = parts;
    this.prefix = prefix;
    this.space = space;
    this.isEmpty = isEmpty;
  }
}

export function prefixIn(qualified: string): string {
  return toRawName(qualified)!.prefix;
}

const NAME = /[^=\t\n\r \x85\u2028]+/;

/** The name of the attribute that begins with white space at `start`. Checking the tokenizer's guess saves a look-up. */
function nameBetween(raw: string, start: number, equals: number, guess: RawName | undefined): RawName {
  const text = raw.slice(start + 1, equals);
  return text === guess?.qualified ? guess : (toRawName(text) ?? toRawName(NAME.exec(raw.slice(start))![0])!);
}

/** A tag is cut up when it is first written. The parts are kept for the other elements that share it. */
export function partsOf(tag: StartTagText, { impliedPrefixes }: Registry): TagParts {
  if (tag.parts) return tag.parts;
  const { raw, scope, values, name } = tag;
  const parts = listOf() as TagPart[];
  const element = toRawName(name.qualified)!;
  let guess = element.firstAttribute;
  let end = 1 + name.qualified.length;
  for (let equals; (equals = raw.indexOf("=", end)) > 0;) {
    const spelled = nameBetween(raw, end, equals, guess);
    guess = spelled.nextAttribute;
    let quote = equals + 1;
    while (raw[quote] !== '"' && raw[quote] !== "'") quote++;
    const close = raw.indexOf(raw[quote]!, quote + 1);
    const literal = raw.slice(quote + 1, close);
    const { prefix, qualified, declares } = spelled;
    const namespace =
      declares !== undefined ? XMLNS_NAMESPACE : prefix && (scope.resolve(prefix) ?? impliedPrefixes.get(prefix)!);
    parts.push(
      new TagPart(raw, end, (end = close + 1), spelled, namespace, literal, values?.get(qualified) ?? literal),
    );
  }
  const isEmpty = raw[raw.length - 2] === "/";
  const cut = new TagParts(parts, element.prefix, raw.slice(end, isEmpty ? -2 : -1), isEmpty);
  if (!tag.isUnshared) tag.parts = cut;
  return cut;
}
