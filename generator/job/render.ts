import path from "node:path";
import type { Job } from "../config/load-config.js";
import { storedPath } from "../config/resolve-paths.js";
import { singleError } from "../diagnostics/schema-error.js";
import { emitCompact } from "../emit/compact/emit-compact.js";
import { emitBindings } from "../emit/emit-bindings.js";
import { RULES_FILE, RUNTIME_FOLDER } from "../emit/emit-options.js";
import { toCompactJavaScript, toJavaScript } from "../emit/javascript.js";
import { scopeWithoutClasses } from "../emit/source-scope.js";
import { printNames } from "../names/names-file.js";
import { NAMES_FILE } from "../output/manifest.js";
import { needsXslt3Engine, rulesFile } from "../rules/rules-file.js";
import type { BindingsRecord } from "../shared/record.js";
import { recordNamespaces } from "../shared/write-record.js";
import { copyRuntime } from "../standalone/runtime-copy.js";
import type { Compilation } from "./compile.js";
import type { Observer } from "./observer.js";
import { packageFolder } from "./own-package.js";
import { moduleFormat } from "./project-settings.js";
import { withPluginFiles } from "./run-plugins.js";

/** Instances are told apart by class, so bindings that extend each other must import one runtime. */
function chooseRuntime({ options, origin }: Job, { bindings, shared, rules }: Compilation): BindingsRecord["runtime"] {
  const refuse = (message: string): never => {
    throw singleError("config", message, origin.locate(["shared"]));
  };
  const usesXPath = bindings.modules.some(({ module, usesXPath }) => usesXPath && !module.sharedFrom);
  if (shared.runtime && usesXPath && !shared.runtime.xpath)
    refuse(
      'These schemas need XPath, which the shared runtime lacks. Generate the shared bindings with xsdVersion "1.1".',
    );
  if (shared.runtime && rules.length && !shared.runtime.rules)
    refuse("These rules need an engine that the shared runtime lacks. Generate the shared bindings with rules: [].");
  if (shared.runtime && !shared.runtime.xslt3 && rules.some(needsXslt3Engine))
    refuse("These rules need a later engine than the shared runtime has. Generate the shared bindings again.");
  if (shared.runtimeLacksReflection && options.annotations)
    refuse("Annotations need reflection, which the shared runtime lacks. Generate the shared bindings again.");
  if (shared.runtimeLacksReflection && options.compact)
    refuse("Compact bindings need a later runtime than the shared one. Generate the shared bindings again.");
  if (shared.runtime || !options.standalone) return shared.runtime;
  if (shared.namespaces.size)
    refuse("These bindings can be standalone only if the shared ones are, since both must use one runtime.");
  const hasRules = rules.length > 0 || options.rules !== undefined;
  return {
    folder: path.join(options.out, RUNTIME_FOLDER),
    ending: `.${options.emit ?? "ts"}`,
    codegen: 2,
    xpath: usesXPath || hasRules || options.xsdVersion === "1.1",
    rules: hasRules || undefined,
    xslt3: hasRules || undefined,
    soap: bindings.soap && true,
  };
}

/** The files of a job, by their path within the output, and what the manifest is to say of them. */
export async function render(
  job: Job,
  compilation: Compilation,
  { onProgress }: Observer,
): Promise<{ files: Map<string, string>; record: BindingsRecord }> {
  const {
    out,
    importExtension: extension = ".js",
    emit = "ts",
    format = true,
    compact,
    annotations,
    plugins,
  } = job.options;
  const runtime = chooseRuntime(job, compilation);
  const shared = [...compilation.shared.namespaces.values()].map(({ record, binding }) => ({
    name: record.module,
    from: binding.sharedFrom,
  }));

  const [hasRules, isOldRuntime] = [compilation.rules.length > 0, compilation.shared.runtimeLacksReflection];
  const emitOptions = { out, extension, runtime, isOldRuntime, shared, annotations, hasRules };
  let files = new Map<string, string>();
  for (const [file, text] of emitBindings(compilation.bindings, emitOptions)) {
    files.set(file, text);
    await onProgress?.(`Emitting ${file}`);
  }
  if (hasRules) {
    const scope = scopeWithoutClasses(emitOptions, RULES_FILE);
    files.set(`${RULES_FILE}.ts`, rulesFile(compilation.rules, scope.runtimeEntry("rules-v1")));
  }
  if (runtime && !compilation.shared.runtime) {
    files = new Map([...files, ...(await copyRuntime(packageFolder(), runtime, extension))]);
  }
  if (emit === "js") {
    await onProgress?.("Compiling to JavaScript");
    const module = moduleFormat(job.options)!;
    files = compact
      ? toCompactJavaScript(files, new Map(emitCompact(compilation.bindings, emitOptions)), module)
      : toJavaScript(files, module);
  }
  if (format) {
    const formatter = await (await import("../emit/format/formatter.js")).Formatter.create(out);
    for (const [file, text] of files) {
      await onProgress?.(`Formatting ${file}`);
      files.set(file, await formatter.format(file, text));
    }
  }
  const { modules, names, soap } = compilation.bindings;
  files.set(
    NAMES_FILE,
    printNames(names!, new Map(modules.map(({ module }) => [module.namespace.uri, module.prefix])), soap?.names),
  );
  if (plugins?.length) {
    // Imported only when needed, since it loads the runtime.
    const { pluginInput } = await import("./plugin-input.js");
    files = await withPluginFiles(files, job, await pluginInput(compilation.bindings, emitOptions), { onProgress });
  }
  const record = {
    index: `index.${emit}`,
    runtime: runtime && { ...runtime, folder: storedPath(out, runtime.folder) },
    namespaces: recordNamespaces(compilation, job.options),
    embeddedRules: compilation.embeddedRules.length ? compilation.embeddedRules : undefined,
  };
  return { files, record };
}
