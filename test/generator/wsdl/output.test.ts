import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { generate } from "xsdbind/generator";
import { workspace } from "../../support/bind.js";
import { compile } from "../../support/compile.js";
import { ROOT, write } from "../../support/files.js";
import { arrayType, elementPart, ENCODING, type TestOperation, typePart, wsdl } from "../../support/wsdl.js";
import { complexType, element, OPTIONAL, sequence } from "../../support/xsd.js";

const { folder } = workspace();
const FERRY = fs.readFileSync(path.join(ROOT, "examples/schemas/ferry.wsdl"), "utf8");

async function run(at: string, text: string, options = {}, name = "out") {
  write(at, { [`${name}.wsdl`]: text });
  const result = await generate({
    schemas: [path.join(at, `${name}.wsdl`)],
    out: path.join(at, name),
    offline: true,
    format: false,
    ...options,
  });
  return { ...result, read: (file: string) => fs.readFileSync(path.join(at, name, file), "utf8") };
}

test("the compiler knows the operations, their headers, their faults and their arrays", async () => {
  const at = folder({ "usage.ts": fs.readFileSync(new URL("usage.ts.txt", import.meta.url)) });
  const types = `<xs:import namespace="${ENCODING}"/>${complexType("Person", sequence(element("name"), element("tags", "t:Strings", OPTIONAL)))}${arrayType("Strings", "xs:string")}${arrayType("People", "t:Person")}`;
  const operations = [
    {
      name: "Find",
      input: typePart("like", "t:Person") + typePart("most", "xs:long"),
      output: typePart("found", "t:People"),
    },
    { name: "Ping", output: "" },
  ];
  await run(at, FERRY, {}, "ferry");
  await run(at, wsdl({ types, style: "rpc", encoding: ENCODING, operations }), { emit: "js" }, "people");
  expect(compile([path.join(at, "usage.ts")], { noUnusedLocals: false })).toEqual([]);
});

test("hostile names and prose stay names and prose", async () => {
  const names = ["then", "constructor", "__proto__", "1st", "get-a", "get_a", "*/ x"];
  const text = wsdl({
    types: element("a"),
    operations: names.map((name) => ({ name, input: elementPart("a"), action: "&quot;`${x}" })),
  })
    .replace('name="Service"', 'name="context"')
    .replace('<operation name="then">', "$&<documentation>*/ throw 1; /*</documentation>");
  const at = folder();
  expect((await run(at, text)).read("soap-services.ts")).toContain("*\\/ throw 1");
  const file = path.join(at, "out/soap-services.ts");
  const { context } = await import(pathToFileURL(file).href);
  expect(Object.keys(context.operations)).toEqual([
    "thenOperation",
    "constructorOperation",
    "proto",
    "_1St",
    "getA",
    "getA2",
    "x",
  ]);
  expect(compile([file])).toEqual([]);
});

test("the services only add a file, and other bindings are passed over with a note", async () => {
  const http =
    '<binding name="Get" type="ferry:Bookings"><binding xmlns="http://schemas.xmlsoap.org/wsdl/http/" verb="GET"/></binding>';
  const whole = await run(folder(), FERRY.replace("<service", `${http}$&`));
  const bare = await run(folder(), FERRY.replace(/<message.*<\/service>/s, ""));
  expect(whole.written.filter((file) => !bare.written.includes(file))).toEqual(["soap-services.ts"]);
  for (const file of bare.written.filter((name) => name.endsWith(".ts")))
    expect(whole.read(file)).toBe(bare.read(file));
  expect(whole.notes).toContain("The binding Get is passed over, as it is for HTTP GET or POST and not for SOAP.");
  expect(whole.read("soap-services.ts")).toContain("Books a seat for each passenger.");
});

test("operations that roots prunes are counted in a note", async () => {
  const { notes } = await run(folder(), FERRY, { roots: ["Book", "Cancel"] });
  expect(notes.join()).toContain("Ferry lacks 1 operation");
});

test("methods keep their names when namesakes and overloads come and go", async () => {
  const at = folder();
  const methods = async (operations: TestOperation[], options = {}) => {
    const { read, notes } = await run(at, wsdl({ style: "rpc", operations }), options);
    return { ...JSON.parse(read("xsdbind.names.json")).services.Service.methods, notes: notes.join("\n") };
  };
  await methods([{ name: "GetA" }, { name: "Old" }, { name: "Mended", input: "<part/>" }]);
  const next = [
    { name: "get_a" },
    { name: "GetA" },
    { name: "GetA" },
    { name: "old" },
    { name: "mended" },
    { name: "Mended" },
  ];
  const { notes, ...names } = await methods(next);
  expect(names).toEqual({
    "GetA(GetAIn)": "getA",
    "get_a(get_aIn)": "getA2",
    "GetA(GetA2In)": "getA3",
    "old(oldIn)": "old2",
    "mended(mendedIn)": "mended2",
    "Mended(MendedIn)": "mended",
  });
  expect(notes).toMatch(
    /have gone:\n {2}Service\.old\n.*Commit xsdbind\.names\.json.*Service\.getA \(afresh: Service\.getA2\)/s,
  );
  expect((await methods(next, { freshNames: true }))["get_a(get_aIn)"]).toBe("getA");

  const record = path.join(at, "out/xsdbind.names.json");
  fs.writeFileSync(record, fs.readFileSync(record, "utf8").replace('"getA2"', '"getA"'));
  await expect(methods(next)).rejects.toThrow("has the same name as");
});

test("standalone bindings bring SOAP along, without XPath", async () => {
  const at = folder();
  const { written } = await run(at, FERRY, { standalone: true });
  expect(written.filter((file) => /soap|xpath|rules/.test(file)).sort()).toEqual([
    "soap-services.ts",
    "xsdbind-runtime/soap-core.ts",
    "xsdbind-runtime/soap.ts",
  ]);
  const load = (file: string) => import(pathToFileURL(path.join(at, "out", file)).href);
  const [{ Ferry }, { createClient, createHandler }, { sampleService }] = await Promise.all(
    ["soap-services.ts", "xsdbind-runtime/soap.ts", "xsdbind-runtime/sample.ts"].map(load),
  );
  const handler = createHandler(Ferry, sampleService(Ferry));
  const client = createClient(Ferry, { fetch: (url, init) => handler(new Request(url, init)) });
  expect((await client.book({ day: "2026-05-01", passenger: ["Ada"] })).getReference()).toMatch(/^[A-Z]{2}\d{4}$/);
  expect(compile([path.join(at, "out/soap-services.ts")])).toEqual([]);
});
