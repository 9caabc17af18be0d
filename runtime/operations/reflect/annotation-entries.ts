// Finds the stored entries of views.
import { own } from "../../model/linker.js";
import { parseNameKey } from "../../xml/expanded-name.js";
import { type AnnotationData, type Entry, memberKey, type NamespaceEntry } from "./annotation-data.js";
import type { ComplexTypeView, ElementView, Name, ParticleView, SchemaView, TypeView } from "./views.js";

export function globalEntry(data: AnnotationData, kind: keyof NamespaceEntry, name: Name): Entry | undefined {
  return own(own(data, name.namespace)?.[kind], name.local);
}

export function complexEntry(data: AnnotationData, type: ComplexTypeView): Entry | undefined {
  return globalEntry(data, "types", parseNameKey(type.id));
}

/** What a type itself states about one of its elements or attributes. */
export function memberEntry(
  data: AnnotationData,
  type: ComplexTypeView,
  kind: "elements" | "attributes",
  name: Name,
): Entry | undefined {
  return own(complexEntry(data, type)?.[kind], memberKey(name, parseNameKey(type.id).namespace));
}

function elementsIn(particle: ParticleView | undefined): ElementView[] {
  if (!particle || particle.kind === "wildcard") return [];
  return particle.kind === "element" ? [particle.element] : particle.particles.flatMap(elementsIn);
}

/** A type, and those whose content it extends. It has views of its own for their local elements. */
function sourcesOfContent(type: ComplexTypeView): ComplexTypeView[] {
  const { base, derivation } = type;
  return derivation === "extension" && base?.kind === "complex" ? [type, ...sourcesOfContent(base)] : [type];
}

/** The entries of local elements and anonymous simple types, which can be found only from what holds them. */
export function indexLocalEntries(data: AnnotationData, schema: SchemaView): Map<object, Entry> {
  const index = new Map<object, Entry>();

  function addType(type: TypeView | undefined, entry: Entry | undefined): void {
    if (!entry || type?.kind !== "simple") return;
    index.set(type, entry);
    addType(type.base, entry.base);
    addType(type.itemType, entry.itemType);
    type.memberTypes.forEach((member, at) => addType(member, entry.memberTypes?.[at]));
  }

  function addElement(element: ElementView, entry: Entry | undefined): void {
    if (!entry) return;
    index.set(element, entry);
    addType(element.type, entry.type);
    element.alternatives.forEach(({ type }, at) => addType(type, entry.alternatives?.[at]));
  }

  function addLocalElements(type: ComplexTypeView): void {
    const sources = sourcesOfContent(type).filter((source) => complexEntry(data, source)?.elements);
    for (const element of sources.length ? elementsIn(type.content) : []) {
      const entries = sources.map((source) => memberEntry(data, source, "elements", element.name));
      if (!element.isGlobal) addElement(element, entries.find(Boolean));
    }
  }

  function addSimpleMembers(type: ComplexTypeView, entry: Entry | undefined): void {
    for (const property of entry?.attributes || entry?.type ? type.properties : []) {
      if (property.kind === "value") addType(property.type, entry?.type);
      if (property.kind !== "attribute") continue;
      const name = property.names[0]!;
      const use = memberEntry(data, type, "attributes", name);
      addType(property.type, (use?.ref ? globalEntry(data, "attributes", name) : use)?.type);
    }
  }

  for (const type of schema.simpleTypes) addType(type, globalEntry(data, "types", type.name!));
  for (const element of schema.elements) addElement(element, globalEntry(data, "elements", element.name));
  for (const { name, type } of schema.attributes) addType(type, globalEntry(data, "attributes", name)?.type);
  for (const type of schema.types) {
    addLocalElements(type);
    addSimpleMembers(type, complexEntry(data, type));
  }
  return index;
}
