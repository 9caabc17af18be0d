import type { ClassBinding, PropertyBinding, ValueType } from "./bindings.js";
import { membersOf } from "./value-type.js";

/** A new property of a class. Its `stem` is the one it would like; `nameProperties` settles that, and its type follows. */
export function addProperty(
  owner: ClassBinding,
  role: PropertyBinding["role"],
  stem: string,
  details: Partial<PropertyBinding> = {},
): PropertyBinding {
  const property: PropertyBinding = {
    owner,
    role,
    stem,
    key: "",
    shape: "value",
    min: 1,
    max: 1,
    valueType: { kind: "union", members: [] },
    listValued: false,
    default: undefined,
    mixed: false,
    terms: [],
    splitElements: new Map(),
    attribute: undefined,
    simpleType: undefined,
    sources: [],
    ...details,
  };
  owner.properties.push(property);
  return property;
}

/** The nearest base's properties come first. */
export function inheritedProperties({ base }: ClassBinding): PropertyBinding[] {
  const properties: PropertyBinding[] = [];
  for (let at = base; at; at = at.base) properties.push(...at.properties);
  return properties;
}

const isBuiltin = (type: ValueType, name: string): boolean => type.kind === "builtin" && type.name === name;
export const isNillable = ({ valueType }: PropertyBinding): boolean =>
  membersOf(valueType).some((member) => isBuiltin(member, "null"));

/** Whether it holds one decimal. */
export function holdsOneDecimal({ valueType, max }: PropertyBinding): boolean {
  const [only, other] = membersOf(valueType).filter((member) => !isBuiltin(member, "null"));
  return max <= 1 && only !== undefined && !other && isBuiltin(only, "Decimal");
}
