import { withDefaultLimits } from "../../../runtime/xml/limits.js";
import { Source } from "../../../runtime/xml/source.js";
import type { SourcePosition } from "../../diagnostics/diagnostic.js";
import { type LoadLimits, pastLimit } from "../options.js";

/** A place in a file; within an internal entity, that of the reference to it. */
export interface Place {
  readonly position: SourcePosition;
  readonly entity?: string;
}

/** Ends the reading of a DTD. If `report` is undefined, the fault has been reported already. */
export class DtdFault extends Error {
  readonly report: { readonly code: string; readonly position: SourcePosition } | undefined;

  constructor(message: string, report?: DtdFault["report"]) {
    super(message);
    this.report = report;
  }
}

/** Gives the tokenizer's DTD code a place for its faults, although the text that it reads is pieced together. */
export class DtdSource extends Source {
  readonly #limits: LoadLimits;
  #placeOf: (offset: number) => Place;
  #offset = 0;

  constructor(limits: LoadLimits, start: SourcePosition) {
    super({ limits: withDefaultLimits({ entityExpansion: limits.entityExpansion }) }, () => 0);
    this.#limits = limits;
    this.#placeOf = () => ({ position: start });
  }

  get position(): SourcePosition {
    return this.#placeOf(this.#offset).position;
  }

  /** Says what the offsets that follow refer to. */
  reading(placeOf: (offset: number) => Place, offset = 0): void {
    this.#placeOf = placeOf;
    this.#offset = offset;
  }

  override mark(offset: number): void {
    this.#offset = offset;
  }

  override fail(reason: string, offset = this.#offset): never {
    const { position, entity } = this.#placeOf(offset);
    const within = this.entities.at(-1) ?? entity;
    const message = reason.replace(/ in the (DTD|document)$/, "") + (within ? ` (in ${within})` : "");
    throw new DtdFault(message, { code: "malformed-dtd", position });
  }

  override exceed(): never {
    const message = `The DTD ${pastLimit("entityExpansion", this.#limits)}.`;
    throw new DtdFault(message, { code: "limit", position: this.position });
  }
}
