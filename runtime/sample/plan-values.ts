// Gives an element its attributes and its simple content.
import { TypedValue } from "../objects/generic.js";
import type { ComplexTypeView, PropertyView, SimpleTypeView } from "../operations/reflect/views.js";
import { XSI_NAMESPACE } from "../xml/expanded-name.js";
import type { Draft } from "./draft.js";
import { conditionsOf } from "./hints.js";
import type { Plan } from "./plan-elements.js";
import { Slot } from "./slot.js";
import { mayHold } from "./values/atoms.js";
import { hasText } from "./values/texts.js";

function fill({ allowance }: Plan, draft: Draft, slot: Slot, attribute?: PropertyView): void {
  // An empty element would be read as having its default.
  const isWelcome = (text: string): boolean => text !== "" || !draft.element?.default || attribute !== undefined;
  const isHopeful = slot.fixed !== undefined || hasText(slot.type);
  if (slot.text !== undefined || (isHopeful && slot.draw(allowance.random, isWelcome)) || slot.isOptional) return;
  const { name, builtin, facets } = slot.type;
  const type = `${name?.local ?? builtin}, with the facets ${JSON.stringify(facets)} and any assertions`;
  throw draft.failure(`no value was found for ${type}`, attribute?.names[0]);
}

function slotFor({ given }: Draft, property: PropertyView, name: string, fixed: string | undefined): Slot {
  const slot = new Slot(property.type as SimpleTypeView, name, (text) => property.parse(text), fixed);
  slot.isOptional = !property.min;
  slot.default = property.default ?? property.fixed;
  if (given && property.isSet(given)) slot.keep(property.get(given), property.print(property.get(given)));
  return slot;
}

/** A schema may declare the xsi attributes. The writer works out `xsi:type` and `xsi:nil`, and a hint is of no use. */
function isLeftToWriter({ names: [name], min }: PropertyView): boolean {
  return name!.namespace === XSI_NAMESPACE && !(min && name!.local.endsWith("Location"));
}

export function planProperties(plan: Plan, draft: Draft, { properties }: ComplexTypeView): void {
  for (const property of properties) {
    if (property.kind === "value" && !draft.isNil) {
      fill(plan, draft, (draft.value = slotFor(draft, property, draft.name.local, draft.element?.fixed)));
    } else if (property.kind === "attribute" && !isLeftToWriter(property)) {
      const { local } = property.names[0]!;
      const slot = slotFor(draft, property, local === "id" ? draft.name.local : local, property.fixed);
      draft.attributes.set(property, slot);
      // An entity would bring a DOCTYPE along.
      const isExtra = (): boolean => plan.allowance.grants(0) && hasText(slot.type) && !mayHold(slot.type, "ENTITY");
      if (property.min || isExtra()) fill(plan, draft, slot, property);
    }
  }
}

/** Sets the attributes that select a draft's type alternative: its own, or those that it may inherit. */
export function selectAlternative({ allowance }: Plan, draft: Draft): void {
  for (const [local, text] of conditionsOf(draft)) {
    const slot = draft.lineage.map((one) => one.attribute(local)).find(Boolean);
    if (text !== undefined && slot?.admits(text)) slot.text = slot.fixed = text;
    else if (slot?.text === undefined) slot?.draw(allowance.random);
  }
}

export function planSimpleElement(plan: Plan, draft: Draft, type: SimpleTypeView): void {
  const { element, place, name } = draft;
  function parse(text: string): unknown {
    const isDeclared = element && [element, ...element.alternatives].some((one) => one.type === type);
    if (!isDeclared) return new TypedValue("xs:string", text);
    // Where an alternative gives the type, the property knows no more than the declared one.
    return place && type === element.type ? place.property.parse(text, element) : element.parse(text, type);
  }
  fill(plan, draft, (draft.value ??= new Slot(type, name.local, parse, element?.fixed)));
}

/** Makes an element of `xs:anyType` an `xs:string`, since a field needs a simple value. Says whether it was one. */
export function retypeAsString(plan: Plan, draft: Draft): boolean {
  if (draft.type.kind === "simple" || !draft.type.isAnyType || draft.verbatim || draft.given) return false;
  draft.content = [];
  planSimpleElement(plan, draft, (draft.type = plan.reflection.schema.type("xs:string") as SimpleTypeView));
  return true;
}
