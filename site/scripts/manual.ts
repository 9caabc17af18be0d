// The repository's Markdown as pages of the site.
import fs from "node:fs";
import path from "node:path";
import { filesIn, readText, ROOT, stage } from "./paths.js";
import { sourcePageOf } from "./source-pages.js";

export const PROJECT_PAGES = ["CHANGELOG.md", "CONTRIBUTING.md", "SECURITY.md"].filter((name) =>
  fs.existsSync(path.join(ROOT, name)),
);
const PAGES = ["README.md", ...PROJECT_PAGES, ...filesIn(path.join(ROOT, "docs"), ".md").map((name) => `docs/${name}`)];

/** Code blocks and spans match first, so that what only looks like a link is left alone. */
const CODE_OR_LINK = /^ *(`{3,}).*\n[^]*?^ *\1$|(`+)[^]*?\2|\]\((?![a-z]+:|#)([^)\s#]+)/gm;
const IMAGE = /\.(svg|png|jpg|webp)$/;

function stagedName(page: string): string {
  return page === "README.md" ? "index.md" : page;
}

/** The README under a banner, which replaces its title. */
function homePage(readme: string): string {
  const { name, description } = JSON.parse(readText("package.json")) as { name: string; description: string };
  const actions = [
    { text: "Tutorial", link: "/docs/tutorial", theme: "brand" },
    { text: "Playground", link: "/playground/index.html", theme: "alt", target: "_self" },
    { text: "API reference", link: "/api/", theme: "alt" },
  ];
  const frontMatter = { layout: "home", hero: { name, tagline: description, actions } };
  return `---\n${JSON.stringify(frontMatter)}\n---\n${readme.replace(/^# .*/, "")}`;
}

/** Stages the pages and their images. Returns the other files and folders that they link to, which need source pages. */
export function stageManual(): Set<string> {
  const linked = new Set<string>();

  function addressOf(link: string, page: string): string {
    const target = path.posix.join(path.posix.dirname(page), link).replace(/\/$/, "");
    // The check of the built site reports this link, together with every other broken one.
    if (!fs.existsSync(path.join(ROOT, target))) return link;
    if (PAGES.includes(target)) return `/${stagedName(target)}`;
    if (IMAGE.test(target)) {
      stage(`public/${target}`, fs.readFileSync(path.join(ROOT, target)));
      return `/${target}`;
    }
    linked.add(target);
    return `/${sourcePageOf(target)}`;
  }

  for (const page of PAGES) {
    const text = readText(page).replace(CODE_OR_LINK, (match, _fence, _ticks, link: string | undefined) =>
      link ? `](${addressOf(link, page)}` : match,
    );
    stage(stagedName(page), page === "README.md" ? homePage(text) : text);
  }
  return linked;
}
