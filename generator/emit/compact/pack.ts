// Writes what the runtime's `unpack` reads.
import type { Dictionary, Packed, Step } from "../../../runtime/compact/packed.js";
import { getOrAdd } from "../../common/maps.js";
import { withoutUndefined } from "../../common/records.js";

const WORD = /[A-Za-z][\w.-]*/g;
/** How much more often than its capitalised form a word must occur to count as a keyword. */
const KEYWORD_LEAD = 20;
/** Each distance makes a step of its own, so a name that is further away is listed again. */
const FURTHEST_MOVE = 100;

const capitalised = (word: string): string => word[0]!.toUpperCase() + word.slice(1);
/** `note`, `Note` and `NoteType` are one name. */
const nameIn = (word: string): string => capitalised(word).replace(/(?<=.)Type$/, "");

/** As `JSON.stringify`, but with a number for `Infinity` that `JSON.parse` gives back as that. */
function toJson(value: unknown): string {
  if (value === Infinity) return "1e999";
  if (typeof value !== "object" || value === null) return JSON.stringify(value);
  if (Array.isArray(value)) return `[${value.map(toJson).join()}]`;
  const given = Object.entries(withoutUndefined(value));
  return `{${given.map(([key, item]) => `${JSON.stringify(key)}:${toJson(item)}`).join()}}`;
}

/** The words that are names. The others, such as `ref` and prefixes, stay in the text of the steps. */
function nameWordsIn(texts: readonly string[]): Set<string> {
  const counts = new Map<string, number>();
  for (const text of texts) for (const [word] of text.matchAll(WORD)) counts.set(word, (counts.get(word) ?? 0) + 1);
  const isName = (word: string): boolean =>
    counts.get(word)! <= 2 * (counts.get(capitalised(word)) ?? 0) + KEYWORD_LEAD;
  return new Set([...counts.keys()].filter(isName));
}

/** Packs some plain data with one dictionary. The results are in the order of the values. */
export function pack(values: readonly unknown[]): { dictionary: Dictionary; packed: Packed[] } {
  const texts = values.map(toJson);
  const words = nameWordsIn(texts);
  // Sorted, they compress well, and a sorted table lists them one after another.
  const names = [...new Set([...words].map(nameIn))].sort();
  const nameIndexes = new Map(names.map((name, index) => [name, index]));
  const stepIndexes = new Map<string, number>();

  function indexOf(step: Step): number {
    return getOrAdd(stepIndexes, JSON.stringify(step), () => stepIndexes.size);
  }

  function packText(text: string): Packed {
    const listed: number[] = [];
    const places = new Map<string, number>();
    const steps: number[] = [];
    let [from, at] = [0, 0];
    for (const { 0: word, index } of text.matchAll(WORD)) {
      if (!words.has(word)) continue;
      const name = nameIn(word);
      const distance = (places.get(name) ?? Infinity) - at;
      const move = Math.abs(distance) > FURTHEST_MOVE ? null : distance;
      if (move === null) places.set(name, listed.push(nameIndexes.get(name)!) - 1);
      const before = text.slice(from, index);
      steps.push(indexOf(word[0] === name[0] ? [before, move] : [before, move, 1]));
      [from, at] = [index + name.length, places.get(name)!];
    }
    steps.push(indexOf([text.slice(from)]));
    const offsets = listed.map((index, place) => index - (listed[place - 1] ?? 0));
    return JSON.stringify([offsets, steps]);
  }

  const packed = texts.map(packText);
  const steps = [...stepIndexes.keys()].map((key) => JSON.parse(key) as Step);
  return { dictionary: { names: names.join(" "), steps }, packed };
}
