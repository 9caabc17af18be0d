// How compact bindings store JSON. Users commit them, so this meaning is fixed for as long as `codegen-v2` exists.
//
// Descriptors say the same few things about many names, and spell each name several times: `cbc:Note`, `NoteType`,
// `note`. So a text is stored as steps, each of which adds some fixed text and then a name.

/**
 * @param move Which name follows the text: `null` for the next one that the packed text lists, or else the one that is so
 * far along that list from the last one. Without it, no name follows.
 * @param lowers Whether the name's first letter is made small.
 */
export type Step = readonly [text: string, move?: number | null, lowers?: 1];

/** What all the packed texts of some bindings have in common. */
export interface Dictionary {
  /** With spaces between them. */
  readonly names: string;
  readonly steps: readonly Step[];
}

/** The JSON of two arrays of indexes into the dictionary: of names, each counted from the one before it, and of steps. */
export type Packed = string;

const splitNames = new WeakMap<Dictionary, readonly string[]>();

export function unpack(packed: Packed, dictionary: Dictionary): unknown {
  if (!splitNames.has(dictionary)) splitNames.set(dictionary, dictionary.names.split(" "));
  const allNames = splitNames.get(dictionary)!;
  const [offsets, steps] = JSON.parse(packed) as [number[], number[]];
  const names: string[] = [];
  let json = "";
  let lastListed = 0;
  let at = 0;
  // This runs before V8 has compiled it, when iterators and destructuring take several times as long.
  for (let index = 0; index < steps.length; index++) {
    const step = dictionary.steps[steps[index]!]!;
    const move = step[1];
    json += step[0];
    if (move === undefined) continue;
    if (move === null) at = names.push(allNames[(lastListed += offsets[names.length]!)]!) - 1;
    else at += move;
    const name = names[at]!;
    json += step[2] ? name[0]!.toLowerCase() + name.slice(1) : name;
  }
  return JSON.parse(json);
}
