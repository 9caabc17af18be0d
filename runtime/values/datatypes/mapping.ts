import { XSD_NAMESPACE } from "../../xml/expanded-name.js";
import { detach } from "../../xml/v8-tuning.js";
import { toDecimal } from "../classes/decimal.js";
import { sameValue } from "../classes/same-value.js";
import { AdaptedValue, type Adapter, type Adapters } from "./adapted-values.js";
import { memberFor } from "./atoms.js";
import { joinItems } from "./list-codec.js";
import { mapItems, refuse } from "./refuse.js";
import { type Codec, Invalid, type PrintScope, type SimpleType, type ValueScope } from "./simple-type.js";
import { firstSuccess, shadowed } from "./union-codec.js";
import { splitItems } from "./white-space.js";

export type { Adapter };

/** What to hold a simple value as, in place of its usual type. */
export type Mapping = "number" | "string" | Adapter;

type Chooser = (type: SimpleType) => Mapping | undefined;

/** Converts without checking the type's own facets. `isChecked` says whether its items or members check theirs. */
interface Conversion {
  readonly adapters?: Adapters | undefined;
  read(text: string, scope: ValueScope, isChecked: boolean): unknown;
  write(value: unknown, scope: PrintScope, isChecked: boolean): string | Invalid;
}

/** The mapping that applies to a type: that of the nearest type which it is or restricts. */
export function mappingFor<T>(type: SimpleType, mappingOf: (key: string) => T | undefined): T | undefined {
  for (let at: SimpleType | undefined = type; at; at = at.base) {
    const mapping = at.name && mappingOf(at.name.key);
    // Integers are decimals, yet each family has a mapping of its own; those that fit a number already stay as they are.
    if (at.name?.key === `{${XSD_NAMESPACE}}integer`) {
      return mapping === "number" && type.representation === "number" ? undefined : mapping;
    }
    if (mapping) return mapping;
  }
  return undefined;
}

/** A codec that validates as the type does, and holds values as the mappings say; the type itself if none applies. */
export function mappedCodec(type: SimpleType, mappings: ReadonlyMap<string, Mapping>): Codec {
  return codecFor(type, (part) => mappingFor(part, (key) => mappings.get(key)));
}

function codecFor(type: SimpleType, choose: Chooser): Codec {
  const mapping = choose(type);
  const conversion = conversionFor(type, mapping, choose);
  if (!conversion) return type;
  const { read, write, adapters } = conversion;
  return {
    adapters,
    parse(text, scope) {
      const checked = type.parse(text, scope);
      return checked instanceof Invalid ? checked : read(text, scope, true);
    },
    print(value, scope) {
      const text = write(value, scope, true);
      if (text instanceof Invalid) return text;
      const checked = type.parse(text, scope);
      if (!(checked instanceof Invalid)) return text;
      // Held as a string, another spelling would be another value.
      if (checked.code !== "facet-pattern" || mapping === "string") return checked;
      const other = type.print(type.parseUnchecked(text, scope), scope);
      return other instanceof Invalid ? checked : other;
    },
    parseUnchecked: (text, scope) => read(text, scope, false),
    printUnchecked: (value, scope) => write(value, scope, false),
  };
}

function conversionFor(type: SimpleType, mapping: Mapping | undefined, choose: Chooser): Conversion | undefined {
  if (mapping === "string") return asString(type);
  if (typeof mapping === "object") return adapted(type, mapping);
  if (type.variety === "atomic") return mapping && type.primitive === "decimal" ? asNumber(type) : undefined;
  const parts = type.itemType ? [type.itemType] : type.memberTypes;
  // A list or union that is mapped to numbers hands that on to its parts.
  const codecs = parts.map((part) => codecFor(part, (inner) => choose(inner) ?? mapping));
  if (codecs.every((codec, index) => codec === parts[index])) return undefined;
  return type.itemType ? mappedList(codecs[0]!) : mappedUnion(type, codecs);
}

function asString(type: SimpleType): Conversion {
  return {
    read: (text, scope) => detach(type.normalize(text, scope)),
    write: (value, scope, isChecked) =>
      typeof value === "string" && (!isChecked || type.normalize(value, scope) === value)
        ? value
        : refuse(value, "a string that reading leaves as it is"),
  };
}

function asNumber(type: SimpleType): Conversion {
  return {
    read(text, scope) {
      const exact = type.parseUnchecked(text, scope);
      if (exact instanceof Invalid) return exact;
      const value = Number(String(exact));
      return toDecimal(value)?.equals(toDecimal(exact)) ? value : refuse(text, "no more digits than a number holds");
    },
    write: (value) => (typeof value === "number" && toDecimal(value)?.toString()) || refuse(value, "a finite number"),
  };
}

function adapted(type: SimpleType, adapter: Adapter): Conversion {
  function attempt<T>(input: unknown, convert: () => T): T | Invalid {
    try {
      return convert();
    } catch (error) {
      return refuse(input, `a value that the adapter takes (${String(error)})`);
    }
  }
  return {
    adapters: { whole: [adapter], items: [] },
    read(text, scope) {
      const normalized = detach(type.normalize(text, scope));
      return attempt(text, () => AdaptedValue.mark(adapter.parse(normalized), adapter));
    },
    write(value) {
      const text: unknown = attempt(value, () => adapter.print(value));
      return typeof text === "string" || text instanceof Invalid ? text : refuse(text, "a string from the adapter");
    },
  };
}

function mappedList(item: Codec): Conversion {
  return {
    adapters: item.adapters && { whole: [], items: item.adapters.whole },
    read: (text, scope, isChecked) =>
      mapItems(splitItems(text), (part) => (isChecked ? item.parse : item.parseUnchecked)(part, scope)),
    write: (value, scope, isChecked) =>
      joinItems(value, (part) => (isChecked ? item.print : item.printUnchecked)(part, scope)),
  };
}

function mappedUnion(type: SimpleType, codecs: readonly Codec[]): Conversion {
  const memberCodec = (text: string, scope: ValueScope): Codec | undefined =>
    codecs[type.memberTypes.indexOf(memberFor(type, text, scope)!)];
  const ofMembers = (part: keyof Adapters): Adapter[] => codecs.flatMap(({ adapters }) => adapters?.[part] ?? []);
  return {
    adapters: codecs.some(({ adapters }) => adapters)
      ? { whole: ofMembers("whole"), items: ofMembers("items") }
      : undefined,
    read(text, scope) {
      const codec = memberCodec(text, scope);
      return codec ? codec.parse(text, scope) : firstSuccess(codecs, text, (any) => any.parseUnchecked(text, scope));
    },
    write(value, scope, isChecked) {
      const checked = firstSuccess(codecs, value, (codec) => {
        const text = codec.print(value, scope);
        if (text instanceof Invalid) return text;
        const reader = memberCodec(text, scope)!;
        const back = reader.parse(text, scope);
        // An adapter's objects cannot be compared, so it is enough that the same adapter reads the text.
        const isAdapted = reader === codec && typeof value === "object" && typeof back === "object";
        return isAdapted || sameValue(back, value) ? text : shadowed(value);
      });
      if (isChecked || !(checked instanceof Invalid)) return checked;
      return firstSuccess(codecs, value, (codec) => codec.printUnchecked(value, scope));
    },
  };
}
