import { type Child, itemsOf } from "../../model/children.js";
import { describe, type Described } from "../../model/descend.js";
import { trackLists } from "../../model/document-order.js";
import { describeValue } from "../../model/messages.js";
import { fieldsOf } from "../../objects/fields.js";
import { isEntry, type Root } from "../../objects/generic.js";
import { ownOccurrence, slotFor } from "../../objects/match-slots.js";
import { Occurrence, occurrenceOf } from "../../objects/occurrence.js";
import { XmlObject } from "../../objects/xml-object.js";
import { Invalid } from "../../values/datatypes/simple-type.js";
import { isBlank } from "../../xml/chars.js";
import { type TextPosition, ValidationError } from "../../xml/errors.js";
import { fitsLiterally } from "../../xml/escape.js";
import { breaksLine, commentsIn, gapIn, isComment, piecesOf } from "./between.js";
import { Markup, type PreservedOccurrence, unpackPlace } from "./markup.js";
import { markupOf } from "./open-markup.js";
/** An instance or an entry; or a child of an instance, by the name of its property and its place in the list. */
type Target = [element: Root, property?: string, index?: number];

function childOf(owner: Root, key: string, index: number): { described: Described; child: Child } {
  const instance = isEntry(owner) ? owner.value : owner;
  if (!(instance instanceof XmlObject)) throw new TypeError(`found ${describeValue(instance)}; expected an instance`);
  const described = describe(instance);
  if (!described.layout.propertyByKey.has(key))
    throw new TypeError(`${instance.constructor.name} has no property "${key}" that holds elements`);
  const child = described.children.find((one) => one.property.key === key && one.index === index);
  if (!child?.placement || child.placement instanceof Invalid)
    throw new TypeError(`${key} has no element at index ${index}`);
  return { described, child };
}

function find(...[element, property, index = 0]: Target): Occurrence | undefined {
  if (property !== undefined) return childOf(element, property, index).child.occurrence;
  if (element instanceof XmlObject || isEntry(element)) return ownOccurrence(element);
  throw new TypeError(
    `found ${describeValue(element)}; expected an instance or an entry. For a simple value, pass its owner and the property's name`,
  );
}

/** A bare value can have an occurrence only if its parent lists all its children. */
function findOrMake(...[element, property, index = 0]: Target): Occurrence {
  if (property === undefined) {
    const inner = isEntry(element) && element.value instanceof XmlObject ? element.value : element;
    return find(element) ? occurrenceOf(inner) : slotFor("", element, new Occurrence());
  }
  const { described, child } = childOf(element, property, index);
  if (child.value instanceof XmlObject) return occurrenceOf(child.value);
  if (child.occurrence) return child.occurrence;
  const { object, layout, children } = described;
  const fields = fieldsOf(object);
  const made = new Occurrence();
  const slots = children.map((one) => {
    const item = (itemsOf(fields, one.property) as unknown[])[one.index];
    return slotFor(one.property.key, item, one === child ? made : (one.occurrence ?? ownOccurrence(item)));
  });
  trackLists(layout, fields, (occurrenceOf(object).children = slots));
  return made;
}

const commentText = (comment: string): string => comment.slice(4, -3).replace(/\r\n?/g, "\n");

/** The comments of an element, in document order: those before it, those in it that belong to no child, and the one after it on its line. */
export function commentsOf(...target: Target): string[] {
  const markup = markupOf(find(...target));
  if (!markup) return [];
  const { before, opening = "", content = "", tail, after = "" } = markup;
  return [before.lead, opening, content, tail.lead, after].flatMap(commentsIn).map(commentText);
}

/** Removes the comments that are not `wanted`, each with the white space before it, and strikes the others off that list. */
function keepWanted(raw: string, wanted: string[], isLayout: boolean): string {
  const kept: string[] = [];
  for (const piece of piecesOf(raw)) {
    const index = isComment(piece) ? wanted.indexOf(commentText(piece)) : undefined;
    if (index === undefined || index >= 0) kept.push(piece);
    else if (isLayout && isBlank(kept.at(-1) ?? "-")) kept.push(kept.pop()!.replace(/(?:\r\n|[\r\n])?[ \t]*$/, ""));
    if (index !== undefined && index >= 0) wanted.splice(index, 1);
  }
  return kept.join("");
}

/** Gives an element these comments. Those that it has stay where they are, and new ones go before it. */
export function setComments(element: Root, comments: readonly string[], property?: string, index?: number): void {
  if (!Array.isArray(comments)) throw new TypeError(`found ${describeValue(comments)}; expected a list of comments`);
  for (const comment of comments as unknown[]) {
    if (typeof comment === "string" && !/--|-$/.test(comment) && fitsLiterally(comment, true)) continue;
    const message = `found ${describeValue(comment)}; expected a comment, which has no "--" or control character, and does not end in "-"`;
    throw new ValidationError([{ code: "invalid-value", message, path: "comment" }]);
  }
  const occurrence = findOrMake(element, property, index);
  const old = markupOf(occurrence) ?? new Markup(undefined, undefined);
  const markup = Object.assign(new Markup(old.document, old.tag), old);
  const wanted = [...comments];
  const lineEnd = old.document?.lineEnd ?? "\n";
  const gap = old.tag && !old.tag.outer ? lineEnd : gapIn(old.before.lead);
  let lead = keepWanted(old.before.lead, wanted, true);
  // The comment may have been all that stood on the element's line before it.
  if (breaksLine(gapIn(old.before.lead)) && !breaksLine(gapIn(lead))) lead = gap;
  markup.opening = keepWanted(old.opening ?? "", wanted, true);
  markup.content =
    old.content &&
    keepWanted(old.content, wanted, false).replaceAll("]]>", (end) => (old.content!.includes("<![") ? end : "]]&gt;"));
  markup.tail = {
    ...old.tail,
    lead: keepWanted(old.tail.lead, wanted, (occurrence as PreservedOccurrence).source === undefined),
  };
  markup.after = keepWanted(old.after ?? "", wanted, true);
  markup.before = {
    ...old.before,
    lead: lead + wanted.map((comment) => `<!--${comment.replaceAll("\n", lineEnd)}-->${gap}`).join(""),
  };
  occurrence.markup = markup;
}

/** Where an element's start tag stood in the file that it was read from with `preserve`. Lines and columns count from 1. */
export function positionOf(...target: Target): TextPosition | undefined {
  return unpackPlace((find(...target) as PreservedOccurrence | undefined)?.place);
}
