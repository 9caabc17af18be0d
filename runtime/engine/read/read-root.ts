import type { Placement } from "../../model/components.js";
import { derivesFrom } from "../../model/derivation.js";
import { listNames } from "../../model/messages.js";
import { classesApart, namesApart } from "../../model/namesakes.js";
import { placeAsRoot } from "../../model/root.js";
import type { XmlAttributes, XmlName } from "../../xml/events.js";
import { expandedName } from "../../xml/expanded-name.js";
import { XSI_TYPE } from "../../xml/xsi.js";
import { aliasHintForRoot } from "./alias-hints.js";
import { PLACE_ROOT, type ReadOptions } from "./options.js";
import { valueOf } from "./read-attributes.js";
import type { ReadFrame } from "./read-frame.js";
import type { Reader } from "./reader.js";

export function rootPlacement(
  reader: Reader,
  name: XmlName,
  attributes: XmlAttributes,
  { as, fragment, [PLACE_ROOT]: placeRoot }: ReadOptions & { readonly [PLACE_ROOT]?: (name: XmlName) => Placement },
): Placement {
  if (placeRoot) return placeRoot(name);
  const { registry } = reader;
  if (Array.isArray(as) && !(as.length && as.every(Boolean)))
    throw new TypeError("a list in the option `as` must hold classes or element constants, and at least one");
  let element = registry.element(name);
  if (fragment) {
    const types = [as].flat().map((kind) => (typeof kind === "function" ? registry.typeOf(kind) : undefined));
    const [type] = types;
    if (!type || types.length > 1)
      throw new TypeError("a fragment needs one of this context's classes in the option `as`, and no list of several");
    if (!element || !derivesFrom(element.type, type))
      element = registry.undeclared(expandedName(name.namespace, name.local), type);
  } else if (!element && valueOf(attributes, XSI_TYPE.key) !== undefined) {
    element = registry.undeclared(expandedName(name.namespace, name.local));
  }
  if (element) return placeAsRoot(registry, element);
  const namesakes = registry.elementsCalled(name.local).filter(({ abstract }) => !abstract);
  const wanted = namesakes.filter(
    ({ name: { key }, type }) => !as || isWanted(as, key, type.kind === "complex" && type.class.prototype),
  );
  const hint = aliasHintForRoot(
    reader,
    name,
    wanted.map((other) => other.name),
  );
  const expected = namesakes.length
    ? namesakes.map((other) => other.name.key)
    : namesApart(
        registry,
        registry.globalElements().map((other) => other.name),
      );
  return reader.fail(
    "undeclared-element",
    `found ${name.key}, which is no global element; expected ${listNames(expected)}${hint}`,
    name,
  );
}

/** @param object The root's instance, or the prototype of its class. */
function isWanted(as: NonNullable<ReadOptions["as"]>, key: string, object: unknown): boolean {
  return [as]
    .flat()
    .some((kind) =>
      typeof kind === "function" ? object instanceof kind || object === kind.prototype : kind.key === key,
    );
}

/** Holds the root to the option `as`. */
export function checkRoot(reader: Reader, { name, object, type }: ReadFrame, { as }: ReadOptions): void {
  if (!as || isWanted(as, name.key, object)) return;
  const { registry } = reader;
  const kinds = [as].flat();
  const [found, ...elements] = namesApart(registry, [name, ...kinds.filter((kind) => typeof kind !== "function")]);
  const own = type.kind === "complex" && !type.isAnyType ? [type.class] : [];
  const classes = classesApart([...own, ...kinds.filter((kind) => typeof kind === "function")]);
  const shown =
    found === registry.display(name) && !elements.includes(reader.display(name)) ? reader.display(name) : name.key;
  const label = own.length ? classes.shift()! : registry.displayType(type);
  reader.fail("unexpected-root", `found ${shown} (${label}); expected ${listNames([...classes, ...elements])}`, name);
}
