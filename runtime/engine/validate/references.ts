import type { Atom } from "../../values/datatypes/simple-type.js";
import { collapse } from "../../values/datatypes/white-space.js";
import { isSpace } from "../../xml/chars.js";
import type { ExpandedName } from "../../xml/expanded-name.js";
import { detach, keepShapes } from "../../xml/v8-tuning.js";
import type { Frame } from "./frame.js";
import { StringSet } from "./string-set.js";
import type { Place, Validator } from "./validator.js";

const specimens = (): object => new References(undefined!);

/** The document-wide rules for ID, IDREF and ENTITY values (cvc-id). */
export class References {
  readonly #validator: Validator;
  readonly #ids = new StringSet();
  /** References to IDs that have not come yet. */
  readonly #pending = new Map<string, Place>();

  constructor(validator: Validator) {
    this.#validator = validator;
    if (validator) keepShapes(specimens);
  }

  add({ type, value }: Atom, attribute: ExpandedName | undefined): void {
    const validator = this.#validator;
    const text = value as string;
    if (type.builtin === "ID") this.addId(text, attribute);
    else if (type.builtin === "IDREF") {
      if (!this.#ids.has(text) && !this.#pending.has(text))
        this.#pending.set(detach(text), validator.place(validator.stepTo(attribute)));
    } else if (type.builtin === "ENTITY" && !validator.declaresEntity(text)) {
      validator.report(
        "unknown-entity",
        `found "${text}"; expected an unparsed entity that the DOCTYPE declares`,
        validator.stepTo(attribute),
      );
    }
  }

  /** Takes a valid ID, which may still have white space around it. */
  addId(text: string, attribute: ExpandedName | undefined): void {
    const validator = this.#validator;
    if (isSpace(text.charCodeAt(0)) || isSpace(text.charCodeAt(text.length - 1))) text = collapse(text);
    // XSD 1.1 lets one element have the same ID twice.
    const shared = validator.registry.xsd11;
    const owner = shared ? validator.frames[validator.depth - (attribute ? 0 : 1)] : undefined;
    if (shared && !owner)
      validator.report("invalid-id", `the ID "${text}" stands for no element`, validator.stepTo(attribute));
    if (owner?.ids?.includes(text)) return;
    if (owner) (owner.ids ??= []).push(text);
    if (!this.#ids.add(text))
      validator.report("duplicate-id", `the ID "${text}" is already taken`, validator.stepTo(attribute));
    else if (this.#pending.size) this.#pending.delete(text);
  }

  /** For an ID that a wildcard admits (cvc-complex-type.5 of XSD 1.0). */
  checkSingleId(frame: Frame, name: ExpandedName): void {
    const validator = this.#validator;
    if (frame.ids || [...frame.layout!.attributes.values()].some(({ type }) => type.builtin === "ID")) {
      validator.report("duplicate-id", "an element may have only one attribute of type ID", validator.stepTo(name));
    }
    frame.ids = [];
  }

  finish(): void {
    for (const [id, place] of this.#pending) {
      this.#validator.reportAt("dangling-idref", `no element has the ID "${id}"`, place);
    }
  }
}
