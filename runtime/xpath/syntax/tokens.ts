import { NAME_CHARS, NAME_START_CHARS } from "../../xml/chars.js";
import { failAt } from "../error.js";

export interface Token {
  /** A `wildcard` is `prefix:*` or `*:local`; a lone `*` is a symbol. */
  readonly kind: "name" | "wildcard" | "symbol" | "string" | "integer" | "decimal" | "double" | "end";
  /** For a string, its value. */
  readonly text: string;
  readonly offset: number;
}

const NAME = `[${NAME_START_CHARS}][${NAME_CHARS}]*`;
const PATTERNS = [
  ["double", /(?:\d+(?:\.\d*)?|\.\d+)[eE][-+]?\d+/y],
  ["decimal", /\d+\.\d*|\.\d+/y],
  ["integer", /\d+/y],
  ["wildcard", new RegExp(`\\*:${NAME}|${NAME}:\\*`, "uy")],
  ["name", new RegExp(`${NAME}(?::${NAME})?`, "uy")],
  ["symbol", /::|\.\.|\/\/|!=|<=|>=|<<|>>|[-+*/|=<>()[\],.@$?]/y],
] as const;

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

function matchToken(source: string, offset: number, xpath1: boolean): Token {
  for (const [kind, pattern] of PATTERNS) {
    pattern.lastIndex = offset;
    const text = pattern.exec(source)?.[0];
    if (text === undefined) continue;
    const isNumber = kind === "integer" || kind === "decimal" || kind === "double";
    if (isNumber && !xpath1 && /[A-Za-z_.]/.test(source.charAt(pattern.lastIndex))) {
      failAt(source, offset, "XPST0003", "a number must be set apart from what follows it");
    }
    return { kind, text, offset };
  }
  return failAt(source, offset, "XPST0003", "found a character that is not allowed here");
}

function tokenize(source: string, xpath1: boolean): Token[] {
  const tokens: Token[] = [];
  for (let offset = 0; offset < source.length;) {
    const first = source[offset]!;
    if (" \t\r\n".includes(first)) {
      offset++;
    } else if (source.startsWith("(:", offset)) {
      offset = endOfComment(source, offset);
    } else if (first === '"' || first === "'") {
      const end = endOfString(source, offset);
      tokens.push({ kind: "string", text: source.slice(offset + 1, end - 1).replaceAll(first + first, first), offset });
      offset = end;
    } else {
      const token = matchToken(source, offset, xpath1);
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
  private index = 0;

  constructor(source: string, xpath1: boolean) {
    this.source = source;
    this.tokens = tokenize(source, xpath1);
  }

  peek(ahead = 0): Token {
    return this.tokens[this.index + ahead] ?? { kind: "end", text: "", offset: this.source.length };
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
    const found = choices.find((text) => this.sees(text));
    if (found) this.index++;
    return found;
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
