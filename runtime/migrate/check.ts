import type { Place } from "../engine/validate/validator.js";
import { checkAnyDoctype } from "../engine/write/check-subset.js";
import { validateTree } from "../engine/write/marshal.js";
import { Writer } from "../engine/write/writer.js";
import type { Registry } from "../model/registry.js";
import { reflectionOf } from "../operations/reflect/reflection.js";
import type { Issue } from "../xml/errors.js";
import type { Built } from "./build.js";
import type { Draft } from "./draft.js";
import { NO_SIZE_LIMITS } from "./source.js";

/** Whether a property is missing only because a value was refused: its own, or that of another branch of its choice. */
function isExcused(registry: Registry, { type, refused }: Draft, missing: string): boolean {
  const choices = type.kind === "complex" ? reflectionOf(registry).complexType(type).choices : [];
  const groups = [[missing], ...choices.map((branches) => branches.flat().map(({ key }) => key))];
  return groups.some((keys) => keys.includes(missing) && keys.some((key) => refused.has(key)));
}

class Checker extends Writer {
  readonly #lacking: Built["lacking"];

  constructor(registry: Registry, lacking: Built["lacking"]) {
    super(registry, { limits: NO_SIZE_LIMITS }, checkAnyDoctype);
    this.#lacking = lacking;
  }

  override reportAt(code: string, message: string, place: Place): void {
    const draft = place.missing && this.#lacking.get(this.frames[this.depth]!.object!);
    if (!draft || !isExcused(this.registry, draft, place.missing!)) super.reportAt(code, message, place);
  }
}

/** What the result lacks or breaks, less what follows from an issue that has been reported. */
export function faultsOf(registry: Registry, { root, lacking }: Built): Issue[] {
  return validateTree(new Checker(registry, lacking), root);
}
