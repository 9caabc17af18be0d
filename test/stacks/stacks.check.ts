// Each stack gets a project as its own documentation sets one up, the packed package, and `xsdbind generate` with no
// flag but the output. The projects share one installation, in the folder above them.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { buildSync } from "esbuild";
import { afterAll, beforeAll, expect, test } from "vitest";
import { write } from "../support/project.js";
import { inRepository, newProject, pack, run } from "../package/packed.js";
import { GIFT, JOINED_RESULT, joinedDemo } from "../support/run-time-schema.js";
import { SOAP_RESULT, soapDemo } from "./soap-demo.js";

const STACKS = [
  ...["jest@30", "ts-jest@29", "@types/jest@30", "@babel/preset-env@7", "@babel/preset-typescript@7"],
  ...["next@16", "react@19", "react-dom@19", "@types/react@19", "@types/node@20", "typescript@~6.0"],
  ...["deno@2", "bun@1", "workerd@1"],
  // The package `node` would fetch this in a script.
  `node24@npm:node-${process.platform}-${process.arch}@24`,
];

const scratch = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "xsdbind-stacks-")));
const top = path.join(scratch, "projects");
const installed = (file: string) => path.join(top, "node_modules", file);
const NODE = process.execPath;
const NODE_24 = installed("node24/bin/node");
const TSC = installed("typescript/bin/tsc");

beforeAll(() => newProject(top, "--no-bin-links", pack(path.join(scratch, "source")), ...STACKS));
afterAll(() => fs.rmSync(scratch, { recursive: true }));

/** Reads, edits, validates and writes. The class checks fail where two copies of the runtime are loaded. */
const demo = (ending: string, runtime = 'import * as runtime from "xsdbind";') => `
${runtime}
import { context, shop } from "./generated/index${ending}";

const XML = ${JSON.stringify(fs.readFileSync(inRepository("examples/documents/order.xml"), "utf8"))};

export function demo(): string {
  const order = context.unmarshal(new TextEncoder().encode(XML), { as: shop.Order });
  const item = new shop.Item({ sku: "SP-310", title: "Spoon", quantity: 0, price: "1.20" });
  order.getItemOrDiscountOrNote().push({ name: "item", value: item });
  let isRefused = false;
  try {
    context.marshal(order);
  } catch (error) {
    isRefused = error instanceof runtime.ValidationError;
  }
  item.setQuantity(6);
  const isSame = runtime.equals(order, context.unmarshal(context.marshal(order)));
  return [order.getCustomer().getName(), isRefused, isSame, item.getPrice() instanceof runtime.Decimal].join();
}
`;
const RESULT = "Harbour Café,true,true,true";
const main = (ending: string) => `import { demo } from "./demo${ending}";\nconsole.log(demo());\n`;
const mainWithSoap = (ending: string) =>
  `${main(ending)}import { soapDemo } from "./soap${ending}";\nconsole.log(await soapDemo());\n`;
const JEST_TEST = `import { demo } from "./demo";\ntest("demo", () => expect(demo()).toBe("${RESULT}"));\n`;

/** Writes the files, objects as JSON, and generates. A project with `soap.ts` also gets the ferry service. */
function project(name: string, files: Record<string, string | object>, { node = NODE, flags = [] as string[] } = {}) {
  const folder = path.join(top, name);
  for (const [file, content] of Object.entries(files))
    write(folder, { [file]: typeof content === "string" ? content : JSON.stringify(content) });
  const shop = inRepository("examples/schemas/shop.xsd");
  const ferry = "soap.ts" in files ? [inRepository("examples/schemas/ferry.wsdl")] : [];
  const bin = installed("xsdbind/dist/generator/cli/bin.js");
  expect(run(folder, node, bin, "generate", shop, ...ferry, "--out", "generated", "--offline", ...flags)).toMatch(
    /^(Relative imports|The output is JavaScript)/,
  );
  return folder;
}

const tsconfig = (options: object) => ({ compilerOptions: { target: "es2022", strict: true, types: [], ...options } });
const STANDALONE = (ending: string) => demo(ending, `import { runtime } from "./generated/index${ending}";`);

test("Jest with ts-jest", () => {
  const folder = project("ts-jest", {
    "package.json": { jest: { preset: "ts-jest" } },
    "tsconfig.json": tsconfig({ module: "commonjs", types: ["jest"] }),
    "demo.ts": demo(""),
    "demo.test.ts": JEST_TEST,
  });
  run(folder, NODE, installed("jest/bin/jest.js"), "--no-cache", "--no-watchman");
});

test.each([
  ["the package", demo(""), []],
  ["standalone", STANDALONE(""), ["--standalone"]],
])("Jest with Babel, and %s", (name, program, flags) => {
  const presets = [["@babel/preset-env", { targets: { node: "current" } }], "@babel/preset-typescript"];
  const files = { "package.json": {}, "babel.config.json": { presets }, "demo.ts": program, "demo.test.ts": JEST_TEST };
  run(project(`babel ${name}`, files, { flags }), NODE, installed("jest/bin/jest.js"), "--no-cache", "--no-watchman");
});

test("Next.js, in a server component and a client component", () => {
  const component = (id: string) => `import { demo } from "../demo";
    export default function Component() { return <p id="${id}">{demo()}</p>; }`;
  const folder = project("next", {
    "package.json": { dependencies: { next: "*" } },
    "next.config.mjs": `export default { turbopack: { root: ${JSON.stringify(top)} } };`,
    "tsconfig.json": tsconfig({
      ...{ target: "ES2017", lib: ["dom", "dom.iterable", "esnext"], module: "esnext", moduleResolution: "bundler" },
      ...{ jsx: "react-jsx", noEmit: true, isolatedModules: true, skipLibCheck: true },
    }),
    "demo.ts": demo(""),
    "app/layout.tsx": `export default function Layout({ children }: { children: React.ReactNode }) {
      return <html><body>{children}</body></html>; }`,
    "app/client.tsx": `"use client";\n${component("client")}`,
    "app/server.tsx": component("server"),
    "app/page.tsx": `import Client from "./client"; import Server from "./server";
      export default function Page() { return <><Server /><Client /></>; }`,
  });
  run(folder, NODE, installed("next/dist/bin/next"), "build");
  const page = fs.readFileSync(path.join(folder, ".next/server/app/index.html"), "utf8");
  expect(page).toContain(`<p id="server">${RESULT}</p><p id="client">${RESULT}</p>`);
});

test.each([
  ["no tsconfig.json", { "demo.ts": demo(".ts") }, { node: NODE_24 }],
  ["standalone", { "demo.ts": STANDALONE(".ts") }, { node: NODE_24, flags: ["--standalone"] }],
  [
    "the tsconfig.json that Node recommends",
    {
      "demo.ts": demo(".ts"),
      "tsconfig.json": tsconfig({
        ...{ module: "nodenext", noEmit: true },
        ...{ rewriteRelativeImportExtensions: true, erasableSyntaxOnly: true, verbatimModuleSyntax: true },
      }),
    },
    {},
  ],
])("Node 24 running TypeScript, with %s", (name, files, how) => {
  const folder = project(`node ${name}`, { "package.json": { type: "module" }, "main.ts": main(".ts"), ...files }, how);
  expect(run(folder, NODE_24, "main.ts")).toBe(`${RESULT}\n`);
  if ("tsconfig.json" in files) run(folder, NODE, TSC);
});

test("Deno", () => {
  const folder = project("deno", {
    "package.json": { type: "module", dependencies: { xsdbind: "*" } },
    "deno.json": {},
    "demo.ts": demo(".ts"),
    "soap.ts": soapDemo(".ts"),
    "main.ts": mainWithSoap(".ts"),
  });
  // Deno looks no higher than the project.
  fs.cpSync(installed("xsdbind"), path.join(folder, "node_modules/xsdbind"), { recursive: true });
  expect(run(folder, NODE, installed("deno/bin.cjs"), "run", "--check", "--cached-only", "main.ts")).toBe(
    `${RESULT}\n${SOAP_RESULT}\n`,
  );
});

test("Bun", () => {
  const folder = project("bun", {
    "package.json": { type: "module" },
    "tsconfig.json": tsconfig({
      module: "preserve",
      moduleResolution: "bundler",
      allowImportingTsExtensions: true,
      noEmit: true,
    }),
    "demo.ts": demo(""),
    "soap.ts": soapDemo(""),
    "main.ts": `${mainWithSoap("")}console.log(require("xsdbind").Decimal === (await import("xsdbind")).Decimal);`,
  });
  expect(run(folder, installed("bun/bin/bun.exe"), "--no-install", "main.ts")).toBe(
    `${RESULT}\n${SOAP_RESULT}\ntrue\n`,
  );
});

test("workerd, bundled as Wrangler does and without its layer for Node", () => {
  const folder = project("workerd", {
    "package.json": {},
    "tsconfig.json": tsconfig({ module: "es2022", moduleResolution: "bundler", noEmit: true }),
    "demo.ts": demo(""),
    "joined.ts": joinedDemo("./generated/index"),
    "soap.ts": soapDemo(""),
    "worker.ts": `import { demo } from "./demo";
      import { joinedDemo } from "./joined";
      import { soapDemo } from "./soap";
      export default { async test() {
        const result = [demo(), await joinedDemo("http://127.0.0.1/gift.xsd", async () => new Response(${JSON.stringify(GIFT)}))].join();
        if (result !== "${RESULT},${JOINED_RESULT}") throw new Error(result);
        const soapResult = await soapDemo();
        if (soapResult !== "${SOAP_RESULT}") throw new Error(soapResult);
      } };`,
    "config.capnp": `using Workerd = import "/workerd/workerd.capnp";
      const config :Workerd.Config = (services = [(name = "main", worker = (
        modules = [(name = "worker.js", esModule = embed "worker.js")], compatibilityDate = "2025-01-01"))]);`,
  });
  const conditions = ["workerd", "worker", "browser"];
  buildSync({
    absWorkingDir: folder,
    entryPoints: ["worker.ts"],
    outfile: "worker.js",
    bundle: true,
    format: "esm",
    conditions,
  });
  run(folder, NODE, "-e", 'child_process.execFileSync(require("workerd").default, ["test", "config.capnp"])');
});

test.each(["commonjs", "node16", "nodenext"])("a CommonJS project, compiled with the module %s", (module) => {
  const folder = project(`cjs-${module}`, {
    "package.json": {},
    "tsconfig.json": tsconfig({ module, rootDir: ".", outDir: "out" }),
    "demo.ts": demo(""),
    "main.ts": main(""),
    // One class is one type in both formats.
    "price.cts": 'import { XmlObject } from "xsdbind"; export declare const object: XmlObject;',
    "both.mts":
      'import type { XmlObject } from "xsdbind"; import { object } from "./price.cjs"; object satisfies XmlObject;',
  });
  run(folder, NODE, TSC);
  for (const flags of [[], ["--no-experimental-require-module"]])
    expect(run(folder, NODE, ...flags, "out/main.js")).toBe(`${RESULT}\n`);
});

test.each([NODE, NODE_24])("require and import give one copy of each entry in %s", (node) => {
  const { exports } = JSON.parse(fs.readFileSync(installed("xsdbind/package.json"), "utf8"));
  const entries = Object.keys(exports).flatMap((key) => (exports[key].require ? path.posix.join("xsdbind", key) : []));
  const script = `Promise.all(${JSON.stringify(entries)}.map(async (entry) =>
    Object.entries(await import(entry)).every(([name, value]) => require(entry)[name] === value))).then((all) => console.log(all.join()))`;
  expect(run(top, node, "-e", script)).toMatch(/^true(,true)+\n$/);
});
