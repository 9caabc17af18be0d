import type { WriteOptions } from "../../../runtime/engine/write/options.js";
import type { Root } from "../../../runtime/objects/generic.js";
import type { LoadedContext } from "../../memory/build-context.js";
import { InputError } from "./faults.js";

/** How a command prints a document. */
export interface Form {
  readonly to: "json" | "xml" | "ts";
  /** What a TypeScript module imports the generated index from. */
  readonly bindings: string;
}

/** The text of a file. Only writing XML validates. */
export async function printDocument(
  context: LoadedContext,
  root: Root,
  { to, bindings }: Form,
  writing: Pick<WriteOptions, "tolerate" | "onIssue"> = {},
): Promise<string> {
  if (to === "ts") return (await import("../../program/print-program.js")).printProgram(context, root, bindings);
  const text =
    to === "json"
      ? JSON.stringify(context.toJSON(root), undefined, 2)
      : context.marshal(root, { ...writing, indent: 2 });
  return `${text.trimEnd()}\n`;
}

/** `JSON.stringify` and prettier recurse, and the engine bounds both its stack and the length of a string. */
export async function withinEngineLimits<T>({ to }: Form, work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (message.includes("call stack"))
      throw new InputError("limit", `it is nested too deeply to be written as ${to === "ts" ? "TypeScript" : "JSON"}`);
    if (code !== "ERR_STRING_TOO_LONG" && message !== "Invalid string length") throw error;
    throw new InputError("limit", "it is too large to convert in one piece; use context.stream");
  }
}
