import type { Issue } from "../../xml/errors.js";
import type { XmlAttributes } from "../../xml/events.js";
import { collectInto } from "../../xml/v8-tuning.js";
import type { Frame } from "../validate/frame.js";
import type { Validator } from "../validate/validator.js";
import type { ReadFrame } from "./read-frame.js";
import { lacksValue } from "./texts.js";

type Progress = Pick<Frame, "state" | "disordered" | "afterUnknown" | "muted">;

/**
 * Under `tolerate: ["empty"]`, an element with nothing in it where its type needs a value counts as absent. That is known
 * only at its end tag, so until then its issues are held back, and its parent's progress is remembered.
 */
export class EmptyElements {
  readonly #validator: Validator;
  #held:
    | {
        readonly parent: Frame;
        readonly progress: Progress;
        readonly onIssue: Validator["onIssue"];
        readonly issues: Issue[];
      }
    | undefined;

  constructor(validator: Validator) {
    this.#validator = validator;
  }

  /** Before a child is admitted. */
  watch(parent: Frame, attributes: XmlAttributes): void {
    this.#release(true);
    if (attributes.count) return;
    const validator = this.#validator;
    const { state, disordered, afterUnknown, muted } = parent;
    const issues: Issue[] = [];
    this.#held = { parent, progress: { state, disordered, afterUnknown, muted }, onIssue: validator.onIssue, issues };
    validator.onIssue = collectInto(issues);
  }

  /** Called at an end tag. If it returns true, call `forget` once the element is closed. */
  isAbsent({ layout, codec, text, placement }: ReadFrame): boolean {
    const own = layout ? layout.value?.codec : codec;
    const hasDefault = !text && placement.element.valueConstraint;
    if (this.#held && own && !hasDefault && lacksValue(own, text)) return true;
    this.#release(true);
    return false;
  }

  forget(): void {
    const { parent, progress } = this.#held!;
    Object.assign(parent, progress).childCounts ??= new Map();
    this.#release(false);
  }

  #release(reports: boolean): void {
    const held = this.#held;
    const validator = this.#validator;
    if (!held) return;
    this.#held = undefined;
    validator.onIssue = held.onIssue;
    if (reports) for (const issue of held.issues) validator.raise(issue);
  }
}
