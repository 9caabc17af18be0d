import { isNCName } from "../../../runtime/xml/chars.js";
import { nameKey } from "../../../runtime/xml/expanded-name.js";
import type { IdentityPath } from "../components.js";

export interface PathSyntax {
  /** A field may end in an attribute. */
  readonly isField: boolean;
  readonly namespaces: ReadonlyMap<string, string>;
  readonly defaultNamespace: string;
}

const STEP = /^(?:(@|attribute ?::|child ?::) ?)?(?:([^ :]+):)?([^ :]+)$/;

/**
 * Reads the XPath subset of selectors and fields (c-selector-xpath, c-fields-xpaths), with white space collapsed.
 * A string says what is wrong.
 */
export function parseIdentityPaths(expression: string, syntax: PathSyntax): IdentityPath[] | string {
  const paths: IdentityPath[] = [];
  for (const text of expression.split("|")) {
    const path = parsePath(text.trim(), syntax);
    if (typeof path === "string") return path;
    paths.push(path);
  }
  return paths;
}

function parsePath(text: string, { isField, namespaces, defaultNamespace }: PathSyntax): IdentityPath | string {
  const descent = /^\. ?\/\//.exec(text)?.[0] ?? "";
  const steps: string[] = [];
  let attribute: string | undefined;
  for (const part of text.slice(descent.length).split("/")) {
    const step = part.trim();
    if (attribute !== undefined) return "an attribute must be the last step";
    if (step === "") return 'a step is empty; a path is relative, and may have "//" only in a leading ".//"';
    if (step === ".") continue;
    const [, axis = "child", prefix, local = ""] = STEP.exec(step) ?? [];
    if ((local !== "*" && !isNCName(local)) || (prefix !== undefined && !isNCName(prefix))) {
      return `"${step}" is not a name, "*", "prefix:*" or "."`;
    }
    const isAttribute = !axis.startsWith("child");
    if (isAttribute && !isField) return "a selector may not select attributes";
    const namespace = prefix === undefined ? (isAttribute ? "" : defaultNamespace) : namespaces.get(prefix);
    if (namespace === undefined) return `the prefix "${prefix}" is not declared`;
    const test = local === "*" && prefix === undefined ? "*" : nameKey(namespace, local);
    if (isAttribute) attribute = test;
    else steps.push(test);
  }
  return { anyDepth: descent !== "", steps, attribute };
}
