import { detach } from "../../xml/v8-tuning.js";
import { sameValue } from "../classes/same-value.js";
import { XmlValue } from "../classes/xml-value.js";
import { membersFor } from "./atoms.js";
import { combinedRule } from "./facets.js";
import { refuse } from "./refuse.js";
import { type Codec, Invalid, type PrintScope, type SimpleType, type ValueScope } from "./simple-type.js";
import { respell } from "./respell.js";
import { collapse } from "./white-space.js";

/** The values of a union are mostly codes, which documents repeat. No text this short meets the limit on digits. */
const REMEMBERED = 256;
const LONGEST_REMEMBERED = 64;

/**
 * What the first member that succeeds makes of the input; else one fault that says what each expected. Members that are
 * sure to fail are tried only for that fault, which spares their messages.
 */
export function firstSuccess<M, T>(
  members: readonly M[],
  input: unknown,
  attempt: (member: M) => T | Invalid,
  isSureToFail?: (member: M) => boolean,
): T | Invalid {
  const faults: (Invalid | undefined)[] = [];
  for (const member of members) {
    if (isSureToFail?.(member)) faults.push(undefined);
    else {
      const result = attempt(member);
      if (!(result instanceof Invalid)) return result;
      faults.push(result);
    }
  }
  const messages = members.map((member, index) => (faults[index] ?? (attempt(member) as Invalid)).message);
  const expected = new Set(messages.map((message) => message.split("; expected ").pop()));
  return refuse(input, [...expected].join(", or ") || "no value at all");
}

export function shadowed(value: unknown): Invalid {
  return refuse(value, "a value that the union reads back as the same");
}

/** Noted, since unions that share members could else be walked a number of times that doubles with each level. */
const steadyUnions = new WeakSet<SimpleType>();

/** Whether the same text always has the same value. An assertion may ask for the time of day. */
function isSteady({ hasQNames, rules, itemType, memberTypes }: SimpleType): boolean {
  const hasChecks = Object.keys(rules).some((key) => key.startsWith("check"));
  const isSteadyPart = (part: SimpleType): boolean =>
    part.variety === "union" ? steadyUnions.has(part) : isSteady(part);
  return !hasQNames && !hasChecks && (itemType ? [itemType] : memberTypes).every(isSteadyPart);
}

function remember<T>(known: Map<unknown, T>, input: unknown, result: T): void {
  if (known.size >= REMEMBERED) known.clear();
  known.set(typeof input === "string" ? detach(input) : input, result);
}

function remembering(codec: Codec): Codec {
  const values = new Map<unknown, unknown>();
  const texts = new Map<unknown, string>();
  return {
    ...codec,
    parse(text, scope) {
      if (text.length > LONGEST_REMEMBERED) return codec.parse(text, scope);
      let value = values.get(text);
      if (value !== undefined) return value;
      value = codec.parse(text, scope);
      // Lists and bytes can be changed, so each reading needs its own.
      if (typeof value !== "object" || value instanceof XmlValue) remember(values, text, value);
      return value;
    },
    print(value, scope) {
      // A map takes -0 for 0.
      if (typeof value === "object" || Object.is(value, -0)) return codec.print(value, scope);
      const known = texts.get(value);
      if (known !== undefined) return known;
      const text = codec.print(value, scope);
      if (typeof text === "string" && text.length <= LONGEST_REMEMBERED) remember(texts, value, detach(text));
      return text;
    },
  };
}

/** For each member that enumerates strings, those strings with their white space collapsed. */
function wordsOf(members: readonly SimpleType[]): Map<SimpleType, Set<string>> {
  const enumerating = members.filter(({ representation, facets }) => representation === "string" && facets.enumeration);
  return new Map(enumerating.map((member) => [member, new Set(member.facets.enumeration!.map(collapse))]));
}

export function unions(type: SimpleType): Codec {
  const members = type.memberTypes;
  const check = combinedRule(type);

  let words: Map<SimpleType, Set<string>> | undefined;

  function lacksWord(member: SimpleType, text: string): boolean {
    return (words ??= wordsOf(members)).get(member)?.has(collapse(text)) === false;
  }

  function cannotPrint(member: SimpleType, value: unknown): boolean {
    if (member.variety !== "atomic") return false;
    return member.lexical.accept(value) === undefined || (typeof value === "string" && lacksWord(member, value));
  }

  function parseMember(text: string, scope: ValueScope): unknown {
    const attempt = (member: SimpleType): unknown => member.parse(text, scope);
    return firstSuccess(membersFor(type, text, scope), text, attempt, (member) => lacksWord(member, text));
  }

  function parse(text: string, scope: ValueScope): unknown {
    const value = parseMember(text, scope);
    if (!check || value instanceof Invalid) return value;
    return check(value, type.normalize(text, scope), scope) ?? value;
  }

  function print(value: unknown, scope: PrintScope): string | Invalid {
    /** A text that reads back as a bigint where a number was given, or the reverse. */
    let nearest: string | undefined;
    let ownFault: Invalid | undefined;
    const attempt = (member: SimpleType): string | Invalid => {
      const text = member.print(value, scope);
      if (text instanceof Invalid) return text;
      const back = type.parse(text, scope);
      if (back instanceof Invalid) ownFault ??= back;
      else if (sameValue(back, value)) {
        if (typeof back === typeof value) return text;
        nearest ??= text;
      }
      const isOwn = typeof value !== "string" && typeof member.parse(text, scope) === typeof value;
      const fits = (spelling: string): boolean => typeof parse(spelling, scope) === typeof value;
      return (isOwn && respell(type, value, text, scope, fits)) || shadowed(value);
    };
    const result = firstSuccess(members, value, attempt, (member) => cannotPrint(member, value));
    return result instanceof Invalid ? (nearest ?? ownFault ?? result) : result;
  }

  const codec: Codec = {
    parse,
    print,
    parseUnchecked(text, scope) {
      const value = parseMember(text, scope);
      return value instanceof Invalid
        ? firstSuccess(members, text, (member) => member.parseUnchecked(text, scope))
        : value;
    },
    printUnchecked(value, scope) {
      const text = print(value, scope);
      return text instanceof Invalid
        ? firstSuccess(members, value, (member) => member.printUnchecked(value, scope))
        : text;
    },
  };
  if (!isSteady(type)) return codec;
  steadyUnions.add(type);
  return remembering(codec);
}
