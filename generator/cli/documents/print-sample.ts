import { listNames } from "../../../runtime/model/messages.js";
import type { XmlElement } from "../../../runtime/objects/xml-element.js";
import { reflect } from "../../../runtime/reflect.js";
import { sample, type SampleOptions } from "../../../runtime/sample.js";
import { didYouMean } from "../../diagnostics/suggest.js";
import type { LoadedContext } from "../../memory/build-context.js";
import { faultsOf, formatFault } from "./faults.js";
import { type Form, printDocument, withinEngineLimits } from "./forms.js";
import { save } from "./output.js";

interface Options extends Form, Pick<SampleOptions, "seed" | "fill"> {
  /** A file, or `-`. */
  readonly out: string;
}

/** The constant of a global element, or a message that says why the name does not give one. */
export function findElement(context: LoadedContext, name: string): XmlElement | string {
  const constants = Object.values(context.modules).flatMap(({ elements }) => Object.values(elements));
  const { prefixes } = reflect(context);
  const spellings = ({ namespace, local }: XmlElement): [usual: string, ...others: string[]] => {
    const [prefix, full] = [namespace && prefixes.get(namespace), `{${namespace}}${local}`];
    return [prefix ? `${prefix}:${local}` : full, local, full];
  };
  const list = (elements: XmlElement[]): string => listNames(elements.map((element) => spellings(element)[0]));
  const found = constants.filter((element) => spellings(element).includes(name));
  if (found.length) return found[1] ? `"${name}" could be ${list(found)}; give one of these.` : found[0]!;
  const namesakes = constants.filter(({ local }) => local === name.replace(/^.*[:}]/, ""));
  const hint = namesakes.length
    ? ` Did you mean ${list(namesakes)}?`
    : didYouMean(name, constants.flatMap(spellings)) || (constants.length ? ` Try ${list(constants)}.` : "");
  return `The schemas have no global element "${name}".${hint}`;
}

/** Writes a sample, or else prints on standard error why there is none, and sets the exit status. */
export async function printSample(context: LoadedContext, element: XmlElement, options: Options): Promise<void> {
  const { seed, fill, out } = options;
  try {
    const root = sample(context, element, { seed, fill });
    await save(out, await withinEngineLimits(options, () => printDocument(context, root, options)));
  } catch (error) {
    for (const fault of faultsOf(error)) console.error(formatFault(fault, element.local));
    process.exitCode = 1;
  }
}
