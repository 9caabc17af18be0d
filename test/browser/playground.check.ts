import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { build, preview } from "vite";
import { afterAll, afterEach, beforeEach, describe, expect, test } from "vitest";
import { generate } from "../../generator/index.js";
import { launchChromium } from "../support/chromium.js";

const inProject = (file: string): string => fileURLToPath(new URL(`../../${file}`, import.meta.url));
const SHOP = inProject("examples/schemas/shop.xsd");
const ORDER = fs.readFileSync(inProject("examples/documents/order.xml"), "utf8");
const MUSICXML = path.resolve(process.env.XSDBIND_DATA ?? "", "corpus/musicxml");

const scratch = fs.mkdtempSync(path.join(os.tmpdir(), "xsdbind-playground-"));
const root = inProject("site/playground");
await build({ root, logLevel: "error", build: { outDir: path.join(scratch, "site/playground") } });
const server = await preview({
  configFile: false,
  root: scratch,
  build: { outDir: "site" },
  preview: { host: "127.0.0.1", port: 0 },
});
const site = server.resolvedUrls!.local[0]!;
const address = `${site}playground/`;
const browser = await launchChromium();
const session = await browser.newContext({ permissions: ["clipboard-read", "clipboard-write"] });
const page = await session.newPage();
page.setDefaultTimeout(120_000);

const complaints: string[] = [];
page.on("pageerror", (error) => complaints.push(String(error)));
page.on("console", (message) => message.type() === "error" && complaints.push(message.text()));
session.on("request", (request) => {
  const url = request.url();
  if (url !== address && !url.startsWith(`${address}assets/`) && !url.startsWith(`blob:${site}`)) complaints.push(url);
});

beforeEach(async () => {
  await page.setViewportSize({ width: 1360, height: 900 });
  await page.emulateMedia({ colorScheme: "light" });
  await page.goto(address);
});
afterEach(() => expect(complaints.splice(0)).toEqual([]));
afterAll(async () => {
  await browser.close();
  await server.close();
  fs.rmSync(scratch, { recursive: true });
});

const schemaText = page.getByLabel("Schema text");
const documentText = page.getByLabel("Document text");
const tab = (name: string) => page.getByRole("tab", { name });
const press = (name: string) => page.getByRole("button", { name }).click();
const texts = (selector: string) => page.locator(selector).allTextContents();
const settled = (id: string) => page.locator(`#${id}[aria-busy="false"]`).waitFor();
const textOf = (id: string, selector: string) => settled(id).then(() => page.textContent(`#${id} ${selector}`));
const status = (id: string) => textOf(id, ".status");
const output = (id: string) => textOf(id, "pre");
const markedLines = (id: string) => texts(`#${id} .row.error .number`);
const afterCaret = () =>
  page.locator("textarea:focus").evaluate((area: HTMLTextAreaElement) => area.value.slice(area.selectionStart));
const xsd = (content: string, attributes = ""): string =>
  `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" ${attributes}>\n${content}\n</xs:schema>`;

async function copied(id: string): Promise<string> {
  await settled(id);
  await page.locator(`#${id}`).getByRole("button", { name: "Copy" }).click();
  await page.locator(`#${id}`).getByText("Copied the whole text.").waitFor();
  return page.evaluate(() => navigator.clipboard.readText());
}

async function drop(id: string, files: Readonly<Record<string, string | Buffer>>): Promise<void> {
  const contents = Object.entries(files).map(([name, content]) => [name, [...Buffer.from(content)]] as const);
  const dataTransfer = await page.evaluateHandle((contents) => {
    const transfer = new DataTransfer();
    for (const [name, bytes] of contents) transfer.items.add(new File([new Uint8Array(bytes)], name));
    return transfer;
  }, contents);
  await page.dispatchEvent(`#${id} textarea`, "drop", { dataTransfer });
}

async function pick(button: string, files: readonly string[]): Promise<void> {
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), press(button)]);
  await chooser.setFiles(files);
}

/** Files are read in the background, so the panels are not busy at once. */
const opened = (file: string) => page.locator("#schema option", { hasText: file }).waitFor({ state: "attached" });

/** Saves a picture if SCREENSHOTS names a folder. */
async function screenshot(name: string): Promise<void> {
  const folder = process.env.SCREENSHOTS;
  if (!folder) return;
  await page.locator('[aria-busy="true"]:visible').first().waitFor({ state: "detached" });
  await page.screenshot({ path: path.join(folder, `${name}.png`), fullPage: true });
}

async function expectFilesOfGenerate(schema: string, catalogs: string[] = []): Promise<void> {
  const out = fs.mkdtempSync(path.join(scratch, "out-"));
  await generate({ schemas: [schema], out, catalogs, offline: true, importExtension: ".js" });
  const files = (fs.readdirSync(out, { recursive: true }) as string[]).filter((file) => file.endsWith(".ts"));
  await settled("typescript");
  expect((await texts("#typescript option")).sort()).toEqual(files.sort());
  for (const file of files) {
    await page.getByLabel("Generated file").selectOption(file);
    expect(await copied("typescript"), file).toBe(fs.readFileSync(path.join(out, file), "utf8"));
  }
}

test("it opens with a valid example, its JSON and its create call, and links to the docs", async () => {
  expect([await status("schema"), await status("document")]).toEqual(["Valid schema", "Valid document"]);
  expect(JSON.parse((await output("json"))!)).toMatchObject({ id: "A1", customer: { name: "Harbour Café" } });
  await screenshot("wide");
  await tab("create call").click();
  expect(await output("program")).toMatch(/create\(.*name: "Harbour Café"/s);
  expect(await page.getByRole("link", { name: "Documentation" }).evaluate((a: HTMLAnchorElement) => a.href)).toBe(site);
});

test("the TypeScript is what generate writes", () => expectFilesOfGenerate(SHOP));

test("a sample is made for the chosen root, and is a valid document", async () => {
  await tab("Sample XML").click();
  expect(await output("sample")).toMatch(/<shop:orderBook .*<shop:customer>/s);
  expect(await texts("#sample option")).toEqual(["shop:orderBook", "shop:order", "shop:card", "shop:transfer"]);
  await page.getByLabel("Root element").selectOption("shop:transfer");
  expect(await output("sample")).toContain("iban>");
  await press("Use as document");
  expect(await status("document")).toBe("Valid document");
  expect(await output("json")).toContain('"iban"');
});

test("a document's issues are marked and listed, and choosing one moves the caret", async () => {
  await documentText.fill(ORDER.replace("2026-03-14<", "soon<").replace(">2028-07<", ">never<"));
  expect(await status("document")).toBe("2 issues");
  expect(await texts("#document .place")).toEqual(["3:3 /order/placed", "22:5 /order/card/expires"]);
  await page.locator("#document .problem").last().click();
  expect(await afterCaret()).toMatch(/^<expires>never/);
  await expect.poll(() => markedLines("document")).toEqual(["22"]);
  await page.locator("#document .problem").first().click();
  await expect.poll(() => markedLines("document")).toEqual(["3"]);
  await tab("create call").click();
  await tab("Sample XML").click();
  await page.emulateMedia({ colorScheme: "dark" });
  await screenshot("dark");

  await documentText.fill("<order xmlns='urn:example:shop' id='A'>\n</other>");
  expect([await status("document"), await markedLines("document")]).toEqual(["1 issue", ["2"]]);
  expect(await output("program")).toBe("");
  await documentText.fill(ORDER);
  expect([await status("document"), await markedLines("document")]).toEqual(["Valid document", []]);
});

test("a schema's errors are marked in their own file", async () => {
  await drop("schema", {
    "main.xsd": xsd('<xs:include schemaLocation="../parts/part.xsd"/>'),
    "part.xsd": xsd('\n<xs:element name="a" type="xs:strnig"/>'),
  });
  await opened("part.xsd");
  expect([await status("schema"), await markedLines("schema")]).toEqual(["1 error", []]);
  await page.locator("#schema .problem").click();
  expect(await page.getByLabel("Schema file").inputValue()).toBe("part.xsd");
  expect(await afterCaret()).toMatch(/^<xs:element name="a"/);
  expect(await markedLines("schema")).toEqual(["3"]);
  expect(await status("document")).toBe("Waiting for a valid schema.");
});

test("dropped files replace the example, and may include each other", async () => {
  const target = 'xmlns="urn:t" targetNamespace="urn:t"';
  await drop("schema", {
    "any.xsd": xsd('<xs:element name="c" type="xs:int"/>'),
    "a.xsd": xsd('<xs:include schemaLocation="b.xsd"/><xs:element name="a" type="xs:string"/>', target),
    "b.xsd": xsd('<xs:include schemaLocation="a.xsd"/><xs:include schemaLocation="any.xsd"/>', target),
  });
  await opened("b.xsd");
  await tab("Sample XML").click();
  await settled("sample");
  expect((await texts("#sample option")).sort()).toEqual(["a:a", "a:c"]);
  await drop("document", { "a.xml": Buffer.from('\uFEFF<a xmlns="urn:t">é</a>', "utf16le") });
  await expect.poll(() => documentText.inputValue()).toContain("é");
  expect(await status("document")).toBe("Valid document");
  await drop("document", { "photo.png": Buffer.from([0x89, 0xff, 0xc0]) });
  await expect.poll(() => page.textContent('#document [role="alert"]')).toContain("photo.png");
  await press("Remove");
  expect(await texts("#schema option")).toEqual(["a.xsd", "b.xsd"]);
  await press("Reset to the example");
  expect(await texts("#schema option")).toEqual(["shop.xsd"]);
});

test.each([
  ["with", `schemaLocation="${site}units.xsd"`, "a file named units.xsd", "units.xsd"],
  ["without", "", "the schema of that namespace", "schema.xsd"],
])("a missing import %s a location is explained, and its text can be pasted", async (_, location, wanted, file) => {
  const content = `<xs:import namespace="urn:u" ${location}/><xs:element name="a" type="u:Unit"/>`;
  await schemaText.fill(xsd(content, 'xmlns:u="urn:u"'));
  expect([await status("schema"), await markedLines("schema")]).toEqual(["1 error", ["2"]]);
  expect(await page.textContent("#schema .help")).toContain(`Add ${wanted}`);
  await screenshot("missing-import");
  await press("create it and paste its text");
  const unit = '<xs:simpleType name="Unit"><xs:restriction base="xs:int"/></xs:simpleType>';
  await page.keyboard.insertText(xsd(unit, 'targetNamespace="urn:u"'));
  expect([await status("schema"), await texts("#schema option")]).toEqual(["Valid schema", ["shop.xsd", file]]);
});

test("markup in files, their names and documents stays text", async () => {
  const markup = "<img id='x' src='x' onerror='alert(1)'>";
  const escaped = markup.replaceAll("<", "&lt;");
  const docs = `<xs:annotation><xs:documentation>${escaped}</xs:documentation></xs:annotation>`;
  const type = `<xs:complexType>${docs}<xs:attribute name="s" fixed="${escaped}"/><xs:attribute name="n" type="xs:int"/></xs:complexType>`;
  const include = `<xs:include schemaLocation="${escaped}"/>`;
  await drop("schema", { [`${markup}.xsd`]: xsd(`${include}<xs:element name="a">${type}</xs:element>`) });
  await opened(markup);
  await documentText.fill(`<a s="${escaped}" n="${escaped}"><!-- ${markup} --></a>`);
  expect(await textOf("schema", ".help")).toContain(markup);
  expect(await textOf("document", ".problems")).toContain("<img id=");
  expect(await textOf("document", ".backdrop")).toContain(markup);
  expect(await output("json")).toContain(markup);
  expect(await output("typescript")).toContain("img id=");
  await tab("create call").click();
  expect(await output("program")).toContain(markup);
  expect(await page.locator("img, #x").count()).toBe(0);
});

test("the policy stops the page and its workers from connecting, even to their own server", async () => {
  await Promise.all([settled("schema"), settled("typescript")]);
  const tryFetch = (url: string): Promise<string> => fetch(url).then(String, (error: Error) => error.name);
  const results = await Promise.all([
    page.evaluate(tryFetch, address),
    ...page.workers().map((worker) => worker.evaluate(tryFetch, address)),
  ]);
  expect(results).toEqual(["TypeError", "TypeError", "TypeError"]);
  await page.goto("about:blank");
  complaints.length = 0;
});

test("the keyboard reaches every control with a visible focus, and the arrow keys switch tabs", async () => {
  await Promise.all([settled("typescript"), settled("json")]);
  const stops = await page.locator(':is(a, button, select, textarea, pre):not([tabindex="-1"]):visible').all();
  expect(stops.length).toBeGreaterThan(10);
  for (const stop of stops) {
    await page.keyboard.press("Tab");
    const outline = await stop.evaluate((one) => one === document.activeElement && getComputedStyle(one).outlineStyle);
    expect(outline).toBe("solid");
  }
  await tab("JSON").focus();
  for (const [key, name] of Object.entries({ ArrowLeft: "create call", ArrowRight: "JSON", End: "create call" })) {
    await page.keyboard.press(key);
    expect(await page.innerText('[aria-selected="true"]:focus')).toBe(name);
    expect(await page.getByRole("tabpanel", { name }).count()).toBe(1);
  }
});

test("a narrow screen needs no sideways scrolling, and the colours follow the system", async () => {
  await page.setViewportSize({ width: 360, height: 700 });
  await documentText.fill(ORDER.replace("TE-104", "tea"));
  await settled("document");
  const edges = await page
    .locator(":is(.card, a, button, select):visible")
    .evaluateAll((all) => all.map((one) => one.getBoundingClientRect().right));
  expect(Math.max(...edges)).toBeLessThanOrEqual(360);
  expect((await schemaText.boundingBox())!.width).toBeGreaterThan(270);
  await screenshot("narrow");
  const background = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
  const light = await background();
  await page.emulateMedia({ colorScheme: "dark" });
  expect(await background()).not.toBe(light);
});

test("typing is handled while a worker is stuck, and the stale work is dropped", async () => {
  await Promise.all([settled("json"), settled("typescript")]);
  const workers = page.workers();
  const shown = await page.evaluateHandle(() => {
    const states: string[] = [];
    new MutationObserver(() => states.push(document.body.innerText)).observe(document.body, {
      childList: true,
      subtree: true,
    });
    return states;
  });
  // Each worker hangs on its next task, after saying so.
  for (const worker of workers)
    await worker.evaluate(() =>
      addEventListener("message", () => {
        console.log("stuck");
        for (;;);
      }),
    );
  await Promise.all([page.waitForEvent("console", (message) => message.text() === "stuck"), documentText.fill("<a/>")]);
  await documentText.fill("");
  await documentText.pressSequentially("<b/>");
  expect(await page.textContent("#document .code")).toBe("<b/>");
  expect(await textOf("document", ".problems")).toMatch(/\/b /);
  const survivors = () => workers.filter((worker) => page.workers().includes(worker));
  await expect.poll(survivors, { timeout: 120_000 }).toHaveLength(1);
  expect((await shown.jsonValue()).join()).not.toContain("could not be done");
});

describe.skipIf(!process.env.XSDBIND_DATA || !fs.existsSync(MUSICXML))("MusicXML", () => {
  const inSchema = (file: string): string => path.join(MUSICXML, "schema", file);

  test("it asks for the import, takes typing while it works, and shows long output in portions", async () => {
    await pick("Open files", [inSchema("musicxml.xsd")]);
    await opened("musicxml.xsd");
    expect(await textOf("schema", ".help code")).toBe("xlink.xsd");
    await documentText.focus();
    await page.locator("#schema input").setInputFiles([inSchema("xlink.xsd"), inSchema("xml.xsd")]);
    await opened("xlink.xsd");
    await page.keyboard.type("<a/>");
    const seen = await page.evaluate(() => [
      document.querySelector("#document .code")!.textContent,
      document.querySelector("#typescript")!.ariaBusy,
    ]);
    expect(seen).toEqual(["<a/>", "true"]);
    expect(await status("schema")).toMatch(/^Valid schema/);

    await page.getByLabel("Schema file").selectOption("musicxml.xsd");
    expect(await page.locator("#schema .row").count()).toBeLessThan(50);
    const shown = (await output("typescript"))!;
    const whole = await copied("typescript");
    expect(shown.length).toBeLessThan(whole.length / 10);
    await page.locator("#typescript pre").press("End");
    await expect.poll(async () => (await output("typescript"))!.length).toBeGreaterThan(shown.length);
    expect(whole.startsWith((await output("typescript"))!)).toBe(true);

    await pick("Open a file", [path.join(MUSICXML, "scores/MuzioClementi_SonatinaOpus36No3_Part1.xml")]);
    await expect.poll(() => documentText.inputValue(), { timeout: 120_000 }).toContain("score-partwise");
    expect(await status("document")).toBe("Valid document");
    expect(await output("json")).toContain("Clementi");
    await screenshot("musicxml");
    await tab("Sample XML").click();
    expect(await output("sample")).toContain("<score-partwise");
    await press("Use as document");
    expect(await status("document")).toBe("Valid document");
    await tab("TypeScript").click();
    await expectFilesOfGenerate(inSchema("musicxml.xsd"), [inSchema("catalog.xml")]);
  });
});
