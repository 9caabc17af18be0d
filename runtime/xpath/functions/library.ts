import { fail } from "../core/error.js";
import { DATE_FUNCTIONS } from "./dates.js";
import { NODE_FUNCTIONS } from "./nodes.js";
import { NUMBER_FUNCTIONS } from "./numbers.js";
import { QNAME_FUNCTIONS } from "./qnames.js";
import { REGEX_FUNCTIONS } from "./regex.js";
import { SEQUENCE_FUNCTIONS } from "./sequences.js";
import {
  CODEPOINT_COLLATION,
  define,
  type FunctionDefinition,
  type FunctionTable,
  items,
  omissible,
  oneString,
  optional,
} from "./signature.js";
import { STRING_FUNCTIONS } from "./strings.js";
import { URI_FUNCTIONS } from "./uris.js";
import { XPATH1_FUNCTIONS } from "./xpath1.js";

/** XQuery 1.0 and XPath 2.0 Functions and Operators. */
const LIBRARY: FunctionTable = {
  ...DATE_FUNCTIONS,
  ...NODE_FUNCTIONS,
  ...NUMBER_FUNCTIONS,
  ...QNAME_FUNCTIONS,
  ...REGEX_FUNCTIONS,
  ...SEQUENCE_FUNCTIONS,
  ...STRING_FUNCTIONS,
  ...URI_FUNCTIONS,
  position: { parameters: [], reads: "position", call: (_, context) => BigInt(context.position) },
  last: { parameters: [], reads: "size", call: (_, context) => BigInt(context.size) },
  "default-collation": define([], () => CODEPOINT_COLLATION),
  trace: define([items, oneString], (value) => value),
  error: define([omissible(optional("QName")), omissible(oneString), omissible(items)], (code, description) =>
    fail(code?.value.local ?? "FOER0000", description ?? "error() was called"),
  ),
};

export function findFunction(local: string): FunctionDefinition | undefined {
  return Object.hasOwn(LIBRARY, local) ? LIBRARY[local] : undefined;
}

export function findXPath1Function(local: string): FunctionDefinition | undefined {
  return Object.hasOwn(XPATH1_FUNCTIONS, local) ? XPATH1_FUNCTIONS[local] : undefined;
}
