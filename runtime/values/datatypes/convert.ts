import { type Codec, Invalid, type PrintScope, type ValueScope } from "./simple-type.js";

/** Carries a QName through text that has no prefixes to go by. */
export function scratchScope(limits: ValueScope): PrintScope {
  const namespaces = [""];
  return {
    checkDigits: (count) => limits.checkDigits(count),
    resolve: (prefix) => (prefix ? namespaces[Number(prefix.slice(1))] : ""),
    prefixFor: (namespace) => (namespace ? `n${namespaces.push(namespace) - 1}` : ""),
  };
}

function print(codec: Codec, value: unknown, scope: PrintScope): string | Invalid {
  const checked = codec.print(value, scope);
  return checked instanceof Invalid ? codec.printUnchecked(value, scope) : checked;
}

/** What a value is written as, valid or not. */
export function textOf(codec: Codec, value: unknown, limits: ValueScope): string | Invalid {
  return print(codec, value, scratchScope(limits));
}

/** From one way of holding a value to another. */
export function convert(value: unknown, from: Codec, to: Codec, limits: ValueScope): unknown {
  if (from === to || value instanceof Invalid) return value;
  const scope = scratchScope(limits);
  const text = print(from, value, scope);
  return text instanceof Invalid ? text : to.parseUnchecked(text, scope);
}
