import { derivesFrom } from "../../model/derivation.js";
import { QName } from "../../values/classes/index.js";
import { basicType } from "../../values/datatypes/define-builtin.js";
import type { XmlAttributes } from "../../xml/events.js";
import { expandedName } from "../../xml/expanded-name.js";
import { XSI_TYPE } from "../../xml/xsi.js";
import { govern } from "../validate/check-element.js";
import { keepAttribute, valueOf } from "./read-attributes.js";
import type { ReadFrame } from "./read-frame.js";
import type { Reader } from "./reader.js";

/** Settles an element's type from its declaration, its alternatives and its `xsi:type`. */
export function readType(reader: Reader, frame: ReadFrame, attributes: XmlAttributes): void {
  const { registry } = reader;
  const { element } = frame.placement;
  let declared = element.type;
  if (element.alternatives) {
    const given = attributes.names
      .slice(0, attributes.count)
      .map((name, index) => ({ name, text: attributes.values[index]! }));
    declared = reader.xpath!.selectType(element, given, reader);
  }
  const text = declared === registry.skipped ? undefined : valueOf(attributes, XSI_TYPE.key);
  frame.retyped = undefined;
  if (text === undefined || reader.dtds?.isOrdinaryXsi(element, XSI_TYPE, text))
    return govern(reader, frame, declared, undefined);

  const name = basicType("QName").parse(text, reader);
  const given = name instanceof QName ? registry.type(expandedName(name.namespace, name.local)) : undefined;
  if (given) govern(reader, frame, declared, given);
  else reader.report("unknown-type", `found xsi:type="${text}", which names no known type`);
  if (given && derivesFrom(given, element.type)) {
    if (given !== declared) frame.retyped = text;
    else frame.record().showsType = true;
    return;
  }
  // A value of another type would break the promise of its property, so reading goes on with the declared one.
  frame.muted = true;
  govern(reader, frame, declared, undefined);
  keepAttribute(frame, XSI_TYPE.key, text);
}
