// What generated code imports. Users commit that code, so nothing here may go or change its meaning.
export { type Context, createContext } from "./context.js";
export type { Adapter } from "./values/datatypes/mapping.js";
export { defineElements, defineSchema, type SchemaModule } from "./model/schema-module.js";
export { defaultOf } from "./model/defaults.js";
export type { AnyValue, Entry, TypedValue, WildcardEntry, WildcardItem } from "./objects/generic.js";
export { adoptList, hasValue, unsetList } from "./objects/list-values.js";
export type { XmlElement } from "./objects/xml-element.js";
export { required, type StandardProperties, XmlObject } from "./objects/xml-object.js";
export {
  Decimal,
  type Duration,
  type GDay,
  type GMonth,
  type GMonthDay,
  type GYear,
  type GYearMonth,
  type QName,
  type XmlDate,
  type XmlDateTime,
  type XmlTime,
} from "./values/classes/index.js";
