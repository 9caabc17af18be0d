import path from "node:path";
import type { Job } from "../config/load-config.js";
import { storedPath } from "../config/resolve-paths.js";
import { SchemaError } from "../diagnostics/schema-error.js";
import { emitBindings } from "../emit/emit-bindings.js";
import { RUNTIME_FOLDER } from "../emit/emit-options.js";
import { toJavaScript } from "../emit/javascript.js";
import { copyRuntime } from "../standalone/runtime-copy.js";
import type { BindingsRecord } from "../shared/record.js";
import { recordNamespaces } from "../shared/write-record.js";
import type { Compilation } from "./compile.js";
import type { Observer } from "./observer.js";
import { packageFolder } from "./own-package.js";
import { moduleFormat } from "./project-settings.js";

/** Instances are told apart by class, so bindings that extend each other must import one runtime. */
function chooseRuntime({ options, origin }: Job, { bindings, shared }: Compilation): BindingsRecord["runtime"] {
  const refuse = (message: string): never => {
    throw new SchemaError([{ severity: "error", code: "config", message, ...origin.locate(["shared"]) }]);
  };
  const usesXPath = bindings.modules.some(({ module, usesXPath }) => usesXPath && !module.sharedFrom);
  if (shared.runtime && usesXPath && !shared.runtime.xpath)
    refuse(
      'These schemas need XPath, which the shared runtime lacks. Generate the shared bindings with xsdVersion "1.1".',
    );
  if (shared.runtime || !options.standalone) return shared.runtime;
  if (shared.namespaces.size)
    refuse("These bindings can be standalone only if the shared ones are, since both must use one runtime.");
  return {
    folder: path.join(options.out, RUNTIME_FOLDER),
    ending: `.${options.emit ?? "ts"}`,
    codegen: 2,
    xpath: usesXPath || options.xsdVersion === "1.1",
  };
}

/** The files of a job, by their path within the output, and what the manifest is to say of them. */
export async function render(
  job: Job,
  compilation: Compilation,
  { onProgress }: Observer,
): Promise<{ files: Map<string, string>; record: BindingsRecord }> {
  const { out, importExtension: extension = ".js", emit = "ts", format = true } = job.options;
  const runtime = chooseRuntime(job, compilation);
  const shared = [...compilation.shared.namespaces.values()].map(({ record, binding }) => ({
    name: record.module,
    from: binding.sharedFrom,
  }));

  let files = new Map<string, string>();
  for (const [file, text] of emitBindings(compilation.bindings, { out, extension, runtime, shared })) {
    files.set(file, text);
    await onProgress?.(`Emitting ${file}`);
  }
  if (runtime && !compilation.shared.runtime) {
    files = new Map([...files, ...(await copyRuntime(packageFolder(), runtime.xpath ? "xpath" : "core", extension))]);
  }
  if (emit === "js") {
    await onProgress?.("Compiling to JavaScript");
    files = toJavaScript(files, moduleFormat(job.options)!);
  }
  if (format) {
    const formatter = await (await import("../emit/format/formatter.js")).Formatter.create(out);
    for (const [file, text] of files) {
      await onProgress?.(`Formatting ${file}`);
      files.set(file, await formatter.format(file, text));
    }
  }
  const record = {
    index: `index.${emit}`,
    runtime: runtime && { ...runtime, folder: storedPath(out, runtime.folder) },
    namespaces: recordNamespaces(compilation, job.options),
  };
  return { files, record };
}
