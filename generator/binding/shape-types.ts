import type { ElementDeclaration, SimpleTypeDefinition } from "../schema/components.js";
import { itemOrMemberTypes } from "../schema/rules/type-derivation.js";
import type { PropertyBinding, ValueType } from "./bindings.js";
import { builtin, generic, membersOf, signatureOf, spelledOut, union } from "./value-type.js";
import { type Mapper, ValueTypes } from "./value-types.js";

type Datatype = SimpleTypeDefinition["datatype"];

const isDouble = ({ primitive }: Datatype): boolean => primitive === "double" || primitive === "float";
const hasDoubles = (type: Datatype): boolean => isDouble(type) || itemOrMemberTypes(type).some(hasDoubles);

/** The JSON form goes by the schema's type, whatever the mappings. */
function jsonType(type: Datatype): ValueType {
  if (type.itemType) return { kind: "array", item: jsonType(type.itemType) };
  // A union gives the text where a number would be taken for another member's.
  if (type.variety === "union") return union([...type.memberTypes.map(jsonType), builtin("string")]);
  if (isDouble(type)) return builtin("JsonDouble");
  const { representation } = type;
  if (representation === "bigint") return union([builtin("number"), builtin("string")]);
  return builtin(representation === "number" || representation === "boolean" ? representation : "string");
}

/** The types of values in a shape: as they are held, and in JSON too where that does not follow. */
export class ShapeTypes extends ValueTypes {
  private readonly items = new Map<PropertyBinding, ValueType>();

  /** @param mayBeTagged Whether a valid document can make the reader keep a spelling. */
  private withJson(
    held: ValueType,
    { datatype }: SimpleTypeDefinition,
    module: Mapper,
    mayBeTagged: boolean,
  ): ValueType {
    const isMapped = (type: Datatype): boolean => this.isMapped(type, module) || itemOrMemberTypes(type).some(isMapped);
    const follows = !isMapped(datatype) && !hasDoubles(datatype) && !datatype.needsSpelling;
    if (follows && !mayBeTagged) return held;
    const json = [follows ? held : jsonType(datatype), ...(mayBeTagged ? [builtin("TaggedValue")] : [])];
    return generic("InJson", held, union(json));
  }

  /** An attribute or simple content, whose type a restriction may have narrowed to `type`. */
  ofSimpleProperty({ valueType, simpleType, owner }: PropertyBinding, type: SimpleTypeDefinition): ValueType {
    return this.withJson(valueType, simpleType!, owner.module, type.datatype.needsSpelling);
  }

  override ofElement(element: ElementDeclaration, user: Mapper): ValueType {
    const { type, nillable, valueConstraint } = element;
    if (type.kind === "complex") return super.ofElement(element, user);
    const module = this.moduleOf(element, user);
    const mayBeTagged = type.datatype.needsSpelling || valueConstraint !== undefined;
    const value = this.withJson(this.simple(type, module), type, module, mayBeTagged);
    return nillable ? union([value, builtin("null")]) : value;
  }

  /** One item of a property of entries or of wildcard items. Its alias serves, unless the JSON form needs more. */
  ofItems(property: PropertyBinding): ValueType {
    let type = this.items.get(property);
    if (!type) {
      const full = this.ofProperty(property);
      const isInJson = (one: ValueType): boolean => one.kind === "entry" && signatureOf(one.value).includes("InJson<");
      const added = spelledOut(property.valueType).filter(({ kind }) => kind === "generic");
      type = membersOf(full).some(isInJson) ? union([full, ...added]) : property.valueType;
      this.items.set(property, type);
    }
    return type;
  }
}
