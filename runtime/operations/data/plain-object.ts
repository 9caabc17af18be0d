/** Of any realm: under Jest, `Object.prototype` is not that of parsed JSON. */
export function isPlainObject(value: unknown): value is Record<string, unknown> {
  const prototype: unknown = typeof value === "object" && value !== null && Object.getPrototypeOf(value);
  return prototype === null || (prototype !== false && Object.getPrototypeOf(prototype) === null);
}

/** Whether data is a simple value in the JSON form, with tags. */
export function isTaggedValue(value: unknown): boolean {
  return isPlainObject(value) && "$value" in value;
}
