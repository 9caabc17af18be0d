import { ELEMENT, fieldsOf } from "../objects/fields.js";
import { isEntry, TypedValue } from "../objects/generic.js";
import { ownOccurrence } from "../objects/match-slots.js";
import { nameOfEntry } from "../objects/xml-element.js";
import { XmlObject } from "../objects/xml-object.js";
import { Invalid } from "../values/datatypes/simple-type.js";
import { isNCName } from "../xml/chars.js";
import { expandedName } from "../xml/expanded-name.js";
import { Child } from "./children.js";
import { impliedElement } from "./choose-element.js";
import type { ElementDeclaration, Placement } from "./components.js";
import { describeValue } from "./messages.js";
import { createPlacement, ROOT } from "./placement.js";
import type { Registry } from "./registry.js";

export interface RootOptions {
  /** The root element: an element constant, a `QName`, `{namespace}local`, `prefix:local`, or a unique local name. */
  readonly element?: string | { readonly namespace: string; readonly local: string } | undefined;
  /** Writes the root by its type alone, under a name that need not be a global element's, with no XML declaration. */
  readonly fragment?: boolean | undefined;
}

/** `anyName` takes a root that no one element fits under the name of its type, for when nothing is written. */
function rootElement(
  registry: Registry,
  root: unknown,
  options: RootOptions,
  anyName: boolean,
): ElementDeclaration | Invalid {
  const type = root instanceof XmlObject ? registry.typeOf(root.constructor) : undefined;
  if (!type && !isEntry(root)) {
    const expected = "an instance of this context's classes, or a { name, value } entry";
    return new Invalid("wrong-type", `found ${describeValue(root)}; expected ${expected}`);
  }
  const given = options.element ?? (isEntry(root) ? nameOfEntry(root) : undefined);
  const asked =
    typeof given === "string" ? registry.resolveName(given) : given && expandedName(given.namespace, given.local);
  const name = asked ?? fieldsOf(root as object)[ELEMENT];
  if (name && !isNCName(name.local)) return new Invalid("no-element", `"${name.local}" is no XML name`);
  if (name) {
    const element = registry.element(name);
    // Free markup that was skipped may hold elements that the bindings know, and they are free markup too.
    if (options.fragment && type?.isAnyType) return registry.undeclared(name, registry.skipped);
    if (options.fragment && type && element?.type !== type) return registry.undeclared(name, type);
    if (element) return element;
    // Without a declaration, xsi:type still makes a valid root; a name that the caller gives is more likely a slip.
    if (type ? !asked && (anyName || !type.isAnyType) : (root as { value: unknown }).value instanceof TypedValue) {
      return registry.undeclared(name, anyName || !type?.name ? type : undefined);
    }
    return new Invalid("no-element", `${name.key} is no global element; to write under that name, pass fragment: true`);
  }
  const element = impliedElement(registry, type!, registry.globalElements());
  if (element && !(element instanceof Invalid)) return element;
  if (anyName) return registry.undeclared(expandedName(type!.id.namespace, type!.class.name), type);
  if (element) return new Invalid(element.code, `${element.message}, or with the option "element"`);
  return new Invalid(
    "no-element",
    `no global element fits ${type!.class.name}; pass the options "element" and "fragment"`,
  );
}

/** The root of a document, as the one child of `ROOT`. */
export function rootChild(registry: Registry, root: unknown, options: RootOptions, anyName: boolean): Child {
  const element = rootElement(registry, root, options, anyName);
  const placement = element instanceof Invalid ? element : createPlacement(element, ROOT);
  return new Child(ROOT, placement, isEntry(root) ? root.value : root, 0, ownOccurrence(root));
}

/** The place of an element that is the root of a document. */
export function placeAsRoot(registry: Registry, element: ElementDeclaration): Placement {
  const placement = createPlacement(element, ROOT);
  const [namesake, rival] = element.type.kind === "simple" ? registry.elementsCalled(element.name.local) : [];
  if (namesake === element && !rival) placement.entryName = element.name.local;
  return placement;
}
