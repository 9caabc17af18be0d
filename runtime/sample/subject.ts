// The root of a sample, from the class or the element that the caller names.
import { ELEMENT, fieldsOf } from "../objects/fields.js";
import type { Root } from "../objects/generic.js";
import { occurrenceOf } from "../objects/occurrence.js";
import type { XmlClass } from "../objects/origin.js";
import { XmlElement } from "../objects/xml-element.js";
import { XmlObject } from "../objects/xml-object.js";
import { create } from "../operations/data/create.js";
import type { ComplexTypeView, ElementView, TypeView } from "../operations/reflect/views.js";
import { build } from "./build.js";
import { concreteMembers, isConcrete } from "./candidates.js";
import { Draft } from "./draft.js";
import { holdersOf } from "./ids.js";
import { draftOf, type Plan } from "./plan-elements.js";
import { Slot } from "./slot.js";

/** A view is for an element that has no constant, as a local one. */
export type Subject = XmlClass | XmlElement | ElementView;

/** A global element that can have a type: one of its own, else of its nearest base. */
function elementFor(type: ComplexTypeView): ElementView | undefined {
  for (let at: TypeView | undefined = type; at?.kind === "complex"; at = at.base) {
    const found = at.elements.find((one) => !one.isAbstract && (one.type === type || one.derivedTypes.includes(type)));
    if (found) return found;
  }
  return undefined;
}

function draftOfType(type: ComplexTypeView, element: ElementView | undefined = elementFor(type)): Draft {
  return new Draft(element?.name ?? { namespace: "", local: type.class.name }, element, type);
}

function emptyRoot(plan: Plan, subject: Subject): Draft {
  const { reflection, allowance, costs } = plan;
  const isView = typeof subject === "object" && subject !== null && "isGlobal" in subject;
  const type = isView ? subject.type : reflection.typeOfSubject(subject);
  if (isView || subject instanceof XmlElement) {
    const head = isView ? subject : reflection.schema.element(subject)!;
    const element = head.isAbstract ? allowance.choose(concreteMembers(head), (one) => costs.ofElement(one)) : head;
    if (element) return draftOf(plan, element);
    throw new Draft(head.name, head, type).failure("it is abstract, and no element can substitute for it");
  }
  const own = type as ComplexTypeView;
  const concrete = own.isAbstract
    ? allowance.choose(own.derivedTypes.filter(isConcrete), (one) => costs.ofType(one))
    : own;
  if (concrete) return draftOfType(concrete);
  throw draftOfType(own).failure("it is abstract, and no type derives from it");
}

/** The draft of the root, with the caller's data and no other content. */
export function rootDraft(plan: Plan, subject: Subject, data: unknown): Draft {
  const empty = emptyRoot(plan, subject);
  const { type, element, name } = empty;
  const isSubclass =
    typeof subject === "function" && type.kind === "complex" && subject.prototype instanceof type.class;
  if (data === undefined && !isSubclass) return empty;
  if (type.kind === "simple") {
    empty.isNil = data === null;
    const value = typeof data === "string" ? element!.parse(data, type) : data;
    (empty.value = new Slot(type, name.local, () => value)).keep(value, "");
    return empty;
  }
  const Class = (isSubclass ? subject : type.class) as new () => XmlObject;
  const isInstance = data instanceof (typeof subject === "function" ? subject : XmlObject);
  const given = isInstance ? data : create(Class, data ?? {});
  const own = plan.reflection.typeOfSubject(given) as ComplexTypeView;
  const root = draftOfType(own, typeof subject === "function" ? undefined : element);
  root.given = given;
  root.isNil = given.isNil();
  return root;
}

/** The DOCTYPE that declares the unparsed entities which a draft names. */
function doctypeOf(root: Draft): string | undefined {
  const names = new Set(holdersOf(root, "ENTITY").flatMap(({ slot }) => slot.atoms("ENTITY")));
  const entities = [...names].map((name) => `<!ENTITY ${name} SYSTEM "https://example.org/file" NDATA data>`);
  const notation = '<!NOTATION data SYSTEM "application/octet-stream">';
  return names.size ? `<!DOCTYPE ${root.name.local} [${notation}${entities.join("")}]>` : undefined;
}

/** What `marshal` takes: an instance that knows its element, or an entry. */
export function buildRoot(draft: Draft): Root {
  const { element, name } = draft;
  const value = build(draft);
  if (value instanceof XmlObject && element) fieldsOf(value)[ELEMENT] = element.name;
  const root = value instanceof XmlObject ? value : new XmlElement(name.namespace, name.local).entry(value);
  const doctype = doctypeOf(draft);
  if (doctype) occurrenceOf(root).doctype = doctype;
  return root;
}
