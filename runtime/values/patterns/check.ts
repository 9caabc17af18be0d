import type { XsdVersion } from "../../xml/xsd-version.js";
import { isKnownBlock } from "./blocks.js";
import { isRangeNext, take, tokenize } from "./character-sets.js";
import { isBackReference, takeBackReference } from "./translate.js";

const CATEGORY = /^(?:L[ultmo]?|M[nce]?|N[dlo]?|P[cdseifo]?|Z[slp]?|S[mcko]?|C[cfon]?)$/;
const CONTROL_ESCAPES: Readonly<Record<string, string>> = { "\\n": "\n", "\\r": "\r", "\\t": "\t" };

/** Groups and classes are compiled by recursion. */
const DEEPEST_NESTING = 500;

class PatternFault extends Error {}

/** The first fault in a pattern, with its place; undefined if it is correct. `xpath` allows XPath's extensions. */
export function checkPattern(
  source: string,
  version: XsdVersion,
  options: { readonly xpath?: boolean } = {},
): string | undefined {
  const tokens = tokenize(source);
  try {
    new PatternChecker(tokens, version, options.xpath ?? false).pattern();
    return undefined;
  } catch (error) {
    if (!(error instanceof PatternFault)) throw error;
    return `${error.message}, at character ${[...source].length - [...tokens.join("")].length}`;
  }
}

function fail(message: string): never {
  throw new PatternFault(message);
}

/** Walks the grammar of XSD Part 2, appendix "Regular Expressions". */
class PatternChecker {
  private readonly tokens: string[];
  private readonly version: XsdVersion;
  private readonly xpath: boolean;
  private readonly openGroups: number[] = [];
  private groups = 0;

  constructor(tokens: string[], version: XsdVersion, xpath: boolean) {
    this.tokens = tokens;
    this.version = version;
    this.xpath = xpath;
  }

  pattern(): void {
    const { tokens, openGroups } = this;
    while (tokens.length) {
      if (take(tokens, "|")) continue;
      if (take(tokens, "(")) {
        if (openGroups.push(++this.groups) > DEEPEST_NESTING) fail(`groups nest over ${DEEPEST_NESTING} deep`);
        continue;
      }
      this.atom();
      if (this.quantifier() && this.xpath) take(tokens, "?");
    }
    if (openGroups.length) fail('a "(" is not closed');
  }

  private atom(): void {
    if (this.xpath && isBackReference(this.tokens.at(-1)!)) {
      const group = takeBackReference(this.tokens, this.groups);
      if (group > this.groups || this.openGroups.includes(group)) fail(`group ${group} does not end before \\${group}`);
      return;
    }
    const token = this.tokens.pop()!;
    if (token === "[") this.characterClass(1);
    else if (token === ")") {
      if (!this.openGroups.pop()) fail('")" closes no group');
    } else if ("?*+{".includes(token)) fail(`"${token}" has nothing to repeat; the character itself is "\\${token}"`);
    else if (token === "]" || token === "}") fail(`"${token}" must be written "\\${token}"`);
    else this.character(token);
  }

  private quantifier(): boolean {
    const { tokens } = this;
    if (!take(tokens, "{")) return take(tokens, "?") || take(tokens, "*") || take(tokens, "+");
    let quantity = "{";
    while (/^[\d,]$/.test(tokens.at(-1) ?? "")) quantity += tokens.pop();
    quantity += tokens.pop() ?? "";
    const [, least, most] =
      /^\{(\d+)(?:,(\d*))?\}$/.exec(quantity) ?? fail(`found "${quantity}"; expected {n}, {n,} or {n,m}`);
    if (most && BigInt(least!) > BigInt(most)) fail(`the minimum of ${quantity} is above its maximum`);
    return true;
  }

  private characterClass(depth: number): void {
    const { tokens } = this;
    if (depth > DEEPEST_NESTING) fail(`classes nest over ${DEEPEST_NESTING} deep`);
    take(tokens, "^");
    for (let isFirst = true; ; isFirst = false) {
      const token = this.nextInClass();
      const isSubtraction = token === "-" && take(tokens, "[");
      if (token !== "]" && !isSubtraction) {
        this.classPart(token, isFirst);
        continue;
      }
      if (isFirst) fail("a character class is empty");
      if (isSubtraction) {
        this.characterClass(depth + 1);
        if (this.nextInClass() !== "]") fail("a subtraction must come last in its class");
      }
      return;
    }
  }

  private nextInClass(): string {
    const token = this.tokens.pop() ?? fail('a "[" is not closed');
    return token === "[" ? fail('"[" must be written "\\[" in a class') : token;
  }

  private classPart(token: string, isFirst: boolean): void {
    const { tokens } = this;
    const low = this.character(token);
    if (low !== undefined && isRangeNext(tokens)) {
      tokens.pop();
      const end = this.nextInClass();
      const high = this.character(end) ?? fail(`a range cannot end in ${end}`);
      if (token === "-" || end === "-") fail('"-" must be written "\\-" at either end of a range');
      if (low > high) fail(`the range ${token}-${end} runs backwards`);
    } else if (token === "-" && this.version === "1.0") {
      const isLast = tokens.at(-1) === "]" || (tokens.at(-1) === "-" && tokens.at(-2) === "[");
      if (!isFirst && !isLast) fail('in XSD 1.0, "-" must be written "\\-" unless it is first or last in its class');
    }
  }

  /** The code point; undefined for an escape that stands for many. */
  private character(token: string): number | undefined {
    if (!token.startsWith("\\")) return token.codePointAt(0);
    if (/^\\[-nrt\\|.?*+(){}[\]^]$/.test(token) || (this.xpath && token === "\\$")) {
      return (CONTROL_ESCAPES[token] ?? token.slice(1)).codePointAt(0);
    }
    if (/^\\p\{/i.test(token)) this.property(token.slice(3, -1));
    else if (/^\\p/i.test(token)) fail(`${token} needs a category or block in braces`);
    else if (!/^\\[sSiIcCdDwW]$/.test(token)) fail(`"${token}" is not an escape of XML Schema`);
    return undefined;
  }

  private property(name: string): void {
    if (!/^Is[a-zA-Z\d-]+$/.test(name)) {
      if (!CATEGORY.test(name)) fail(`"${name}" is not a Unicode category`);
    } else if (!isKnownBlock(name.slice(2)) && (this.version === "1.0" || this.xpath)) {
      fail(`"${name}" is not a Unicode block`);
    }
  }
}
