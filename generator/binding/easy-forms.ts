import type { Representation } from "../../runtime/values/datatypes/simple-type.js";
import type { PropertyBinding, ValueType } from "./bindings.js";
import { builtin, membersOf, spelledOut, union } from "./value-type.js";

/** A function of the runtime that makes a value of a text or a number. */
export type Maker = "asGiven" | "toBigInt" | `${Representation}.from`;

/** What a setter takes beside the values that it stores, and how it turns them into those. */
export interface EasyForms {
  readonly type: ValueType;
  /** To be tried in this order. */
  readonly makers: readonly Maker[];
}

const HAS_FROM = /^(?:Decimal|QName|Duration|Xml[DT]\w+|G[DMY]\w+)$/;

function ofType(type: ValueType): EasyForms | undefined {
  const members = spelledOut(type).filter((member) => member.kind !== "builtin" || member.name !== "null");
  const [first] = members;
  if (members.length === 1 && first!.kind === "array") {
    const item = ofType(first!.item);
    const others = membersOf(type).filter((member) => member.kind === "builtin");
    return item && { type: union([{ kind: "array", item: item.type }, ...others]), makers: item.makers };
  }
  const makers: Maker[] = [];
  const inputs: ValueType[] = [];
  for (const member of members) {
    const name = member.kind === "builtin" ? member.name : "";
    if (name === "bigint" || name === "Decimal" || HAS_FROM.test(name)) {
      makers.push(name === "bigint" ? "toBigInt" : (`${name}.from` as Maker));
      if (name !== "bigint") inputs.push(builtin("string"));
      if (name === "bigint" || name === "Decimal") inputs.push(builtin("number"));
    }
    // Beside any other member, a text or a number could be meant as it is.
    else if (member.kind !== "literal" && name !== "boolean") return undefined;
  }
  if (!makers.length) return undefined;
  if (members.some(({ kind }) => kind === "literal")) makers.push("asGiven");
  return { type: union([type, ...inputs]), makers };
}

/** The type of a property's field. */
export function heldType({ valueType, max }: PropertyBinding): ValueType {
  return max > 1 ? { kind: "array", item: valueType } : valueType;
}

export function easyForms(property: PropertyBinding): EasyForms | undefined {
  return property.shape === "value" ? ofType(heldType(property)) : undefined;
}
