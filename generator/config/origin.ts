import { IN_OPTIONS, type SourcePosition } from "../diagnostics/diagnostic.js";
import { positionIn } from "../diagnostics/format.js";

/** The keys, list indexes or list values that lead to an option. */
export type OptionPath = readonly (string | number)[];

/** Where a job's options were written. */
export interface Origin {
  readonly source?: { readonly file: string; readonly text: string };
  /** The place of an option, or of the nearest thing around it that can be found. */
  locate(path: OptionPath): SourcePosition;
}

/** For options that come from a call or from flags. */
export const NO_FILE: Origin = { locate: () => IN_OPTIONS };

/** The options of a file, of which the caller has replaced those with these names. */
export function withOverrides(origin: Origin, names: readonly OptionPath[number][]): Origin {
  return { ...origin, locate: (path) => (names.includes(path[0]!) ? NO_FILE : origin).locate(path) };
}

/** Comments, strings, words and brackets: enough to find a key, in JSON and in code alike. */
const TOKEN =
  /\/\/.*|\/\*[^]*?\*\/|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|`(?:\\.|[^`\\])*`|[\p{ID_Continue}$]+|[[\]{}]/gu;

interface Token {
  readonly text: string;
  readonly offset: number;
}

function tokenize(text: string): Token[] {
  return [...text.matchAll(TOKEN)].map((match) => ({ text: match[0], offset: match.index }));
}

/** The index of the token that opens the job at `index` in the first list of objects. */
function startOfJob(tokens: readonly Token[], index: number): number {
  const list = tokens.findIndex(
    ({ text }, at) => text === "[" && tokens.slice(at + 1, at + 9).find(isCode)?.text === "{",
  );
  for (let at = list + 1, depth = 0, seen = 0; list >= 0 && depth >= 0 && at < tokens.length; at++) {
    const { text } = tokens[at]!;
    if (text === "{" && depth === 0 && seen++ === index) return at;
    if (text === "{" || text === "[") depth++;
    else if (text === "}" || text === "]") depth--;
  }
  return 0;
}

const isCode = ({ text }: Token): boolean => !text.startsWith("/");

/** @param job Its index, where the file has a list of jobs. */
export function originIn(file: string, text: string, job?: number): Origin {
  return {
    source: { file, text },
    locate(path) {
      const tokens = tokenize(text);
      let at = job === undefined ? 0 : startOfJob(tokens, job);
      for (const step of path) {
        const matches = ({ text }: Token): boolean => text.replace(/^(["'`])(.*)\1$/, "$2") === step;
        const next = tokens.findIndex((token, index) => index > at && matches(token));
        // Jobs may spread in options that stand above them.
        const found = next >= 0 ? next : tokens.findIndex(matches);
        if (found >= 0) at = found;
      }
      return { file, ...positionIn(text, at ? tokens[at]!.offset : 0) };
    },
  };
}
