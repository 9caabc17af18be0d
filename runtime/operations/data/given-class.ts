import { homeOfClass } from "../../model/homes.js";
import { describeValue, otherCopyHint } from "../../model/messages.js";
import type { Registry } from "../../model/registry.js";
import type { XmlClass } from "../../objects/origin.js";
import { XmlObject } from "../../objects/xml-object.js";

/** The registry of a class that a caller gave. Throws a `TypeError` for anything but a generated class. */
export function homeOfGivenClass(Class: XmlClass): Registry {
  const isClass = (Class as { prototype?: unknown } | undefined)?.prototype instanceof XmlObject;
  if (!isClass) throw new TypeError(`found ${describeValue(Class)}; expected a generated class${otherCopyHint(Class)}`);
  return homeOfClass(Class);
}
