import type { ComplexType } from "../../model/complex-type.js";
import type { ElementDeclaration, Type } from "../../model/components.js";
import { describeValue } from "../../model/messages.js";
import type { Registry } from "../../model/registry.js";
import { XmlElement } from "../../objects/xml-element.js";
import { XmlObject } from "../../objects/xml-object.js";
import type { SimpleType } from "../../values/datatypes/simple-type.js";
import { addTo } from "../../xml/add-to.js";
import { elementView } from "./element-view.js";
import { once, withLazy } from "./lazy.js";
import { defaultsOf, findNamed, nameView } from "./names.js";
import { withOrigin } from "./origin.js";
import { complexTypeView, simpleTypeView } from "./type-views.js";
import type { ComplexTypeView, ElementView, NameLike, SchemaView, SimpleTypeView, TypeView } from "./views.js";
/** The views of one registry's components. */
export class Reflection {
  readonly registry: Registry;
  readonly schema: SchemaView;
  readonly #types = new WeakMap<Type, TypeView>();
  readonly #elements = new WeakMap<ElementDeclaration, ElementView>();
  readonly #declarations = new WeakMap<ElementView, ElementDeclaration>();
  /** By each of its bases, the types that derive from it. */
  #derived: Map<Type, ComplexType[]> | undefined;

  constructor(registry: Registry) {
    this.registry = registry;
    this.schema = withLazy(
      {
        xsdVersion: registry.xsd11 ? ("1.1" as const) : ("1.0" as const),
        element: (name: NameLike) => {
          const found = findNamed(registry, name, (one) => registry.element(one));
          return found && this.element(found);
        },
        type: (name: NameLike) => {
          const found = findNamed(registry, name, (one) => registry.type(one));
          return found && this.type(found);
        },
      },
      {
        prefixes: () => new Map(registry.prefixes),
        types: () => registry.complexTypes().map((type) => this.complexType(type)),
        simpleTypes: () =>
          registry.namesOf("simpleTypes").map((name) => this.simpleType(registry.type(name) as SimpleType)),
        elements: () => registry.globalElements().map((element) => this.element(element)),
        attributes: () =>
          registry.namesOf("attributes").map((name) => {
            const { type, valueConstraint } = registry.attribute(name)!;
            const view = { name: nameView(name), type: this.simpleType(type), ...defaultsOf(valueConstraint) };
            return Object.freeze(withOrigin({ reflection: this }, view));
          }),
      },
    );
  }

  typeOfSubject(subject: unknown): TypeView {
    const { registry } = this;
    const Class: unknown = subject instanceof XmlObject ? subject.constructor : subject;
    const isClass = typeof Class === "function" && Class.prototype instanceof XmlObject;
    if (!isClass && !(subject instanceof XmlElement))
      throw new TypeError(
        `found ${describeValue(subject)}; expected a generated class, an instance or an element constant`,
      );
    const type = isClass ? registry.typeOf(Class) : registry.element(subject as XmlElement)?.type;
    if (!type)
      throw new TypeError(`${isClass ? Class.name : (subject as XmlElement).key} is not of this context's bindings`);
    return this.type(type);
  }

  type(type: Type): TypeView {
    return type.kind === "complex" ? this.complexType(type) : this.simpleType(type);
  }

  complexType(given: ComplexType): ComplexTypeView {
    // What a wildcard skips has a type of its own, which to a user is xs:anyType.
    const type = given.isAnyType ? this.registry.anyType : given;
    return once(this.#types, type, () => complexTypeView(this, type)) as ComplexTypeView;
  }

  simpleType(type: SimpleType): SimpleTypeView {
    return once(this.#types, type, () => simpleTypeView(this, type)) as SimpleTypeView;
  }

  element(declaration: ElementDeclaration): ElementView {
    const view = once(this.#elements, declaration, () => elementView(this, declaration));
    this.#declarations.set(view, declaration);
    return view;
  }

  declarationOf(view: ElementView): ElementDeclaration {
    const declaration = this.#declarations.get(view);
    if (!declaration)
      throw new TypeError(`found ${describeValue(view)}; expected an element that reflect gave for this context`);
    return declaration;
  }

  derivedFrom(base: Type): readonly ComplexType[] {
    if (base.kind === "complex" && base.isAnyType) return this.registry.complexTypes();
    if (!this.#derived) {
      this.#derived = new Map();
      for (const type of this.registry.complexTypes())
        for (let at = type.base; at; at = at.base) addTo(this.#derived, at, type);
    }
    return this.#derived.get(base) ?? [];
  }
}

const reflections = new WeakMap<Registry, Reflection>();

export function reflectionOf(registry: Registry): Reflection {
  return once(reflections, registry, () => new Reflection(registry));
}
