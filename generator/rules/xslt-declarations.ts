import type { FunctionDescriptor, KeyDescriptor } from "../../runtime/operations/rules/descriptors.js";
import { FUNCTION_NAMESPACE } from "../../runtime/xpath/syntax/parser.js";
import { recordUnlessEmpty } from "../common/records.js";
import type { Reporter } from "../diagnostics/diagnostic.js";
import { ContentReader } from "./content-reader.js";
import type { Sources } from "./expression-reader.js";
import { attribute, childrenTagged, type RuleElement } from "./rule-element.js";
import { obstacleIn } from "./xslt-attributes.js";

/** In a function, the namespace declarations around it count before `ns`, as they do in a stylesheet. */
export function readFunction(
  element: RuleElement,
  outer: ReadonlyMap<string, string>,
  sources: Sources,
  reporter: Reporter,
): FunctionDescriptor {
  const unchanged = [...outer].filter(
    ([prefix, namespace]) => (element.namespaces.get(prefix) ?? namespace) === namespace,
  );
  const reader = new ContentReader(new Map(unchanged), sources, reporter);
  const name = reader.name(element);
  if (!attribute(element, "name")?.includes(":") || name.startsWith(`{${FUNCTION_NAMESPACE}}`)) {
    reporter.error("rules", "A function's name needs a prefix of its own.", element.position);
  }
  const parameters = childrenTagged(element, "xsl:param").map((parameter) =>
    reader.from(parameter, { name: reader.name(parameter), as: reader.optionalExpression(parameter, "as") }),
  );
  const as = reader.optionalExpression(element, "as");
  const obstacle = [element, ...childrenTagged(element, "xsl:param")].map(obstacleIn).find(Boolean);
  const content = obstacle ? [reader.stop(element, obstacle)] : reader.instructions(element, "xsl:param");
  const own = [...reader.prefixes].filter(([prefix, namespace]) => outer.get(prefix) !== namespace);
  const prefixes = recordUnlessEmpty(own);
  return reader.from(element, { name, as, parameters, prefixes, content }, "parameters");
}

/** An `xsl:key`, or the `key` of Schematron 1.5, which indexes what its rule matches. */
export function readKey(element: RuleElement, parent: RuleElement, reader: ContentReader): KeyDescriptor {
  const obstacle = obstacleIn(element);
  if (obstacle)
    return reader.from(element, { name: reader.name(element), match: "/", use: [reader.stop(element, obstacle)] });
  const isXslt = element.tag === "xsl:key";
  const content = reader.instructions(element);
  const use = content.length
    ? content
    : [reader.from(element, { sequence: reader.expression(element, isXslt ? "use" : "path") })];
  const match =
    isXslt || element.attributes.has("match")
      ? reader.expression(element, "match")
      : reader.expression(parent, "context");
  return reader.from(element, { name: reader.name(element), match, use });
}
