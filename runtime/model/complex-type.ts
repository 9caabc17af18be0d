import type { XmlObject } from "../objects/xml-object.js";
import type { ExpandedName } from "../xml/expanded-name.js";
import type { Type } from "./components.js";
import type { ComplexTypeDescriptor } from "./descriptors.js";
import { Layout } from "./layout.js";
import type { Linker } from "./linker.js";

export function classNameOf(key: string, descriptor: ComplexTypeDescriptor): string {
  return descriptor.class ?? key.replace("#", "");
}

/** A complex type's place among the others. Its content is linked only when an element needs it. */
export class ComplexType {
  readonly kind = "complex";
  /** Also for an anonymous type, whose local name starts with `#`. */
  readonly id: ExpandedName;
  readonly name: ExpandedName | undefined;
  readonly descriptor: ComplexTypeDescriptor;
  readonly linker: Linker;
  readonly class: new () => XmlObject;
  /** Undefined where it is `anyType`. */
  readonly base: Type | undefined;
  readonly derivation: "extension" | "restriction";
  readonly abstract: boolean;
  readonly block: readonly string[];
  readonly isAnyType: boolean;
  /** The reader's quicker way to an empty instance. */
  bare: (new () => XmlObject) | undefined = undefined;
  /** The same for one that starts with an occurrence. V8 sizes what a constructor makes by its first few. */
  bareWithOccurrence: (new () => XmlObject) | undefined = undefined;
  #linked: Layout | undefined = undefined;

  constructor(id: ExpandedName, descriptor: ComplexTypeDescriptor, linker: Linker) {
    const base = descriptor.extends ?? descriptor.restricts;
    this.id = id;
    this.name = id.local.startsWith("#") ? undefined : id;
    this.descriptor = descriptor;
    this.linker = linker;
    this.class = linker.classes[classNameOf(id.local, descriptor)]!;
    this.base = base === undefined ? undefined : linker.type(base);
    this.derivation = descriptor.extends ? "extension" : "restriction";
    this.abstract = descriptor.abstract ?? false;
    this.block = descriptor.block ?? [];
    this.isAnyType = id.key === "{http://www.w3.org/2001/XMLSchema}anyType";
  }

  /** Whether a field is that of a property which a restriction has dropped. Its class still inherits the accessors. */
  dropped(field: string): boolean {
    const { base } = this;
    return base?.kind === "complex" && !base.isAnyType && (base.layout.members.has(field) || base.dropped(field));
  }

  get layout(): Layout {
    return (this.#linked ??= new Layout(this));
  }
}
