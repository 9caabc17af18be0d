// The manual's sidebar, read from the index in the README, so that the list of pages is kept once.
import type { DefaultTheme } from "vitepress";
import { PROJECT_PAGES } from "./manual.js";
import { readText } from "./paths.js";

type Item = DefaultTheme.SidebarItem;

const INDEX = /^## Documentation\n([^]*?)(?=^## |(?![^]))/m;
const TABLE = /^\| *([^|\n]*[^|\s]).*\n(?:\|.*\n)+/gm;
const PAGE_LINK = /(^\| *)?\[([^\]]+)\]\((docs\/[\w/.-]+\.md)\)/gm;

function pageItem(page: string, text = /^# (.*)/m.exec(readText(page))![1]!): Item {
  return { text: text.replaceAll("`", ""), link: `/${page}` };
}

/** A link that starts a row names its page. The text of any other may not stand alone, so the page's title is used. */
function pagesIn(markdown: string): Item[] {
  return [...markdown.matchAll(PAGE_LINK)].map(([, startsRow, text, page]) =>
    pageItem(page!, startsRow ? text : undefined),
  );
}

function group(text: string, items: Item[]): Item {
  return items.length === 1 ? items[0]! : { text, collapsed: false, items };
}

function isGuide({ link }: Item): boolean {
  return link!.startsWith("/docs/guides/");
}

/** A section is a group. If it has several tables, each is a subgroup, named by its first header cell. */
function groupsOf(section: string): Item[] {
  const tables = [...section.matchAll(TABLE)];
  const subgroups = tables.length > 1 ? tables.map(([table, title]) => group(title!, pagesIn(table))) : [];
  const pages = pagesIn(subgroups.length > 0 ? section.replace(TABLE, "") : section);
  return [
    group(section.slice(0, section.indexOf("\n")), [...subgroups, ...pages.filter((page) => !isGuide(page))]),
    group("Guides", pages.filter(isGuide)),
  ];
}

export function manualSidebar(): Item[] {
  const sections = INDEX.exec(readText("README.md"))?.[1]!.split(/^### /m).slice(1);
  if (!sections?.length) throw new Error('The sidebar needs "## Documentation" in README.md, with subheadings.');
  const project = group(
    "Project",
    PROJECT_PAGES.map((page) => pageItem(page)),
  );
  return [...sections.flatMap(groupsOf), project].filter(({ items }) => items?.length !== 0);
}
