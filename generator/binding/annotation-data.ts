import {
  type AnnotationData,
  type Entry,
  memberKey,
  type NamespaceEntry,
  type Table,
} from "../../runtime/operations/reflect/annotation-data.js";
import { addTo } from "../../runtime/xml/add-to.js";
import type * as xsd from "../schema/components.js";
import { storedText } from "../schema/stored-text.js";
import { type NoteReader, noteReader } from "./annotation-notes.js";
import type { Bindings, BoundModule, ClassBinding } from "./bindings.js";
import { contentTree, leavesOf } from "./content-tree.js";
import { enumerationsOf } from "./enumeration-docs.js";
import { sparse, typeKey } from "./references.js";

function unlessEmpty<T extends object>(members: Parameters<typeof sparse<T>>[0]): T | undefined {
  const kept = sparse<T>(members);
  return Object.keys(kept).length ? kept : undefined;
}

function table<T, Stored>(
  items: readonly T[],
  row: (item: T, index: number) => [key: string | number, Stored | undefined],
): Table<Stored> | undefined {
  const rows = items.map(row).filter(([, stored]) => stored);
  return rows.length ? (Object.fromEntries(rows) as Table<Stored>) : undefined;
}

function simpleEntry(type: xsd.SimpleTypeDefinition, notes: NoteReader): Entry | undefined {
  const { source, definition } = type;
  return unlessEmpty<Entry>({
    ...notes([source]),
    base: definition?.kind === "restriction" && inlineEntry(definition.base, notes),
    itemType: definition?.kind === "list" && inlineEntry(definition.itemType, notes),
    memberTypes:
      definition?.kind === "union" && table(definition.memberTypes, (member, at) => [at, inlineEntry(member, notes)]),
    values: table(enumerationsOf(type), (facet) => [
      storedText(type, facet.attributes.get("value")!, facet.namespaces),
      unlessEmpty<Entry>(notes([facet])),
    ]),
  });
}

/** Only for an anonymous simple type. Named types and complex types have entries of their own. */
function inlineEntry(type: xsd.TypeDefinition, notes: NoteReader): Entry | undefined {
  return type.kind === "simple" && !type.name ? simpleEntry(type, notes) : undefined;
}

function typesOf({ type, alternatives }: xsd.ElementDeclaration, notes: NoteReader): Entry {
  return {
    type: inlineEntry(type, notes),
    alternatives: table(alternatives, (one, at) => [at, inlineEntry(one.type, notes)]),
  };
}

function attributeEntry({ source, type }: xsd.AttributeDeclaration, notes: NoteReader): Entry | undefined {
  return unlessEmpty<Entry>({ ...notes([source]), type: inlineEntry(type, notes) });
}

function useEntry({ source, declaration }: xsd.AttributeUse, notes: NoteReader): Entry | undefined {
  const declared = attributeEntry(declaration, notes);
  return declaration.global ? unlessEmpty<Entry>({ ...notes([source]), ref: declared && true }) : declared;
}

/** An element that stands at several places in one type has the notes of them all. */
function elementEntries(
  { content, namespace }: xsd.ComplexTypeDefinition,
  notes: NoteReader,
): Table<Entry> | undefined {
  const own = content.kind === "elements" ? content.ownParticle : undefined;
  const places = new Map<string, [xsd.Particle, xsd.ElementDeclaration][]>();
  for (const { particle } of own ? leavesOf(contentTree(own)) : []) {
    const { term } = particle;
    if (term.kind === "element") addTo(places, memberKey(term.name, namespace), [particle, term]);
  }
  return table([...places], ([key, all]) => {
    const [, element] = all[0]!;
    const types = element.global ? {} : typesOf(element, notes);
    return [key, unlessEmpty<Entry>({ ...notes(all.map(([{ source }]) => source)), ...types })];
  });
}

function classEntry({ type, base, properties }: ClassBinding, notes: NoteReader): Entry | undefined {
  const { source, content, attributeUses, namespace } = type;
  const inherited = new Set(base?.type.attributeUses);
  return unlessEmpty<Entry>({
    ...notes([source]),
    type: content.kind === "simple" && type.derivation === "restriction" && inlineEntry(content.type, notes),
    elements: elementEntries(type, notes),
    attributes: table(
      attributeUses.filter((use) => !inherited.has(use)),
      (use) => [memberKey(use.declaration.name, namespace), useEntry(use, notes)],
    ),
    properties: table(
      properties.filter(({ role, shape }) => role === "otherAttributes" || shape !== "value"),
      ({ key, sources }) => [key, unlessEmpty<Entry>(notes(sources.map((one) => one.source)))],
    ),
  });
}

function namespaceEntry(bound: BoundModule, notes: NoteReader): NamespaceEntry | undefined {
  const { module, classes, elements, data } = bound;
  const { types, attributes } = module.namespace;
  const simpleTypes = types
    .filter((type) => type.kind === "simple")
    .filter(({ name }) => Object.hasOwn(data.simpleTypes ?? {}, name!.local));
  return unlessEmpty<NamespaceEntry>({
    types: table([...classes, ...simpleTypes], (one) =>
      "kind" in one ? [one.name!.local, simpleEntry(one, notes)] : [typeKey(one), classEntry(one, notes)],
    ),
    elements: table(elements, ({ declaration }) => [
      declaration.name.local,
      unlessEmpty<Entry>({ ...notes([declaration.source]), ...typesOf(declaration, notes) }),
    ]),
    attributes: table(attributes, (attribute) => [attribute.name.local, attributeEntry(attribute, notes)]),
  });
}

/** The annotations of all that is bound, shared namespaces included, since their bindings may have been made without. */
export function annotationData({ modules }: Bindings): AnnotationData {
  const notes = noteReader(modules.flatMap(({ module }) => module.namespace.sources));
  return table(modules, (bound) => [bound.module.namespace.uri, namespaceEntry(bound, notes)]) ?? {};
}
