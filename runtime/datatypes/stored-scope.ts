import type { ValueScope } from "./simple-type.js";

/** The scope of values that a schema gives. Here, and nowhere else, a QName is written `{namespace}local`. */
export const STORED_SCOPE: ValueScope = {
  resolve: () => undefined,
  checkDigits() {},
};
