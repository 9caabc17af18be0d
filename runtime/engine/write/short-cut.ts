// A short cut for the most common elements: of the declared type, with valid values, and with no prefix to declare. It puts
// the start tag, or a whole leaf, straight into the output. At the first doubt it takes that back, and the element goes the
// long way, which knows what to say of a fault.
import type { AttributeUse } from "../../model/components.js";
import { type Plan, planAfter, planOfPlacement } from "../../model/plan.js";
import type { Fields } from "../../objects/fields.js";
import { hasValue } from "../../objects/list-values.js";
import { forLooping } from "../../xml/v8-tuning.js";
import { checkAttribute, mindsAbsent } from "../validate/check-attributes.js";
import { checkAbsent } from "./write-attributes.js";
import type { WriteFrame } from "./write-frame.js";
import type { Writer } from "./writer.js";

const SPACE = 32;
const QUOTE = 34;
const SLASH = 47;
const LESS_THAN = 60;
const GREATER_THAN = 62;

/** Attributes that have more rules to meet, each followed by its text. */
type Unchecked = (AttributeUse | string)[];

/** Spells a name under the prefixes in scope. False where that may need a declaration. */
function respell({ names, out }: Writer, plan: Plan): boolean {
  const { namespace, local } = plan.name!;
  const isAttribute = plan.kind === "attribute";
  const prefix = plan.isPlain ? names.knownPrefix(namespace, isAttribute) : undefined;
  if (prefix === undefined) return false;
  if (prefix !== plan.prefix) plan.qualified = out.pack(`${prefix}${prefix && ":"}${local}${isAttribute ? '="' : ""}`);
  plan.prefix = prefix;
  plan.prefixes = names.state;
  return true;
}

/** Gives the text of a valid value, once it is out. Without `wantsText`, any string may stand for one that is not empty. */
function putValue(writer: Writer, plan: Plan, value: unknown, wantsText: boolean): string | undefined {
  const { out } = writer;
  if (typeof value === "string") {
    if (plan.lowest < 128 && out.putPlain(value, plan.lowest)) return value;
  } else if (value === null || !hasValue(value)) return undefined;
  else if (!wantsText && plan.codec!.put?.(value, out)) return " ";
  const text = plan.codec!.print(value, writer);
  return typeof text === "string" && out.putEscaped(text, plan.kind === "attribute", writer.xml11) ? text : undefined;
}

function findStep({ layout, state }: WriteFrame, plan: Plan): boolean {
  const edge = state && layout!.model!.nextIn(state, plan.placement!);
  if (edge?.placement.property !== plan.placement!.property) return false;
  const admitted = edge.placement === plan.placement ? plan : planOfPlacement(edge.placement);
  plan.from = state!.bit | (plan.to === edge.state && plan.admitted === admitted ? plan.from : 0);
  plan.to = edge.state;
  plan.admitted = admitted;
  return true;
}

/** Does all that `Writer.start` would, for a value that has no occurrence. */
export function takeShortCut(writer: Writer, parent: WriteFrame, own: Plan, item: unknown): boolean {
  if ((parent.state === undefined || (own.from & parent.state.bit) === 0) && !findStep(parent, own)) return false;
  const { out, names } = writer;
  const { to, admitted: plan } = own;
  // A state that the model does not keep may hold on to much of the document.
  if (own.from === 0) own.to = undefined;
  if (plan.prefixes !== names.state && !respell(writer, plan)) return false;
  const { qualified } = plan;
  const isWatched = plan.isOwner || writer.watches(plan.name!);
  let value = item;
  let unchecked: Unchecked | undefined;
  let hasChildren = false;
  out.mark();
  if (parent.gap !== "" && !out.putPlain(parent.gap, 0)) return false;
  out.putName(LESS_THAN, qualified);
  if (plan.class !== undefined) {
    if ((item as Fields | undefined)?.constructor !== plan.class) return out.undo();
    const object = forLooping(item as Fields, plan);
    const { children } = writer.nextFrame();
    let required = 0;
    let previous: Plan | undefined;
    value = undefined;
    children.clear();
    for (const field in object) {
      const held = object[field];
      let part = previous !== undefined ? previous.next : plan.first;
      if (part === undefined || part.field !== field) part = planAfter(plan, previous, field);
      if (part === undefined) return out.undo();
      previous = part;
      if (part.kind === "child") children.add(part, held);
      else if (part.kind === "value") value = held;
      else if (held !== undefined) {
        if (part.kind !== "attribute" || (part.prefixes !== names.state && !respell(writer, part))) return out.undo();
        out.putName(SPACE, part.qualified);
        const hasMoreRules = isWatched || part.hasMoreRules;
        const text = putValue(writer, part, held, hasMoreRules);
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
    if (text === undefined || (!text && plan.placement!.element.valueConstraint)) return out.undo();
  }
  if (text) out.putEndTag(qualified);
  else if (!hasChildren) {
    out.bytes[out.end - 1] = SLASH;
    out.putByte(GREATER_THAN);
  }
  writer.advance(parent, to!);
  if (hasChildren) writer.nextFrame().endTag = qualified;
  if (hasChildren || unchecked || hasMoreRules || plan.needsChildren)
    enter(writer, parent, plan, item, unchecked, text);
  else parent.countChild(plan.key);
  return true;
}

/** For an element with children, or with more to check: gives it its frame, now that there is no way back. */
function enter(
  writer: Writer,
  parent: WriteFrame,
  plan: Plan,
  item: unknown,
  unchecked: Unchecked | undefined,
  text: string | undefined,
): void {
  const { layout } = plan;
  const frame = writer.open(plan.name!, plan.placement!);
  const { children } = frame;
  frame.type = plan.placement!.element.type;
  frame.layout = layout;
  frame.state = layout?.model?.start;
  frame.object = layout && (item as Fields);
  frame.occurrence = frame.xsiGiven = undefined;
  frame.printer = parent.printer;
  frame.mark = writer.names.mark;
  frame.scope = parent.scope;
  frame.gap = parent.gap && !layout?.mixed ? parent.gap + writer.indent : "";
  for (let index = 0; unchecked && index < unchecked.length; index += 2)
    checkAttribute(writer, frame, unchecked[index] as AttributeUse, unchecked[index + 1] as string, true);
  if (frame.attributes && mindsAbsent(frame, plan.requiredCount)) checkAbsent(writer, frame);
  writer.startContent(frame);
  if (text !== undefined) writer.checkValue(frame, plan.type!, text, writer);
  writer.afterStartTag(frame, layout !== undefined && children.settle(writer.registry, frame, writer.isLenient));
}
