// The commands, the build step, streams and links.
import { once } from "node:events";
import fs from "node:fs";
import { expect, test } from "vitest";
import { indexLinks } from "xsdbind";
import { CLI, root, schema, userProject, XS } from "./support.js";

const { at, bind, capped, cli, file, load, run } = userProject();

const TEXTS = '<xs:element name="t" type="xs:string" minOccurs="0" maxOccurs="unbounded"/>';

test("convert fails when only part of its output is written", () => {
  file("s.xsd", schema(root(TEXTS)));
  file("in.xml", `<r>${"<t>some text</t>".repeat(20000)}</r>`);
  expect(
    run("bash", ["-c", 'ulimit -f 100; node "$0" convert --offline --schema s.xsd in.xml --to json >out.json', CLI])
      .status,
  ).not.toBe(0);
});

test("convert rounds no number and drops no key", () => {
  file("s.xsd", schema(root(`<xs:element name="price" type="xs:decimal"/>${TEXTS}`)));
  const convert = (json) => cli(["convert", "--offline", "--schema", "s.xsd", "-", "--to", "xml"], json);
  expect(convert('{"$element":"{}r","price":12345678901234567.89}').stdout).toMatch(/12345678901234567\.89/);
  expect(convert('{"$element":"{}r","price":"1","t":["first"],"t":["second"]}').status).toBe(1);
});

test("--check=yes does not write", () => {
  file("s.xsd", schema(root("")));
  expect(cli(["generate", "s.xsd", "--out", "out", "--offline", "--check=yes"]).status).not.toBe(0);
  expect(fs.existsSync(at("out"))).toBe(false);
});

test("a # in a folder's name renames no module", async () => {
  expect(Object.keys((await load([file("C#/app/order.xsd", schema(root("")))])).modules)).toStrictEqual(["order"]);
});

test("a binding file picks one schema of a WSDL", async () => {
  const types = ["a", "b"]
    .map((n) => `<xs:schema xmlns:${n}="urn:${n}" targetNamespace="urn:${n}"><xs:complexType name="Item"/></xs:schema>`)
    .join("");
  const rename = (n, name) =>
    `<bindings schemaLocation="s.wsdl#types?schema${n}"><bindings node="xs:complexType[@name='Item']"><class name="${name}"/></bindings></bindings>`;
  const bindingFiles = [
    file(
      "b.xjb",
      `<bindings xmlns="http://java.sun.com/xml/ns/jaxb" ${XS} version="2.1">${rename(1, "OrderItem")}${rename(2, "StockItem")}</bindings>`,
    ),
  ];
  const { modules } = await load(
    [
      file(
        "s.wsdl",
        `<definitions xmlns="http://schemas.xmlsoap.org/wsdl/" ${XS}><types>${types}</types></definitions>`,
      ),
    ],
    { bindingFiles },
  );
  expect(modules.a.OrderItem && modules.b.StockItem, Object.keys(modules.a).join()).toBeTruthy();
});

test("any valid link can be indexed", async () => {
  const { context } = await bind(root("", '<xs:anyAttribute processContents="skip"/>'));
  expect(() =>
    indexLinks(context.unmarshal('<r xmlns:xlink="http://www.w3.org/1999/xlink" xlink:href="~/img/a.png"/>')),
  ).not.toThrow();
});

test.runIf(fs.existsSync("/dev/full"))("a writer rejects when its sink has failed already", async () => {
  const { context, m } = await bind(root(""));
  const sink = fs.createWriteStream("/dev/full", { autoClose: false }).on("error", () => {});
  sink.write("<!-- header -->");
  await once(sink, "error");
  await expect(async () => context.writer(sink, new m.R()).close()).rejects.toThrow();
});

test("bad JSON gives an issue, not a TypeError", async () => {
  const { m } = await bind(root('<xs:element name="q" type="xs:QName"/>'));
  expect(m.R["~standard"].validate({ q: "{urn:\u0001}a" }).issues.length).toBeGreaterThan(0);
});

test("a head may compete with its own member", async () => {
  const { context, write } =
    await bind(`<xs:element name="h" type="xs:string"/><xs:element name="m" type="xs:string" substitutionGroup="h"/><xs:element name="r"><xs:complexType><xs:choice>
      <xs:sequence><xs:element ref="m"/><xs:element name="a"/></xs:sequence><xs:sequence><xs:element ref="h"/><xs:element ref="m"/></xs:sequence></xs:choice></xs:complexType></xs:element>`);
  expect(write(context.unmarshal("<r><m>1</m><m>2</m></r>"))).toBe("<r><m>1</m><m>2</m></r>");
});

test("40 MB of escaped text fit a heap of 512 MB", async () => {
  await bind(root(TEXTS));
  const program = `
    const bytes = Buffer.concat([Buffer.from("<r><t>"), Buffer.alloc(4e7, "&lt;a&gt;b"), Buffer.from("</t></r>")]);
    console.log(context.unmarshal(bytes).getT()[0].length);`;
  expect(capped(512, program)).toBe("16000000");
});
