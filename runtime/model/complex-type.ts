import type { XmlObject } from "../objects/xml-object.js";
import type { ExpandedName } from "../xml/expanded-name.js";
import type { Type } from "./components.js";
import type { ComplexTypeDescriptor } from "./descriptors.js";
import { Layout } from "./layout.js";
import type { Linker } from "./linker.js";

export function classNameOf(key: string, descriptor: ComplexTypeDescriptor): string {
  return descriptor.class ?? key.replace("#", "");
}

/** A type's place among the others. */
interface Place {
  readonly base: Type | undefined;
  readonly derivation: "extension" | "restriction";
  readonly abstract: boolean;
  readonly block: readonly string[];
}

function placeOf(descriptor: ComplexTypeDescriptor, linker: Linker): Place {
  const { extends: extended, restricts, abstract = false, block = [] } = descriptor;
  const base = extended ?? restricts;
  return {
    base: base === undefined ? undefined : linker.type(base),
    derivation: extended ? "extension" : "restriction",
    abstract,
    block,
  };
}

/** A content model names many types that a document never has, so a type knows only its name until more is asked of it. */
export class ComplexType {
  readonly kind = "complex";
  /** Also for an anonymous type, whose local name starts with `#`. */
  readonly id: ExpandedName;
  readonly name: ExpandedName | undefined;
  readonly linker: Linker;
  readonly isAnyType: boolean;
  /** Creates an empty instance for the reader, without running the chain of constructors. */
  bare: (new () => XmlObject) | undefined = undefined;
  /** A second constructor, for instances that get an occurrence. V8 sizes all instances of a constructor by the first few. */
  bareWithOccurrence: (new () => XmlObject) | undefined = undefined;
  readonly #describe: () => ComplexTypeDescriptor;
  #knownPlace: Place | undefined = undefined;
  #class: (new () => XmlObject) | undefined = undefined;
  #linked: Layout | undefined = undefined;

  constructor(id: ExpandedName, describe: () => ComplexTypeDescriptor, linker: Linker) {
    this.id = id;
    this.name = id.local.startsWith("#") ? undefined : id;
    this.#describe = describe;
    this.linker = linker;
    this.isAnyType = id.key === "{http://www.w3.org/2001/XMLSchema}anyType";
  }

  /** Whether a field is that of a property which a restriction has dropped. Its class still inherits the accessors. */
  dropped(field: string): boolean {
    const { base } = this;
    return base?.kind === "complex" && !base.isAnyType && (base.layout.members.has(field) || base.dropped(field));
  }

  get descriptor(): ComplexTypeDescriptor {
    return this.#describe();
  }

  get #place(): Place {
    return (this.#knownPlace ??= placeOf(this.descriptor, this.linker));
  }

  /** Undefined where it is `anyType`. */
  get base(): Type | undefined {
    return this.#place.base;
  }

  get derivation(): Place["derivation"] {
    return this.#place.derivation;
  }

  get abstract(): boolean {
    return this.#place.abstract;
  }

  get block(): readonly string[] {
    return this.#place.block;
  }

  /** Compact bindings make a class only when it is asked for. */
  get class(): new () => XmlObject {
    return (this.#class ??= this.linker.classes[classNameOf(this.id.local, this.descriptor)]!);
  }

  get layout(): Layout {
    return (this.#linked ??= new Layout(this));
  }
}
