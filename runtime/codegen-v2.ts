// What generated code imports. Users commit that code, so nothing here may go or change its meaning.

export { type Context, createContext } from "./context.js";
export { defaultOf } from "./model/defaults.js";
export type { SchemaModule } from "./model/descriptors.js";
export { textOf } from "./model/text-of.js";
export { asGiven, firstOf, toBigInt, toValue } from "./objects/easy-values.js";
export type { AnyValue, Entry, TypedValue, WildcardEntry, WildcardItem } from "./objects/generic.js";
export type { JsonDouble, TaggedValue } from "./objects/json-types.js";
export { adoptList, hasValue, live, unsetList } from "./objects/list-values.js";
export type { AddedEntries, BareHead, Branch, Child, Head, InJson, Shaped } from "./objects/shapes.js";
export type { XmlElement } from "./objects/xml-element.js";
export { required, type StandardProperties, standardOf, XmlObject } from "./objects/xml-object.js";
export { documentedJsonSchema, type ToJsonSchema } from "./operations/data/json-schema.js";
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
export type { Adapter } from "./values/datatypes/mapping.js";
export { defineCompactModule } from "./define-compact-module.js";
export { defineElements, defineSchema } from "./define-schema.js";

// The features that a schema names.
export { dtds } from "./engine/dtd/dtds.js";
export { IdentityConstraints as keys } from "./engine/validate/identity.js";
export { References as ids } from "./engine/validate/references.js";
export { arrange as orderSearch } from "./engine/write/arrange.js";
export { deferCounting as largeBounds } from "./model/deferred-state.js";
export { binaries } from "./values/datatypes/binary.js";
export { allDatatypes } from "./values/datatypes/builtins.js";
export { dates, durations } from "./values/datatypes/dates.js";
export { decimals } from "./values/datatypes/decimals.js";
export { doubles } from "./values/datatypes/doubles.js";
export { enumerations } from "./values/datatypes/enumeration-facet.js";
export { integers } from "./values/datatypes/integers.js";
export { lengths } from "./values/datatypes/length-facets.js";
export { lists } from "./values/datatypes/list-codec.js";
export { mappedCodec as mappedTypes } from "./values/datatypes/mapping.js";
export { patterns } from "./values/datatypes/pattern-facet.js";
export { unions } from "./values/datatypes/union-codec.js";

// Bindings of release 0.2 name these too. The engine always has them.
export const choices = true;
export const rivals = true;
export const substitutions = true;
export const wildcards = true;
export const xop = true;
