import { ValidationError } from "../../xml/errors.js";
import { XmlValue } from "./xml-value.js";

const LONGEST_SHOWN = 60;

/** Any value, as a message shows it. */
export function describe(value: unknown): string {
  if (value instanceof XmlValue) return `${value.constructor.name} ${describe(value.toString())}`;
  if (Object(value) === value) return `an instance of ${(value as object).constructor?.name ?? "Object"}`;
  const text = String(value);
  const shown = text.length > LONGEST_SHOWN ? `${text.slice(0, LONGEST_SHOWN)}…` : text;
  return typeof value === "string" ? JSON.stringify(shown) : shown;
}

export function mismatch(found: unknown, expected: string): string {
  return `found ${describe(found)}; expected ${expected}`;
}

/** Refuses an argument that no value can be made of. */
export function reject(found: unknown, expected: string): never {
  throw new ValidationError([{ code: "invalid-value", message: mismatch(found, expected), path: "value" }]);
}
