// What the bindings of release 0.1 import. Users commit that code, so nothing here may go or change its meaning.
import { defineSchema as defineWithFeatures } from "./define-schema.js";
import { dtds } from "./engine/dtd/dtds.js";
import { IdentityConstraints } from "./engine/validate/identity.js";
import { References } from "./engine/validate/references.js";
import { arrange } from "./engine/write/arrange.js";
import { deferCounting } from "./model/deferred-state.js";
import type { SchemaDescriptor, SchemaModule } from "./model/descriptors.js";
import { allDatatypes } from "./values/datatypes/builtins.js";
import { mappedCodec } from "./values/datatypes/mapping.js";

export { type Context, createContext } from "./context.js";
export { defaultOf } from "./model/defaults.js";
export type { SchemaModule } from "./model/descriptors.js";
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
export type { Adapter } from "./values/datatypes/mapping.js";
export { defineElements } from "./define-schema.js";

/** These descriptors do not say which features they need, so they get all. */
export function defineSchema({
  classes,
  ...descriptor
}: Omit<SchemaDescriptor, "classes"> & { readonly classes?: object }): SchemaModule {
  const features = {
    ...allDatatypes,
    mappedTypes: mappedCodec,
    ids: References,
    keys: IdentityConstraints,
    orderSearch: arrange,
    largeBounds: deferCounting,
    // Unlike the others, it costs time for each element.
    ...(descriptor.dtdElements && { dtds }),
  };
  return defineWithFeatures({ ...descriptor, classes: classes && (() => classes), features });
}
