// Each attribute of the XSLT elements that are accepted is honoured, has no bearing on a result, or stops what holds it.
import { splitItems } from "../../runtime/values/datatypes/white-space.js";
import { nameKey, XML_NAMESPACE } from "../../runtime/xml/expanded-name.js";
import { CODEPOINT_COLLATION } from "../../runtime/xpath/functions/signature.js";
import type { SourceElement } from "../load/documents.js";
import { type Inherited, type RuleElement, XSLT_NAMESPACE } from "./rule-element.js";

const STANDARD =
  "version exclude-result-prefixes extension-element-prefixes xpath-default-namespace expand-text use-when default-collation default-mode default-validation";

/** By element, the attributes that are honoured or that change nothing. */
const ATTRIBUTES: Readonly<Record<string, string>> = {
  function: "name as visibility override override-extension-function cache new-each-time streamability",
  param: "name as select required static tunnel",
  variable: "name as select static visibility",
  key: "name match use",
  sequence: "select",
  "copy-of": "select copy-namespaces copy-accumulators",
  copy: "select copy-namespaces inherit-namespaces",
  "value-of": "select separator disable-output-escaping",
  text: "disable-output-escaping",
  if: "test",
  choose: "",
  when: "test",
  otherwise: "",
  "for-each": "select",
  "for-each-group": "select group-by group-adjacent group-starting-with group-ending-with",
  "perform-sort": "select",
  sort: "select order data-type stable",
  "analyze-string": "select regex flags",
  "matching-substring": "",
  "non-matching-substring": "",
  message: "select terminate error-code",
  element: "name namespace inherit-namespaces",
  attribute: "name namespace select separator",
  comment: "select",
  "processing-instruction": "name select",
  document: "",
  map: "",
  "map-entry": "key select",
};

/** Values with which a further attribute asks for what is done anyway. */
const HARMLESS: Readonly<Record<string, readonly string[]>> = {
  collation: [CODEPOINT_COLLATION],
  composite: ["no", "false", "0"],
  validation: ["strip", "preserve"],
};

export const isYes = (value: string | undefined): boolean => /^\s*(yes|true|1)\s*$/.test(value ?? "");

/** On an element of another namespace, XSLT's attributes are in its namespace. */
function standardAttribute({ namespace, attributes }: SourceElement, name: string): string | undefined {
  return attributes.get(namespace === XSLT_NAMESPACE ? name : nameKey(XSLT_NAMESPACE, name))?.trim();
}

export const isSwitchedOff = (element: SourceElement): boolean => standardAttribute(element, "use-when") === "false()";

/** The attribute that asks for what is not supported, in all that the element holds. */
function unsupportedStandardAttribute(element: SourceElement): string | undefined {
  const isStylesheet = element.namespace === XSLT_NAMESPACE && /^(stylesheet|transform)$/.test(element.local);
  const isHonoured: Record<string, (value: string) => boolean> = {
    "default-collation": (value) => value.startsWith(CODEPOINT_COLLATION),
    "use-when": (value) => value === "true()",
    version: (value) => isStylesheet || Number(value) >= 2,
  };
  return Object.keys(isHonoured).find((name) => {
    const value = standardAttribute(element, name);
    return value !== undefined && !isHonoured[name]!(value);
  });
}

export function inheritedAt(element: SourceElement, outer: Inherited): Inherited {
  const [namespace, expand, extensions] = ["xpath-default-namespace", "expand-text", "extension-element-prefixes"].map(
    (name) => standardAttribute(element, name),
  );
  const [space, base] = ["space", "base"].map((name) => element.attributes.get(nameKey(XML_NAMESPACE, name)));
  const obstacle = unsupportedStandardAttribute(element);
  if ([namespace, expand, extensions, space, base, obstacle].every((value) => value === undefined)) return outer;
  const prefixes = splitItems(extensions ?? "").map((prefix) => prefix.replace("#default", ""));
  return {
    ...outer,
    defaultNamespace: namespace ?? outer.defaultNamespace,
    expandsText: expand === undefined ? outer.expandsText : isYes(expand),
    keepsSpace: space === undefined ? outer.keepsSpace : space === "preserve",
    hasBase: outer.hasBase || Boolean(base),
    extensions: [...(outer.extensions ?? []), ...prefixes.map((prefix) => element.namespaces.get(prefix))],
    obstacle: obstacle ? `the attribute ${obstacle} is not supported` : outer.obstacle,
  };
}

/** Why an element in a sequence constructor cannot be run as it is meant; undefined if it can. */
export function obstacleIn({ namespace, local, attributes, inherited }: RuleElement): string | undefined {
  const isXslt = namespace === XSLT_NAMESPACE;
  if (isXslt && !Object.hasOwn(ATTRIBUTES, local)) return `<xsl:${local}> is not supported`;
  if (!isXslt && inherited.extensions?.includes(namespace)) return `the extension element <${local}> is not supported`;
  const known = `${STANDARD} ${isXslt ? ATTRIBUTES[local] : "inherit-namespaces"}`.split(" ");
  const lead = isXslt ? "" : `{${XSLT_NAMESPACE}}`;
  for (const [key, value] of attributes) {
    const name = key.slice(lead.length);
    if (
      !key.startsWith(lead) ||
      name.startsWith("{") ||
      known.includes(name) ||
      HARMLESS[name]?.includes?.(value.trim())
    )
      continue;
    return `the attribute ${name} of <${isXslt ? "xsl:" : ""}${local}> is not supported`;
  }
  return inherited.obstacle;
}

/** The names of the instructions and declarations that are supported, and of XSLT's others. Any further name is a slip. */
export const XSLT_TAGS: readonly string[] = [
  ...Object.keys(ATTRIBUTES),
  ..."apply-imports apply-templates assert break call-template evaluate fork iterate merge namespace next-iteration next-match number on-empty on-non-empty result-document source-document try where-populated".split(
    " ",
  ),
].map((local) => `xsl:${local}`);
