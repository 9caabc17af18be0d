import { builtinType } from "../../../../runtime/values/datatypes/builtins.js";
import { restrictType } from "../../../../runtime/values/datatypes/derive.js";
import { Invalid } from "../../../../runtime/values/datatypes/simple-type.js";

export const SEEDED = { seed: 1, numRuns: 300 };

export const scope = {
  resolve: (prefix) => ({ "": "", p: "urn:p", q: "urn:p" })[prefix],
  prefixFor: (namespace, preferred) => (namespace ? (preferred ?? "p") : ""),
  checkDigits() {},
};

export const xs = (local, version = "1.1") => builtinType(local, version);
export const restricted = (local, facets) => restrictType(xs(local), facets);

/** A result, with an `Invalid` as `!code`. */
const outcome = (result) => (result instanceof Invalid ? `!${result.code}` : result);
export const parse = (codec, text) => outcome(codec.parse(text, scope));
export const print = (codec, value) => outcome(codec.print(value, scope));
