import { take, takeCharacterSet, tokenize } from "../../values/patterns/character-sets.js";
import { takeBounds } from "../../values/patterns/graph.js";
import {
  isBackReference,
  takeBackReference,
  type TranslateOptions,
  translatePattern,
} from "../../values/patterns/translate.js";

/** One character out of a set. */
export interface CharacterTerm {
  readonly kind: "character";
  /** Sticky. */
  readonly test: RegExp;
  /** The classes that `test` tries: more than one for subtractions and complements. */
  readonly cost: number;
  /** What `test` has been found to say of ASCII codes. */
  readonly ascii: (boolean | undefined)[];
}

export interface Group {
  readonly kind: "group";
  /** 0 for the whole pattern. */
  readonly number: number;
  /** The number of the last group in it, or its own. */
  readonly lastInside: number;
  readonly branches: readonly (readonly Term[])[];
}

export interface Repeat {
  readonly kind: "repeat";
  readonly body: Term;
  readonly min: number;
  readonly max: number;
  readonly isGreedy: boolean;
}

export type Term =
  | CharacterTerm
  | Group
  | Repeat
  | { readonly kind: "anchor"; readonly test: RegExp; readonly isStartOfText: boolean }
  | { readonly kind: "reference"; readonly group: number; readonly ignoresCase: boolean };

export function optionsOf(flags: string): TranslateOptions {
  return { xpath: true, dotAll: flags.includes("s"), multiline: flags.includes("m") };
}

/** Trusts that the pattern is correct and has no block escapes. */
export function parseTerms(source: string, flags: string): Group {
  const tokens = tokenize(source);
  const options = optionsOf(flags);
  const ignoresCase = flags.includes("i");
  const sticky = (native: string): RegExp => new RegExp(native, ignoresCase ? "iuy" : "uy");
  let groups = 0;

  function group(number: number): Group {
    const branches: Term[][] = [[]];
    while (tokens.length && !take(tokens, ")")) {
      if (take(tokens, "|")) branches.push([]);
      else branches.at(-1)!.push(quantified(take(tokens, "(") ? group(++groups) : atom()));
    }
    return { kind: "group", number, lastInside: groups, branches };
  }

  function atom(): Term {
    const token = tokens.at(-1)!;
    if (isBackReference(token)) return { kind: "reference", group: takeBackReference(tokens, groups), ignoresCase };
    const test = sticky("^$.".includes(token) ? translatePattern(tokens.pop()!, options) : takeCharacterSet(tokens));
    if (token !== "^" && token !== "$")
      return { kind: "character", test, cost: test.source.split("[").length - 1, ascii: [] };
    return { kind: "anchor", test, isStartOfText: token === "^" && !options.multiline };
  }

  function quantified(body: Term): Term {
    const bounds = takeBounds(tokens);
    return bounds ? { kind: "repeat", body, min: bounds[0], max: bounds[1], isGreedy: !take(tokens, "?") } : body;
  }

  return group(0);
}
