import {
  expandedName,
  XML_NAMESPACE,
  XSD_NAMESPACE,
  XSI_NAMESPACE,
  type ExpandedName,
} from "../../../runtime/xml/expanded-name.js";
import { didYouMean } from "../../diagnostics/suggest.js";
import type { Definition, SymbolSpace } from "../assembly/definitions.js";
import type { ComponentsByKind } from "../existing.js";
import type { SchemaNode } from "../grammar/schema-node.js";
import { describeNamespace, isBuiltinTypeName, readQName } from "../names.js";
import type { Context, Scope } from "./build-context.js";

/** A QName in an attribute of `node`. */
export interface Reference {
  readonly text: string;
  readonly name: ExpandedName;
  readonly node: SchemaNode;
}

const BUILT_IN_NAMESPACES = new Set([XML_NAMESPACE, XSD_NAMESPACE, XSI_NAMESPACE]);
const COMMON_TYPES = "string boolean decimal integer int long double float date dateTime time duration anyURI token";
const NAMES_IN_MESSAGE = 3;
/** A suggestion looks at every name, so a schema that is wrong throughout must not get one each time. */
const MOST_SUGGESTIONS = 200;

/** Undefined after an error. */
export function readReference(text: string, node: SchemaNode, { context, use }: Scope): Reference | undefined {
  const name = readQName(text, node.source.namespaces);
  if (typeof name === "string") {
    context.reporter.error("s4s-att-invalid-value", name, node.position);
    return undefined;
  }
  return { text, node, name: use.chameleon && !name.namespace ? expandedName(use.targetNamespace, name.local) : name };
}

/** The definition that a reference leads to (src-resolve). Undefined after an error. */
export function resolve(space: SymbolSpace, reference: Reference | undefined, scope: Scope): Definition | undefined {
  if (!reference) return undefined;
  if (scope.redefines?.references.includes(reference.node)) return scope.redefines.original;
  const definitions = scope.context.assembly.definitions[space];
  const definition = definitions.get(reference.name.key);
  if (definition) checkImported(reference, scope);
  else reportUnresolved(space, reference, definitions.values(), scope.context);
  return definition;
}

/** What a reference leads to in the bindings that the schemas extend, if anything. */
export function existingComponent<Kind extends keyof ComponentsByKind>(
  kind: Kind,
  reference: Reference | undefined,
  scope: Scope,
): ComponentsByKind[Kind] | undefined {
  const component = reference && scope.context.existing?.find(kind, reference.name);
  if (component) checkImported(reference, scope);
  return component;
}

export function checkImported({ text, name: { namespace }, node }: Reference, { context, use }: Scope): void {
  if (namespace === use.targetNamespace || use.imports.has(namespace)) return;
  if (namespace === XSD_NAMESPACE || namespace === XSI_NAMESPACE) return;
  const wanted = namespace ? `<xs:import namespace="${namespace}"/>` : "<xs:import/>";
  const message = `"${text}" is in ${describeNamespace(namespace)}, which this document does not import; add ${wanted}.`;
  context.reporter.tolerate("src-resolve.4", message, node.position);
}

export function reportUnresolved(
  kind: SymbolSpace | keyof ComponentsByKind,
  reference: Reference,
  known: Iterable<{ readonly name: ExpandedName }>,
  context: Context,
): void {
  const { text, name, node } = reference;
  const { existing } = context;
  if (kind !== "notation" && existing?.namespaces.has(name.namespace)) {
    const others = existing.namesIn(kind, name.namespace).map((other) => ({ name: other }));
    const advice = context.suggestions++ < MOST_SUGGESTIONS ? adviceOn(kind, reference, others, context) : "";
    const cause = ' If their schemas have it, generate them again with this version of xsdbind, and without "roots".';
    context.reporter.error(
      "src-resolve",
      `The bindings in "extends" have no ${kind} "${text}".${advice || cause}`,
      node.position,
    );
    return;
  }
  const candidates = context.assembly.absent.filter(({ namespace }) => namespace === name.namespace);
  const isLoaded = context.assembly.sources.has(name.namespace) || BUILT_IN_NAMESPACES.has(name.namespace);
  const absent = candidates.find(({ kind }) => kind !== "unlocated") ?? (isLoaded ? undefined : candidates[0]);
  if (absent) {
    context.unresolved.set(absent, (context.unresolved.get(absent) ?? new Set()).add(text));
    return;
  }
  const advice = context.suggestions++ < MOST_SUGGESTIONS ? adviceOn(kind, reference, known, context) : "";
  const lack = isLoaded ? "" : " No schema was loaded for it; add an xs:import.";
  const message = `There is no ${kind} "${text}" in ${describeNamespace(name.namespace)}.${advice || lack}`;
  context.reporter.error("src-resolve", message, node.position);
}

function adviceOn(
  kind: string,
  { text, name, node }: Reference,
  known: Iterable<{ readonly name: ExpandedName }>,
  context: Context,
): string {
  const names = [...known].map((item) => item.name);
  if (kind === "type") {
    const builtins = [...COMMON_TYPES.split(" "), name.local].map((local) => expandedName(XSD_NAMESPACE, local));
    names.push(...builtins.filter((builtin) => isBuiltinTypeName(builtin, context.version)));
  }
  const prefixes = new Map([...node.source.namespaces].map(([prefix, uri]) => [uri, prefix && `${prefix}:`]));
  const namesake = names.find(({ local }) => local === name.local);
  if (namesake) {
    const prefix = prefixes.get(namesake.namespace);
    if (prefix !== undefined) return ` Did you mean "${prefix}${name.local}"?`;
    return ` There is one in ${describeNamespace(namesake.namespace)}.`;
  }
  const ownPrefix = text.slice(0, -name.local.length);
  const neighbours = names.filter(({ namespace }) => namespace === name.namespace);
  const spellings = neighbours.map(({ local }) => ownPrefix + local);
  if (kind === "type" && spellings.includes(`${text}Type`)) return ` Did you mean "${text}Type"?`;
  const other = Object.values(context.assembly.definitions).find((space) => space.has(name.key));
  return didYouMean(text, spellings) || (other ? ` That is the name of an xs:${other.get(name.key)!.node.tag}.` : "");
}

/** One message for each include or import that brought nothing, in place of one for each name. */
export function reportAbsentDocuments({ assembly, unresolved, reporter }: Context): void {
  for (const absent of assembly.absent) {
    if (absent.kind === "broken") continue;
    const names = [...(unresolved.get(absent) ?? [])];
    if (names.length > 0) {
      const rest = names.length > NAMES_IN_MESSAGE ? ` and ${names.length - NAMES_IN_MESSAGE} more` : "";
      const needed = `It is needed for ${names.slice(0, NAMES_IN_MESSAGE).join(", ")}${rest}.`;
      reporter.error("src-resolve", `${absent.message} ${needed}`, absent.position);
    } else if (absent.kind === "missing" && !BUILT_IN_NAMESPACES.has(absent.namespace)) {
      reporter.warn("missing-schema", absent.message, absent.position);
    }
  }
}
