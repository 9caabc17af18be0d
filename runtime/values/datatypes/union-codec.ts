import { sameValue } from "../classes/same-value.js";
import { membersFor } from "./atoms.js";
import { combinedRule } from "./facets.js";
import { refuse } from "./refuse.js";
import { type Codec, Invalid, type PrintScope, type SimpleType, type ValueScope } from "./simple-type.js";
import { respell } from "./respell.js";

/** What the first member that succeeds makes of the input; else one fault that says what each expected. */
export function firstSuccess<M, T>(
  members: readonly M[],
  input: unknown,
  attempt: (member: M) => T | Invalid,
): T | Invalid {
  const faults: Invalid[] = [];
  for (const member of members) {
    const result = attempt(member);
    if (!(result instanceof Invalid)) return result;
    faults.push(result);
  }
  const expected = new Set(faults.map(({ message }) => message.split("; expected ").pop()));
  return refuse(input, [...expected].join(", or ") || "no value at all");
}

export function shadowed(value: unknown): Invalid {
  return refuse(value, "a value that the union reads back as the same");
}

export function unions(type: SimpleType): Codec {
  const members = type.memberTypes;
  const check = combinedRule(type);

  function parseMember(text: string, scope: ValueScope): unknown {
    return firstSuccess(membersFor(type, text, scope), text, (member) => member.parse(text, scope));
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
    const result = firstSuccess(members, value, (member) => {
      const text = member.print(value, scope);
      if (text instanceof Invalid) return text;
      const back = parse(text, scope);
      if (back instanceof Invalid) ownFault ??= back;
      else if (sameValue(back, value)) {
        if (typeof back === typeof value) return text;
        nearest ??= text;
      }
      const isOwn = typeof value !== "string" && typeof member.parse(text, scope) === typeof value;
      const fits = (spelling: string): boolean => typeof parse(spelling, scope) === typeof value;
      return (isOwn && respell(type, value, text, scope, fits)) || shadowed(value);
    });
    return result instanceof Invalid ? (nearest ?? ownFault ?? result) : result;
  }

  return {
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
}
