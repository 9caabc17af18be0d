import { bindFreeMarkup, bindTypedValues } from "./define-schema.js";
import type { GenericElement as FreeMarkup, TypedValue as ValueWithType } from "./objects/generic.js";

export { combineContexts, type Context } from "./context.js";
export { marshal, unmarshal } from "./functions.js";
export type { Adapter } from "./values/datatypes/mapping.js";
export type { DomDocument, DomNode } from "./operations/dom/dom.js";
export { type DataPath, formatIssue, type Issue, LimitError, ValidationError, XmlSyntaxError } from "./xml/errors.js";
export type { FromJsonOptions } from "./operations/json/from-json.js";
export type { Json, JsonObject } from "./objects/json-types.js";
export type { ToJsonOptions } from "./operations/json/to-json.js";
export type { Limits } from "./xml/limits.js";
export { indexLinks, type LinkIndex, type LinkOptions } from "./operations/links/link-index.js";
export type { XLinkArc, XLinkElement, XLinkEnd } from "./operations/links/xlinks.js";
export { isWarning } from "./model/document-rules.js";
export * from "./operations/data/index.js";
export { commentsOf, positionOf, setComments } from "./operations/preserve/comments.js";
export { clone } from "./operations/tree/clone.js";
export { equals } from "./operations/tree/equals.js";
export {
  type AnyValue,
  type Entry,
  type Root,
  type GenericElementInit,
  type WildcardEntry,
  type WildcardItem,
} from "./objects/generic.js";
export type { XmlClass } from "./objects/origin.js";
export { dropUnknown, type UnknownContent, unknownContent } from "./operations/tree/unknown-content.js";
export { type Visit, walk } from "./operations/tree/walk.js";
export { elementOf, type XmlElement } from "./objects/xml-element.js";
export { type StandardProperties, XmlObject } from "./objects/xml-object.js";
export type { ReadOptions } from "./engine/read/options.js";
export type { MemberStream, Source, StreamOptions } from "./operations/stream/member-stream.js";
export type { MemberWriter } from "./operations/stream/member-writer.js";
export type { Sink } from "./operations/stream/sink.js";
export type { Tolerance, ValidateOptions } from "./engine/validate/options.js";
export {
  Decimal,
  Duration,
  GDay,
  GMonth,
  GMonthDay,
  GYear,
  GYearMonth,
  QName,
  XmlDate,
  XmlDateTime,
  XmlTime,
} from "./values/classes/index.js";
export type { WriteOptions } from "./engine/write/options.js";

/**
 * Free markup: an element that the bindings do not know, or the content of an element of `xs:anyType`. It has a name,
 * attributes, and a list of texts and child elements.
 *
 * @example
 * ```ts
 * import { GenericElement } from "xsdbind";
 *
 * const label = new GenericElement({ name: "{urn:example:post}label", content: ["Fragile"] });
 * label.getOtherAttributes().set("colour", "red");
 * console.log(label.getName()?.local, label.getText()); // => label Fragile
 * ```
 */
export const GenericElement: typeof FreeMarkup = /* @__PURE__ */ bindFreeMarkup();
/** An instance of the class `GenericElement`. */
export type GenericElement = FreeMarkup;

/**
 * A simple value together with its `xsi:type`, as the content of an element of `xs:anyType`.
 *
 * @example
 * ```ts
 * import { TypedValue } from "xsdbind";
 *
 * const weight = new TypedValue("xs:int", 3);
 * console.log(weight.type?.local, weight.value); // => int 3
 * ```
 */
export const TypedValue: typeof ValueWithType = /* @__PURE__ */ bindTypedValues();
/** An instance of the class `TypedValue`. */
export type TypedValue<T = unknown> = ValueWithType<T>;
