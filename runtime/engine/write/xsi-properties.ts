// A schema may declare `xsi:type` and `xsi:nil` as attributes, which gives them properties. Those must agree with the object.
import { hasValue } from "../../objects/list-values.js";
import { QName } from "../../values/classes/qname.js";
import { basicType } from "../../values/datatypes/define-builtin.js";
import { Invalid } from "../../values/datatypes/simple-type.js";
import type { ExpandedName } from "../../xml/expanded-name.js";
import { XSI_NIL, XSI_TYPE } from "../../xml/xsi.js";
import { textFor } from "./print-value.js";
import type { WriteFrame } from "./write-frame.js";
import type { Writer } from "./writer.js";

function textOfProperty(writer: Writer, frame: WriteFrame, name: ExpandedName): string | undefined {
  const use = frame.layout?.attributes.get(name.key);
  const value = use && frame.object?.[use.field];
  return hasValue(value) ? textFor(writer, frame, use!, value, undefined, name) : undefined;
}

export function spellsType(writer: Writer, { type: { name } }: WriteFrame, text: string): boolean {
  return name !== undefined && new QName(name.namespace, name.local).equals(basicType("QName").parse(text, writer));
}

/** Whether the property for `xsi:type` is set. It can only name the type of the object's class. */
export function hasTypeProperty(writer: Writer, frame: WriteFrame): boolean {
  const text = textOfProperty(writer, frame, XSI_TYPE);
  if (text === undefined) return false;
  if (spellsType(writer, frame, text)) return true;
  const message = `found "${text}", but the object is a ${writer.registry.displayType(frame.type)}; use the class of that type`;
  writer.lose(new Invalid("wrong-type", message), XSI_TYPE);
  return false;
}

/** What `xsi:nil` is to say, by its property and by the value. Undefined where it is left out. */
export function nilToWrite(writer: Writer, frame: WriteFrame, isNil: boolean): boolean | undefined {
  const text = textOfProperty(writer, frame, XSI_NIL);
  if (text === undefined) return isNil || undefined;
  const nil = basicType("boolean").parse(text, writer);
  if (nil === true || (nil === false && !isNil)) return nil;
  writer.lose(
    nil instanceof Invalid ? nil : new Invalid("invalid-value", "found false, but the object is nil"),
    XSI_NIL,
  );
  return isNil || undefined;
}
