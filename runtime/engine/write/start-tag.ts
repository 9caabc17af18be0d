import type { Type } from "../../model/components.js";
import { derivesFrom } from "../../model/derivation.js";
import { basicType } from "../../values/datatypes/define-builtin.js";
import { Invalid } from "../../values/datatypes/simple-type.js";
import { type ExpandedName, qualify } from "../../xml/expanded-name.js";
import { NO_NAMESPACE_SCHEMA_LOCATION, SCHEMA_LOCATION, XSI_NIL, XSI_TYPE } from "../../xml/xsi.js";
import { mindsAbsent, observeXsi } from "../validate/check-attributes.js";
import { govern, setNil } from "../validate/check-element.js";
import { checkRootPrefixes, declareRootPrefixes } from "./root-prefixes.js";
import { checkAbsent, isNil, showsType, writeAttributes, writeUndeclared } from "./write-attributes.js";
import type { WriteFrame } from "./write-frame.js";
import type { Writer } from "./writer.js";
import { hasTypeProperty, nilToWrite, spellsType } from "./xsi-properties.js";

function addXsi(writer: Writer, frame: WriteFrame, name: ExpandedName, text: string): void {
  observeXsi(writer, frame, name, text);
  (frame.xsiGiven ??= []).push(name.local);
  frame.printer.attribute(frame, name, text);
}

function writeTypeName(writer: Writer, frame: WriteFrame, declared: Type): void {
  const { type } = frame;
  // A type that does not belong here has had its issue.
  if (type === writer.registry.skipped || (!type.name && !derivesFrom(type, declared))) return;
  if (!type.name)
    return writer.lose(
      new Invalid("wrong-type", `${writer.registry.displayType(type)} has no name for xsi:type to give`),
    );
  const { namespace, local } = type.name;
  const spelling = frame.printer.spelling(frame, XSI_TYPE);
  if (spelling && spellsType(writer, frame, spelling)) {
    writer.keepsQNames(frame, spelling);
    return addXsi(writer, frame, XSI_TYPE, spelling);
  }
  const prefix = writer.prefixFor(namespace, frame.scope && "");
  addXsi(writer, frame, XSI_TYPE, qualify(prefix, local));
}

/** Declares what the element had in scope when it was read, and what its texts use. */
export function settlePrefixes(writer: Writer, frame: WriteFrame, parent: WriteFrame | undefined): void {
  const { names } = writer;
  const { occurrence, printer } = frame;
  const scope = occurrence && printer.scopeOf(frame);
  frame.mark = names.mark;
  frame.reliesOn = undefined;
  writer.tag.count = 0;
  frame.scope = scope ?? parent?.scope;
  if (scope) names.restore(scope, parent?.scope);
  if (!parent) declareRootPrefixes(writer, frame);
  const { element } = frame.placement;
  const { declaredPrefixes, dtd } = element;
  // A preserved tag stays as it was read.
  if (declaredPrefixes && !occurrence?.markup)
    for (const [prefix, namespace] of Object.entries(declaredPrefixes))
      if (!prefix || names.bound.get(prefix) === undefined) names.declare(prefix, namespace);
  if (dtd?.needsItsPrefix && !occurrence?.markup && !names.asked.length)
    names.declare(dtd.prefix ?? "", element.name.namespace);
  if (occurrence?.usedPrefixes)
    for (const [prefix, namespace] of occurrence.usedPrefixes) names.declare(prefix, namespace);
  printer.begin(frame, parent);
  if (writer.dtds && writer.registry.isFromDtd(element.name.namespace))
    writer.dtds.spellNamespaces(frame, names, writer.registry);
  if (!parent) checkRootPrefixes(names);
}

/** Settles the element's type, of which its value asks for `given`, and hands its attributes to the printer. */
export function settleTypeAndAttributes(writer: Writer, frame: WriteFrame, given: Type | undefined): void {
  const { object, occurrence } = frame;
  const { element } = frame.placement;
  frame.required = 0;
  frame.xsiGiven = undefined;
  // A generic stand-in has no type to hold to the element's.
  let declared = given === writer.registry.skipped && occurrence?.whole ? given : element.type;
  const choosesType = element.alternatives !== undefined && declared === element.type;
  if (choosesType) {
    // Alternatives choose by the attributes, and the attributes are written by the type.
    frame.type = given ?? declared;
    frame.layout = frame.type.kind === "complex" ? frame.type.layout : undefined;
  } else govern(writer, frame, declared, given === declared ? undefined : given);
  if (object) writeAttributes(writer, frame, object);
  if (occurrence) writeUndeclared(writer, frame, occurrence.unknownAttributes, false);
  if (choosesType) {
    declared = writer.xpath!.selectType(element, frame.attributes!, writer);
    govern(writer, frame, declared, given === declared ? undefined : given);
  }
  if (hasTypeProperty(writer, frame) || frame.type !== declared || frame.layout?.requiresTypeName || showsType(frame))
    writeTypeName(writer, frame, declared);
  const nil = nilToWrite(writer, frame, isNil(frame));
  if (nil !== undefined) {
    setNil(writer, frame, nil);
    const spelling = frame.printer.spelling(frame, XSI_NIL);
    addXsi(
      writer,
      frame,
      XSI_NIL,
      spelling && basicType("boolean").parse(spelling, writer) === nil ? spelling : String(nil),
    );
  }
  const locations = writer.locationsFor(frame);
  if (locations?.schemaLocation) addXsi(writer, frame, SCHEMA_LOCATION, locations.schemaLocation);
  if (locations?.noNamespaceSchemaLocation)
    addXsi(writer, frame, NO_NAMESPACE_SCHEMA_LOCATION, locations.noNamespaceSchemaLocation);
  if (mindsAbsent(frame, frame.required)) checkAbsent(writer, frame);
}
