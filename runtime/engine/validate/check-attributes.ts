import type { AttributeDeclaration, AttributeUse } from "../../model/components.js";
import { listNames } from "../../model/messages.js";
import { allowsName } from "../../model/wildcard.js";
import { basicType } from "../../values/datatypes/define-builtin.js";
import { type Atom, Invalid, type ValueScope } from "../../values/datatypes/simple-type.js";
import { STORED_SCOPE } from "../../values/datatypes/stored-scope.js";
import type { ExpandedName } from "../../xml/expanded-name.js";
import type { Frame } from "./frame.js";
import type { Validator } from "./validator.js";

/** The checks on an attribute beyond its type's. `valid` says whether it passed those. */
export function checkAttribute(
  validator: Validator,
  frame: Frame,
  use: AttributeDeclaration,
  text: string,
  valid: boolean,
  scope: ValueScope = validator,
): void {
  const { name, type, valueConstraint, inheritable } = use;
  const needsAtoms = valueConstraint?.fixed || (frame.attributes && (validator.xpath || type.hasQNames));
  let atoms: Atom[] | undefined;
  // Nearly every GML element has an ID, which is not worth parsing twice.
  if (valid && !needsAtoms && type.builtin === "ID") validator.references()?.addId(text, name);
  else if (valid && (needsAtoms || type.hasReferences))
    atoms = validator.checkAtoms(type, text, scope, valueConstraint, name);
  frame.attributes?.push({ name, text, type, valid, atoms, inheritable });
}

/** To fields and assertions, the xsi attributes are attributes like any other. */
export function observeXsi(validator: Validator, frame: Frame, name: ExpandedName, text: string): void {
  if (!frame.attributes) return;
  const type = basicType(name.local === "nil" ? "boolean" : name.local === "type" ? "QName" : "token");
  checkAttribute(validator, frame, { name, type, valueConstraint: undefined, inheritable: false }, text, true);
}

/** Checks an attribute that has no use in the type. False if no wildcard admits it. */
export function checkOtherAttribute(validator: Validator, frame: Frame, name: ExpandedName, text: string): boolean {
  const { registry } = validator;
  const wildcard = frame.layout?.otherAttributes?.wildcard;
  if (!wildcard || !allowsName(wildcard, name, () => Boolean(registry.attribute(name)))) {
    if (validator.locator && validator.tolerances.lets(name)) return false;
    const hint = validator.locator ? validator.tolerances.hintFor(name) : "";
    const expected = listNames([...(frame.layout?.attributes.values() ?? [])].map((use) => registry.display(use.name)));
    const message = `found the attribute ${validator.display(name)}; expected ${expected}${hint}`;
    if (!frame.muted) validator.report("unexpected-attribute", message, validator.stepTo(name));
    return false;
  }
  const declaration = wildcard.process === "skip" ? undefined : registry.attribute(name);
  if (declaration) {
    const value = declaration.type.parse(text, validator);
    if (value instanceof Invalid) validator.reportInvalid(value, name);
    checkAttribute(validator, frame, declaration, text, !(value instanceof Invalid));
    if (declaration.type.builtin === "ID" && !registry.xsd11) validator.references(true)!.checkSingleId(frame, name);
  } else if (wildcard.process === "strict" && !validator.tolerances.lets(name)) {
    const message = `${validator.display(name)} has no declaration, which the wildcard here demands${validator.tolerances.hintFor(name)}`;
    validator.report("undeclared-attribute", message, validator.stepTo(name));
  } else frame.attributes?.push({ name, text, type: undefined, valid: false, atoms: undefined, inheritable: false });
  return true;
}

/** Whether `checkAbsentAttributes` has anything to do, given how many required ones there were. */
export function mindsAbsent({ layout, attributes }: Frame, required: number): boolean {
  return (
    layout !== undefined &&
    (required < layout.requiredAttributes.length ||
      (layout.defaultedAttributes.length > 0 &&
        (layout.defaultsRefer || attributes !== undefined || layout.assertions.length > 0)))
  );
}

export function checkAbsentAttributes(
  validator: Validator,
  frame: Frame,
  isPresent: (use: AttributeUse) => boolean,
): void {
  const { requiredAttributes, defaultedAttributes } = frame.layout!;
  for (const use of requiredAttributes) {
    if (isPresent(use)) continue;
    const message = validator.locator
      ? `the attribute ${validator.display(use.name)} is missing`
      : `${use.key} is required`;
    validator.reportHere("missing-attribute", message, use.key);
  }
  for (const use of defaultedAttributes) {
    if (!isPresent(use)) checkAttribute(validator, frame, use, use.valueConstraint!.text, true, STORED_SCOPE);
  }
}
