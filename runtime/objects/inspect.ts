// What `console.log` and test runners show of an instance.

export const INSPECT: symbol = Symbol.for("nodejs.util.inspect.custom");

export interface InspectOptions {
  readonly stylize?: (text: string, style: string) => string;
}

export type Inspect = (value: unknown, options: object) => string;

const DEEPEST_SHOWN = 6;
const MOST_SHOWN = 100;

/** For a caller that brings no function to show values with, as chai does. */
function showPlainly(value: unknown, depth: number): string {
  if (Object(value) !== value) return typeof value === "string" ? JSON.stringify(value) : String(value);
  const object = value as Record<symbol, ((depth: number, options: object) => unknown) | undefined>;
  const own = object[INSPECT]?.(depth, {});
  if (typeof own === "string") return own;
  if (value instanceof Date) return String(value.toJSON());
  if (depth < 0) return "…";
  const isList = Array.isArray(value) || value instanceof Uint8Array;
  const entries = isList ? value.entries() : value instanceof Map ? value : Object.entries(object);
  const parts: string[] = [];
  for (const [key, item] of entries as Iterable<[unknown, unknown]>) {
    if (parts.length === MOST_SHOWN) {
      parts.push("…");
      break;
    }
    parts.push(`${isList ? "" : `${String(key)}: `}${showPlainly(item, depth - 1)}`);
  }
  const inside = parts.length ? ` ${parts.join(", ")} ` : "";
  return isList ? `[${inside}]` : `{${inside}}`;
}

/** Each call has a new object shown, so the caller cannot notice a cycle itself. */
const beingShown = new Set<object>();

/** Shows properties under a name. Of the arguments that Node gives a hook, other callers leave out any. */
export function showInstance(
  instance: object,
  name: string,
  properties: () => object,
  depth?: number | null,
  options?: InspectOptions,
  inspect?: Inspect,
): string {
  if ((depth ?? 0) < 0 || beingShown.has(instance)) return options?.stylize?.(`[${name}]`, "special") ?? `[${name}]`;
  beingShown.add(instance);
  try {
    if (typeof inspect === "function") return `${name} ${inspect(properties(), { ...options, depth })}`;
    return `${name} ${showPlainly(properties(), Math.min(depth ?? Infinity, DEEPEST_SHOWN))}`;
  } finally {
    beingShown.delete(instance);
  }
}
