// Binding an element again is writing it and reading the text, so that every read option means what it does for a file.
import type { ReadOptions } from "../../engine/read/options.js";
import { writeDocument } from "../../engine/write/marshal.js";
import { checkUsualDoctype } from "../../engine/write/usual-doctype.js";
import { joinRegistries } from "../../model/registries.js";
import type { Registry } from "../../model/registry.js";
import { rootChild } from "../../model/root.js";
import { homeOfTree } from "../../model/tree-home.js";
import { copyWith, ELEMENT, fieldsOf, OCCURRENCE } from "../../objects/fields.js";
import { GenericElement, isEntry, type Root, type WildcardEntry } from "../../objects/generic.js";
import { nameOfEntry, XmlElement } from "../../objects/xml-element.js";
import { XmlObject } from "../../objects/xml-object.js";
import { Invalid } from "../../values/datatypes/simple-type.js";
import { expandedName, type ExpandedName, parseNameKey } from "../../xml/expanded-name.js";

/** An element as XML, ready to be read. */
export interface ElementText {
  readonly xml: string;
  /** Whether its name was made up, because it has none and only its class is asked for. */
  readonly isNameless: boolean;
}

/** Tells objects from the other kinds of input. A DOM node may have a `name` too. */
export function isRoot(input: unknown): input is Root {
  return input instanceof XmlObject || (isEntry(input) && !("nodeType" in input));
}

/** An entry's name counts, unless it is a local name or its free markup has been renamed since. */
function nameOf(item: Root, value: XmlObject): ExpandedName | undefined {
  const { [ELEMENT]: own, [OCCURRENCE]: occurrence } = fieldsOf(value);
  const given = isEntry(item) && nameOfEntry(item);
  const name = given && given.startsWith("{") ? parseNameKey(given) : undefined;
  return name && name.key !== occurrence?.renamedFrom ? name : own;
}

/** `reading` is the registry that will read the text. The item may come from other bindings. */
export function elementText(reading: Registry, item: Root, { as, limits }: ReadOptions): ElementText {
  const value = isEntry(item) ? item.value : item;
  const write = (registry: Registry, root: Root, fragment: boolean): string =>
    writeDocument(registry, root, { fragment, limits, validate: false, doctype: false }, checkUsualDoctype);
  if (!(value instanceof XmlObject)) {
    const own = homeOfTree(new GenericElement({ content: [item as WildcardEntry] }));
    return { xml: write(joinRegistries(own, reading), item, false), isNameless: false };
  }

  const home = homeOfTree(value);
  const isFree = value instanceof GenericElement;
  const name = nameOf(item, value) ?? (as instanceof XmlElement ? as : undefined);
  if (!name && !as) {
    if (isFree || rootChild(home, value, {}, false).placement instanceof Invalid)
      throw new TypeError("the element has no name of its own; give its class or its element in the option `as`");
    return { xml: write(home, value, false), isNameless: false };
  }
  // A name in another namespace than the default one could change what a QName without a prefix means.
  const element = name ?? expandedName(fieldsOf(value)[OCCURRENCE]?.scope?.resolve("") ?? "", "_");
  const named = copyWith(value, { [ELEMENT]: element });
  return { xml: write(home, named, isFree), isNameless: !name };
}
