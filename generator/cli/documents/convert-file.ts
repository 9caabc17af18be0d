import { buffer } from "node:stream/consumers";
import type { Context } from "../../../runtime/context.js";
import { type Fault, faultsOf, formatFault, InputError, refuses } from "./faults.js";
import { nameOf, readInput } from "./input.js";
import type { Leniency } from "./leniency.js";
import { save } from "./output.js";
import { parseJson } from "./parse-json.js";

interface Options {
  readonly to: "json" | "xml";
  /** A file, or `-`. */
  readonly out: string;
  readonly leniency: Leniency;
}

/** Undefined where the document is refused. */
function convert(
  context: Context,
  bytes: Uint8Array,
  { to, leniency }: Options,
  report: (fault: Fault) => void,
): string | undefined {
  let isRefused = false;
  const onIssue = (issue: Fault): void => {
    isRefused ||= refuses(issue);
    report(issue);
  };
  const { tolerate } = leniency;
  try {
    if (to === "json") {
      const root = context.unmarshal(bytes, { ...leniency, onIssue });
      return isRefused ? undefined : JSON.stringify(context.toJSON(root), undefined, 2);
    }
    // Writing validates.
    const writing = { tolerate, indent: 2, onIssue };
    const xml = context.marshal(context.fromJSON(parseJson(bytes), { tolerate, validate: false }), writing);
    return isRefused ? undefined : xml;
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    // `JSON.stringify` recurses, and the engine bounds both its stack and the length of a string.
    if (message.includes("call stack")) throw new InputError("limit", "it is nested too deeply to be written as JSON");
    if (code !== "ERR_STRING_TOO_LONG" && message !== "Invalid string length") throw error;
    throw new InputError("limit", "it is too large to convert in one piece; use context.stream");
  }
}

/** Writes a document in its other form, or else prints its faults on standard error, and sets the exit status. */
export async function convertFile(context: Context, file: string, options: Options): Promise<void> {
  const report = (fault: Fault): void => {
    console.error(formatFault(fault, nameOf(file)));
    if (refuses(fault)) process.exitCode = 1;
  };
  try {
    const text = convert(context, await buffer(readInput(file)), options, report);
    if (text !== undefined) await save(options.out, `${text.trimEnd()}\n`);
  } catch (error) {
    faultsOf(error).forEach(report);
  }
}
