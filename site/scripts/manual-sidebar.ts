// The manual's sidebar, read from the index in the README, so that the list of pages is kept once.
import type { DefaultTheme } from "vitepress";
import { PROJECT_PAGES } from "./manual.js";
import { readText } from "./paths.js";

const INDEX = /^## Documentation\n([^]*?)(?=^## |(?![^]))/m;
/** A subheading, or the first cell of a table's header. */
const GROUP_TITLE = /^(?:### |\| *)([^|\n]*[^|\s])/;
const PAGE_LINK = /(^\| *|^- )?\[([^\]]+)\]\(([\w/.-]+\.md)\)/gm;

function titleOf(page: string): string {
  return /^# (.*)/m.exec(readText(page))![1]!;
}

export function manualSidebar(): DefaultTheme.SidebarItem[] {
  const index = INDEX.exec(readText("README.md"))?.[1];
  if (!index) throw new Error('README.md has no section "Documentation", from which the sidebar is made.');
  const groups: { text: string; collapsed: boolean; items: DefaultTheme.SidebarItem[] }[] = [];
  const listed = new Set<string>();

  function add(page: string, text: string): void {
    if (!listed.has(page)) groups.at(-1)?.items.push({ text: text.replaceAll("`", ""), link: `/${page}` });
    listed.add(page);
  }

  const hasSubheadings = /^### /m.test(index);
  for (const block of index.trim().split(/\n{2,}/)) {
    const title = GROUP_TITLE.exec(block)?.[1];
    if (title && block.startsWith(hasSubheadings ? "#" : "|"))
      groups.push({ text: title, collapsed: false, items: [] });
    if (groups.length === 0) continue;
    // The text of a link within a sentence does not stand alone.
    for (const [, startsRow, text, page] of block.matchAll(PAGE_LINK)) add(page!, startsRow ? text! : titleOf(page!));
  }
  for (const page of PROJECT_PAGES) add(page, titleOf(page));
  return groups;
}
