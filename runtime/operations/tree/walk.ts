import { descend } from "../../model/descend.js";
import type { Entry } from "../../objects/generic.js";
import type { XmlClass } from "../../objects/origin.js";
import type { XmlObject } from "../../objects/xml-object.js";

export interface Visit<T extends XmlObject = XmlObject> {
  readonly object: T;
  /** As in issues, such as `/core:CityModel/core:cityObjectMember[3]/bldg:Building`. */
  readonly path: string;
  readonly parent: XmlObject;
}

/** The instances below a root, in document order; with a class, only those of it. */
export function* walk<T extends XmlObject = XmlObject>(
  root: XmlObject | Entry,
  type?: XmlClass<T>,
): Generator<Visit<T>, void, undefined> {
  for (const { object, path, parent } of descend(root)) {
    if (parent && (!type || object instanceof type)) yield { object: object as T, path, parent: parent.object };
  }
}
