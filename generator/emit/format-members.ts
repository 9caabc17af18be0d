// Members are most of a file of classes, and few differ in more than their names. Prettier lays out code by the length
// of names, not by their letters. So members are taken out of the file, each distinct shape is formatted once, and they
// are put back with their own names. The result is what formatting the whole file would give.

const COMMENT = / {2}\/\*\*(?:.*\*\/\n|\n(?: {3}\*(?!\/).*\n)* {3}\*\/\n)/.source;
const ACCESSOR = / {2}(?:override )?(?:get|set|isSet|unset)[^\s(]*\(.*\{\n(?: {4}.*\n)+ {2}\}\n/.source;
const FIELD = / {2}declare .*;\n/.source;
const SIGNATURE = / {2}[^\s*]+\?: .*;\n/.source;
/** A schema's text never starts a line, so it cannot pass for a member or for a placeholder. */
const MEMBER = new RegExp(`^(\\n?(?:${COMMENT})?)(?:(${ACCESSOR}|${FIELD})|(${SIGNATURE}))`, "gm");
const PLACEHOLDER = /^([ \t]*)\$members(\d+)\b.*\n/gm;

const KEYWORDS = "declare protected static readonly override return this new typeof undefined null void true false";
/** A word that is no keyword, and no part of an escape. */
const NAME = new RegExp(`(?<!\\\\)\\b(?!(?:${KEYWORDS.replaceAll(" ", "|")})\\b)[A-Za-z_]\\w*`, "g");

/** Prettier's cost for each line grows with the size of its input. */
const SHAPES_AT_ONCE = 200;

interface Member {
  /** The blank line and the comment before it, if any. */
  readonly lead: string;
  readonly container: "class" | "interface";
  /** Its code, with an `x` for each letter of a name. */
  readonly shape: string;
  readonly names: readonly string[];
}

/** The file with a placeholder for each unbroken run of members. */
function takeOutMembers(text: string): { outline: string; runs: Member[][] } {
  const runs: Member[][] = [];
  let end = -1;
  const outline = text.replace(
    MEMBER,
    (whole, lead: string, ofClass?: string, ofInterface?: string, start: number = 0) => {
      const names: string[] = [];
      const shape = (ofClass ?? ofInterface!).replace(NAME, (name) => (names.push(name), "x".repeat(name.length)));
      const member = { lead, container: ofClass ? "class" : "interface", shape, names } as const;
      const continuesRun = start === end;
      end = start + whole.length;
      if (continuesRun) {
        runs.at(-1)!.push(member);
        return "";
      }
      runs.push([{ ...member, lead: lead.replace(/^\n/, "") }]);
      return `${lead.startsWith("\n") ? "\n" : ""}  $members${runs.length - 1}${ofClass ? "() {}" : ";"}\n`;
    },
  );
  return { outline, runs };
}

export class MemberFormatter {
  readonly #format: (text: string) => Promise<string>;
  /** By shape. */
  readonly #formatted = new Map<string, string>();

  /** @param format Formats a whole file, with LF for line ends. */
  constructor(format: (text: string) => Promise<string>) {
    this.#format = format;
  }

  async format(text: string): Promise<string> {
    const { outline, runs } = takeOutMembers(text);
    const fresh = runs.flat().filter(({ shape }) => !this.#formatted.has(shape));
    for (const container of ["class", "interface"]) {
      const shapes = [...new Set(fresh.filter((member) => member.container === container).map(({ shape }) => shape))];
      while (shapes.length) await this.#formatShapes(container, shapes.splice(-SHAPES_AT_ONCE));
    }
    return (await this.#format(outline)).replace(PLACEHOLDER, (_, indent: string, run: string) =>
      runs[Number(run)]!.map((member) => this.#restore(member, indent)).join(""),
    );
  }

  async #formatShapes(container: string, shapes: readonly string[]): Promise<void> {
    const text = await this.#format(`${container} A extends B {\n${shapes.join("\n")}}\n`);
    const body = text.slice(text.indexOf("{\n") + 2, -"\n}\n".length);
    body.split("\n\n").forEach((code, index) => this.#formatted.set(shapes[index]!, `${code}\n`));
  }

  #restore({ lead, shape, names }: Member, indent: string): string {
    let next = 0;
    return lead.replace(/^ {2}/gm, indent) + this.#formatted.get(shape)!.replace(NAME, () => names[next++]!);
  }
}
