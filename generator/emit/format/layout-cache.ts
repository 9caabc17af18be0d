// Prettier lays out code by the length of its names, not by their letters, and where all fits, not even by that. So
// pieces that differ only in their names share a shape, which is formatted once.
import type { Options } from "prettier";
import type { Piece, Place } from "./pieces.js";

export type Format = (text: string, options?: Options) => Promise<string>;

const KEYWORDS =
  "abstract as class const declare export extends false from get import interface new null override protected readonly " +
  "return static this true type typeof undefined void";
/** The whole of a plain string that is no key; else a word that is no keyword, and no part of an escape. */
const NAME = new RegExp(
  `((?<=[ ([<]")[\\w:.#/-]+(?="(?!:))|(?<!\\\\)\\b(?!(?:${KEYWORDS.replaceAll(" ", "|")})\\b)[A-Za-z_]\\w*)`,
);
const MASKED_NAME = /(?<!\\)\bx+\b/;

/** Stands between the pieces that are formatted together. */
const CUT = "// cut";
const CUT_LINE = /^[ \t]*\/\/ cut\n/m;

/** Code that puts what comes between its halves in a place, at a depth. */
function surroundings(place: Place, depth: number): [before: string, after: string] {
  if (place === "file") return ["a;", "a;"];
  if (place === "class" || place === "type") return [place === "class" ? "class A extends B {" : "interface A {", "}"];
  if (place === "block") return ["class A { a() {", "} }"];
  const [opener, closer] = place === "array" ? "[]" : "{}";
  // With an item after them, all the pieces get their comma.
  return [`a = ${"{\na: ".repeat(depth - 1)}${opener}`, `a${closer}${"}".repeat(depth - 1)};`];
}

/** The formatted shapes under one config. */
export class LayoutCache {
  readonly #format: Format;
  readonly #ignoresLengths: boolean;
  /** By place, depth and shape: the formatted code, cut where the names go. */
  readonly #known = new Map<string, string[]>();

  /** @param ignoresLengths Lays out as if lines had no end, so that far more pieces share a shape. */
  constructor(format: Format, ignoresLengths: boolean) {
    this.#format = format;
    this.#ignoresLengths = ignoresLengths;
  }

  /** The formatted code of each piece, indented, with a line end. */
  async layOut(pieces: readonly Piece[]): Promise<string[]> {
    const fresh = new Map<string, Set<string>>();
    const split = pieces.map(({ place, depth, code }) => {
      // Names are at the odd places.
      const parts = code.split(NAME);
      let shape = parts[0]!;
      for (let i = 1; i < parts.length; i += 2) {
        shape += (this.#ignoresLengths ? "x" : "x".repeat(parts[i]!.length)) + parts[i + 1];
      }
      const where = `${place} ${depth} `;
      const key = where + shape;
      if (!this.#known.has(key) && !fresh.get(where)?.add(shape)) fresh.set(where, new Set([shape]));
      return { parts, key };
    });
    if (fresh.size) await this.#learn(fresh);
    return split.map(({ parts, key }) =>
      this.#known.get(key)!.reduce((code, part, i) => code + parts[2 * i - 1] + part),
    );
  }

  /** Takes the shapes by place and depth. */
  async #learn(groups: ReadonlyMap<string, ReadonlySet<string>>): Promise<void> {
    const sections = [...groups].flatMap(([where, shapes]): { key?: string; code: string }[] => {
      const [place, depth] = where.split(" ");
      const [before, after] = surroundings(place as Place, Number(depth));
      return [{ code: before }, ...[...shapes].map((code) => ({ key: where + code, code })), { code: after }];
    });
    const text = sections.map(({ code }) => code).join(`\n${CUT}\n`);
    const formatted = (await this.#format(text, this.#ignoresLengths ? { printWidth: Infinity } : {})).split(CUT_LINE);
    sections.forEach(({ key }, index) => key && this.#known.set(key, formatted[index]!.split(MASKED_NAME)));
  }
}
