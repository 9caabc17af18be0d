import { expect, test } from "vitest";
import { brokenLinks } from "../../site/scripts/check-links.js";
import { withFiles } from "../support/files.js";

test("missing files, missing anchors and resources of other hosts are found", async () => {
  const files = {
    "docs/index.html": '<h2 id="größe">Größe</h2>',
    "index.html": `<a href="docs/#gr%C3%B6%C3%9Fe">a</a> <a href="https://example.org/">b</a>
      <a class="c" href="/docs/#gone">c</a> <img src="gone.svg"> <script src="//example.org/e.js"></script>`,
  };
  expect(await withFiles(files, async (folder) => brokenLinks(folder))).toEqual([
    "/index.html: /docs/#gone: no such anchor",
    "/index.html: gone.svg: no such file",
    "/index.html: //example.org/e.js: loads from another host",
  ]);
});
