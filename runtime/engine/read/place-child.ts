import type { Placement } from "../../model/components.js";
import { createPlacement, UNKNOWN } from "../../model/placement.js";
import type { Issue } from "../../xml/errors.js";
import type { XmlName } from "../../xml/events.js";
import { expandedName, type ExpandedName } from "../../xml/expanded-name.js";
import { collectInto } from "../../xml/v8-tuning.js";
import { aliasHintForChild } from "./alias-hints.js";
import { XopIncludes } from "./attachments.js";
import type { ReadFrame } from "./read-frame.js";
import type { Reader } from "./reader.js";
import { placeAmongRivals } from "./rival-properties.js";
import { XIncludes } from "./xinclude.js";

/** The place of a child that has begun. One that no property can hold gets a place among the unknown content. */
export function placeChild(reader: Reader, parent: ReadFrame, name: XmlName): Placement {
  const before = parent.state;
  const placement = reader.admit(parent, name);
  const isAmbiguous = parent.layout?.model?.crossesProperties;
  const astray = parent.state === before || parent.disordered || isAmbiguous;
  if (placement && !astray) return placement;
  const wasAdmitted = placement !== undefined && parent.state !== before;
  const free = placement && reader.isFull(parent, placement) ? undefined : placement;
  const found = wasAdmitted && isAmbiguous ? placeAmongRivals(reader.builder, parent, name, free) : free;
  if (found) return found;
  if (wasAdmitted) {
    reader.reportHere(
      "unexpected-element",
      `found ${name.qualified}, but its property ${placement.property.key} is taken`,
    );
  }
  const { registry } = reader;
  return createPlacement(registry.undeclared(expandedName(name.namespace, name.local), registry.skipped), UNKNOWN);
}

/** Lets a child that the type does not declare pass, if the options say so. If they do not, its issue says which would. */
export function admitUndeclared(
  reader: Reader,
  parent: ReadFrame,
  name: ExpandedName,
  recover: () => Placement | undefined,
): Placement | undefined {
  const model = parent.layout?.model;
  if (model?.declaring(name)) return recover();
  if (reader.tolerances.lets(name)) {
    parent.childCounts ??= new Map();
    return undefined;
  }
  const hint =
    XopIncludes.hintFor(name) ??
    XIncludes.hintFor(name) ??
    aliasHintForChild(reader, name) ??
    reader.tolerances.hintFor(name);
  const { onIssue } = reader;
  const issues: Issue[] = [];
  reader.onIssue = collectInto(issues);
  const placement = recover();
  reader.onIssue = onIssue;
  for (const issue of issues) reader.raise({ ...issue, message: issue.message + hint });
  return placement;
}
