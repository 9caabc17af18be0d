import { XML_NAMESPACE } from "../../runtime/xml/expanded-name.js";
import type { AliasBinding, Bindings, BoundModule, ClassBinding, ValueType } from "../binding/bindings.js";
import type { Reporter } from "../diagnostics/diagnostic.js";
import type { ElementDeclaration, Schema, TypeDefinition } from "../schema/components.js";
import { namedIn } from "../schema/rules/type-derivation.js";
import type { SharedBindings } from "./read-shared.js";
import { documentHash, typeHashes } from "./record.js";

/** Reports the first document of each shared namespace that the shared bindings were not generated from. */
export function verifyDocuments(schema: Schema, shared: SharedBindings, reporter: Reporter): void {
  for (const { uri, sources } of schema.namespaces) {
    const namespace = shared.namespaces.get(uri);
    // The `xml:` attributes mean the same, whether they are built in or read from any edition of their schema.
    if (!namespace || uri === XML_NAMESPACE) continue;
    const stranger = sources.find((root) => !namespace.record.documents.includes(documentHash(root)));
    if (!stranger) continue;
    const message = `The shared bindings ${namespace.label} hold "${uri}", but were not generated from this edition of this file.`;
    reporter.error(
      "shared-mismatch",
      `${message} Use the same schemas for both, or generate those again.`,
      stranger.position,
    );
  }
}

/** The classes, aliases and elements that the code of some modules refers to. */
function usedBy(
  own: readonly BoundModule[],
  all: readonly BoundModule[],
): { types: Set<ClassBinding | AliasBinding>; elements: Set<ElementDeclaration> } {
  const bindingOf = new Map(
    all.flatMap(({ classes, aliases }) => [...classes, ...aliases]).map((one) => [one.type, one]),
  );
  const types = new Set<ClassBinding | AliasBinding>();
  const elements = new Set<ElementDeclaration>();
  const addType = (type: TypeDefinition | undefined): void => {
    const binding = type && bindingOf.get(type);
    if (binding) types.add(binding);
    // An anonymous simple type is spelled out where it is used.
    if (type?.kind === "simple" && !type.name) addParts(type);
  };
  const addParts = (type: TypeDefinition): void => {
    if (type.kind === "complex") return addType(type.base);
    namedIn(type.definition).forEach(addType);
  };
  const addValue = (value: ValueType): void => {
    if (value.kind === "named") types.add(value.target);
    else if (value.kind === "union") value.members.forEach(addValue);
    else if (value.kind === "array" || value.kind === "entry")
      addValue(value.kind === "array" ? value.item : value.value);
  };
  const addElement = (element: ElementDeclaration): void => {
    for (const one of [element, ...element.heads]) if (one.global) elements.add(one);
    for (const { type } of [element, ...element.alternatives]) addType(type);
  };

  for (const { classes, aliases, elements: globals, module } of own) {
    for (const { type } of module.namespace.attributes) addType(type);
    for (const { declaration } of globals) addElement(declaration);
    for (const { type } of [...classes, ...aliases]) if (type) addParts(type);
    for (const { valueType } of aliases) addValue(valueType);
    for (const { valueType, simpleType, terms } of classes.flatMap(({ properties }) => properties)) {
      addValue(valueType);
      addType(simpleType);
      for (const term of terms) if (term.kind === "element") addElement(term);
    }
  }
  for (const binding of types) if ("base" in binding && binding.base) types.add(binding.base);
  return { types, elements };
}

/** Reports what the new bindings need of the shared ones, but those lack or have in another form. */
export function verifyUse({ modules }: Bindings, shared: SharedBindings, reporter: Reporter): void {
  const own = modules.filter(({ module }) => !module.sharedFrom);
  const { types, elements } = usedBy(own, modules);
  const xml = shared.namespaces.get(XML_NAMESPACE);
  for (const { declaration, position } of own.flatMap(({ classes }) =>
    classes.flatMap(({ type }) => type.attributeUses),
  )) {
    const { namespace, local } = declaration.name;
    if (namespace === XML_NAMESPACE && xml?.record.attributes?.includes(local) === false)
      reporter.error(
        "shared-mismatch",
        `The shared bindings ${xml.label} lack xml:${local}. Add xml.xsd to their schemas.`,
        position,
      );
  }
  for (const bound of modules) {
    const namespace = shared.namespaces.get(bound.module.namespace.uri);
    if (!namespace) continue;
    const { record, label } = namespace;
    const lacks = (what: string): string =>
      `The shared bindings ${label} lack ${what}. Widen their "roots" or their schemas.`;
    const hashes = typeHashes(bound);
    for (const binding of [...bound.classes, ...bound.aliases]) {
      const { name, type } = binding;
      if (!type || !types.has(binding) || record.types[name] === hashes[name]) continue;
      const differs = `The shared bindings ${label} have ${name} in another form. Generate both with one version of xsdbind, and give this job all of their schemas.`;
      reporter.error(
        "shared-mismatch",
        Object.hasOwn(record.types, name) ? differs : lacks(`the type ${name}`),
        type.position,
      );
    }
    for (const element of bound.module.namespace.elements) {
      if (elements.has(element) && record.elements?.includes(element.name.local) === false)
        reporter.error("shared-mismatch", lacks(`the element ${element.name.local}`), element.position);
    }
  }
}
