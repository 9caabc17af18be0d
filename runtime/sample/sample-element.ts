import { validateChild } from "../engine/write/marshal.js";
import { checkUsualDoctype } from "../engine/write/usual-doctype.js";
import { Writer } from "../engine/write/writer.js";
import { Child } from "../model/children.js";
import type { ElementDeclaration } from "../model/components.js";
import { isWarning } from "../model/document-rules.js";
import { createPlacement, ROOT } from "../model/placement.js";
import type { Registry } from "../model/registry.js";
import { rootChild } from "../model/root.js";
import { isEntry, type Root } from "../objects/generic.js";
import { ownOccurrence } from "../objects/match-slots.js";
import { reflectionOf } from "../operations/reflect/reflection.js";
import type { Issue } from "../xml/errors.js";
import { type Request, Search } from "./attempts.js";

const valueOf = (root: Root): unknown => (isEntry(root) ? root.value : root);

/** A sample of the value of any element, a local one too. */
export function sampleElement(
  registry: Registry,
  element: ElementDeclaration,
  seed: number,
  fill: Request["fill"],
): unknown {
  const reflection = reflectionOf(registry);
  function validate(root: Root): Issue[] {
    const child =
      element.scope === "global"
        ? rootChild(registry, root, {}, true)
        : new Child(ROOT, createPlacement(element, ROOT), valueOf(root), 0, ownOccurrence(root));
    return validateChild(new Writer(registry, {}, checkUsualDoctype), child).filter((issue) => !isWarning(issue));
  }
  return valueOf(
    new Search({ reflection, subject: reflection.element(element), data: undefined, seed, fill, validate }).run(),
  );
}
