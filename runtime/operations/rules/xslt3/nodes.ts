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

function compileName({ xsl, name, namespace, prefixes = {} }: Named, environment: Environment): Evaluate<XmlName> {
  const [spell, given] = [compileTemplate(name, environment), compileTemplate(namespace, environment)];
  const known = new Map([...Object.entries(prefixes), ["xml", XML_NAMESPACE]]);
  return (context) => {
    const text = spell(context).trim();
    const [local = "", prefix = "", surplus] = text.split(":").reverse();
    if (surplus !== undefined || !isNCName(local)) fail("XTDE0820", `${quote(text)} is not a name`);
    const usual = prefix ? known.get(prefix) : xsl === "element" ? (known.get("") ?? "") : "";
    const uri = namespace === undefined ? usual : given(context);
    if (uri === undefined) fail("XTDE0830", `the prefix of ${text} is not declared`);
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
        text: text.trimStart(),
      },
    ];
  };
}

export function compileComment(content: Evaluate): Evaluate {
  return (context) => {
    const text = joined(content(context), " ");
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
