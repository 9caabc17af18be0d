import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";
import { build, preview } from "vite";
import { afterAll, afterEach, beforeEach, expect, test } from "vitest";
import { context } from "../../generated/index.js";
import { launchChromium } from "../support/chromium.js";
import { ORDER } from "../support/load.js";
import { GIFT, JOINED_RESULT, joinedDemo } from "../support/run-time-schema.js";

const browser = await launchChromium();
const outDir = fs.mkdtempSync(path.join(os.tmpdir(), "xsdbind-page-"));
const root = fileURLToPath(new URL("../../examples/browser", import.meta.url));
const config = { root, logLevel: "warn", build: { outDir, emptyOutDir: true } } as const;
await build(config);
// Scripts that the test evaluates are exempt from the policy; one that the server sends is not.
fs.writeFileSync(path.join(outDir, "probe.js"), 'try { eval("1") } catch (error) { document.title = error.name }');
const server = await preview({ ...config, preview: { host: "127.0.0.1", port: 0 } });
const address = server.resolvedUrls!.local[0];
const page = await browser.newPage({ viewport: { width: 1360, height: 900 } });

const complaints: string[] = [];
page.on("pageerror", (error) => complaints.push(String(error)));
page.on("console", (message) => message.type() === "error" && complaints.push(message.text()));
page.on("request", (request) => request.url().startsWith(address) || complaints.push(request.url()));

beforeEach(async () => void (await page.goto(address)));
afterEach(() => expect(complaints.splice(0)).toEqual([]));
afterAll(async () => {
  await browser.close();
  await server.close();
  fs.rmSync(outDir, { recursive: true });
});

const paste = (text: string) => page.getByLabel("Document").fill(text);
const texts = (selector: string) => page.locator(selector).allTextContents();

test("the policy forbids eval", async () => {
  await page.addScriptTag({ url: "probe.js" });
  expect(await page.title()).toBe("EvalError");
  complaints.length = 0;
});

test("a schema is fetched and joined to the generated bindings, with eval forbidden", async () => {
  const contents = `${joinedDemo("../../generated/index.js")}
    joinedDemo("gift.xsd", fetch).then((result) => (document.body.dataset.result = result));`;
  const outfile = path.join(outDir, "joined.js");
  buildSync({ stdin: { contents, loader: "ts", resolveDir: root }, bundle: true, platform: "browser", outfile });
  fs.writeFileSync(path.join(outDir, "gift.xsd"), GIFT);
  fs.writeFileSync(
    path.join(outDir, "joined.html"),
    `<meta http-equiv="Content-Security-Policy" content="default-src 'self'; img-src data:"><link rel="icon" href="data:,">
    <body><script src="joined.js"></script>`,
  );
  await page.goto(`${address}joined.html`);
  expect(await page.locator("body[data-result]").getAttribute("data-result")).toBe(JOINED_RESULT);
});

test("a valid document gives the JSON and XML that Node gives", async () => {
  await paste(ORDER);
  const order = context.unmarshal(ORDER);
  expect(await texts("#verdict, #issues li")).toEqual(["Valid"]);
  expect(JSON.parse((await texts("#json"))[0])).toEqual(context.toJSON(order));
  expect(await texts("#xml")).toEqual([context.marshal(order, { indent: 2 })]);
});

test("issues are listed by line, lead to it, and cost no content", async () => {
  await page.getByRole("button", { name: "Valid sample" }).click();
  await page.getByRole("button", { name: "Sample with faults" }).click();
  expect(await texts("#verdict, .place")).toEqual(["3 issues", "8:3", "16:5", "19:3"]);
  expect(await texts("#gutter mark")).toEqual(["8", "16", "19"]);
  expect((await texts("#xml"))[0]).toMatch(/sku="tea".*<quantity>six<.*<wrapping\/>/s);
  await page.locator(".issue").nth(1).click();
  const selected = await page
    .getByLabel("Document")
    .evaluate(({ value, selectionStart, selectionEnd }: HTMLTextAreaElement) =>
      value.slice(selectionStart, selectionEnd),
    );
  expect(selected).toBe("<quantity>six</quantity>");
  if (process.env.SCREENSHOT) await page.screenshot({ path: process.env.SCREENSHOT });
});

test.each([
  [ORDER.replace("</placed>", "</date>"), /^3:/],
  ["", /^1:1$/],
  ["<invoice/>", /^1:1$/],
])("what cannot be opened gives one issue and no output: %#", async (text, place) => {
  await paste(text);
  expect(await texts(".place, #json, #xml")).toEqual([expect.stringMatching(place), "", ""]);
});

test("markup in a document stays text", async () => {
  await paste(ORDER.replace(">6<", ">&lt;b id='x'>6&lt;/b><"));
  expect((await texts(".message"))[0]).toContain("<b id='x'>");
  expect(await page.locator("#x").count()).toBe(0);
});
