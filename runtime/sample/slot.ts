import type { SimpleTypeView } from "../operations/reflect/views.js";
import { ValidationError } from "../xml/errors.js";
import { atomsOf } from "./values/atoms.js";
import type { Random } from "./values/random.js";
import { textFor, witnessOf } from "./values/texts.js";

/** The place of one simple value in a draft: an attribute, or the content of an element. */
export class Slot {
  readonly type: SimpleTypeView;
  readonly #name: string;
  readonly #parse: (text: string) => unknown;
  /** Undefined while the value is absent. */
  text: string | undefined;
  /** The only text that the schema or the caller's data allows. */
  fixed: string | undefined;
  /** What an absent attribute stands for. */
  default: string | undefined;
  isOptional: boolean = false;
  /** The caller's value, which is stored as it is. */
  given: unknown;

  constructor(type: SimpleTypeView, name: string, parse: (text: string) => unknown, fixed?: string) {
    this.type = type;
    this.#name = name;
    this.#parse = parse;
    this.fixed = fixed;
  }

  /** The text that identity constraints and references see. */
  get effective(): string | undefined {
    return this.text ?? this.default;
  }

  get value(): unknown {
    return this.given ?? this.#parse(this.text!);
  }

  keep(given: unknown, text: string): void {
    this.given = given;
    this.text = this.fixed = text;
    this.isOptional = false;
  }

  /** Whether it could hold a text. An adapter may refuse what the type accepts. */
  admits(text: string): boolean {
    if (this.fixed !== undefined) return text === this.fixed;
    try {
      this.#parse(text);
      return true;
    } catch (error) {
      if (error instanceof ValidationError) return false;
      throw error;
    }
  }

  /** Gives it a new text, and says whether one was found. */
  draw(random: Random, isWelcome: (text: string) => boolean = () => true): boolean {
    const isGood = (text: string | undefined): boolean => text !== undefined && isWelcome(text) && this.admits(text);
    const text = this.fixed ?? textFor(this.type, { random, name: this.#name, refusals: 0 }, isGood);
    const found = [text ?? witnessOf(this.type)].find(isGood);
    this.text = found ?? this.text;
    return found !== undefined;
  }

  /** Makes an optional attribute absent, and says whether that was possible. */
  clear(): boolean {
    if (!this.isOptional || this.text === undefined) return false;
    this.text = undefined;
    return true;
  }

  /** Its items that are of a built-in type, such as `ID`. */
  atoms(builtin: string): string[] {
    return this.effective === undefined ? [] : atomsOf(this.type, this.effective, builtin);
  }
}
