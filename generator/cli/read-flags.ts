import type { Context } from "../../runtime/context.js";
import type { InferredOptionTypes, Options } from "yargs";
import { noSuchNamespace } from "../diagnostics/suggest.js";
import type { Leniency } from "./documents/leniency.js";
import { REPEATABLE } from "./schema-flags.js";
import { UsageError } from "./usage-error.js";

/** For documents that do not quite follow their schema. */
export const READ_FLAGS = {
  tolerate: {
    ...REPEATABLE,
    choices: ["foreign", "unknown", "empty"],
    coerce: (lists: string[]) => lists.flatMap((list) => String(list).split(",")),
    describe: "Let pass markup of other namespaces, undeclared markup, or blank values; may be repeated",
  },
  alias: {
    ...REPEATABLE,
    alias: "aliases",
    describe: "FROM=TO: read the namespace FROM, which may be empty, as the schema's TO; may be repeated",
  },
} as const satisfies Record<string, Options>;

/** A namespace may itself hold `=`, so the cut is where one of the schemas' follows. */
function parseAlias(text: string, namespaces: readonly string[]): [from: string, to: string] {
  const to = namespaces.toSorted((a, b) => b.length - a.length).find((one) => text.endsWith(`=${one}`));
  if (to !== undefined) return [text.slice(0, -to.length - 1), to];
  if (!text.includes("=")) throw new UsageError(`--alias needs the form FROM=TO, not "${text}".`);
  const wanted = text.slice(text.indexOf("=") + 1);
  throw new UsageError(`--alias: the schemas have ${noSuchNamespace(wanted, namespaces)}`);
}

export async function leniencyFrom(
  { tolerate, alias }: InferredOptionTypes<typeof READ_FLAGS>,
  context: Context | undefined,
): Promise<Leniency> {
  if (!context) {
    if (tolerate || alias) throw new UsageError("--tolerate and --alias need a --schema.");
    return {};
  }
  const { registryOf } = await import("../../runtime/context.js");
  const namespaces = [...registryOf(context).modules].map(({ descriptor }) => descriptor.namespace);
  const aliases = alias && Object.fromEntries(alias.map((text) => parseAlias(text, namespaces)));
  return { tolerate: tolerate as Leniency["tolerate"], aliases };
}
