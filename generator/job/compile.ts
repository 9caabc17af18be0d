import type { RuleSetDescriptor } from "../../runtime/rules-v1.js";
import { bindSchema } from "../binding/bind-schema.js";
import type { NameRecord } from "../binding/name-record.js";
import type { BindingOptions } from "../binding/options.js";
import type { ServiceNames } from "../binding/service-names.js";
import { expandGlobs } from "../config/expand-globs.js";
import type { SchemaOptions } from "../config/options.js";
import { NO_FILE, type OptionPath, type Origin } from "../config/origin.js";
import { resolvePaths } from "../config/resolve-paths.js";
import { customise } from "../customise/customise.js";
import { DiagnosticCollector } from "../diagnostics/collector.js";
import type { Diagnostic, Reporter } from "../diagnostics/diagnostic.js";
import { JaxbCustomisations } from "../jaxb/customisations.js";
import type { SchemaDocument } from "../load/documents.js";
import { type InputFile, InputFiles } from "../load/input-files.js";
import { loadSchemas } from "../load/graph/load-schemas.js";
import { readSourceFile } from "../load/source-file.js";
import { matchNames } from "../names/match-names.js";
import type { NameHistory } from "../names/notes.js";
import type { CompiledRules, RulesSetting } from "../rules/compile-rules.js";
import { buildSchema } from "../schema/build/build-schema.js";
import { NOTHING_SHARED, readShared } from "../shared/read-shared.js";
import { verifyDocuments, verifyUse } from "../shared/verify-shared.js";
import type { BoundJob } from "../shared/write-record.js";
import { readServices } from "../wsdl/read-services.js";
import type { WsdlServices } from "../wsdl/services.js";
import type { Observer } from "./observer.js";

export type CompileOptions = SchemaOptions;

/** What a job adds to the options. */
export interface CompileSetting extends Observer {
  readonly origin?: Origin;
  /** Stores no download. */
  readonly readOnly?: boolean | undefined;
  /** Whether the rules will run where other documents can be read. */
  readonly canOpenDocuments?: boolean;
  /** The names of an earlier run, which are to stay; empty for a first run. */
  readonly earlierNames?: NameRecord | undefined;
  readonly earlierServiceNames?: ServiceNames | undefined;
  /** Shared bindings, and the folder from which packages are looked up. */
  readonly sharing?: { readonly names: readonly string[]; readonly out: string } | undefined;
}

export interface Compilation extends BoundJob {
  readonly rules: readonly RuleSetDescriptor[];
  /** The hashes of the rules in `xs:appinfo` that these bindings or shared ones check. */
  readonly embeddedRules: readonly string[];
  readonly warnings: readonly Diagnostic[];
  /** The SOAP bindings of the WSDL files. */
  readonly wsdl: WsdlServices | undefined;
  /** Every local file that was read or looked for. */
  readonly inputs: readonly InputFile[];
  /** The addresses of remote files that were wanted and not got. */
  readonly missedDownloads: readonly string[];
}

async function readCustomisations(
  files: readonly string[],
  documents: readonly SchemaDocument[],
  inputs: InputFiles,
  reporter: Reporter,
): Promise<JaxbCustomisations> {
  const jaxb = new JaxbCustomisations(reporter);
  for (const document of documents) jaxb.addInline(document);
  for (const file of files) {
    const root = readSourceFile(file, reporter, inputs);
    // Imported only when needed, since it loads the XPath engine.
    if (root) (await import("../jaxb/binding-file.js")).readBindingFile(root, documents, jaxb, reporter);
  }
  return jaxb;
}

async function readRules(
  options: CompileOptions & Pick<CompileSetting, "readOnly">,
  setting: RulesSetting,
): Promise<CompiledRules> {
  const { rules, ruleSets, embeddedRules, phase, skipPatterns } = options;
  if (!rules?.length && !ruleSets && !embeddedRules && !phase && !skipPatterns?.length)
    return { sets: [], embedded: [], inputs: [], missedDownloads: [] };
  // Imported only when needed, since it loads the XPath engine.
  return (await import("../rules/compile-rules.js")).compileRules(options, setting);
}

/** Everything short of emitting: loads, checks, customises and binds. Rejects with a `SchemaError`. */
export async function compile(given: CompileOptions, setting: CompileSetting = {}): Promise<Compilation> {
  const { origin = NO_FILE, readOnly, canOpenDocuments, sharing, earlierNames, onInputs, onProgress } = setting;
  const reporter = new DiagnosticCollector(given);
  const options = expandGlobs(resolvePaths(given, process.cwd()), reporter);
  if (origin.source) reporter.addSource(origin.source.file, origin.source.text);
  const refuse = (path: OptionPath, message: string): void => reporter.error("config", message, origin.locate(path));

  await onProgress?.("Loading schemas");
  const loaded = await loadSchemas({ ...options, readOnly }, reporter);
  const otherFiles = new InputFiles(options.limits);
  const jaxb = await readCustomisations(options.bindingFiles ?? [], loaded.documents, otherFiles, reporter);
  const shared = sharing
    ? readShared(sharing.names, sharing.out, otherFiles, (message) => refuse(["shared"], message))
    : NOTHING_SHARED;
  const rules = await readRules(
    { ...options, readOnly },
    { schemas: loaded.documents, sharedRules: shared.embeddedRules, reporter, refuse, canOpenDocuments },
  );
  const inputs = [...loaded.inputs, ...otherFiles.list, ...rules.inputs];
  onInputs?.(inputs);

  await onProgress?.("Checking schemas");
  const schema = buildSchema(loaded, options, reporter);
  verifyDocuments(schema, shared, reporter);
  reporter.throwIfErrors();
  const wsdl = readServices(loaded, schema, reporter);
  reporter.throwIfErrors();

  await onProgress?.("Binding");
  let history: NameHistory | undefined;
  const keepNames = (firstRun: BindingOptions): NameRecord => {
    const ofShared = new Map([...shared.namespaces].flatMap(([uri, { names }]) => (names ? [[uri, names]] : [])));
    if (!earlierNames?.size) return ofShared;
    const fresh = bindSchema(schema, { ...firstRun, keptNames: ofShared }, reporter).names!;
    history = { fresh, ...matchNames(earlierNames, fresh, new Set(shared.namespaces.keys())) };
    return new Map([...history.kept, ...ofShared]);
  };
  const { binding, renames } = customise(
    { schema, options, shared: shared.namespaces, keepNames: earlierNames && keepNames, reporter, refuse },
    jaxb,
  );
  reporter.throwIfErrors();
  const bindings = bindSchema(schema, { ...binding, wsdl, keptServiceNames: setting.earlierServiceNames }, reporter);
  if (shared.namespaces.size) verifyUse(bindings, shared, reporter);
  // A module brings its rules along, and shared ones are not generated again.
  if (rules.sets.length && bindings.modules.every(({ module }) => module.sharedFrom))
    refuse(["rules"], "These schemas are all in shared bindings. Give the rules to the job that generates those.");
  reporter.throwIfErrors();
  return {
    schema,
    bindings,
    warnings: reporter.diagnostics,
    wsdl,
    inputs,
    missedDownloads: [...loaded.missedDownloads, ...rules.missedDownloads],
    rules: rules.sets,
    embeddedRules: [...new Set([...shared.embeddedRules, ...rules.embedded])].sort(),
    renames,
    history,
    shared,
  };
}
