// The instructions that make nodes (XSLT 3.0, section 11).
import { isNCName } from "../../../xml/chars.js";
import type { XmlName } from "../../../xml/events.js";
import { expandedName, XML_NAMESPACE } from "../../../xml/expanded-name.js";
import { fail, quote } from "../../../xpath/core/error.js";
import { contextItem, type Evaluate } from "../../../xpath/evaluation/context.js";
import { attributeNode, copyOf, documentHolding, elementHolding, joined, prefixed } from "../construct.js";
import type { ExtendedInstruction } from "../descriptors.js";
import type { Environment } from "../environment.js";
import { activationOf } from "../session.js";
import { compileTemplate } from "./template.js";

type Named = Extract<ExtendedInstruction, { name: unknown }>;

/** The errors for a name that is not allowed, and for a prefix that is not declared. */
const NAME_ERRORS: Readonly<Record<Named["xsl"], readonly [name: string, prefix: string]>> = {
  element: ["XTDE0820", "XTDE0830"],
  attribute: ["XTDE0850", "XTDE0860"],
  "processing-instruction": ["XTDE0890", "XTDE0890"],
};

function compileName({ xsl, name, namespace, prefixes = {} }: Named, environment: Environment): Evaluate<XmlName> {
  const [spell, given] = [compileTemplate(name, environment), compileTemplate(namespace, environment)];
  const known = new Map([...Object.entries(prefixes), ["xml", XML_NAMESPACE]]);
  const [badName, badPrefix] = NAME_ERRORS[xsl];
  return (context) => {
    const text = spell(context).trim();
    const parts = text.split(":");
    const isAllowed = xsl === "processing-instruction" ? !/^xml$|:/i.test(text) : parts.length <= 2;
    if (!isAllowed || !parts.every(isNCName)) fail(badName, `${quote(text)} is not a valid name for xsl:${xsl}`);
    if (xsl === "attribute" && text === "xmlns") fail("XTDE0855", "an attribute cannot be named xmlns");
    const [local = "", prefix = ""] = parts.reverse();
    const usual = prefix ? known.get(prefix) : xsl === "element" ? (known.get("") ?? "") : "";
    const uri = namespace === undefined ? usual : given(context);
    if (uri === undefined) fail(badPrefix, `the prefix of ${text} is not declared`);
    return prefixed(expandedName(uri, local), uri && prefix);
  };
}

export function compileNamedNode(instruction: Named, content: Evaluate, environment: Environment): Evaluate {
  const nameOf = compileName(instruction, environment);
  const separator = compileTemplate(instruction.separator, environment);
  return (context) => {
    const { session } = activationOf(context);
    const name = nameOf(context);
    const items = content(context);
    if (instruction.xsl === "element")
      return [
        elementHolding({ element: name.key, prefix: name.qualified.slice(0, -name.local.length - 1) }, items, session),
      ];
    const text = joined(items, separator(context));
    if (instruction.xsl === "attribute") return [attributeNode(name, text, session)];
    return [
      {
        kind: "processing-instruction",
        parent: undefined,
        order: session.numbering.next++,
        name,
        prefix: "",
        text: text.replace(/^[ \t\r\n]+/, "").replaceAll("?>", "? >"),
      },
    ];
  };
}

export function compileComment(content: Evaluate): Evaluate {
  return (context) => {
    const text = joined(content(context), " ").replace(/-(?=-|$)/g, "- ");
    return [{ kind: "comment", parent: undefined, order: activationOf(context).session.numbering.next++, text }];
  };
}

export function compileDocument(content: Evaluate): Evaluate {
  return (context) => [documentHolding(content(context), activationOf(context).session)];
}

export function compileCopy(content: Evaluate): Evaluate {
  return (context) => {
    const [item, { session }] = [contextItem(context), activationOf(context)];
    if (item.kind === "element")
      return [elementHolding({ element: item.name.key, prefix: item.prefix }, content(context), session)];
    return [item.kind === "document" ? documentHolding(content(context), session) : copyOf(item, session)];
  };
}
