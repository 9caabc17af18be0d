// The source as XML has it. Writing it and reading the text gives each value its text, whatever its mapping.
import { TreeBuilder } from "../engine/read/builder.js";
import { Reader } from "../engine/read/reader.js";
import { writeDocument } from "../engine/write/marshal.js";
import { checkUsualDoctype } from "../engine/write/usual-doctype.js";
import type { ElementDeclaration, Type } from "../model/components.js";
import type { Registry } from "../model/registry.js";
import { rootChild } from "../model/root.js";
import type { XmlObject } from "../objects/xml-object.js";
import { Invalid } from "../values/datatypes/simple-type.js";
import { isBlank } from "../xml/chars.js";
import { ValidationError } from "../xml/errors.js";
import type { NamespaceScope, XmlAttributes, XmlName } from "../xml/events.js";
import { type ExpandedName, expandedName } from "../xml/expanded-name.js";
import type { Limits } from "../xml/limits.js";

/** Limits guard against a stranger's text, and the source is in memory already. */
export const NO_SIZE_LIMITS: Partial<Limits> = {
  depth: Infinity,
  tokenLength: Infinity,
  digits: Infinity,
  attributes: Infinity,
  issues: Infinity,
};

export interface Attribute {
  readonly name: ExpandedName;
  readonly text: string;
}

export interface SourceElement {
  readonly name: ExpandedName;
  readonly parent: SourceElement | undefined;
  /** Its place among the siblings of its name, from 1. */
  readonly position: number;
  readonly path: string;
  /** Its place among all the elements, in document order. */
  readonly ordinal: number;
  readonly declaration: ElementDeclaration;
  /** Whether its parent's type does not name it: a wildcard admitted it, or it was kept as unknown content. */
  readonly isExtra: boolean;
  readonly type: Type;
  readonly isNil: boolean;
  readonly attributes: readonly Attribute[];
  readonly scope: NamespaceScope;
  readonly content: (SourceElement | string)[];
}

const unspelled = ({ namespace, local }: ExpandedName): ExpandedName => expandedName(namespace, local);

class SourceReader extends Reader {
  /** The open element, and in the end the root. */
  current: SourceElement | undefined = undefined;
  #count = 0;

  override leaf(): boolean {
    return false;
  }

  /** Paths must not depend on the prefixes that writing chose. */
  override display(name: ExpandedName): string {
    return this.registry.display(name);
  }

  override startElement(name: XmlName, attributes: XmlAttributes, scope: NamespaceScope): void {
    super.startElement(name, attributes, scope);
    const { placement, type, position, nil } = this.frames[this.depth]!;
    const { names, values, count } = attributes;
    const parent = this.current;
    this.current = {
      name: unspelled(name),
      parent,
      position,
      ordinal: this.#count++,
      path: this.place("").path,
      declaration: placement.element,
      isExtra: placement.wildcard !== undefined || placement.element.scope === "none",
      type,
      isNil: nil,
      attributes: names.slice(0, count).map((one, index) => ({ name: unspelled(one), text: values[index]! })),
      scope,
      content: [],
    };
    parent?.content.push(this.current);
  }

  override text(text: string): void {
    if (this.depth >= 0 && !(this.ignoresBlanks && isBlank(text))) this.current!.content.push(text);
    super.text(text);
  }

  override endElement(): void {
    super.endElement();
    this.current = this.current!.parent ?? this.current;
  }
}

/** The source need not be valid. Throws a `ValidationError` for what cannot be XML at all, such as a cycle. */
export function readSource(home: Registry, root: XmlObject): SourceElement {
  const { placement } = rootChild(home, root, {}, true);
  if (placement instanceof Invalid) throw new ValidationError([{ ...placement, path: "/" }]);
  const options = { fragment: true, identity: false, limits: NO_SIZE_LIMITS };
  const element = placement!.element.name;
  const xml = writeDocument(home, root, { ...options, element, validate: false, doctype: false }, checkUsualDoctype);
  const reader = new SourceReader(
    home,
    { ...options, as: home.typeOf(root.constructor)!.class, onIssue() {} },
    new TreeBuilder(),
  );
  reader.write(xml);
  reader.end();
  return reader.current!;
}
