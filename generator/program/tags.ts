// What the data for `create` cannot say, picked from the JSON form.
import { fieldsOf, OCCURRENCE } from "../../runtime/objects/fields.js";
import { TypedValue } from "../../runtime/objects/generic.js";
import type { Json, JsonObject } from "../../runtime/objects/json-types.js";
import { prefixesUsedIn } from "../../runtime/objects/occurrence.js";
import { XmlObject } from "../../runtime/objects/xml-object.js";
import { XSI_TYPE } from "../../runtime/xml/xsi.js";
import type { Item, Node } from "./nodes.js";

/** The program says these by classes and element constants. Prefixes matter only where a text uses them. */
const IMPLIED_TAGS = ["$element", "$type", "$showXsiType", "$namespaces"];

const isTagged = (json: Json | undefined): json is JsonObject =>
  typeof json === "object" && json !== null && "$value" in json;

/** Whether the element of a simple value says more than the value does. */
export function saysMoreThanValue({ child: { value, occurrence }, json }: Item): boolean {
  if (value instanceof XmlObject || !isTagged(json)) return false;
  const implied = ["$value", value instanceof TypedValue && "$type", !occurrence?.usedPrefixes && "$namespaces"];
  return Object.keys(json).some((key) => !implied.includes(key));
}

/** The prefixes that the instance's texts use, and those that its tags use. */
function prefixesOf({ object, json, scope }: Node, tags: JsonObject): Map<string, string> {
  const used = new Map(fieldsOf(object)[OCCURRENCE]?.usedPrefixes);
  if (!scope) return used;
  const text = JSON.stringify(tags);
  for (const [prefix, namespace] of prefixesUsedIn(text, scope) ?? []) used.set(prefix, namespace);
  // Skipped markup keeps `xsi:type` as text.
  const typeName = (json.otherAttributes as Record<string, string> | undefined)?.[XSI_TYPE.key];
  const defaultNamespace = scope.resolve("");
  if (defaultNamespace && (typeName?.includes(":") === false || text.includes(XSI_TYPE.key)))
    used.set("", defaultNamespace);
  return used;
}

/** The tags of an instance, and the properties whose simple values have tags. */
export function tagsOf(node: Node): JsonObject {
  const isNeeded = ([key, json]: [string, Json | undefined]): boolean =>
    key.startsWith("$")
      ? !IMPLIED_TAGS.includes(key)
      : (node.items.get(key)?.some(saysMoreThanValue) ?? isTagged(json));
  const tags = Object.fromEntries(Object.entries(node.json).filter(isNeeded));
  const prefixes = prefixesOf(node, tags);
  return prefixes.size ? { $namespaces: Object.fromEntries(prefixes), ...tags } : tags;
}
