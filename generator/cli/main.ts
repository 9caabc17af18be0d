import yargs from "yargs";
import { printable } from "../diagnostics/format.js";
import { SchemaError } from "../diagnostics/schema-error.js";
import { ownVersion } from "../job/own-package.js";
import { convertCommand } from "./convert-command.js";
import { diffCommand } from "./diff-command.js";
import { generateCommand } from "./generate-command.js";
import { inferCommand } from "./infer-command.js";
import { initCommand } from "./init-command.js";
import { sampleCommand } from "./sample-command.js";
import { faultOfCall, UsageError } from "./usage-error.js";
import { validateCommand } from "./validate-command.js";

/** yargs takes any value but `true` for false, so that `--check=yes` would write. */
function refuseValuesOfSwitches(args: readonly string[], flags: Readonly<Record<string, unknown>>): true {
  for (const arg of args.includes("--") ? args.slice(0, args.indexOf("--")) : args) {
    const [, long, short, value] = /^(?:--([\w-]+)|-\w*(\w))=(.*)$/s.exec(arg) ?? [];
    if (typeof flags[long ?? short ?? ""] === "boolean" && value !== "true" && value !== "false")
      throw new UsageError(
        `${arg.split("=")[0]} is a switch: give it alone, or with "true" or "false", not "${value}".`,
      );
  }
  return true;
}

/** Runs a command, and sets `process.exitCode`: 1 where the input is at fault, 2 where the call is. */
export async function main(args: readonly string[]): Promise<void> {
  try {
    await yargs(args)
      .scriptName("xsdbind")
      .locale("en")
      .parserConfiguration({ "dot-notation": false, "parse-positional-numbers": false })
      .command(generateCommand)
      .command(initCommand)
      .command(inferCommand)
      .command(validateCommand)
      .command(convertCommand)
      .command(sampleCommand)
      .command(diffCommand)
      .demandCommand(1, "Name a command.")
      .recommendCommands()
      .strict()
      .check((flags) => refuseValuesOfSwitches(args, flags))
      .version(ownVersion())
      .alias("help", "h")
      .wrap(Math.min(120, process.stdout.columns || 100))
      .exitProcess(false)
      .fail((message: string | null, error: Error | undefined) => {
        throw message ? new UsageError(message) : error;
      })
      .parseAsync();
  } catch (error) {
    const fault = faultOfCall(error);
    if (fault) {
      console.error(`${printable(fault.message)}\nRun "xsdbind --help" for the commands and their options.`);
      process.exitCode = 2;
    } else if (error instanceof SchemaError) {
      console.error(error.message);
      process.exitCode = 1;
    } else throw error;
  }
}
