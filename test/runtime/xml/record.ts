import { LimitError, XmlSyntaxError } from "../../../runtime/xml/errors.js";
import { type Limits, withDefaultLimits } from "../../../runtime/xml/limits.js";
import { Tokenizer } from "../../../runtime/xml/tokenizer.js";

export interface Options {
  limits?: Partial<Limits>;
  strictXml?: boolean;
  ignoresBlanks?: boolean;
}

type Chunk = string | Uint8Array;

/** Tokenizes the chunks. Any error but the tokenizer's own two is thrown. */
export function record(input: Chunk | Chunk[], { limits, strictXml, ignoresBlanks = false }: Options = {}) {
  const events: string[] = [];
  const places: string[] = [];
  const add = (event: string) => {
    events.push(event);
    places.push(`${tokenizer.line}:${tokenizer.column}`);
  };
  const tokenizer = new Tokenizer(
    {
      ignoresBlanks,
      startElement(name, { count, names, values }) {
        const attributes = names.slice(0, count).map(({ key }, index) => ` ${key}=[${values[index]}]`);
        add(`<${name.key}${attributes.join("")}>`);
      },
      text: add,
      endElement: () => add("</>"),
    },
    { limits: withDefaultLimits(limits), strictXml },
  );
  let error: string | undefined;
  try {
    for (const chunk of Array.isArray(input) ? input : [input]) tokenizer.write(chunk);
    tokenizer.end();
  } catch (thrown) {
    if (!(thrown instanceof XmlSyntaxError || thrown instanceof LimitError)) throw thrown;
    error = thrown.message;
  }
  const { version, doctype, unparsedEntities } = tokenizer;
  return { events, places, error, version, doctype, unparsedEntities };
}

/** The events in one string, or the error's message. */
export function read(input: Chunk | Chunk[], options?: Options): string {
  const { events, error } = record(input, options);
  return error ?? events.join("");
}

/** Cuts the input into chunks of the given sizes, taken in turn. */
export function cut(input: Chunk, sizes: number[]): Chunk[] {
  const chunks: Chunk[] = [];
  for (let start = 0; start < input.length;) {
    chunks.push(input.slice(start, (start += sizes[chunks.length % sizes.length])));
  }
  return chunks;
}
