import type { KeptBytes } from "../../engine/write/printer.js";
import { ISO_2022_JP } from "../../xml/charsets.js";
import { type Encoding, spell, TO_ASCII } from "../../xml/encode.js";
import { fits } from "../../xml/fit-to-encoding.js";
import {
  byteRunsOf,
  isPlain,
  rawBytes,
  rawCharacter,
  rawFile,
  RunDecoder,
  shiftAfter,
  type Spelled,
} from "./byte-runs.js";
import { type Origin, RunMatcher, runsOf } from "./run-matcher.js";
import { BLOCKS_OF_A_STREAM, type SourceBytes } from "./source-bytes.js";

/** The other set of ISO-2022-JP that markup can be in. It differs from ASCII only in `DEPENDS_ON_SHIFT`. */
const TO_ROMAN = "\x1B(J";
const DEPENDS_ON_SHIFT = /[\\~¥‾]/;

interface Run extends Spelled {
  bytes: string;
  /** Its text, with raw bytes if `encode` would not give the same. */
  restored: string;
}

/**
 * Gives the text that was not edited the bytes that it had, where `encode` would choose others or a reference. It
 * serves one document, whose pieces must come in order.
 */
export class ByteRestorer implements KeptBytes {
  readonly #source: SourceBytes;
  readonly #encoding: Encoding;
  readonly #decoder: RunDecoder;
  readonly #matcher = new RunMatcher<Run>();
  /** The characters that the file has although its character set lacks them. */
  readonly #extensions = new Map<string, string>();

  // How far the source has been given to the matcher.
  #block = 0;
  #offset = 0;
  #unfinishedRun = "";
  #lastRun: Run | undefined;
  /** For a stream: the runs that the matcher may forget, and the block at which it will. */
  #staleRuns = 0;
  #forgetsAt = 0;
  #isAllRegular: boolean | undefined;
  /** The escape sequence in force in what has been written. */
  #shift = "";

  constructor(source: SourceBytes, encoding: Encoding) {
    this.#source = source;
    this.#encoding = encoding;
    this.#decoder = new RunDecoder(source.encoding);
  }

  restore(xml: string): string {
    const { blocks, isStreamed } = this.#source;
    if (!isStreamed && this.#isAllRegular === undefined) {
      // Most files have nothing to restore, or are unedited, and need no matching.
      const bytes = blocks.join("");
      const text = this.#decoder.textOf(bytes, "");
      this.#isAllRegular = text !== undefined && this.#isRegular({ text, bytes, shift: "" });
      if (!this.#isAllRegular && text === xml) return rawFile(bytes);
    }
    if (this.#isAllRegular) return xml;
    if (isStreamed && this.#block >= this.#forgetsAt) {
      this.#matcher.forgetFirst(this.#staleRuns);
      this.#staleRuns = this.#matcher.length;
      this.#forgetsAt = this.#block + BLOCKS_OF_A_STREAM;
    }
    this.#catchUp();
    const texts = runsOf(xml);
    return this.#matcher
      .match(texts)
      .map((origin, at) => (origin.same ? this.#unedited(origin.same) : this.#edited(texts[at]!, origin)))
      .join("");
  }

  extension(character: string): string | undefined {
    this.#catchUp();
    return this.#extensions.get(character);
  }

  /** Whether `encode` gives these very bytes. */
  #isRegular({ text, bytes }: Spelled): boolean {
    return isPlain(bytes) || (fits(text, this.#encoding) && spell(text, this.#encoding) === bytes);
  }

  #charactersOf(run: Run | undefined): Spelled[] {
    return !run || run.restored === run.text ? [] : this.#decoder.charactersOf(run);
  }

  #unedited(run: Run): string {
    const shift = DEPENDS_ON_SHIFT.test(run.text) ? this.#shiftTo(run.shift) : "";
    this.#shift = shiftAfter({ bytes: run.bytes, shift: this.#shift });
    return shift + run.restored;
  }

  /** Keeps what the text has in common with the start of one old run, and with the end of another. */
  #edited(text: string, { start, end }: Origin<Run>): string {
    const head: Spelled[] = [];
    const tail: Spelled[] = [];
    for (const character of this.#charactersOf(start)) {
      if (!text.startsWith(character.text)) break;
      text = text.slice(character.text.length);
      head.push(character);
    }
    for (const character of this.#charactersOf(end).reverse()) {
      if (!text.endsWith(character.text)) break;
      text = text.slice(0, text.length - character.text.length);
      tail.push(character);
    }
    const restored = this.#part(head, false) + text;
    // `encode` goes back to ASCII after the kanji of new text.
    if ([...text].some((one) => one > "\x7F" && fits(one, this.#encoding))) this.#shift = "";
    return restored + this.#part(tail.reverse(), true);
  }

  /** Some characters of a run, with the escape sequences that they need now that they stand without the others. */
  #part(characters: readonly Spelled[], endsRun: boolean): string {
    const [first] = characters;
    if (!first) return "";
    const bytes = this.#shiftTo(first.shift) + characters.map(rawCharacter).join("");
    this.#shift = shiftAfter(characters.at(-1)!);
    return endsRun || this.#shift === TO_ROMAN ? bytes : bytes + this.#shiftTo("");
  }

  #shiftTo(shift: string): string {
    return shift === this.#shift ? "" : rawBytes((this.#shift = shift) || TO_ASCII);
  }

  #catchUp(): void {
    const { blocks, isComplete } = this.#source;
    const more = blocks.slice(this.#block).join("").slice(this.#offset);
    this.#block = blocks.length - 1;
    this.#offset = blocks.at(-1)!.length;
    if (more || isComplete) this.#addBytes(more, isComplete);
  }

  #addBytes(more: string, isEnd: boolean): void {
    const runs = byteRunsOf(this.#unfinishedRun + more);
    // A `>` may be half of a character of ISO-2022-JP, so only a plain run is known to have ended.
    const last = runs.at(-1) ?? "";
    this.#unfinishedRun = isEnd || (last.endsWith(">") && isPlain(last)) ? "" : (runs.pop() ?? "");
    let escape = "";
    for (const own of runs) {
      const bytes = escape + own;
      const shift = this.#lastRun ? shiftAfter(this.#lastRun) : "";
      const text = this.#decoder.textOf(bytes, shift);
      // An escape sequence between two tags has no text to be found by, so it joins the next run.
      escape = text === "" ? bytes : "";
      if (text) this.#addRun({ text, bytes, shift });
    }
    if (!isEnd) this.#unfinishedRun = escape + this.#unfinishedRun;
    else if (this.#lastRun) {
      // A file may return to ASCII after its last tag, where there is no next run.
      this.#lastRun.bytes += escape;
      this.#lastRun.restored += rawBytes(escape);
    }
  }

  #addRun(run: Spelled): void {
    const { text, bytes, shift } = run;
    const characters = this.#isRegular(run) ? [] : this.#decoder.charactersOf(run);
    const raw = characters.map(rawCharacter);
    this.#lastRun = { text, bytes, shift, restored: raw.join("") || text };
    this.#matcher.add(this.#lastRun, !isPlain(bytes));
    // In ISO-2022-JP, bytes mean nothing away from their escape sequences.
    if (this.#encoding.charset !== ISO_2022_JP)
      characters.forEach((one, at) => this.#extensions.set(one.text, raw[at]!));
  }
}
