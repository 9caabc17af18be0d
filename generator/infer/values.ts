import { builtinType } from "../../runtime/values/datatypes/builtins.js";
import { Invalid } from "../../runtime/values/datatypes/simple-type.js";
import { STORED_SCOPE } from "../../runtime/values/datatypes/stored-scope.js";
import { detach } from "../../runtime/xml/v8-tuning.js";
import { sorted } from "../common/ordering.js";

const SCOPE = { ...STORED_SCOPE, prefixFor: () => "" };
/** No sign, zero or space that a number would drop. Older releases of libxml2 take no more than 24 digits. */
const DECIMAL = /^(?!-0(\.0+)?$)(?=-?.{1,24}$)-?(0|[1-9]\d*)(\.\d+)?$/;
const DATE = String.raw`\d{4}-\d\d-\d\d`;
const TIME = String.raw`(?!24)\d\d:\d\d:\d\d(\.\d{1,9})?`;
const ZONE = String.raw`(Z|[-+]\d\d:\d\d)?`;
const LONGEST_CODE = 40;

type Test = (text: string) => boolean;

function integerOf(bits: bigint): Test {
  const bound = 2n ** (bits - 1n);
  return (text) => isInteger(text) && (text.length < 10 || (-bound <= BigInt(text) && BigInt(text) < bound));
}

const isInteger: Test = (text) => DECIMAL.test(text) && !text.includes(".");

/** Of the texts that have this form, those that the type reads and writes back as they were. */
function keptBy(name: string, form: string): Test {
  const pattern = new RegExp(`^${form}$`);
  return (text) => {
    if (!pattern.test(text)) return false;
    const type = builtinType(name, "1.0")!;
    const value = type.parse(text, SCOPE);
    return !(value instanceof Invalid) && type.print(value, SCOPE) === text;
  };
}

/** Built-in types, the narrowest first, each with the texts of which it loses nothing. */
const CANDIDATES: readonly (readonly [name: string, fits: Test])[] = [
  ["boolean", (text) => text === "true" || text === "false"],
  ["int", integerOf(32n)],
  ["long", integerOf(64n)],
  ["integer", isInteger],
  ["decimal", (text) => DECIMAL.test(text)],
  ["double", keptBy("double", String.raw`(?!-0$)-?[\d.]{1,30}([eE][-+]?\d{1,3})?`)],
  ["date", keptBy("date", DATE + ZONE)],
  ["dateTime", keptBy("dateTime", `${DATE}T${TIME}${ZONE}`)],
  ["time", keptBy("time", TIME + ZONE)],
  ["duration", keptBy("duration", String.raw`-?P(T?\d{1,9}(\.\d{1,9})?[YMDHS]){1,6}`)],
];

export type InferredValue =
  | { readonly kind: "builtin"; readonly name: string }
  | { readonly kind: "decimals" }
  | { readonly kind: "enumeration"; readonly values: readonly string[] };

/** What is known of the texts of an attribute or an element, in bounded memory. */
export class Values {
  #count = 0;
  #candidates = CANDIDATES;
  #areDecimalLists = true;
  #hasFraction = false;
  /** The different texts, while they are few and short enough for an enumeration. */
  #codes: Set<string> | undefined;
  readonly #mostCodes: number;

  /** @param mostCodes The most values of an enumeration; 0 for none. */
  constructor(mostCodes: number) {
    this.#mostCodes = mostCodes;
    this.#codes = new Set();
  }

  add(text: string): void {
    this.#count++;
    if (!this.#candidates.every(([, fits]) => fits(text)))
      this.#candidates = this.#candidates.filter(([, fits]) => fits(text));
    this.#areDecimalLists &&= text.split(" ").every((item) => DECIMAL.test(item));
    this.#hasFraction ||= this.#areDecimalLists && text.includes(".");
    if (!this.#codes || this.#codes.has(text)) return;
    if (text.length > LONGEST_CODE || !/^[^\s\p{Cc}]+( [^\s\p{Cc}]+)*$/u.test(text)) this.#codes = undefined;
    else this.#addCode(detach(text));
  }

  merge(other: Values): void {
    this.#count += other.#count;
    this.#candidates = this.#candidates.filter((candidate) => other.#candidates.includes(candidate));
    this.#areDecimalLists &&= other.#areDecimalLists;
    this.#hasFraction ||= other.#hasFraction;
    if (other.#codes) for (const code of other.#codes) this.#addCode(code);
    else this.#codes = undefined;
  }

  get type(): InferredValue {
    const [narrowest] = this.#candidates;
    if (this.#count === 0) return { kind: "builtin", name: "string" };
    if (narrowest) return { kind: "builtin", name: narrowest[0] };
    // Whole numbers with spaces between them may be one telephone number.
    if (this.#areDecimalLists && this.#hasFraction) return { kind: "decimals" };
    // Values that are all different are names or keys, however few the samples have.
    if (this.#codes && this.#count >= 2 * this.#codes.size) return { kind: "enumeration", values: sorted(this.#codes) };
    return { kind: "builtin", name: "string" };
  }

  #addCode(code: string): void {
    if (this.#codes && this.#codes.add(code).size > this.#mostCodes) this.#codes = undefined;
  }
}
