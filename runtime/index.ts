export { combineContexts, type Context, type Root } from "./context.js";
export type { Adapter } from "./datatypes/mapping.js";
export type { DomDocument, DomNode } from "./dom/dom.js";
export { formatIssue, type Issue, LimitError, ValidationError, XmlSyntaxError } from "./errors.js";
export type { FromJsonOptions } from "./json/from-json.js";
export type { Json } from "./json/simple-values.js";
export type { JsonObject, ToJsonOptions } from "./json/to-json.js";
export type { Limits } from "./limits.js";
export { indexLinks, type LinkIndex, type LinkOptions } from "./links/link-index.js";
export type { XLinkArc, XLinkElement, XLinkEnd } from "./links/xlinks.js";
export { clone } from "./objects/clone.js";
export { equals } from "./objects/equals.js";
export {
  type AnyValue,
  type Entry,
  GenericElement,
  type GenericElementInit,
  TypedValue,
  type WildcardEntry,
  type WildcardItem,
} from "./objects/generic.js";
export type { XmlClass } from "./objects/origin.js";
export { type UnknownContent, unknownContent } from "./objects/unknown-content.js";
export { type Visit, walk } from "./objects/walk.js";
export { elementOf, type XmlElement } from "./objects/xml-element.js";
export { type StandardProperties, XmlObject } from "./objects/xml-object.js";
export type { ReadOptions } from "./read/options.js";
export type { MemberStream, Source, StreamOptions } from "./stream/member-stream.js";
export type { MemberWriter } from "./stream/member-writer.js";
export type { Sink } from "./stream/sink.js";
export type { ValidateOptions } from "./validate/validator.js";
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
} from "./values/index.js";
export type { WriteOptions } from "./write/options.js";
