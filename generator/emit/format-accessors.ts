// Accessors are most of the output, and the same ones recur in class after class. So they are taken out of a file,
// each distinct one is formatted once, and they are put back. The result is what formatting the whole file would give.

/** An optional comment, a method, and the blank line after it. A schema's text cannot start a line, so it cannot match. */
const ACCESSOR =
  /^( {2}\/\*\*(?:.*\*\/\n|\n(?: {3}\*(?!\/).*\n)* {3}\*\/\n))?( {2}(?:override )?(?:get|set|isSet|unset)[^\s(]*\(.*\{\n(?: {4}.*\n)+ {2}\}\n)\n?/gm;
const PLACEHOLDER = /^([ \t]*)\$accessors(\d+)\(\) \{\}\n/gm;
/** Prettier's cost for each line grows with the size of its input. */
const METHODS_AT_ONCE = 200;

interface Accessor {
  readonly comment: string;
  readonly code: string;
}

/** The file with a placeholder for each unbroken run of accessors. */
function takeOutAccessors(text: string): { outline: string; runs: Accessor[][] } {
  const runs: Accessor[][] = [];
  let end = -1;
  const outline = text.replace(ACCESSOR, (whole, comment: string | undefined, code: string, start: number) => {
    const startsRun = start !== end;
    end = start + whole.length;
    if (startsRun) runs.push([]);
    runs.at(-1)!.push({ comment: comment ?? "", code });
    return startsRun ? `  $accessors${runs.length - 1}() {}\n\n` : "";
  });
  return { outline, runs };
}

export class AccessorFormatter {
  readonly #format: (text: string) => Promise<string>;
  readonly #formatted = new Map<string, string>();

  /** @param format Formats a whole file, with LF for line ends. */
  constructor(format: (text: string) => Promise<string>) {
    this.#format = format;
  }

  async format(text: string): Promise<string> {
    const { outline, runs } = takeOutAccessors(text);
    const fresh = [...new Set(runs.flat().map(({ code }) => code))].filter((code) => !this.#formatted.has(code));
    while (fresh.length) await this.#formatMethods(fresh.splice(-METHODS_AT_ONCE));
    return (await this.#format(outline)).replace(PLACEHOLDER, (_, indent: string, run: string) =>
      runs[Number(run)]!.map(
        ({ comment, code }) => comment.replace(/^ {2}/gm, indent) + this.#formatted.get(code)!,
      ).join("\n"),
    );
  }

  async #formatMethods(methods: readonly string[]): Promise<void> {
    const text = await this.#format(`class A extends B {\n${methods.join("\n")}}\n`);
    const body = text.slice(text.indexOf("{\n") + 2, -"\n}\n".length);
    body.split("\n\n").forEach((method, index) => this.#formatted.set(methods[index]!, `${method}\n`));
  }
}
