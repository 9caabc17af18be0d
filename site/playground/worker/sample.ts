import { faultsOf } from "../../../generator/cli/documents/faults.js";
import { printDocument } from "../../../generator/cli/documents/forms.js";
import type { LoadedContext } from "../../../generator/memory/build-context.js";
import type { XmlElement } from "../../../runtime/objects/xml-element.js";
import { reflect } from "../../../runtime/reflect.js";
import { sample } from "../../../runtime/sample.js";
import type { Input, Output } from "../protocol.js";
import { compile, NEEDS_SCHEMA } from "./schema.js";

/** The elements that can be a document's root, by their prefixed names. */
function rootsOf(context: LoadedContext): Map<string, XmlElement> {
  const schema = reflect(context);
  const roots = Object.values(context.modules)
    .flatMap(({ elements }) => Object.values(elements))
    .filter((element) => !schema.element(element)!.isAbstract);
  const nameOf = ({ namespace, local }: XmlElement): string =>
    namespace ? `${schema.prefixes.get(namespace)}:${local}` : local;
  return new Map(roots.map((element) => [nameOf(element), element]));
}

export async function sampleDocument({ files, choice: wanted }: Input): Promise<Output> {
  const { bound } = await compile(files);
  if (!bound) return { note: NEEDS_SCHEMA };
  const { context } = bound;
  const roots = rootsOf(context);
  const choices = [...roots.keys()];
  const choice = wanted !== undefined && roots.has(wanted) ? wanted : choices[0];
  if (choice === undefined) return { note: "The schema has no global element that could be a document's root." };
  try {
    const root = sample(context, roots.get(choice)!, { fill: "all" });
    return { choices, choice, text: await printDocument(context, root, { to: "xml", bindings: "" }) };
  } catch (error) {
    return { choices, choice, note: `No valid sample was found: ${faultsOf(error)[0]?.message}` };
  }
}
