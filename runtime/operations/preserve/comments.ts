import type { Child } from "../../model/children.js";
import { ownHomeOfClass } from "../../model/homes.js";
import { describeValue, instanceExpected, otherCopyHint } from "../../model/messages.js";
import { childAt, occurrenceAt } from "../../model/slots.js";
import { isEntry, type Root } from "../../objects/generic.js";
import { ownOccurrence } from "../../objects/match-slots.js";
import { type Occurrence, occurrenceOf, refuseIfFrozen } from "../../objects/occurrence.js";
import { XmlObject } from "../../objects/xml-object.js";
import { isBlank } from "../../xml/chars.js";
import { type TextPosition, ValidationError } from "../../xml/errors.js";
import { unfitCodePoint } from "../../xml/escape.js";
import { breaksLine, commentsIn, gapIn, isComment, mendJoint, piecesOf } from "./between.js";
import { Markup, type PreservedOccurrence, unpackPlace } from "./markup.js";
import { markupOf } from "./open-markup.js";

/** An instance or an entry; or a child of an instance, by the name of its property and its place in the list. */
type Target = [element: Root, property?: string, index?: number];

function childOf(owner: Root, key: string, index: number): [instance: XmlObject, child: Child] {
  const instance = isEntry(owner) ? owner.value : owner;
  if (!(instance instanceof XmlObject)) throw instanceExpected(instance);
  const Class = instance.constructor;
  const property = ownHomeOfClass(Class).typeOf(Class)!.layout.propertyByKey.get(key);
  if (!property) throw new TypeError(`${Class.name} has no property "${key}" that holds elements`);
  const child = childAt(instance, property, index);
  if (!child?.placement) throw new TypeError(`${key} has no element at index ${index}`);
  return [instance, child];
}

function checked(element: Root): Root {
  if (element instanceof XmlObject || isEntry(element)) return element;
  throw new TypeError(
    `found ${describeValue(element)}; expected an instance or an entry${otherCopyHint(Object(element).constructor)}. For a simple value, pass its owner and the property's name`,
  );
}

function find(...[element, property, index = 0]: Target): Occurrence | undefined {
  return property === undefined ? ownOccurrence(checked(element)) : childOf(element, property, index)[1].occurrence;
}

function findForChange(...[element, property, index = 0]: Target): Occurrence {
  refuseIfFrozen(checked(element));
  if (property === undefined) {
    const carrier = isEntry(element) && element.value instanceof XmlObject ? element.value : element;
    refuseIfFrozen(carrier);
    return occurrenceOf(carrier);
  }
  const [instance, child] = childOf(element, property, index);
  if (child.value instanceof XmlObject) refuseIfFrozen(child.value);
  return occurrenceAt(instance, child);
}

const withLineFeeds = (text: string): string => text.replace(/\r\n?/g, "\n");

const commentText = (comment: string): string => withLineFeeds(comment.slice(4, -3));

/**
 * Returns the texts of an element's comments, in document order: the comments before the element, those inside it that
 * belong to no child, and a comment that follows it on the same line. Parse with `preserve` to keep comments.
 *
 * For an element of simple type, pass its parent, the name of the property and, in a list, the index.
 *
 * @example
 * ```ts
 * import { commentsOf } from "xsdbind";
 * import { context } from "./generated/index.js";
 *
 * const xml = '<transfer xmlns="urn:example:shop"><!--checked--><iban>GB00TEST</iban></transfer>';
 * const transfer = context.unmarshal(xml, { preserve: true });
 * console.log(commentsOf(transfer, "iban")); // => [ 'checked' ]
 * ```
 */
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
  return kept.map((piece, index) => mendJoint(`${kept[index - 2] ?? ""}${kept[index - 1] ?? ""}`, piece)).join("");
}

/**
 * Replaces an element's comments. A comment whose text is unchanged keeps its position; new comments are inserted
 * before the element. For an element of simple type, pass its parent, with the `property` and, in a list, the `index`.
 *
 * @throws `ValidationError` if a text cannot be an XML comment, for example because it contains `--`.
 *
 * @example
 * ```ts
 * import { setComments } from "xsdbind";
 * import { context, shop } from "./generated/index.js";
 *
 * const transfer = new shop.Transfer({ iban: "GB00TEST" });
 * setComments(transfer, ["checked"], "iban");
 * console.log(context.marshal(transfer).includes("<!--checked--><shop:iban>")); // => true
 * ```
 */
export function setComments(element: Root, comments: readonly string[], property?: string, index?: number): void {
  if (!Array.isArray(comments)) throw new TypeError(`found ${describeValue(comments)}; expected a list of comments`);
  for (const comment of comments as unknown[]) {
    const unfit = typeof comment === "string" && unfitCodePoint(comment, true);
    if (typeof comment === "string" && !/--|-$/.test(comment) && !unfit) continue;
    const message = `found ${unfit ? `${unfit} in ` : ""}${describeValue(comment)}; expected a comment, which has no "--", control character or line separator, and does not end in "-"`;
    throw new ValidationError([{ code: "invalid-value", message, path: "comment" }]);
  }
  const occurrence = findForChange(element, property, index);
  const old = markupOf(occurrence) ?? new Markup(undefined, undefined);
  const markup = Object.assign(new Markup(old.document, old.tag), old);
  markup.original = old.original ?? old;
  const wanted = comments.map(withLineFeeds);
  const lineEnd = old.document?.lineEnd ?? "\n";
  const gap = old.tag && !old.tag.outer ? lineEnd : gapIn(old.before.lead);
  let lead = keepWanted(old.before.lead, wanted, true);
  // The comment may have been all that stood on the element's line before it.
  if (breaksLine(gapIn(old.before.lead)) && !breaksLine(gapIn(lead))) lead = gap;
  markup.opening = keepWanted(old.opening ?? "", wanted, true);
  markup.content = old.content && keepWanted(old.content, wanted, false);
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

/**
 * Returns the line and column of an element's start tag in the parsed file, both counted from 1. Returns `undefined`
 * unless the element was parsed with `preserve`.
 *
 * For an element of simple type, pass its parent, the name of the property and, in a list, the index.
 *
 * @example
 * ```ts
 * import { readFileSync } from "node:fs";
 * import { positionOf } from "xsdbind";
 * import { context, shop } from "./generated/index.js";
 *
 * const order = context.unmarshal(readFileSync("order.xml"), { as: shop.Order, preserve: true });
 * console.log(positionOf(order.getCustomer(), "name")); // => { line: 5, column: 5 }
 * ```
 */
export function positionOf(...target: Target): TextPosition | undefined {
  return unpackPlace((find(...target) as PreservedOccurrence | undefined)?.place);
}
