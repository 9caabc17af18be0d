import { type Codec, Invalid, type PrintScope, type SimpleType } from "../values/datatypes/simple-type.js";
import type { Holder } from "./components.js";

function heldAlike(a: SimpleType, b: SimpleType): boolean {
  if (a.itemType && b.itemType) return heldAlike(a.itemType, b.itemType);
  return a.representation !== undefined && a.representation === b.representation;
}

/** Checks by a derived type, yet gives and takes the values that the property's accessors promise. */
export function narrowedCodec(holder: Holder, type: SimpleType): Codec {
  const wide = holder.codec;
  if (!wide || holder.type.kind === "complex") return type;
  if (holder.type === type) return wide;
  if (wide === holder.type && heldAlike(holder.type, type)) return type;
  return {
    parse(text, scope) {
      const checked = type.parse(text, scope);
      return checked instanceof Invalid ? checked : wide.parse(text, scope);
    },
    print(value: unknown, scope: PrintScope) {
      const text = wide.print(value, scope);
      if (text instanceof Invalid) return text;
      const checked = type.parse(text, scope);
      if (!(checked instanceof Invalid)) return text;
      // The derived type may want another spelling of the same value.
      const narrow = type.parseUnchecked(text, scope);
      return narrow instanceof Invalid ? checked : type.print(narrow, scope);
    },
    parseUnchecked: (text, scope) => wide.parseUnchecked(text, scope),
    printUnchecked: (value, scope) => wide.printUnchecked(value, scope),
  };
}
