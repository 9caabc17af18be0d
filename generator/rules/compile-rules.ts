import type { RuleSetDescriptor } from "../../runtime/operations/rules/descriptors.js";
import { addTo } from "../../runtime/xml/add-to.js";
import { decodeDocument } from "../../runtime/xml/decode.js";
import type { Reporter } from "../diagnostics/diagnostic.js";
import { startOf } from "../diagnostics/format.js";
import type { SchemaDocument } from "../load/documents.js";
import type { InputFile } from "../load/input-files.js";
import { FileAccess, type XmlFile } from "../load/locate/file-access.js";
import type { Locator } from "../load/locate/locator.js";
import type { AccessOptions } from "../load/options.js";
import { parseXml } from "../load/parse-xml.js";
import type { Sources } from "./expression-reader.js";
import { embeddedSchemas } from "./embedded.js";
import { Includes } from "./includes.js";
import { readNamedFiles, type TextFile } from "./named-files.js";
import { withNeeds } from "./needed-names.js";
import type { RulesOptions } from "./options.js";
import { type RuleSchema, SetReader } from "./read-set.js";
import { ISO_NAMESPACE, tagOf } from "./rule-element.js";
import { type Refuse, Selection } from "./selection.js";
import { verify } from "./verify.js";

export interface RulesSetting {
  /** Where `embeddedRules` looks. */
  readonly schemas: readonly SchemaDocument[];
  /** The hashes of the embedded rules that shared bindings check already. */
  readonly sharedRules?: readonly string[];
  readonly reporter: Reporter;
  readonly refuse: Refuse;
  /** Whether the rules will run where other documents can be read, which generated code cannot do. */
  readonly canOpenDocuments?: boolean;
}

export interface CompiledRules {
  readonly sets: readonly RuleSetDescriptor[];
  /** The hashes of the rules that were found in the schemas. */
  readonly embedded: readonly string[];
  /** Every local file that was read or looked for. */
  readonly inputs: readonly InputFile[];
  /** The remote addresses that were wanted and not got. */
  readonly missedDownloads: readonly string[];
}

async function openSchema(
  input: string,
  locator: Locator<XmlFile>,
  includes: Includes,
  reporter: Reporter,
): Promise<RuleSchema[]> {
  const located = await locator.entry(input);
  if (located.kind === "missing") reporter.error("missing-file", located.message, startOf(input));
  if (located.kind !== "found") return [];
  const { root } = located.source;
  if (tagOf(root) === "schema") return (await includes.expand(root, located)).map((root) => ({ root, library: [] }));
  const found = `<${root.local}> in ${root.namespace ? `the namespace ${root.namespace}` : "no namespace"}`;
  reporter.error(
    "rules",
    `This is no Schematron schema: its root is ${found}; expected <schema> in ${ISO_NAMESPACE}.`,
    root.position,
  );
  return [];
}

/** The files that run only on request, each once, with the names of the sets that list it. */
function namesByFile({ rules = [], ruleSets = {} }: RulesOptions): Map<string, string[]> {
  const names = new Map<string, string[]>();
  for (const [name, files] of Object.entries(ruleSets))
    for (const file of new Set(files)) if (!rules.includes(file)) addTo(names, file, name);
  return names;
}

/** Reads and checks Schematron rules, and all that they name. Faults go to the reporter. */
export async function compileRules(
  options: RulesOptions & AccessOptions,
  setting: RulesSetting,
): Promise<CompiledRules> {
  const { reporter, sharedRules = [] } = setting;
  const access = new FileAccess(options, reporter);
  try {
    const locator = access.xmlLocator();
    const texts = access.locator<TextFile>(
      (bytes, file) => parseXml(bytes, file, access.inputs.limits, reporter) && { file, text: decodeDocument(bytes) },
    );
    const includes = new Includes(locator, reporter);
    const embedded = options.embeddedRules ? await embeddedSchemas(setting.schemas, includes) : [];
    if (options.embeddedRules && !embedded.length && setting.schemas[0]) {
      reporter.warn("rules", "The schemas have no Schematron rules in xs:appinfo.", setting.schemas[0].root.position);
    }
    const selection = new Selection(options, reporter);
    const schemas: RuleSchema[] = [];
    for (const schema of embedded) {
      if (schema.hashes.every((hash) => sharedRules.includes(hash))) selection.passOver(schema.root);
      else schemas.push(schema);
    }
    for (const input of new Set(options.rules)) schemas.push(...(await openSchema(input, locator, includes, reporter)));
    const onlyIn = new Map<RuleSchema, string[]>();
    for (const [input, names] of namesByFile(options)) {
      for (const schema of await openSchema(input, locator, includes, reporter)) {
        schemas.push(schema);
        onlyIn.set(schema, names);
      }
    }

    const sets: RuleSetDescriptor[] = [];
    for (const schema of schemas) {
      const sources: Sources = new Map();
      const { set, files, hasOpenAddress } = verify(
        new SetReader(schema, sources, reporter).read(selection),
        sources,
        reporter,
      );
      for (const pattern of setting.canOpenDocuments ? [] : set.patterns.filter(({ documents }) => documents)) {
        const message = "A pattern with documents reads files as it runs, which bindings cannot do.";
        reporter.error(
          "rules-unsupported",
          `${message} Turn it off with skipPatterns.`,
          sources.get(pattern)!.position,
        );
      }
      const documents = await readNamedFiles(files, schema.root.origin, texts, reporter);
      const absentDocuments = [...new Set(files.map(({ address }) => address))].filter(
        (address) => !Object.hasOwn(documents ?? {}, address),
      );
      const names = onlyIn.get(schema);
      sets.push(
        withNeeds({
          ...(names && { onlyIn: names }),
          ...set,
          ...(documents && { documents }),
          ...(hasOpenAddress && { absentDocuments }),
        }),
      );
    }
    // A call may also name a set that adds no file of its own.
    const bare = Object.keys(options.ruleSets ?? {}).filter((name) => !sets.some((set) => set.onlyIn?.includes(name)));
    if (bare.length) sets.push({ onlyIn: bare, patterns: [] });
    selection.checkOptions(setting.refuse);
    access.save();
    return {
      sets,
      embedded: embedded.flatMap(({ hashes }) => hashes),
      inputs: access.inputs.list,
      missedDownloads: access.missedDownloads,
    };
  } finally {
    await access.close();
  }
}
