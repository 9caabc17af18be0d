import { validateTree } from "../../engine/write/marshal.js";
import { checkUsualDoctype } from "../../engine/write/usual-doctype.js";
import { Writer } from "../../engine/write/writer.js";
import { withDataPaths } from "../../model/data-path.js";
import { isWarning } from "../../model/document-rules.js";
import { homeOfClass, ownHomeOfClass } from "../../model/homes.js";
import { instantiator } from "../../model/instantiate.js";
import type { Registry } from "../../model/registry.js";
import { homeOfTree } from "../../model/tree-home.js";
import type { JsonMethods, XmlClass } from "../../objects/origin.js";
import type { XmlObject } from "../../objects/xml-object.js";
import { LimitError } from "../../xml/errors.js";
import { fromJson } from "./from-json.js";

/** What the class's own bindings take as free markup stays acceptable when an imported extension declares its name. */
function restore(json: unknown, type: XmlClass): ReturnType<typeof fromJson> {
  const [extended, own] = [homeOfClass(type), ownHomeOfClass(type)];
  const restoreIn = (home: Registry): ReturnType<typeof fromJson> =>
    fromJson(home, json, { as: type }, checkUsualDoctype, instantiator(home, [type]));
  const first = restoreIn(extended);
  if (!first.issues.length || extended === own) return first;
  const second = restoreIn(own);
  return second.issues.length ? first : second;
}

export function fromStandardJson(json: unknown, type: XmlClass): ReturnType<JsonMethods["fromJSON"]> {
  try {
    const { root, issues } = restore(json, type);
    // The rules of an extension apply only to data that uses it.
    const faults = issues.length
      ? withDataPaths(issues, json)
      : validateTree(new Writer(homeOfTree(root as XmlObject), {}, checkUsualDoctype), root).filter(
          (issue) => !isWarning(issue),
        );
    if (!faults.length) return { value: root as XmlObject };
    return { issues: faults.map(({ message, dataPath }) => ({ message, path: [...dataPath!] })) };
  } catch (error) {
    if (error instanceof LimitError) return { issues: [{ message: error.message }] };
    throw error;
  }
}
