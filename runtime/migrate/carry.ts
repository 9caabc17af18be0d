// Turns the elements of the source into drafts of the target's, and reports what stays behind.
import { narrowedCodec } from "../model/codecs.js";
import type { ElementDeclaration } from "../model/components.js";
import type { ContentModel, State } from "../model/content-model.js";
import { describeValue } from "../model/messages.js";
import type { SimplePart } from "../model/plain-parts.js";
import type { PropertyView } from "../operations/reflect/views.js";
import { Invalid } from "../values/datatypes/simple-type.js";
import { addTo } from "../xml/add-to.js";
import { isBlank } from "../xml/chars.js";
import { XSI_NIL } from "../xml/xsi.js";
import { carryAttributes } from "./attributes.js";
import type { Draft, Migration } from "./draft.js";
import { noPlace, placeOf } from "./places.js";
import type { SourceElement } from "./source.js";
import { typeFor } from "./types.js";
import { changeOfDefault, keepPrefixes, refusalOf } from "./values.js";

function valueTypeOf({ type }: Draft, element: ElementDeclaration): SimplePart | undefined {
  return type.kind === "simple" ? { type, codec: narrowedCodec(element, type) } : type.layout.value;
}

const ownText = ({ content }: SourceElement): string => content.filter((item) => typeof item === "string").join("");

/** Gives a draft its simple value, or says why it can have none. */
function carryValue(
  migration: Migration,
  draft: Draft,
  { valueConstraint }: ElementDeclaration,
  typed: SimplePart,
): Invalid | undefined {
  const { source } = draft;
  const given = ownText(source);
  const text = given || (source.declaration.valueConstraint?.text ?? "");
  const change = !given && (text || valueConstraint) ? changeOfDefault(text, valueConstraint, typed.type) : undefined;
  if (!given && valueConstraint && !change) return undefined;
  const refusal = refusalOf(
    typed,
    text,
    source,
    source.type.kind === "simple" ? source.type : source.type.layout.value?.type,
  );
  if (refusal) return refusal;
  if (change) migration.report(change, source);
  if (!change || !valueConstraint?.fixed) draft.content.push(text);
  keepPrefixes(draft, text, typed.type);
  return undefined;
}

/** A draft with its attributes and its simple value. An `Invalid` if the element cannot be carried at all. */
export function startDraft(migration: Migration, source: SourceElement, element: ElementDeclaration): Draft | Invalid {
  const { name, nillable } = element;
  if (source.isNil && !nillable)
    return new Invalid("not-nillable", `found nil, but the target's ${name.local} is not nillable`);
  const typing = typeFor(migration, source, element);
  const draft: Draft = {
    source,
    name,
    ...typing,
    attributes: [],
    content: [],
    prefixes: new Map(),
    refused: new Set(),
  };
  if (draft.type === migration.reflection.registry.skipped) {
    for (const attribute of source.attributes) {
      draft.attributes.push(attribute);
      keepPrefixes(draft, attribute.text);
    }
    return draft;
  }
  const typed = valueTypeOf(draft, element);
  if (typed && (!source.isNil || ownText(source))) {
    const refusal = carryValue(migration, draft, element, typed);
    if (refusal) return refusal;
  } else if (!source.isNil && !source.content.length && source.declaration.valueConstraint?.text) {
    const change = changeOfDefault(source.declaration.valueConstraint.text, element.valueConstraint, undefined);
    if (change) migration.report(change, source);
  }
  // In free markup, xsi:nil is an attribute like any other.
  const nil = source.attributes.find((attribute) => attribute.name.key === XSI_NIL.key);
  if (nil && (source.isNil || (source.declaration.scope === "none" && nillable))) draft.attributes.push(nil);
  carryAttributes(migration, draft);
  return draft;
}

function takesInOrder(model: ContentModel, content: Draft["content"]): boolean {
  let state: State | undefined = model.start;
  for (const item of content) if (typeof item !== "string") state &&= model.next(state, item.name)?.state;
  return state !== undefined;
}

function carryText(migration: Migration, draft: Draft): void {
  const { type, source, name } = draft;
  const text = ownText(source);
  if (type.kind === "simple" || type.layout.value) return;
  if (type.layout.mixed) keepPrefixes(draft, text);
  else if (!isBlank(text)) migration.report(noPlace(`the text ${describeValue(text)}`, false, name), source);
}

/** Gives a draft its children, which as yet have none of their own. */
function carryChildren(migration: Migration, draft: Draft): void {
  const { reflection, renames } = migration;
  const { registry } = reflection;
  const { source, type } = draft;
  const owner = type.kind === "complex" && type.layout.model ? type : undefined;
  const held = new Map<PropertyView, Draft[]>();
  const hasRoom = (property: PropertyView): boolean => (held.get(property)?.length ?? 0) < property.max;

  function carry(child: SourceElement): Draft | Invalid {
    if (type === registry.skipped) return startDraft(migration, child, registry.undeclared(child.name, type));
    const local = renames.ofElement(child);
    const place = owner && placeOf(migration, owner, child, local, hasRoom);
    if (!place) return noPlace(child.name.local, local !== child.name.local && local, draft.name);
    if (place instanceof Invalid) return place;
    const carried = startDraft(migration, child, place.element);
    if (carried instanceof Invalid) draft.refused.add(place.property.key);
    else addTo(held, place.property, carried);
    return carried;
  }

  for (const child of source.content) {
    const carried = typeof child === "string" ? owner?.layout.mixed && child : carry(child);
    if (carried instanceof Invalid) migration.report(carried, child as SourceElement);
    else if (carried) draft.content.push(carried);
  }
  // In mixed content the order is data. Elsewhere it is kept only if the target allows it.
  if (owner && !owner.layout.mixed && !takesInOrder(owner.layout.model!, draft.content))
    draft.content = reflection.complexType(owner).properties.flatMap((property) => held.get(property) ?? []);
}

/** Fills in all that is below a draft. */
export function finishDraft(migration: Migration, root: Draft): void {
  const stack = [root];
  for (let draft; (draft = stack.pop());) {
    carryText(migration, draft);
    carryChildren(migration, draft);
    for (const child of [...draft.content].reverse()) if (typeof child !== "string") stack.push(child);
  }
}
