import type { BindingOptions } from "../binding/options.js";
import type { OptionPath } from "../config/origin.js";
import type { SchemaOptions } from "../config/options.js";
import type { Reporter } from "../diagnostics/diagnostic.js";
import type { Schema } from "../schema/components.js";
import type { SharedNamespace } from "../shared/read-shared.js";

/** What the steps that apply a user's options have in common. */
export interface Customising {
  readonly schema: Schema;
  readonly options: SchemaOptions;
  readonly shared: ReadonlyMap<string, SharedNamespace>;
  /** Given the options of a first run, the names that are to stay. Without it, no names are kept or recorded. */
  readonly keepNames?: ((firstRun: BindingOptions) => BindingOptions["keptNames"]) | undefined;
  readonly reporter: Reporter;
  /** Reports a fault in the option at `path`. */
  readonly refuse: (path: OptionPath, message: string) => void;
}

export const IS_SHARED = "is in shared bindings, and can be customised only where those are generated.";
