import type { XsdVersion } from "../../xml/xsd-version.js";
import { binaries } from "./binary.js";
import { dates, durations } from "./dates.js";
import { decimals } from "./decimals.js";
import { findBuiltin } from "./define-builtin.js";
import { doubles } from "./doubles.js";
import { enumerations } from "./enumeration-facet.js";
import { lengths } from "./length-facets.js";
import { lists } from "./list-codec.js";
import { patterns } from "./pattern-facet.js";
import type { Datatypes, SimpleType } from "./simple-type.js";
import { unions } from "./union-codec.js";

/** For schemas that admit any type through `xsi:type`, and for the generator and XPath. */
export const allDatatypes: Datatypes = {
  binaries,
  dates,
  decimals,
  doubles,
  durations,
  enumerations,
  lengths,
  lists,
  patterns,
  unions,
};

/** The built-in simple type of this local name, if the version has one. The same object each time. */
export function builtinType(local: string, version: XsdVersion): SimpleType | undefined {
  return findBuiltin(local, version, allDatatypes);
}
