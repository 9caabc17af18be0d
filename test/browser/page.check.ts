import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";
import { build, preview } from "vite";
import { afterAll, afterEach, beforeEach, expect, test } from "vitest";
import { launchChromium } from "../support/chromium.js";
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

const fill = (label: string, text: string) => page.getByLabel(label, { exact: true }).fill(text);
const marked = (mark = "[aria-invalid]") =>
  page.locator(`input${mark}`).evaluateAll((inputs) => inputs.map((input) => input.getAttribute("name")));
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

test("the form marks the fields that the failed rules read or looked for", async () => {
  expect(await texts("#verdict, .rule, #xml")).toEqual(["Not valid", "INV-1", "INV-5", ""]);
  expect(await marked()).toEqual(["dueDate", "paymentTerms", "line.1.quantity", "line.1.price", "line.1.net"]);
  if (process.env.SCREENSHOT) await page.screenshot({ path: process.env.SCREENSHOT });
  await page.locator(".issue").nth(1).click();
  expect(await page.locator(":focus").getAttribute("name")).toBe("line.1.net");
});

test("the marks follow the edits, and a valid invoice is written", async () => {
  await fill("Payment terms", "30 days");
  await fill("Net amount of line 2", "12.00");
  expect(await marked()).toEqual(["line.0.net", "line.1.net", "netTotal"]);
  await fill("Net total", "25.50");
  await fill("Seller's VAT number", "");
  expect(await marked()).toEqual(["seller.vatNumber", "line.0.vatRate", "line.1.vatRate"]);
  await fill("Seller's VAT number", "123");
  expect([await marked(), await marked(".warning")]).toEqual([[], ["seller.vatNumber"]]);
  expect(await texts("#verdict, .rule")).toEqual(["Ready to send", "INV-6"]);
  expect((await texts("#xml"))[0]).toMatch(/PaymentTerms>30 days<.*NetTotal>25.50?</s);
});

test("the schema's issues mark a wrong value, and missing ones", async () => {
  await fill("Price of line 1", "cheap");
  expect(await marked()).toEqual(["line.0.price"]);
  await fill("Price of line 1", "4.50");
  await page.getByRole("button", { name: "Add a line" }).click();
  await fill("Item of line 3", "Pot");
  expect(await marked()).toEqual(["line.2.quantity", "line.2.price", "line.2.vatRate", "line.2.net"]);
  await page.getByRole("button", { name: "Remove the last line" }).click();
  expect(await texts(".rule")).toEqual(["INV-1", "INV-5"]);
});

test("markup that the user types stays text", async () => {
  await fill("Item of line 2", "<b id='x'>Cup</b>");
  expect((await texts(".message"))[1]).toContain("<b id='x'>");
  expect(await page.locator("#x").count()).toBe(0);
});
