// The built site, in a browser. `npm run test:site` builds it first.
import fs from "node:fs";
import path from "node:path";
import { preview } from "vite";
import { afterAll, afterEach, beforeEach, expect, test } from "vitest";
import { launchChromium } from "../support/chromium.js";
import { ROOT } from "../support/files.js";
import { pages } from "../docs/pages.js";

const server = await preview({
  root: ROOT,
  configFile: false,
  appType: "mpa",
  build: { outDir: "site/dist" },
  preview: { host: "127.0.0.1", port: 0 },
});
const address = server.resolvedUrls!.local[0]!;
const browser = await launchChromium();
const page = await browser.newPage();

const complaints: string[] = [];
page.on("pageerror", (error) => complaints.push(String(error)));
page.on("console", (message) => message.type() === "error" && complaints.push(message.text()));
await page.route(
  (url) => !url.href.startsWith(address),
  (route) => {
    complaints.push(route.request().url());
    return route.abort();
  },
);

beforeEach(() => page.setViewportSize({ width: 1360, height: 900 }));
afterEach(() => expect(complaints.splice(0)).toEqual([]));
afterAll(async () => {
  await browser.close();
  await server.close();
});

const open = (file: string) => page.goto(address + file, { waitUntil: "networkidle" });
const link = (name: string) => page.getByRole("link", { name, exact: true }).first();
const title = (name: string) => page.getByRole("heading", { level: 1, name }).waitFor();

test("the home page shows the README, with its output labelled", async () => {
  await open("");
  await title("xsdbind");
  const output = pages[0]!.blocks.find(({ kind }) => kind === "output")!;
  const figure = page.getByRole("figure", { name: "Output" }).first();
  expect(await figure.locator("code").textContent()).toBe(output.text.trimEnd());
});

test("the sidebar lists every page of the manual", async () => {
  await open("");
  await link("Tutorial").click();
  const links = page.locator(".VPSidebar a");
  await links.first().waitFor();
  const listed = await links.evaluateAll((all) => all.map((one) => one.getAttribute("href")));
  const expected = pages.slice(1).map(({ name }) => `/${name.replace(/md$/, "html")}`);
  expect(listed).toEqual(expect.arrayContaining(expected));
});

test("a search finds the manual and the API, and leads there", async () => {
  await open("");
  await page.getByRole("button", { name: "Search" }).click();
  await page.getByRole("searchbox").fill("indexLinks");
  await page.locator('a.result[href^="/docs/links.html"]').first().waitFor();
  await page.locator('a.result[href^="/api/xsdbind/functions/indexLinks.html"]').first().click();
  await title("indexLinks");
});

test("an API page shows the signature, and links to its types", async () => {
  await open("api/");
  await page.getByRole("main").getByRole("link", { name: "xsdbind", exact: true }).click();
  await page.getByRole("main").getByRole("link", { name: "unmarshal", exact: true }).click();
  await title("unmarshal");
  expect(await page.locator("main pre").first().textContent()).toContain("function unmarshal");
  await link("ReadOptions").click();
  await title("ReadOptions");
});

test("a file of the repository is shown as it is", async () => {
  await open("source/examples/schemas/shop.xsd.html");
  const schema = fs.readFileSync(path.join(ROOT, "examples/schemas/shop.xsd"), "utf8");
  expect(await page.locator("main pre").textContent()).toBe(schema.trimEnd());
});

test("the navigation leaves for the playground", async () => {
  await open("");
  await link("Playground").click();
  await page.waitForURL("**/playground/index.html", { waitUntil: "networkidle" });
  expect(await page.locator(".VPNav").count()).toBe(0);
});

test.each(["", "docs/runtime.html", "api/xsdbind/interfaces/Context.html"])("/%s fits a phone", async (file) => {
  await page.setViewportSize({ width: 375, height: 700 });
  await open(file);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(375);
});
