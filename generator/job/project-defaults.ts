import type { GenerateOptions } from "../config/options.js";
import { babelRefusesDeclaredFields } from "./babel-setup.js";
import { extensionOfOutput, extensionOfProject } from "./import-extension.js";
import { moduleFormat } from "./project-settings.js";

export interface ProjectDefaults {
  readonly options: GenerateOptions;
  /** A sentence for each choice that the project has decided. */
  readonly notes: string[];
}

const JAVASCRIPT_FOR_BABEL =
  "The output is JavaScript with declarations, as Babel 7 refuses generated TypeScript without its option allowDeclareFields.";

/** Fills in `importExtension` and `emit`: as the output has them already, else as the project around it needs them. */
export async function withProjectDefaults(options: GenerateOptions): Promise<ProjectDefaults> {
  const { out, emit } = options;
  if (emit === "js") return { options, notes: [] };
  const earlier = extensionOfOutput(out);
  const given = options.importExtension ?? earlier;
  const { extension, reason } =
    given === undefined ? await extensionOfProject(out) : { extension: given, reason: undefined };
  const chosen = { ...options, importExtension: extension };
  if (!emit && earlier === undefined && extension !== ".ts" && babelRefusesDeclaredFields(out)) {
    const asJavaScript = { ...options, emit: "js" } as const;
    // Node itself may load these files, and its ES modules need their endings.
    const importExtension = given ?? (moduleFormat(asJavaScript) === "esm" ? ".js" : extension);
    return { options: { ...asJavaScript, importExtension }, notes: [JAVASCRIPT_FOR_BABEL] };
  }
  const what = extension ? `end in ${extension}` : "have no ending";
  return {
    options: chosen,
    notes: reason ? [`Relative imports ${what}, as ${reason}. --import-extension chooses otherwise.`] : [],
  };
}
