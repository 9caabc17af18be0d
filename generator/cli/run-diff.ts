import { reflect, type SchemaView } from "../../runtime/reflect.js";
import { loadContext, type LoadContextOptions } from "../context/load-context.js";
import { printable } from "../diagnostics/format.js";
import { SchemaError } from "../diagnostics/schema-error.js";
import { type Change, diffSchemas, type Party, UnknownRootError } from "../diff/diff-schemas.js";
import { type Format, formatChanges } from "../diff/report.js";
import { printWarnings } from "./print-warnings.js";
import { faultOfCall, UsageError } from "./usage-error.js";

interface DiffOptions {
  readonly old: string;
  readonly fresh: string;
  readonly load: Omit<LoadContextOptions, "schemas">;
  readonly roots: readonly string[] | undefined;
  readonly format: Format;
  readonly failOn: Party | "any" | "change" | "none";
}

/** Not 1, so that CI can tell a version that does not load from one that breaks something. */
const NOT_LOADED = 3;

/** Undefined if the schemas do not load, which it reports. */
async function loadVersion(location: string, options: DiffOptions["load"]): Promise<SchemaView | undefined> {
  try {
    const context = await loadContext({ ...options, schemas: [location] });
    printWarnings(context.warnings);
    if (Object.keys(context.services).length)
      console.error(`${printable(location)}: only its elements are compared, and not its SOAP operations.`);
    return reflect(context);
  } catch (error) {
    if (!(error instanceof SchemaError) || faultOfCall(error)) throw error;
    console.error(`${error.message}\n${printable(location)} does not load, so nothing was compared.`);
    return undefined;
  }
}

function fails({ breaks }: Change, failOn: DiffOptions["failOn"]): boolean {
  return failOn === "change" || breaks.some((party) => failOn === "any" || failOn === party);
}

export async function runDiff({ old, fresh, load, roots, format, failOn }: DiffOptions): Promise<void> {
  const before = await loadVersion(old, load);
  const after = before && (await loadVersion(fresh, load));
  if (!after) return void (process.exitCode = NOT_LOADED);
  try {
    const changes = diffSchemas(before, after, roots);
    console.log(formatChanges(changes, format));
    if (changes.some((change) => fails(change, failOn))) process.exitCode = 1;
  } catch (error) {
    throw error instanceof UnknownRootError ? new UsageError(error.message) : error;
  }
}
