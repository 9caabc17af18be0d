import { slug } from "github-slugger";
import { defineConfig } from "vitepress";
import { apiSidebar } from "../scripts/api.js";
import { manualSidebar } from "../scripts/manual-sidebar.js";
import { keepBraces, labelFences } from "../scripts/markdown.js";
import { DIST, readText, STAGE } from "../scripts/paths.js";

const { name, description } = JSON.parse(readText("package.json")) as { name: string; description: string };

export default defineConfig({
  title: name,
  description,
  srcDir: STAGE,
  outDir: DIST,
  // check-links.ts checks them, with their anchors.
  ignoreDeadLinks: true,
  // The sidebars go into one script, and not into every page.
  metaChunk: true,
  head: [["link", { rel: "icon", href: "data:," }]],
  markdown: {
    anchor: { slugify: (heading) => slug(heading) },
    // On GitHub, braces at the end of a line are text.
    attrs: { disable: true },
    config: (md) => void md.use(labelFences).use(keepBraces),
  },
  // The search index is one large chunk, which is loaded only for a search.
  vite: { build: { chunkSizeWarningLimit: 4000 } },
  themeConfig: {
    nav: [
      { text: "Manual", link: "/docs/tutorial", activeMatch: "^/docs/" },
      { text: "API", link: "/api/", activeMatch: "^/api/" },
      // It is an application of its own; the target keeps VitePress's router from handling the link.
      { text: "Playground", link: "/playground/index.html", target: "_self", noIcon: true },
    ],
    sidebar: { "/api/": apiSidebar(), "/": manualSidebar() },
    outline: [2, 3],
    search: { provider: "local", options: { detailedView: true } },
  },
});
