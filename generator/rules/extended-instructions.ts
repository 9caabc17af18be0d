// The instructions that need the runtime's `xslt3`.
import type { ExtendedInstruction, SortKey } from "../../runtime/operations/rules/descriptors.js";
import type { ContentReader } from "./content-reader.js";
import { childrenTagged, type RuleElement } from "./rule-element.js";

const GROUPINGS = ["by", "adjacent", "starting-with", "ending-with"] as const;

function sortKeys(element: RuleElement, reader: ContentReader): SortKey[] {
  return childrenTagged(element, "xsl:sort").map((sort) => {
    const content = reader.selectOrContent(sort);
    return reader.from(sort, {
      content: content.length ? content : [reader.from(sort, { sequence: "." })],
      order: reader.optionalTemplate(sort, "order"),
      dataType: reader.optionalTemplate(sort, "data-type"),
    });
  });
}

function namedNode(
  element: RuleElement,
  xsl: "element" | "attribute" | "processing-instruction",
  reader: ContentReader,
): ExtendedInstruction {
  const name = reader.template(element.attributes.get("name") ?? "", element);
  const namespace = reader.optionalTemplate(element, "namespace");
  const mayUse = (prefix: string): boolean =>
    typeof name !== "string" || (prefix ? name.trim().startsWith(`${prefix}:`) : !name.includes(":"));
  const prefixes = [...reader.prefixes, ...element.namespaces].filter(([prefix]) => prefix !== "xml" && mayUse(prefix));
  return {
    xsl,
    name,
    namespace,
    prefixes: namespace === undefined && prefixes.length ? Object.fromEntries(prefixes) : undefined,
    separator: reader.optionalTemplate(element, "separator") ?? (element.attributes.has("select") ? " " : undefined),
    content: xsl === "element" ? reader.instructions(element) : reader.selectOrContent(element),
  };
}

function analysis(element: RuleElement, reader: ContentReader): ExtendedInstruction {
  const contentOf = (tag: string): ReturnType<ContentReader["instructions"]> =>
    childrenTagged(element, tag).flatMap((child) => reader.instructions(child));
  return {
    xsl: "analyze-string",
    select: reader.expression(element, "select"),
    regex: reader.template(element.attributes.get("regex") ?? "", element),
    flags: reader.optionalTemplate(element, "flags"),
    content: contentOf("xsl:matching-substring"),
    otherwise: contentOf("xsl:non-matching-substring"),
  };
}

/** Undefined for any other element. */
export function readExtended(element: RuleElement, reader: ContentReader): ExtendedInstruction | undefined {
  const select = (): string => reader.expression(element, "select");
  const body = (): ExtendedInstruction["content"] => reader.instructions(element, "xsl:sort");
  const xsl = element.tag?.startsWith("xsl:") ? element.local : undefined;
  switch (xsl) {
    case "element":
    case "attribute":
    case "processing-instruction":
      return namedNode(element, xsl, reader);
    case "comment":
    case "document":
    case "map":
      return { xsl, content: reader.selectOrContent(element) };
    case "copy": {
      const copy = { xsl, content: body() };
      if (!element.attributes.has("select")) return copy;
      return { xsl: "for-each", select: `zero-or-one((${select()}))`, sort: [], content: [reader.from(element, copy)] };
    }
    case "map-entry":
      return { xsl, select: reader.expression(element, "key"), content: reader.selectOrContent(element) };
    case "message": {
      const terminate = reader.optionalTemplate(element, "terminate") ?? "no";
      return /^\s*(no|false|0)\s*$/.test(String(terminate))
        ? undefined
        : { xsl, terminate, content: reader.selectOrContent(element) };
    }
    case "analyze-string":
      return analysis(element, reader);
    case "for-each":
      return childrenTagged(element, "xsl:sort").length
        ? { xsl, select: select(), sort: sortKeys(element, reader), content: body() }
        : undefined;
    case "perform-sort":
      if (!element.attributes.has("select"))
        return { xsl: "unsupported", content: "<xsl:perform-sort> without select is not supported" };
      return {
        xsl: "for-each",
        select: select(),
        sort: sortKeys(element, reader),
        content: [reader.from(element, { sequence: "." })],
      };
    case "for-each-group": {
      const grouping = GROUPINGS.find((one) => element.attributes.has(`group-${one}`)) ?? "by";
      return {
        xsl,
        select: select(),
        grouping,
        key: reader.expression(element, `group-${grouping}`),
        sort: sortKeys(element, reader),
        content: body(),
      };
    }
    default:
      return undefined;
  }
}
