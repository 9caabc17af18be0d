// The accessors that emit/accessors.ts prints, as closures. A test holds the two to the same behaviour.
import { defaultOf } from "../../runtime/model/defaults.js";
import { fieldName } from "../../runtime/objects/fields.js";
import { adoptList, hasValue, unsetList } from "../../runtime/objects/list-values.js";
import type { Fields } from "../../runtime/objects/occurrence.js";
import { required, type XmlObject } from "../../runtime/objects/xml-object.js";
import { Decimal } from "../../runtime/values/classes/index.js";
import type { PropertyBinding } from "../binding/bindings.js";
import { isNillable, takesDecimalInput } from "../binding/property.js";

type Instance = XmlObject & Fields;
export type Accessor = (this: Instance, value?: unknown) => unknown;

export function getter(property: PropertyBinding): Accessor {
  const { key, stem, min, max, role, listValued, default: fallback } = property;
  const field = fieldName(key);
  const nillable = isNillable(property);
  const initial = (object: Instance): unknown => (fallback === "computed" ? defaultOf(object, key) : fallback?.literal);
  return function () {
    if (max > 1) return (this[field] ??= []);
    if (role === "otherAttributes") return (this[field] ??= new Map());
    if (listValued)
      return nillable && this[field] === null ? null : (this[field] ??= unsetList(initial(this) as unknown[]));
    if (fallback) return this[field] ?? initial(this);
    return min ? required(this[field], this, stem) : this[field];
  };
}

/** By name. */
export function accessors(property: PropertyBinding): Record<string, Accessor> {
  const { key, stem, min, max, role, listValued } = property;
  const field = fieldName(key);
  const takesDecimal = takesDecimalInput(property);
  const mayBeAbsent = !min || isNillable(property);
  return {
    [`get${stem}`]: getter(property),
    [`set${stem}`](value) {
      if (takesDecimal) this[field] = mayBeAbsent && value == null ? value : Decimal.from(value as Decimal);
      else this[field] = listValued ? adoptList(value, this[field]) : value;
      return this;
    },
    [`isSet${stem}`]() {
      const value = this[field];
      if (listValued ? !hasValue(value) : value === undefined) return false;
      if (max > 1) return (value as unknown[]).length > 0;
      return role !== "otherAttributes" || (value as Map<string, string>).size > 0;
    },
    [`unset${stem}`]() {
      this[field] = undefined;
    },
  };
}
