const WORD =
  /\p{Nd}+|(?:\p{Lu}\p{M}*)+(?!\p{Ll}|\p{M})|\p{Lu}\p{M}*[\p{Ll}\p{M}]*|\p{Ll}[\p{Ll}\p{M}]*|[\p{Lo}\p{Lm}\p{Lt}\p{Nl}][\p{Lo}\p{Lm}\p{M}]*/gu;

/** Splits as JAXB does: at punctuation, and where the case changes or digits begin or end. Acronyms stay whole. */
function words(name: string): string[] {
  const found = name.replace(/\P{ID_Continue}/gu, "-").match(WORD) ?? ["Unnamed"];
  return found.map((word) => word.replace(/^./u, (first) => first.toUpperCase()));
}

/** `_pos2d` gives `Pos2D`. It may start with a digit. */
export function pascalCase(name: string): string {
  return words(name).join("");
}

/** `jaxb` keeps acronyms as they are; `camel` makes words of them. */
export type Naming = "jaxb" | "camel";

/** What an XML name becomes in the names of classes and accessors. `SHORT-NAME` gives `SHORTNAME`, or `ShortName`. */
export function stemFor(name: string, naming: Naming): string {
  if (naming === "jaxb") return pascalCase(name);
  // The plural of an acronym, as in `IDs`, is one word.
  return words(name.replace(/(?<=\p{Lu}{2})s(?!\p{Ll})/gu, "S"))
    .map((word) => word.replace(/(?<=^.).+/u, (rest) => rest.toLowerCase()))
    .join("");
}

/** Under `camel`, a name that is joined from others gives way to a shorter one past this length. */
const LONGEST_JOINED = 40;

export function isShortEnough(joined: string, naming: Naming): boolean {
  return naming === "jaxb" || joined.length <= LONGEST_JOINED;
}

export function identifier(name: string): string {
  return /^[\p{ID_Start}_$]/u.test(name) ? name : `_${name}`;
}

export function isIdentifier(name: string): boolean {
  return /^[\p{ID_Start}_$][\p{ID_Continue}$]*$/u.test(name);
}

/** `URIValue` gives `uriValue`. */
export function camelCase(name: string): string {
  const [first, ...rest] = words(name);
  return identifier(first!.toLowerCase() + rest.join(""));
}

/** The first candidate that is free; else the first with the lowest free number. */
export function firstFree(candidates: readonly string[], isTaken: (name: string) => boolean, from: number = 2): string {
  let name = candidates.find((candidate) => !isTaken(candidate));
  for (let number = from; name === undefined; number++) {
    if (!isTaken(`${candidates[0]}${number}`)) name = `${candidates[0]}${number}`;
  }
  return name;
}

export const RESERVED_WORDS: ReadonlySet<string> = new Set(
  `any arguments await bigint boolean break case catch class const continue debugger default delete do else enum eval
  export extends false finally for function globalThis if implements import in infer instanceof interface keyof let never new null
  number object package private protected public readonly return static string super switch symbol this throw true try typeof
  undefined unique unknown var void while with yield`.split(/\s+/),
);
