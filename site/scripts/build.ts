// Builds site/dist. Run it with `npm run site:build`, which first installs the tools.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { build } from "vitepress";
import { stageApi } from "./api.js";
import { brokenLinks } from "./check-links.js";
import { stageManual } from "./manual.js";
import { DIST, ROOT, SITE, STAGE } from "./paths.js";
import { stageSourcePages } from "./source-pages.js";

/** With the repository's Vite, which is newer than the one in VitePress. */
function buildPlayground(): void {
  const vite = path.join(ROOT, "node_modules/vite/bin/vite.js");
  const args = ["build", "site/playground", "--outDir", path.join(DIST, "playground"), "--emptyOutDir"];
  execFileSync(process.execPath, [vite, ...args], { cwd: ROOT, stdio: "inherit" });
}

for (const folder of [STAGE, DIST]) fs.rmSync(folder, { recursive: true, force: true });
stageSourcePages(stageManual());
await stageApi();
await build(SITE);
buildPlayground();

const broken = brokenLinks(DIST);
if (broken.length > 0) {
  console.error(`Broken links:\n${broken.join("\n")}`);
  process.exitCode = 1;
}
