// The ways in which a program makes an instance.
import type { Context } from "../../runtime/context.js";
import { fieldName, fieldsOf } from "../../runtime/objects/fields.js";
import { GenericElement } from "../../runtime/objects/generic.js";
import type { JsonObject } from "../../runtime/objects/json-types.js";
import type { XmlObject } from "../../runtime/objects/xml-object.js";
import { create } from "../../runtime/operations/data/create.js";
import { literal } from "../emit/literals.js";
import type { Expression } from "./expression.js";
import type { Node } from "./nodes.js";
import type { ProgramScope } from "./program-scope.js";

export type Instance = Expression<XmlObject>;

type AnyClass = new (init?: object) => XmlObject;

const classOf = (object: XmlObject): AnyClass => object.constructor as AnyClass;

function constructed(scope: ProgramScope, object: XmlObject, init: Expression<object>): Instance {
  const argument = Object.keys(init.value).length ? init.code : "";
  return { code: `new ${scope.classOf(object)}(${argument})`, value: new (classOf(object))(init.value) };
}

export function fromData(scope: ProgramScope, object: XmlObject, data: Expression<object>): Instance {
  if (object instanceof GenericElement) return constructed(scope, object, data);
  const code = `${scope.runtime("create")}(${scope.classOf(object)}, ${data.code})`;
  return { code, value: create(classOf(object), data.value) };
}

/** The value is made as the program's helper of this name makes it. */
export function withTags(context: Context, scope: ProgramScope, { code, value }: Instance, tags: JsonObject): Instance {
  if (!Object.keys(tags).length) return { code, value };
  return {
    code: `${scope.helper("withTags")}(${code}, ${literal(tags)})`,
    value: context.fromJSON({ ...context.toJSON(value), ...tags }, { as: classOf(value), validate: false }),
  };
}

export function withXsiType({ code, value }: Instance): Instance {
  return { code: `${code}.showXsiType()`, value: value.showXsiType() };
}

/** For an instance that `create` cannot make. */
export function withoutCreate(context: Context, scope: ProgramScope, node: Node, tags: JsonObject): Instance {
  const { object, json } = node;
  const properties = Object.fromEntries(Object.entries(json).filter(([key]) => !key.startsWith("$")));
  // The constructor can take the JSON form of the values that are held just so.
  const isPlain = Object.entries(properties).every(([key, value]) => fieldsOf(object)[fieldName(key)] === value);
  if (isPlain && Object.keys(tags).join() === "$nil") {
    const { code, value } = constructed(scope, object, { code: literal(properties), value: properties });
    return { code: `${code}.setNil()`, value: value.setNil() };
  }
  const whole = { ...tags, ...properties };
  return {
    code: `${scope.context()}.fromJSON(${literal(whole)}, { as: ${scope.classOf(object)}, validate: false })`,
    value: context.fromJSON(whole, { as: classOf(object), validate: false }),
  };
}
