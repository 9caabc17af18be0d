import { sameValue } from "../classes/same-value.js";
import { XmlValue } from "../classes/xml-value.js";
import { type Codec, Invalid, type PrintScope } from "./simple-type.js";
import { STORED_SCOPE } from "./stored-scope.js";

/** Unlike `sameValue`, this minds all that a value shows: a decimal's scale, a time's zone, a duration's fields. */
function identical(a: unknown, b: unknown): boolean {
  if (Object.is(a, b)) return true;
  if (Array.isArray(a)) {
    if (!Array.isArray(b) || a.length !== b.length) return false;
    for (let index = 0; index < a.length; index++)
      if (!Object.is(a[index], b[index]) && !identical(a[index], b[index])) return false;
    return true;
  }
  return a instanceof XmlValue ? b instanceof a.constructor && a.toString() === String(b) : sameValue(a, b);
}

export const NAMESPACES_AS_PREFIXES: PrintScope = { ...STORED_SCOPE, prefixFor: (namespace) => namespace };

/** An adapter's objects can be compared only by their text. */
export function printAlike(codec: Codec, a: unknown, b: unknown): boolean {
  const [x, y] = [a, b].map((one) =>
    one instanceof Object ? codec.printUnchecked(one, NAMESPACES_AS_PREFIXES) : undefined,
  );
  return typeof x === "string" && x === y;
}

/** Whether what a kept spelling was `read` as is the present value. */
export function sameReading(codec: Codec, read: unknown, value: unknown): boolean {
  return (
    identical(read, value) || (typeof read === "object" && !(read instanceof Invalid) && printAlike(codec, read, value))
  );
}
