// A reader applies the attribute lists of a DOCTYPE to every start tag: it adds their defaults, and normalises values.
import { Invalid } from "../../values/datatypes/simple-type.js";
import { type AttributeList, expansionByDefault } from "../../xml/attribute-list.js";
import { type ExpandedName, expandedName } from "../../xml/expanded-name.js";
import { toRawName } from "../../xml/raw-name.js";
import { xsiLocal } from "../../xml/xsi.js";
import type { WriteFrame } from "./write-frame.js";
import type { Writer } from "./writer.js";
import type { TagGuard } from "./written-tag.js";

const ATTRIBUTE = /\s([^\s=]+)\s*=\s*(?:"[^"]*"|'[^']*')/g;

function guardDeclaration(
  { names }: Writer,
  prefix: string,
  supplied: string,
  spell: (namespace: string) => string,
): void {
  const meant = names.bound.get(prefix);
  if (meant === undefined) {
    // The prefix must not be given out for another namespace from here.
    names.declare(prefix, supplied);
    names.pending.delete(prefix);
  } else if (spell(meant) !== supplied) names.pending.set(prefix, meant);
}

/** Whether a default that the object lacks would change nothing: a hint at a schema, or a new element's own default. */
function isHarmless({ layout, occurrence }: WriteFrame, name: ExpandedName, supplied: string): boolean {
  if (xsiLocal(name)) return /Location$/.test(name.local);
  return !occurrence?.markup && layout?.attributes.get(name.key)?.valueConstraint?.text === supplied;
}

/** @param spell Gives a namespace as the document spells it. */
export function guardAttributeLists(
  lists: ReadonlyMap<string, AttributeList> | undefined,
  spell: (namespace: string) => string = (namespace) => namespace,
): TagGuard | undefined {
  if (!lists?.size) return undefined;
  const settle: TagGuard["settle"] = (writer, { count, names, values }, element) => {
    const list = lists.get(element);
    if (!list) return;
    const frame = writer.frames[writer.depth]!;
    const refuse = (code: string, message: string): void =>
      writer.lose(new Invalid(code, `${message}, or pass doctype: false`));
    const written = new Set<string>();
    for (const [index, { qualified, key }] of names.slice(0, count).entries()) {
      written.add(qualified);
      const mindsSpaces = frame.layout?.attributes.get(key)?.type.facets.whiteSpace !== "collapse";
      if (mindsSpaces && list.normalise(qualified, values[index]!) !== values[index])
        refuse("doctype-normalisation", `the DOCTYPE has a reader drop spaces from ${qualified}; remove them`);
    }
    for (const [qualified, supplied] of list.defaults) {
      const { prefix, local, declares } = toRawName(qualified)!;
      if (declares !== undefined) guardDeclaration(writer, declares, supplied, spell);
      else if (!written.has(qualified)) {
        const namespace = prefix && writer.resolve(prefix);
        if (namespace === undefined || !isHarmless(frame, expandedName(namespace, local), supplied))
          refuse("doctype-default", `${qualified} is not set, but the DOCTYPE gives it a default; set it`);
      }
    }
  };
  const countDefaults: TagGuard["countDefaults"] = (writer, element, text) => {
    const defaults = lists.get(element)?.defaults;
    if (!defaults?.size) return 0;
    const names = new Set(Array.from(text.matchAll(ATTRIBUTE), ([, name]) => name));
    for (const [name, value] of defaults) {
      if (!names.has(name)) writer.expand(expansionByDefault(name, value));
      names.add(name);
    }
    return names.size;
  };
  return { settle, countDefaults };
}
