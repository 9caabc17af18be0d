import { detach } from "../../xml/v8-tuning.js";
import { combinedRule } from "./facets.js";
import { refuse } from "./refuse.js";
import {
  type Codec,
  type Datatypes,
  Invalid,
  type PrintScope,
  type Rule,
  type SimpleType,
  type ValueScope,
} from "./simple-type.js";

/** Documents repeat short decimals and integers endlessly; one immutable value serves each spelling. */
const SHARED_DECIMALS = 2048;
const LONGEST_SHARED = 8;

// Most names and URIs look like these, and then one test shows them both normalised and valid.
const PLAIN_NAME = /^[A-Z_a-z][-.\w]*$/;
const PLAIN_URI = /^(?:[a-z]+:(?=[/\w]))?[-./\w]*(?:#[-.\w]*)?$/;

function plainForm({ builtin, rules }: SimpleType): RegExp | undefined {
  if (Object.keys(rules).some((key) => key !== "form")) return undefined;
  return builtin === "anyURI" ? PLAIN_URI : isNameType(builtin) ? PLAIN_NAME : undefined;
}

function isNameType(builtin: string): boolean {
  return /^(?:NMTOKEN|Name|NCName|ID|IDREF|ENTITY)$/.test(builtin);
}

export function atomicCodec(type: SimpleType, { enumerations, patterns }: Datatypes): Codec {
  const { representation, normalize, facets } = type;
  const { form, read, accept, write } = type.lexical;
  const check = combinedRule(type);
  const isString = representation === "string";

  function parseUnchecked(text: string, scope: ValueScope): unknown {
    const value = read(normalize(text, scope), scope, type) ?? refuse(text, form);
    return typeof value === "bigint" && representation === "number" ? parse(text, scope) : value;
  }

  function parse(text: string, scope: ValueScope): unknown {
    const normalized = normalize(text, scope);
    const value = read(normalized, scope, type);
    return value === undefined ? refuse(normalized, form) : (check?.(value, normalized, scope) ?? value);
  }

  const printer =
    (rule?: Rule) =>
    (input: unknown, scope: PrintScope): string | Invalid => {
      const value = accept(input);
      if (value === undefined) return refuse(input, `a valid ${representation} for xs:${type.builtin}`);
      const text = write(value, scope);
      const fault = rule?.(value, text, scope);
      if (!fault) return text;
      return (fault.code === "facet-pattern" && !isString && patterns!.respell(type, value, text, scope)) || fault;
    };

  const survivesReading: Rule = (value, text, scope) =>
    normalize(text, scope) === text
      ? check?.(value, text, scope)
      : refuse(text, `text that reading leaves as it is, since this type has whiteSpace ${facets.whiteSpace}`);

  const print = printer(isString && facets.whiteSpace !== "preserve" ? survivesReading : check);
  const codec: Codec = { parse, parseUnchecked, print, printUnchecked: printer() };

  const plain = plainForm(type);
  if (plain) {
    codec.parse = (text, scope) => (plain.test(text) ? detach(text) : parse(text, scope));
    codec.print = (value, scope) => (typeof value === "string" && plain.test(value) ? value : print(value, scope));
  } else if (isString && facets.enumeration) {
    enumerations!.remember(codec, facets.enumeration);
  } else if (type.primitive === "decimal") {
    const known = new Map<string, unknown>();
    codec.parse = (text, scope) => {
      let value = known.get(text);
      if (value !== undefined) return value;
      value = parse(text, scope);
      if (text.length <= LONGEST_SHARED && !(value instanceof Invalid)) {
        if (known.size >= SHARED_DECIMALS) known.clear();
        known.set(text, value);
      }
      return value;
    };
  }
  return codec;
}
