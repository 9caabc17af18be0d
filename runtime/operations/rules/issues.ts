import { collapse } from "../../values/datatypes/white-space.js";
import type { Issue } from "../../xml/errors.js";
import { detach } from "../../xml/v8-tuning.js";
import { XPathError } from "../../xpath/core/error.js";
import type { ChildNode } from "../../xpath/core/model.js";
import { type Node, qualifiedName, stringValue } from "../../xpath/evaluation/nodes.js";
import { ReadElement } from "../../xpath/core/read-nodes.js";
import { type Finding, testOf } from "./rule.js";

/** Numbers nodes among their siblings of the same name or kind, going through each parent's children only once. */
export class Positions {
  readonly #known = new Map<Node, number>();

  of(node: ChildNode): number {
    if (!this.#known.has(node)) {
      const counts = new Map<string, number>();
      for (const sibling of node.parent?.children ?? [node]) {
        const sort = sibling.kind === "element" ? sibling.name.key : `${sibling.kind}()`;
        counts.set(sort, (counts.get(sort) ?? 0) + 1);
        this.#known.set(sibling, counts.get(sort)!);
      }
    }
    return this.#known.get(node)!;
  }
}

/** As the validator writes it: `/order/item[3]/@sku`. */
function pathOf(start: Node, positions: Positions): string {
  let path = "";
  for (let node: Node | undefined = start; node && node.kind !== "document"; node = node.parent) {
    if (node.kind === "attribute" || node.kind === "namespace") path = `/@${qualifiedName(node)}`;
    else {
      const position = positions.of(node);
      path = `/${node.kind === "element" ? qualifiedName(node) : `${node.kind}()`}${position > 1 ? `[${position}]` : ""}${path}`;
    }
  }
  return path || "/";
}

/** What the check says, without its diagnostics. */
export function messageOf({ check, message }: Finding): string {
  const test = collapse(testOf(check));
  if (message instanceof XPathError) return `the test "${test}" or its message raises an error: ${message.message}`;
  return collapse(stringValue(message)) || `the test "${test}" ${"report" in check ? "holds" : "does not hold"}`;
}

export function issueOf(finding: Finding, positions: Positions): Issue {
  const { check, node, address, diagnostics } = finding;
  const texts = [
    address && `in ${address}:`,
    messageOf(finding),
    ...diagnostics.map(({ content }) => collapse(stringValue(content))),
  ];
  const element = node.kind === "element" ? node : node.parent;
  return {
    code: "rule",
    message: detach(texts.filter(Boolean).join(" ")),
    path: pathOf(node, positions),
    ...(element instanceof ReadElement && element.line > 0 && { line: element.line, column: element.column }),
    ...(check.id !== undefined && { rule: check.id }),
    ...(check.flag !== undefined && { flag: check.flag }),
    ...(check.role !== undefined && { role: check.role }),
    ...(check.severity !== undefined && { severity: check.severity }),
  };
}
