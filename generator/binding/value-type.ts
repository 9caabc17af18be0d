import type { ValueType } from "./bindings.js";

export const builtin = (name: (ValueType & { kind: "builtin" })["name"]): ValueType => ({ kind: "builtin", name });
export const literalType = (value: string): ValueType => ({ kind: "literal", value });

export function generic(name: (ValueType & { kind: "generic" })["name"], ...args: ValueType[]): ValueType {
  return { kind: "generic", name, arguments: args };
}

export const membersOf = (type: ValueType): readonly ValueType[] => (type.kind === "union" ? type.members : [type]);

/** A text that is the same exactly for types that are printed alike. */
export function signatureOf(type: ValueType): string {
  switch (type.kind) {
    case "builtin":
      return type.name;
    case "literal":
      return JSON.stringify(type.value);
    case "named":
      return `${type.target.module.name}.${type.target.name}`;
    case "adapted":
      return JSON.stringify(type.adapter);
    case "array":
      return `(${signatureOf(type.item)})[]`;
    case "entry":
      return `Entry<${type.name},${signatureOf(type.value)}>`;
    case "generic":
      return `${type.name}<${type.arguments.map(signatureOf).join()}>`;
    case "union":
      return type.members.map(signatureOf).join("|");
  }
}

export function union(types: readonly ValueType[]): ValueType {
  const members = [...new Map(types.flatMap(membersOf).map((type) => [signatureOf(type), type])).values()];
  return members.length === 1 ? members[0]! : { kind: "union", members };
}

/** The members of a union, through the aliases among them. */
export function spelledOut(type: ValueType): ValueType[] {
  return membersOf(type).flatMap((member) =>
    member.kind === "named" && "valueType" in member.target ? spelledOut(member.target.valueType) : [member],
  );
}
