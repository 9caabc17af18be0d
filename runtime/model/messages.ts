/** A value for a message. */
export function describeValue(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value.length > 40 ? `${value.slice(0, 40)}…` : value);
  if (typeof value === "function") return `the function or class ${value.name}`;
  if (Array.isArray(value)) return "an array";
  return typeof value === "object" && value ? `an instance of ${value.constructor?.name ?? "Object"}` : String(value);
}

/** For a class that has been refused although it is a generated one. */
export function otherCopyHint(type: unknown): string {
  const isGenerated = typeof type === "function" && "~standard" in type;
  return isGenerated ? " of this copy of the runtime; standalone bindings have their own" : "";
}

/** For an argument that must be a bound object. */
export function instanceExpected(value: unknown): TypeError {
  const hint = otherCopyHint(typeof value === "object" && value?.constructor);
  return new TypeError(`found ${describeValue(value)}; expected an instance${hint}`);
}

const NAMES_SHOWN = 4;

/** `a, b or c`, cut short where there are many. */
export function listNames(names: readonly string[]): string {
  const shown =
    names.length > NAMES_SHOWN + 1 ? [...names.slice(0, NAMES_SHOWN), `${names.length - NAMES_SHOWN} others`] : names;
  return shown.length > 1 ? `${shown.slice(0, -1).join(", ")} or ${shown.at(-1)}` : (shown[0] ?? "nothing more");
}

/** Lists the known keys for a message about an unknown one. Keys that start like it come first, as it may be misspelled. */
export function listKeysLike(unknown: string, known: readonly string[]): string {
  const alike = known.filter((key) => key.slice(0, 3).toLowerCase() === unknown.slice(0, 3).toLowerCase());
  return listNames([...new Set([...alike, ...known])]);
}

/** A JSON Pointer (RFC 6901), one key further. */
export function pointerInto(path: string, key: string | number): string {
  return `${path}/${String(key).replaceAll("~", "~0").replaceAll("/", "~1")}`;
}
