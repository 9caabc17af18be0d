import { buffer } from "node:stream/consumers";
import type { Context } from "../../../runtime/context.js";
import { faultsOf, formatFault, InputError } from "./faults.js";
import { nameOf, readInput } from "./input.js";
import { save } from "./output.js";
import { parseJson } from "./parse-json.js";

interface Options {
  readonly to: "json" | "xml";
  /** A file, or `-`. */
  readonly out: string;
}

function convert(context: Context, bytes: Uint8Array, { to }: Options): string {
  try {
    if (to === "json") return JSON.stringify(context.toJSON(context.unmarshal(bytes)), undefined, 2);
    // Writing validates.
    return context.marshal(context.fromJSON(parseJson(bytes), { validate: false }), { indent: 2 });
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
  try {
    await save(options.out, `${convert(context, await buffer(readInput(file)), options).trimEnd()}\n`);
  } catch (error) {
    for (const fault of faultsOf(error)) console.error(formatFault(fault, nameOf(file)));
    process.exitCode = 1;
  }
}
