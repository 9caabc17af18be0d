import { addTo } from "../../runtime/xml/add-to.js";
import { byText } from "../common/ordering.js";
import { countOf, printable } from "../diagnostics/format.js";
import { type Change, PARTIES } from "./diff-schemas.js";

export type Format = "text" | "markdown" | "json";

/** By the parties that a change breaks, the worst first. */
const HEADINGS = {
  "old-documents,old-readers": "Breaks old documents and old readers",
  "old-documents": "Breaks old documents",
  "old-readers": "Breaks old readers",
  "": "Breaks neither",
};

/** Children of one element that have changed in the same way. */
interface Row {
  readonly steps: readonly string[];
  readonly message: string;
}

interface Section {
  readonly heading: string;
  readonly parents: readonly (readonly [path: string, rows: readonly Row[]])[];
}

function groupBy<T>(items: readonly T[], keyOf: (item: T) => string): [string, T[]][] {
  const groups = new Map<string, T[]>();
  for (const item of items) addTo(groups, keyOf(item), item);
  return [...groups];
}

/** A namespace in braces and a test in brackets may hold slashes. */
const lastStepOf = ({ path }: Change): string => /(?:\{[^}]*\}|\[.*?\]|[^/])*$/s.exec(path)![0];
const parentOf = (change: Change): string => change.path.slice(0, change.path.length - lastStepOf(change).length);

function messageOf({ message, otherPlaces }: Change): string {
  const count = otherPlaces ? ` (and ${countOf(otherPlaces, "other place")})` : "";
  return (message + count).replaceAll("\n", "\\n");
}

function sectionsOf(changes: readonly Change[]): Section[] {
  return Object.entries(HEADINGS).flatMap(([parties, heading]) => {
    const own = changes.filter(({ breaks }) => breaks.join() === parties);
    const parents = groupBy(own, parentOf)
      .sort(([a], [b]) => byText(a, b))
      .map(([path, children]) => {
        const rows = groupBy(children, messageOf).map(([message, alike]) => ({
          message,
          steps: alike.map(lastStepOf),
        }));
        return [path, rows] as const;
      });
    return own.length ? { heading: `${heading} (${own.length})`, parents } : [];
  });
}

function summaryOf(changes: readonly Change[]): string {
  if (!changes.length) return "No changes.";
  const [documents, readers] = PARTIES.map((party) => changes.filter(({ breaks }) => breaks.includes(party)).length);
  const uncertain = changes.filter((change) => change.uncertain.length).length;
  const doubt = uncertain ? ` Cannot tell for ${uncertain}, counted as breaking.` : "";
  return `${countOf(changes.length, "change")}: ${documents} breaking old documents, ${readers} breaking old readers.${doubt}`;
}

function textOf({ heading, parents }: Section): string {
  const lines = parents.flatMap(([path, rows]) => {
    const [first, ...others] = rows.map(({ steps, message }) => `${steps.join(", ")}: ${message}`);
    if (!others.length && rows[0]!.steps.length === 1) return `  ${path}${first}`;
    return [`  ${path}`, ...[first, ...others].map((line) => `    ${line!.replace(/^: /, "")}`)];
  });
  return [heading, ...lines].join("\n");
}

function markdownOf({ heading, parents }: Section): string {
  const code = (text: string): string => text && `\`${text.replaceAll("`", "'").replaceAll("|", "\\|")}\``;
  const escaped = (text: string): string => text.replace(/[\\`*_[\]<>|~&$@#]/g, "\\$&");
  const lines = parents.flatMap(([path, rows]) =>
    rows.map(
      ({ steps, message }, index) =>
        `| ${index ? "" : code(path)} | ${steps.map(code).join(", ")} | ${escaped(message)} |`,
    ),
  );
  return [`### ${heading}`, "", "| In | Name | Change |", "| --- | --- | --- |", ...lines].join("\n");
}

export function formatChanges(changes: readonly Change[], format: Format): string {
  if (format === "json") return JSON.stringify(changes, undefined, 2);
  const [sections, summary] = [sectionsOf(changes), summaryOf(changes)];
  // A terminal shows the end of a long text, and a pull request its start.
  const parts = format === "text" ? [...sections.map(textOf), summary] : [summary, ...sections.map(markdownOf)];
  return printable(parts.join("\n\n"));
}
