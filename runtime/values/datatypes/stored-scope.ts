import type { ValueScope } from "./simple-type.js";

/** The scope of values that a schema gives. */
export const STORED_SCOPE: ValueScope = {
  stored: true,
  resolve: () => undefined,
  checkDigits() {},
};
