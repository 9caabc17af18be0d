// Checks the built HTML, since VitePress checks neither anchors nor the links of the navigation.
import fs from "node:fs";
import path from "node:path";
import { filesIn } from "./paths.js";

const ORIGIN = "https://site.invalid";
const LINK = /<(\w+)\s(?:[^>]*?\s)?(?:href|src)="([^"]*)"/g;
const ID = /<\w+\s(?:[^>]*?\s)?id="([^"]*)"/g;

/** Describes each link to a missing file or anchor, and each resource that a page would load from another host. */
export function brokenLinks(folder: string): string[] {
  const pages = new Map(
    filesIn(folder, ".html").map((page) => [`/${page}`, fs.readFileSync(path.join(folder, page), "utf8")]),
  );
  const anchors = new Map([...pages].map(([page, html]) => [page, [...html.matchAll(ID)].map(([, id]) => id)]));

  function problemOf(tag: string, url: URL): string | undefined {
    if (url.protocol === "data:") return undefined;
    if (url.origin !== ORIGIN) return tag === "a" ? undefined : "loads from another host";
    const file = decodeURIComponent(url.pathname).replace(/\/$/, "/index.html");
    if (!pages.has(file) && !fs.existsSync(path.join(folder, file))) return "no such file";
    const anchor = decodeURIComponent(url.hash.slice(1));
    return anchor && !anchors.get(file)?.includes(anchor) ? "no such anchor" : undefined;
  }

  const pagesByProblem = new Map<string, Set<string>>();
  for (const [page, html] of pages)
    for (const [, tag, link] of html.matchAll(LINK)) {
      const problem = problemOf(tag!, new URL(link!, ORIGIN + page));
      const description = `${link}: ${problem}`;
      if (problem) pagesByProblem.set(description, (pagesByProblem.get(description) ?? new Set<string>()).add(page));
    }
  // A broken link in the navigation is on hundreds of pages.
  return [...pagesByProblem].map(([description, found]) => `${[...found].slice(0, 5).join(", ")}: ${description}`);
}
