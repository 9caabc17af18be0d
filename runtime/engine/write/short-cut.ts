// A short cut for the most common elements: of the declared type, with valid values, and with no prefix to declare. It puts
// the start tag, or a whole leaf, straight into the output. At the first doubt it takes that back, and the element goes the
// long way, which knows what to say of a fault.
import type { AttributeUse } from "../../model/components.js";
import {
  type ElementPlan,
  elementPlanOf,
  type FieldPlan,
  fieldPlanAfter,
  NO_PLAIN_CODE,
  type NodePlan,
} from "../../model/write-plans.js";
import type { Fields } from "../../objects/fields.js";
import { hasValue } from "../../objects/list-values.js";
import type { Occurrence } from "../../objects/occurrence.js";
import { qualify } from "../../xml/expanded-name.js";
import { forLooping } from "../../xml/v8-tuning.js";
import { checkAttribute, mindsAbsent } from "../validate/check-attributes.js";
import { gapWithin } from "./indentation.js";
import { checkAbsent } from "./write-attributes.js";
import type { WriteFrame } from "./write-frame.js";
import type { Writer } from "./writer.js";

const SPACE = 32;
const QUOTE = 34;
const SLASH = 47;
const LESS_THAN = 60;
const GREATER_THAN = 62;

/** Attributes that have more rules to meet, each followed by its text. */
export type Unchecked = (AttributeUse | string)[];

/** Spells a name under the prefixes in scope. False where that may need a declaration. */
function respell({ names, out }: Writer, plan: NodePlan): boolean {
  const { name, isAttribute } = plan;
  const prefix = plan.isPlain ? names.knownPrefix(name.namespace, isAttribute) : undefined;
  if (prefix === undefined) return false;
  if (prefix && (isAttribute ? names.forbidsPrefix(name.namespace) : names.declaresAtStart(name.namespace)))
    return false;
  if (prefix !== plan.prefix) plan.packedName = out.pack(qualify(prefix, name.local) + (isAttribute ? '="' : ""));
  plan.prefix = prefix;
  plan.spelledUnder = names.state;
  return true;
}

/** Gives the text of a valid value, once it is out. Without `wantsText`, any string may stand for one that is not empty. */
function putValue(writer: Writer, plan: NodePlan, value: unknown, wantsText: boolean): string | undefined {
  const { out } = writer;
  if (typeof value === "string") {
    if (plan.lowestPlainCode < NO_PLAIN_CODE && out.putPlain(value, plan.lowestPlainCode)) return value;
  } else if (value === null || !hasValue(value)) return undefined;
  else if (!wantsText && plan.codec!.put?.(value, out)) return " ";
  const text = plan.codec!.print(value, writer);
  return typeof text === "string" && out.putEscaped(text, plan.isAttribute, writer.xml11) ? text : undefined;
}

/** Puts the transition from the parent's state into the plan. False if there is none. */
function findTransition({ layout, state }: WriteFrame, plan: ElementPlan): boolean {
  const edge = state && layout!.model!.nextIn(state, plan.placement);
  if (edge?.placement.property !== plan.placement.property) return false;
  const admittedAs = elementPlanOf(edge.placement);
  const isAsBefore = plan.targetState === edge.state && plan.admittedAs === admittedAs;
  plan.sourceStates = state!.bit | (isAsBefore ? plan.sourceStates : 0);
  plan.targetState = edge.state;
  plan.admittedAs = admittedAs;
  return true;
}

/** Does all that `Writer.start` would, for a value that has no occurrence. */
export function takeShortCut(writer: Writer, parent: WriteFrame, own: ElementPlan, item: unknown): boolean {
  const isCached = parent.state !== undefined && (own.sourceStates & parent.state.bit) !== 0;
  if (!isCached && !findTransition(parent, own)) return false;
  const { out, names } = writer;
  const { targetState, admittedAs: plan } = own;
  // A state that the model does not keep may hold on to much of the document.
  if (own.sourceStates === 0) own.targetState = undefined;
  if (plan.spelledUnder !== names.state && !respell(writer, plan)) return false;
  const { packedName } = plan;
  const isWatched = plan.hasConstraints || writer.watches(plan.name);
  let value = item;
  let unchecked: Unchecked | undefined;
  let hasChildren = false;
  out.mark();
  if (parent.gap !== "" && !out.putPlain(parent.gap, 0)) return false;
  out.putName(LESS_THAN, packedName);
  if (plan.class !== undefined) {
    if ((item as Fields | undefined)?.constructor !== plan.class) return out.undo();
    const object = forLooping(item as Fields, plan);
    const { children } = writer.nextFrame();
    let required = 0;
    let previous: FieldPlan | undefined;
    value = undefined;
    children.clear();
    for (const field in object) {
      const held = object[field];
      let part = previous !== undefined ? previous.guessedNext : plan.guessedFirst;
      if (part === undefined || part.field !== field) part = fieldPlanAfter(plan, previous, field);
      if (part === undefined) return out.undo();
      previous = part;
      if (part.kind === "child") children.add(part, held);
      else if (part.kind === "value") value = held;
      else if (held !== undefined) {
        const { attribute } = part;
        if (attribute === undefined || (attribute.spelledUnder !== names.state && !respell(writer, attribute)))
          return out.undo();
        out.putName(SPACE, attribute.packedName);
        const hasMoreRules = isWatched || attribute.hasMoreRules;
        const text = putValue(writer, attribute, held, hasMoreRules);
        if (text === undefined) return out.undo();
        out.putByte(QUOTE);
        if (hasMoreRules) (unchecked ??= []).push(part.member as AttributeUse, text);
        if (part.isRequired) required++;
      }
    }
    hasChildren = !children.isEmpty;
    if (required < plan.requiredCount || (hasChildren && writer.isOpen(item as Fields, writer.depth + 1)))
      return out.undo();
  }
  const hasMoreRules = isWatched || plan.hasMoreRules;
  let text: string | undefined;
  out.putByte(GREATER_THAN);
  if (plan.codec !== undefined) {
    text = putValue(writer, plan, value, hasMoreRules);
    if (text === undefined || (!text && plan.placement.element.valueConstraint)) return out.undo();
  }
  if (text || (!hasChildren && !writer.selfCloses)) out.putEndTag(packedName);
  else if (!hasChildren) {
    out.bytes[out.end - 1] = SLASH;
    out.putByte(GREATER_THAN);
  }
  if (out.lengthSinceMark > writer.longestShortCut) return out.undo();
  writer.advance(parent, targetState!);
  if (hasChildren) writer.nextFrame().endTag = packedName;
  if (hasChildren || unchecked || hasMoreRules || plan.needsChildren)
    enter(writer, parent, plan, item, unchecked, text);
  else parent.countChild(plan.key);
  return true;
}

/** For an element with children, or with more to check: gives it its frame, now that there is no way back. */
export function enter(
  writer: Writer,
  parent: WriteFrame,
  plan: ElementPlan,
  item: unknown,
  unchecked: Unchecked | undefined,
  text: string | undefined,
  occurrence?: Occurrence,
): void {
  const { layout } = plan;
  const frame = writer.open(plan.name, plan.placement);
  const { children } = frame;
  frame.type = plan.placement.element.type;
  frame.layout = layout;
  frame.state = layout?.model?.start;
  frame.object = layout && (item as Fields);
  frame.occurrence = occurrence;
  frame.xsiGiven = undefined;
  frame.printer = parent.printer;
  frame.mark = writer.names.mark;
  frame.scope = parent.scope;
  frame.gap = gapWithin(layout, parent, writer.indent);
  for (let index = 0; unchecked && index < unchecked.length; index += 2)
    checkAttribute(writer, frame, unchecked[index] as AttributeUse, unchecked[index + 1] as string, true);
  if (frame.attributes && mindsAbsent(frame, plan.requiredCount)) checkAbsent(writer, frame);
  writer.startContent(frame);
  if (text !== undefined) writer.checkValue(frame, plan.type!, text, writer);
  writer.afterStartTag(frame, layout !== undefined && children.settle(writer.registry, frame, writer.isLenient));
}
