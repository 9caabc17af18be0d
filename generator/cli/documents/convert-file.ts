import { buffer } from "node:stream/consumers";
import type { LoadedContext } from "../../memory/build-context.js";
import { addressOf } from "./address.js";
import { type Fault, faultsOf, formatFault, refuses } from "./faults.js";
import { type Form, printDocument, withinEngineLimits } from "./forms.js";
import { nameOf, readInput } from "./input.js";
import type { Leniency } from "./leniency.js";
import { save } from "./output.js";
import { looksLikeJson, parseJson } from "./parse-json.js";

interface Options extends Form {
  /** A file, or `-`. */
  readonly out: string;
  readonly leniency: Leniency;
}

/** Undefined where the document is refused. */
async function convert(
  context: LoadedContext,
  bytes: Uint8Array,
  address: string | undefined,
  options: Options,
  report: (fault: Fault) => void,
): Promise<string | undefined> {
  let isRefused = false;
  const onIssue = (issue: Fault): void => {
    isRefused ||= refuses(issue);
    report(issue);
  };
  const { to, leniency } = options;
  const { tolerate } = leniency;
  const isJson = to === "xml" || (to === "ts" && looksLikeJson(bytes));
  const root = isJson
    ? context.fromJSON(parseJson(bytes), { tolerate, validate: false })
    : context.unmarshal(bytes, { ...leniency, file: address, onIssue });
  // Writing XML validates.
  if (isJson && to !== "xml") context.validate(root, { tolerate }).forEach(onIssue);
  const text = isRefused ? undefined : await printDocument(context, root, options, { tolerate, onIssue });
  return isRefused ? undefined : text;
}

/** Writes a document in another form, or else prints its faults on standard error, and sets the exit status. */
export async function convertFile(context: LoadedContext, file: string, options: Options): Promise<void> {
  const report = (fault: Fault): void => {
    console.error(formatFault(fault, nameOf(file)));
    if (refuses(fault)) process.exitCode = 1;
  };
  const address = addressOf(file);
  try {
    const bytes = await buffer(readInput(file));
    const text = await withinEngineLimits(options, () => convert(context, bytes, address, options, report));
    if (text !== undefined) await save(options.out, text);
  } catch (error) {
    faultsOf(error, address).forEach(report);
  }
}
