import type { SourceElement } from "../../load/documents.js";

/** The text of the `xs:documentation` in some annotations, a paragraph for each, without its markup. */
export function documentationOf(annotations: readonly SourceElement[]): string | undefined {
  const paragraphs = annotations
    .flatMap((annotation) => annotation.children.filter((child) => child.local === "documentation"))
    .map((documentation) => textOf(documentation).trim());
  return paragraphs.filter(Boolean).join("\n\n") || undefined;
}

function textOf(element: SourceElement): string {
  let text = "";
  const pending: (SourceElement | string)[] = [element];
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    if (typeof next === "string") text += next;
    else for (let i = next.content.length - 1; i >= 0; i--) pending.push(next.content[i]!);
  }
  return text;
}
