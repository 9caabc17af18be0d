import { NAME_CHARS, NAME_START_CHARS } from "../../xml/chars.js";
import { failAt } from "../core/error.js";

export interface Token {
  /** A `wildcard` is `prefix:*` or `*:local`; a lone `*` is a symbol. */
  readonly kind: "name" | "wildcard" | "symbol" | "string" | "integer" | "decimal" | "double" | "end";
  /** For a string, its value. */
  readonly text: string;
  readonly offset: number;
}

/** Finds the tokens that a later version of the grammar adds. */
export type MoreTokens = (source: string, offset: number) => Token | undefined;

export const NAME: string = `[${NAME_START_CHARS}][${NAME_CHARS}]*`;
const NUMBER = /(?:\d+(\.\d*)?|(\.\d+))([eE][-+]?\d+)?/y;
/** A name or a wildcard. Nearly all are in ASCII, and an expression for just those is made and run much sooner. */
const ASCII_NAME = /\*:[A-Za-z_][-.\w]*|[A-Za-z_][-.\w]*(?::(?:\*|[A-Za-z_][-.\w]*))?/y;
const ANY_NAME = new RegExp(`\\*:${NAME}|${NAME}(?::(?:\\*|${NAME}))?`, "uy");
const SYMBOL = /::|\.\.|\/\/|!=|<=|>=|<<|>>|[-+*/|=<>()[\],.@$?]/y;

function endOfComment(source: string, start: number): number {
  let offset = start;
  let depth = 0;
  do {
    if (offset >= source.length) failAt(source, start, "XPST0003", "the comment is not closed");
    const change = source.startsWith("(:", offset) ? 1 : source.startsWith(":)", offset) ? -1 : 0;
    depth += change;
    offset += change ? 2 : 1;
  } while (depth > 0);
  return offset;
}

function endOfString(source: string, start: number): number {
  const mark = source[start]!;
  let offset = start;
  do {
    offset = source.indexOf(mark, offset + 1) + 1;
    if (offset === 0) failAt(source, start, "XPST0003", "the string is not closed");
  } while (source[offset] === mark);
  return offset;
}

function matchAt(pattern: RegExp, source: string, offset: number): string | undefined {
  pattern.lastIndex = offset;
  return pattern.test(source) ? source.slice(offset, pattern.lastIndex) : undefined;
}

function matchNumber(source: string, offset: number, xpath1: boolean): Token | undefined {
  NUMBER.lastIndex = offset;
  const match = NUMBER.exec(source);
  if (!match) return undefined;
  if (!xpath1 && /[A-Za-z_.]/.test(source.charAt(NUMBER.lastIndex))) {
    failAt(source, offset, "XPST0003", "a number must be set apart from what follows it");
  }
  return { kind: match[3] ? "double" : (match[1] ?? match[2]) ? "decimal" : "integer", text: match[0], offset };
}

function matchToken(source: string, offset: number, names: RegExp, xpath1: boolean): Token {
  const name = matchAt(names, source, offset);
  if (name) return { kind: name.includes("*") ? "wildcard" : "name", text: name, offset };
  const number = matchNumber(source, offset, xpath1);
  if (number) return number;
  const symbol = matchAt(SYMBOL, source, offset);
  if (symbol) return { kind: "symbol", text: symbol, offset };
  return failAt(source, offset, "XPST0003", "found a character that is not allowed here");
}

function tokenize(source: string, xpath1: boolean, more: MoreTokens | undefined): Token[] {
  const tokens: Token[] = [];
  const names = /[^\t-~]/.test(source) ? ANY_NAME : ASCII_NAME;
  for (let offset = 0; offset < source.length;) {
    const first = source[offset]!;
    if (first === " " || first === "\n" || first === "\t" || first === "\r") {
      offset++;
    } else if (first === "(" && source[offset + 1] === ":") {
      offset = endOfComment(source, offset);
    } else if (first === '"' || first === "'") {
      const end = endOfString(source, offset);
      tokens.push({ kind: "string", text: source.slice(offset + 1, end - 1).replaceAll(first + first, first), offset });
      offset = end;
    } else {
      const token = more?.(source, offset) ?? matchToken(source, offset, names, xpath1);
      tokens.push(token);
      offset += token.text.length;
    }
  }
  return tokens;
}

/** A cursor over the tokens of an expression. XPath reserves no word, so keywords come as names. */
export class Tokens {
  readonly source: string;
  private readonly tokens: readonly Token[];
  private readonly end: Token;
  private index = 0;

  constructor(source: string, xpath1: boolean, more?: MoreTokens) {
    this.source = source;
    this.tokens = tokenize(source, xpath1, more);
    this.end = { kind: "end", text: "", offset: source.length };
  }

  peek(ahead = 0): Token {
    return this.tokens[this.index + ahead] ?? this.end;
  }

  next(): Token {
    const token = this.peek();
    this.index++;
    return token;
  }

  /** The source from an offset up to the next token. */
  textFrom(start: number): string {
    return this.source.slice(start, this.peek().offset).trim();
  }

  /** Whether the keyword or symbol stands that far ahead. */
  sees(text: string, ahead = 0): boolean {
    const token = this.peek(ahead);
    return token.text === text && token.kind !== "string";
  }

  /** Takes whichever of the keywords or symbols comes next. */
  accept<Text extends string>(...choices: Text[]): Text | undefined {
    const { kind, text } = this.peek();
    if (kind === "string" || !choices.includes(text as Text)) return undefined;
    this.index++;
    return text as Text;
  }

  expect(text: string): void {
    if (!this.accept(text)) this.unexpected(`"${text}"`);
  }

  unexpected(expected: string): never {
    return this.fail("XPST0003", `expected ${expected}`);
  }

  fail(code: string, reason: string, offset = this.peek().offset): never {
    return failAt(this.source, offset, code, reason);
  }
}
