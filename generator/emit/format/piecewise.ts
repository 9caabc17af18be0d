import { type Options, util } from "prettier";
import { cutIntoPieces, isFarTooLong, open, type Piece, STAND_IN } from "./pieces.js";
import { type Format, LayoutCache } from "./layout-cache.js";

/** What comes before this is the header, and in CommonJS the compiler's helpers and the imports. */
const FIRST_DECLARATION = /\n?^(?:\/\*\*|import |export |class )/m;

/** Whether the layout of a piece depends on nothing else in its file. */
export function formatsInPieces(config: Options): boolean {
  const { plugins, quoteProps, objectWrap, requirePragma, insertPragma, rangeStart, rangeEnd } = config;
  const looksAround = quoteProps === "consistent" || objectWrap === "collapse";
  return !(plugins?.length || looksAround || requirePragma || insertPragma || rangeStart || rangeEnd);
}

/** Gives what prettier makes of a whole generated file, several times sooner, by showing it each shape of code once. */
export class PiecewiseFormatter {
  readonly #format: Format;
  readonly #config: Options;
  readonly #width: number;
  readonly #tab: string;
  readonly #ifAllFits: LayoutCache;
  readonly #byLengths: LayoutCache;
  readonly #heads = new Map<string, string>();

  /** @param format Formats under the config, with LF for line ends. */
  constructor(format: Format, config: Options) {
    this.#format = format;
    this.#config = config;
    this.#width = config.printWidth ?? 80;
    this.#tab = " ".repeat(config.tabWidth ?? 2);
    this.#ifAllFits = new LayoutCache(format, true);
    this.#byLengths = new LayoutCache(format, false);
  }

  async format(text: string): Promise<string> {
    const start = text.search(FIRST_DECLARATION);
    const pieces = start > 0 ? cutIntoPieces(text.slice(start), this.#width) : undefined;
    const body = pieces && this.#assemble(pieces, await this.#layOut(pieces));
    if (body === undefined) return this.#format(text);
    const head = text.slice(0, start);
    if (!this.#heads.has(head)) this.#heads.set(head, await this.#format(head));
    return this.#heads.get(head) + body;
  }

  async #layOut(outermost: readonly Piece[]): Promise<Map<Piece, string>> {
    const laidOut = new Map<Piece, string>();
    const keep = (piece: Piece, code: string): string => {
      if (piece.isLast && this.#config.trailingComma === "none") code = code.replace(/,\n$/, "\n");
      laidOut.set(piece, code);
      return code;
    };
    const tooLong: Piece[] = [];
    for (let pieces = withInner(outermost); pieces.length;) {
      const again: Piece[] = [];
      const doesNotFit = (piece: Piece): unknown => (open(piece) ? withInner([piece], again) : tooLong.push(piece));
      const mayFit = pieces.filter(
        (piece) => piece.inner || !isFarTooLong(piece.code, this.#width) || !doesNotFit(piece),
      );
      (await this.#ifAllFits.layOut(mayFit)).forEach((code, index) => {
        const piece = mayFit[index]!;
        if (!this.#fits(keep(piece, code))) doesNotFit(piece);
      });
      pieces = again;
    }
    (await this.#byLengths.layOut(tooLong)).forEach((code, index) => keep(tooLong[index]!, code));
    return laidOut;
  }

  #fits(code: string): boolean {
    const spaced = this.#config.useTabs ? code.replaceAll("\t", this.#tab) : code;
    return spaced.split("\n").every((line) => util.getStringWidth(line) <= this.#width);
  }

  /** Undefined where prettier indents some pieces further than their depth says, as it may in very short lines. */
  #assemble(pieces: readonly Piece[], laidOut: ReadonlyMap<Piece, string>): string | undefined {
    const level = this.#config.useTabs ? "\t" : this.#tab;
    let text = "";
    for (const piece of pieces) {
      const indent = level.repeat(piece.depth);
      for (const line of piece.lead) text += line ? `${indent}${line}\n` : "\n";
      const code = laidOut.get(piece)!;
      if (!piece.inner) {
        text += code;
        continue;
      }
      const standIn = STAND_IN.exec(code);
      const inner = standIn?.[1] === indent + level ? this.#assemble(piece.inner, laidOut) : undefined;
      if (inner === undefined) return undefined;
      text += code.slice(0, standIn!.index) + inner + code.slice(standIn!.index + standIn![0].length);
    }
    return text;
  }
}

function withInner(pieces: readonly Piece[], all: Piece[] = []): Piece[] {
  for (const piece of pieces) {
    all.push(piece);
    if (piece.inner) withInner(piece.inner, all);
  }
  return all;
}
