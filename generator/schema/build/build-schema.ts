import type { DtdElementDescriptor } from "../../../runtime/model/descriptors.js";
import type { XsdVersion } from "../../../runtime/values/datatypes/simple-type.js";
import { XML_NAMESPACE } from "../../../runtime/xml/expanded-name.js";
import type { Reporter } from "../../diagnostics/diagnostic.js";
import type { SchemaDocuments, SourceElement } from "../../load/documents.js";
import { assemble, type AssemblyOptions } from "../assembly/assemble.js";
import type { Definition, DocumentUse } from "../assembly/definitions.js";
import type {
  AttributeDeclaration,
  AttributeSet,
  ElementDeclaration,
  ModelGroup,
  Schema,
  SchemaNamespace,
  TypeDefinition,
} from "../components.js";
import type { ExistingSchema } from "../existing.js";
import { detectVersion } from "../grammar/detect-version.js";
import { SchemaTooLarge } from "../limits.js";
import { ReportBuffer } from "../report-buffer.js";
import { WorkMeter } from "../rules/work-meter.js";
import { checkAttributeGroup, defaultAttributes } from "./attribute-sets.js";
import { globalAttribute } from "./attributes.js";
import { type BuildSetting, Context } from "./build-context.js";
import { openContentIn } from "./content-types.js";
import { globalElement, linkMembers } from "./elements.js";
import { dropExisting } from "./existing-namespaces.js";
import { globalGroup } from "./particles.js";
import { reportAbsentDocuments } from "./resolve-references.js";
import { globalType } from "./type-lookup.js";

export interface BuildOptions {
  readonly xsdVersion?: XsdVersion | undefined;
  /** What the schemas extend. */
  readonly existing?: ExistingSchema | undefined;
  /** The most steps that the build may take; see `work-meter.ts`. */
  readonly work?: number | undefined;
}

/** Builds the components of a schema and checks them. They are sound and complete unless an error was reported. */
export function buildSchema(loaded: SchemaDocuments, options: BuildOptions, reporter: Reporter): Schema {
  const { existing, work } = options;
  const version = options.xsdVersion ?? detectVersion(loaded.documents);
  const setting = { version, existing, meter: work === undefined ? undefined : new WorkMeter(work) };
  let build = attempt(loaded, { ...setting, firstImportOnly: false });
  // Two editions of one namespace may not add up to a schema, although the first is one on its own.
  if (build.hasRivalImports && build.reports.hasErrors) {
    const retry = attempt(loaded, { ...setting, firstImportOnly: true });
    if (!retry.reports.hasErrors) build = retry;
  }
  build.reports.replay(reporter);
  return { version, namespaces: build.namespaces };
}

interface Attempt {
  readonly namespaces: readonly SchemaNamespace[];
  readonly reports: ReportBuffer;
  readonly hasRivalImports: boolean;
}

function attempt(loaded: SchemaDocuments, options: AssemblyOptions & BuildSetting): Attempt {
  const reports = new ReportBuffer();
  try {
    const countUse = (root: SourceElement): void => options.meter?.countDocument(root);
    const assembly = assemble(loaded, { ...options, onUse: countUse }, reports);
    if (options.existing) dropExisting(assembly, options.existing, reports);
    const namespaces = buildNamespaces(new Context(assembly, options, reports));
    return { namespaces, reports, hasRivalImports: assembly.hasRivalImports };
  } catch (error) {
    if (!(error instanceof SchemaTooLarge)) throw error;
    reports.error(error.code, error.message, error.position);
    return { namespaces: [], reports, hasRivalImports: false };
  }
}

interface NamespaceDraft extends SchemaNamespace {
  readonly types: TypeDefinition[];
  readonly elements: ElementDeclaration[];
  readonly attributes: AttributeDeclaration[];
  readonly groups: ModelGroup[];
  readonly attributeGroups: Map<string, AttributeSet>;
  readonly notations: string[];
  readonly entities: Map<string, string>;
  readonly markupEntities: Map<string, string>;
  readonly impliedPrefixes: Map<string, string>;
  readonly declaredPrefixes: Map<string, Readonly<Record<string, string>>>;
  dtdElements: ReadonlyMap<string, DtdElementDescriptor> | undefined;
}

function buildNamespaces(context: Context): SchemaNamespace[] {
  const { definitions, sources, uses } = context.assembly;
  const namespaces = new Map([...sources].map(([uri, roots]) => [uri, emptyNamespace(uri, [...roots])]));
  for (const uri of context.existing?.namespaces ?? []) namespaces.set(uri, emptyNamespace(uri, []));
  const home = ({ name }: Definition): NamespaceDraft => namespaces.get(name.namespace)!;

  for (const type of definitions.type.values()) home(type).types.push(globalType(type, context)!);
  for (const element of definitions.element.values()) home(element).elements.push(globalElement(element, context)!);
  for (const attribute of definitions.attribute.values())
    home(attribute).attributes.push(globalAttribute(attribute, context));
  for (const notation of definitions.notation.values()) home(notation).notations.push(notationName(notation, context));
  for (const group of definitions.group.values()) home(group).groups.push(globalGroup(group, context)!);
  for (const group of definitions["attribute group"].values())
    home(group).attributeGroups.set(group.name.local, checkAttributeGroup(group, context));
  for (const use of uses) checkDefaults(use, context);
  const ofSchemas = new Set(uses.flatMap((use) => (use.document.dtdElements ? [] : use.targetNamespace)));
  for (const { targetNamespace, document } of uses) {
    for (const kind of ["entities", "markupEntities", "impliedPrefixes", "declaredPrefixes"] as const) {
      const supplied: Map<string, unknown> = namespaces.get(targetNamespace)![kind];
      for (const [name, text] of document.dtd?.[kind] ?? []) if (!supplied.has(name)) supplied.set(name, text);
    }
    const draft = namespaces.get(targetNamespace)!;
    // The defaults of a schema that shares the namespace must not pass for a DTD's.
    if (document.dtdElements && !ofSchemas.has(targetNamespace))
      draft.dtdElements = new Map([...document.dtdElements, ...(draft.dtdElements ?? [])]);
  }

  for (const fill of context.later.fill) fill();
  for (const { elements } of namespaces.values()) linkMembers(elements);
  for (const link of context.later.link) link();
  for (const check of context.later.check) check();
  reportAbsentDocuments(context);

  for (const attribute of context.builtinAttributes.values()) {
    if (attribute.name.namespace !== XML_NAMESPACE) continue;
    if (!namespaces.has(XML_NAMESPACE)) namespaces.set(XML_NAMESPACE, emptyNamespace(XML_NAMESPACE, []));
    namespaces.get(XML_NAMESPACE)!.attributes.push(attribute);
  }
  return [...namespaces.values()];
}

function emptyNamespace(uri: string, sources: readonly SourceElement[]): NamespaceDraft {
  return {
    uri,
    sources,
    types: [],
    elements: [],
    attributes: [],
    groups: [],
    attributeGroups: new Map(),
    notations: [],
    entities: new Map(),
    markupEntities: new Map(),
    impliedPrefixes: new Map(),
    declaredPrefixes: new Map(),
    dtdElements: undefined,
  };
}

function notationName({ node, name }: Definition, { reporter }: Context): string {
  if (!node.attributes.has("public") && !node.attributes.has("system")) {
    reporter.tolerate("n-props-correct", "An xs:notation needs a public or a system identifier.", node.position);
  }
  return name.local;
}

/** A document's defaults must be in order even where no type takes them. */
function checkDefaults(use: DocumentUse, context: Context): void {
  const scope = { context, use, redefines: undefined, inRestriction: false };
  defaultAttributes(scope);
  if (use.defaultOpenContent) openContentIn(use.defaultOpenContent, scope);
}
