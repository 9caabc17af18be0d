import type { Placement } from "../../model/components.js";
import { derivesFrom } from "../../model/derivation.js";
import { listNames } from "../../model/messages.js";
import { placeAsRoot } from "../../model/root.js";
import type { XmlAttributes, XmlName } from "../../xml/events.js";
import { expandedName } from "../../xml/expanded-name.js";
import { XSI_TYPE } from "../../xml/xsi.js";
import type { ReadOptions } from "./options.js";
import { aliasHint } from "./place-child.js";
import { valueOf } from "./read-attributes.js";
import type { ReadFrame } from "./read-frame.js";
import type { Reader } from "./reader.js";

export function rootPlacement(
  reader: Reader,
  name: XmlName,
  attributes: XmlAttributes,
  { as, fragment }: ReadOptions,
): Placement {
  const { registry } = reader;
  let element = registry.element(name);
  if (fragment) {
    const type = typeof as === "function" ? registry.typeOf(as) : undefined;
    if (!type) throw new TypeError("a fragment needs one of this context's classes in the option `as`");
    if (!element || !derivesFrom(element.type, type))
      element = registry.undeclared(expandedName(name.namespace, name.local), type);
  } else if (!element && valueOf(attributes, XSI_TYPE.key) !== undefined) {
    element = registry.undeclared(expandedName(name.namespace, name.local));
  }
  if (element) return placeAsRoot(registry, element);
  const namesakes = registry.elementsCalled(name.local).map((other) => other.name);
  const hint = namesakes.length ? aliasHint(name.namespace, namesakes[0]!.namespace) : "";
  const expected = namesakes.length
    ? namesakes.map(({ key }) => key)
    : registry.globalElements().map((other) => registry.display(other.name));
  return reader.fail(
    "undeclared-element",
    `found ${name.key}, which is no global element; expected ${listNames(expected)}${hint}`,
    name,
  );
}

/** Holds the root to the option `as`. */
export function checkRoot(reader: Reader, { name, object, type }: ReadFrame, { as }: ReadOptions): void {
  if (!as || (typeof as === "function" ? object instanceof as : as.key === name.key)) return;
  const { registry } = reader;
  const expected = typeof as === "function" ? as.name : registry.display(as);
  reader.fail(
    "unexpected-root",
    `found ${reader.display(name)} (${registry.displayType(type)}); expected ${expected}`,
    name,
  );
}
