import { aliasHintForRoot } from "../../engine/read/alias-hints.js";
import { TreeBuilder } from "../../engine/read/builder.js";
import { PLACE_ROOT, type ReadOptions } from "../../engine/read/options.js";
import { Reader } from "../../engine/read/reader.js";
import { Relay } from "../../engine/read/relay.js";
import type { ElementDeclaration, Placement } from "../../model/components.js";
import { placeAsRoot } from "../../model/root.js";
import type { Registry } from "../../model/registry.js";
import { ELEMENT, fieldsOf } from "../../objects/fields.js";
import { isEntry, type Root } from "../../objects/generic.js";
import type { Issue, TextPosition } from "../../xml/errors.js";
import type { NamespaceScope, XmlAttributes, XmlHandler, XmlName } from "../../xml/events.js";
import { ENVELOPES, UTILITY_NAMESPACE, versionIn } from "../model/namespaces.js";
import { attributesWithout } from "./node.js";

/** Takes attributes such as `mustUnderstand` off a part's root, where its type has no place for them. */
class WithoutSoapAttributes extends Relay {
  readonly #element: ElementDeclaration;
  #isRoot = true;

  constructor(next: XmlHandler, element: ElementDeclaration) {
    super(next);
    this.#element = element;
  }

  override startElement(name: XmlName, attributes: XmlAttributes, scope: NamespaceScope): void {
    const own =
      this.#isRoot && attributes.count ? attributesWithout(attributes, (one) => this.#isSoaps(one)) : attributes;
    this.#isRoot = false;
    this.next.startElement(name, own, scope);
  }

  leaf(name: XmlName, attributes: XmlAttributes, text: string): boolean {
    return this.next.leaf?.(name, attributes, text) ?? false;
  }

  #isSoaps({ namespace, key }: XmlName): boolean {
    const { type } = this.#element;
    const hasPlace = type.kind === "complex" && (type.isAnyType || type.layout.attributes.has(key));
    return !hasPlace && (namespace === UTILITY_NAMESPACE || versionIn(ENVELOPES, namespace) !== undefined);
  }
}

/** An element of another name is an issue, and is then read as the declared one, so that `onIssue` loses nothing. */
function placeRoot(reader: Reader, name: XmlName, element: ElementDeclaration): Placement {
  const { registry } = reader;
  if (element.scope !== "global" || name.key === element.name.key) return placeAsRoot(registry, element);
  const substitute = registry.substitutionGroup(element).find((one) => one.name.key === name.key);
  if (!substitute) {
    const hint = name.local === element.name.local ? aliasHintForRoot(reader, name, [element.name]) : "";
    const message = `found ${name.key}; expected ${element.name.key}${hint}`;
    reader.reportAt("unexpected-element", message, reader.place(`/${name.qualified}`, reader.locator));
  }
  return placeAsRoot(registry, substitute ?? element);
}

/** Reads one part of a message, as `unmarshal` reads a document. */
export class PartReader {
  /** Takes the part's events. */
  readonly handler: XmlHandler;
  readonly #reader: Reader;
  readonly #element: ElementDeclaration;

  constructor(registry: Registry, element: ElementDeclaration, options: ReadOptions, locator: TextPosition) {
    const placing = { ...options, [PLACE_ROOT]: (name: XmlName) => placeRoot(this.#reader, name, element) };
    this.#reader = new Reader(registry, placing, new TreeBuilder());
    this.#reader.locator = locator;
    this.#element = element;
    this.handler = new WithoutSoapAttributes(this.#reader.intake.handler, element);
  }

  get issues(): readonly Issue[] {
    return this.#reader.issues;
  }

  /** Follows the last event. */
  root(): Root {
    this.#reader.finish();
    return this.#reader.root as Root;
  }

  /** The same without an entry around a simple value. Undefined for a text that its type cannot hold. */
  value(): unknown {
    const root = this.root();
    const { codec, scope } = this.#element;
    if (!root || isEntry(root)) return root?.value;
    if (codec) return undefined;
    if (scope !== "local") return root;
    fieldsOf(root)[ELEMENT] = undefined;
    return root.isNil() ? null : root;
  }
}
