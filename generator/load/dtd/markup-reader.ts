import { DtdScanner } from "../../../runtime/xml/dtd-scanner.js";
import { skipComment, skipProcessingInstruction, UNFINISHED } from "../../../runtime/xml/other-markup.js";
import type { SourcePosition } from "../../diagnostics/diagnostic.js";
import type { DtdSource, Place } from "./dtd-source.js";
import type { Input, ParameterEntities } from "./parameter-entities.js";

export type Markup =
  /** `lineEnds` counts those between it and the markup before it. */
  | { readonly kind: "comment"; readonly text: string; readonly lineEnds: number }
  /** The source places faults within the scanner's text, until the next markup is read. */
  | { readonly kind: "declaration"; readonly scanner: DtdScanner; readonly input: Input }
  /** A module begins or ends, or a section is passed over. */
  | { readonly kind: "break" };

const BREAK: Markup = { kind: "break" };

/** Reads what only an external subset may have: conditional sections, and references within declarations. */
export class MarkupReader {
  readonly #source: DtdSource;
  readonly #entities: ParameterEntities;
  readonly #inputs: Input[];
  /** Where each open INCLUDE section begins. */
  readonly #sections: SourcePosition[] = [];

  constructor(start: Input, source: DtdSource, entities: ParameterEntities) {
    this.#inputs = [start];
    this.#source = source;
    this.#entities = entities;
  }

  /** Undefined at the end of the DTD. */
  async next(): Promise<Markup | undefined> {
    const source: DtdSource = this.#source;
    const input = this.#inputs.at(-1);
    if (!input) return this.#end();
    const { scanner, placeOf } = input;
    const space = scanner.match(/[ \t\n\r]*/y)!;
    const { text, position: start } = scanner;
    source.reading(placeOf, start);
    const reference = scanner.parameterReference();
    if (reference) this.#inputs.push(await this.#entities.open(reference, input));
    else if (start === text.length) this.#inputs.pop();
    else if (scanner.accept("<![")) await this.#section();
    else if (this.#sections.length > 0 && scanner.accept("]]>")) this.#sections.pop();
    else if (scanner.accept("<?")) this.#skipTo(skipProcessingInstruction(source, text, start), "?>");
    else if (scanner.accept("<!--")) {
      this.#skipTo(skipComment(source, text, start), "-->");
      const lineEnds = space.split("\n").length - 1;
      return { kind: "comment", text: text.slice(start + 4, scanner.position - 3), lineEnds };
    } else if (/^<!(ELEMENT|ATTLIST|ENTITY|NOTATION)/.test(text.slice(start, start + 10))) {
      return { kind: "declaration", scanner: new DtdScanner(source, await this.#gatherUpTo(">"), 0), input };
    } else if (text.startsWith("<!DOCTYPE", start))
      source.fail("a DTD file holds declarations, with no DOCTYPE around them");
    else scanner.expected("a declaration");
    return BREAK;
  }

  #end(): undefined {
    const position = this.#sections.pop();
    if (!position) return undefined;
    this.#source.reading(() => ({ position }));
    this.#source.fail("this conditional section has no ]]>");
  }

  #skipTo(end: number, closer: string): void {
    if (end === UNFINISHED) this.#source.fail(`this has no ${closer}`);
    this.#inputs.at(-1)!.scanner.position = end;
  }

  async #section(): Promise<void> {
    const { position } = this.#source;
    const keyword = (await this.#gatherUpTo("[")).slice(0, -1).trim();
    this.#source.reading(() => ({ position }));
    if (keyword === "INCLUDE") return void this.#sections.push(position);
    if (keyword !== "IGNORE") this.#source.fail("expected INCLUDE or IGNORE after <![");
    const { scanner } = this.#inputs.at(-1)!;
    for (let depth = 1; depth > 0;) {
      const passed = scanner.match(/[^]*?(<!\[|\]\]>)/y) ?? this.#source.fail("this conditional section has no ]]>");
      depth += passed.endsWith("[") ? 1 : -1;
    }
  }

  /** The text up to and with `closer`, with a space on each side of each entity that it takes in (4.4.8). */
  async #gatherUpTo(closer: string): Promise<string> {
    const source: DtdSource = this.#source;
    const inputs = this.#inputs;
    const floor = inputs.length;
    const begun = { position: source.position };
    const pieces: { readonly at: number; readonly placeOf: (offset: number) => Place }[] = [];
    let gathered = "";
    for (let piece: string | undefined; piece !== closer;) {
      const input = inputs.at(-1)!;
      const { scanner } = input;
      const start = scanner.position;
      pieces.push({ at: gathered.length, placeOf: (offset) => input.placeOf(start + offset) });
      source.reading(input.placeOf, start);
      piece = scanner.match(/[^"'%>[]+|"[^"]*"|'[^']*'|[>[]|%(?=\s)/y);
      gathered += piece ?? " ";
      if (piece !== undefined) continue;
      const reference = scanner.parameterReference();
      if (reference) inputs.push(await this.#entities.open(reference, input));
      else if (start < scanner.text.length) source.fail("this quote is not closed");
      else if (inputs.length > floor) inputs.pop();
      else {
        source.reading(() => begun);
        source.fail(`this has no ${closer}`);
      }
    }
    // Attributes ask for their places in turn, so the search goes on from the last one.
    let index = 0;
    source.reading((offset) => {
      if (pieces[index]!.at > offset) index = 0;
      while (index + 1 < pieces.length && pieces[index + 1]!.at <= offset) index++;
      return pieces[index]!.placeOf(offset - pieces[index]!.at);
    });
    return gathered;
  }
}
