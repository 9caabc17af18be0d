import { describe, expect, test } from "vitest";
import { DiagnosticCollector } from "../../../generator/diagnostics/collector.js";
import { readSourceFile } from "../../../generator/load/source-file.js";
import { folderWith, load, schema } from "./support.js";

function read(content) {
  const reporter = new DiagnosticCollector();
  const root = readSourceFile(folderWith({ "a.xml": content })("a.xml"), reporter);
  return { root, diagnostics: reporter.diagnostics };
}

const outline = (element) =>
  typeof element === "string"
    ? element
    : [
        `{${element.namespace}}${element.local}@${element.position.line}:${element.position.column}`,
        [...element.attributes],
        ...element.content.map(outline),
      ];

describe("files as people save them", () => {
  const body = '\n<r xmlns="urn:r" a="é\n1">\n  <c>€ &amp;lt;</c></r>';
  const declared = (encoding) => `<?xml version="1.0" encoding="${encoding}"?>${body}`;
  const utf16 = () => Buffer.from(`\uFEFF${declared("UTF-16")}`, "utf16le");

  test.each([
    ["UTF-8", declared("UTF-8")],
    ["a byte-order mark", `\uFEFF${declared("UTF-8")}`],
    ["CR LF", declared("UTF-8").replaceAll("\n", "\r\n")],
    ["CR", declared("UTF-8").replaceAll("\n", "\r")],
    ["UTF-16LE", utf16()],
    ["UTF-16BE", utf16().swap16()],
    ["Windows-1252", Buffer.from(declared("windows-1252").replace("€", "\x80"), "latin1")],
    ["an external DTD", `<!DOCTYPE r SYSTEM "absent.dtd">${body}`],
    [
      "parameter entities",
      `<!DOCTYPE r [<!ENTITY % d "<!ENTITY euro '&#x20AC;'>"> %d;]>${body.replace("€", "&euro;")}`,
    ],
  ])("%s", (_, content) => {
    expect(outline(read(content).root)).toEqual([
      "{urn:r}r@2:1",
      [["a", "é 1"]],
      "\n  ",
      ["{urn:r}c@4:3", [], "€ &lt;"],
    ]);
  });
});

test("expands entities that hold markup, and fills in attribute defaults", () => {
  const { root } = read(`<!DOCTYPE r [<!ENTITY e "<c>x</c>"><!ATTLIST c d CDATA "1">]>\n<r>&e;\n <z/></r>`);
  const [c, z] = root.children;
  expect([c.local, [...c.attributes], c.content, c.position.line]).toEqual(["c", [["d", "1"]], ["x"], 2]);
  expect(z.position).toMatchObject({ line: 3, column: 2 });
});

test("keeps text and values exactly, in one piece", () => {
  const { root } = read(`<r a=" 007&#10;&#9;'&quot;>/" b=""> 1<!-- c -->0<![CDATA[<&]]><?p q?>&#13;&#x1F600; </r>`);
  expect(Object.fromEntries(root.attributes)).toEqual({ a: ` 007\n\t'">/`, b: "" });
  expect(root.content).toEqual([" 10<&\r😀 "]);
});

test("takes names that mean something to JavaScript", () => {
  const { root } = read('<constructor __proto__="1" toString="2"><__proto__/><prototype/></constructor>');
  expect([root, ...root.children].map(({ local }) => local)).toEqual(["constructor", "__proto__", "prototype"]);
  expect([...root.attributes.keys()]).toEqual(["__proto__", "toString"]);
});

test("gives each element its prefixes", () => {
  const { root } = read('<r xmlns="urn:d" xmlns:p="urn:p"><c xmlns="" p:a="1"/></r>');
  const xml = "http://www.w3.org/XML/1998/namespace";
  expect(Object.fromEntries(root.namespaces)).toEqual({ "": "urn:d", p: "urn:p", xml });
  expect(Object.fromEntries(root.children[0].namespaces)).toEqual({ p: "urn:p", xml });
  expect(["", "p", "xml", "q"].map((prefix) => root.children[0].namespaces.get(prefix))).toEqual([
    undefined,
    "urn:p",
    xml,
    undefined,
  ]);
  expect([...root.children[0].attributes]).toEqual([["{urn:p}a", "1"]]);
});

test.each([
  ["an undefined entity", "<r>\n&nbsp;</r>", 2],
  ["an unbound prefix", "<r>\n\n<p:c/></r>", 3],
  ["two roots", "<r/>\n<r/>", 2],
  ["a wrong end tag", "<r>\n</c>", 2],
  ["bytes of another encoding", Buffer.from("<r>\né </r>", "latin1"), 2],
  ["an empty file", "", 1],
])("refuses %s", (_, content, line) => {
  expect(read(content)).toMatchObject({ root: undefined, diagnostics: [{ code: "malformed-xml", line }] });
});

test.each([
  ["depth", schema("<a>".repeat(5) + "</a>".repeat(5)), 4],
  ["fileSize", schema(), 10],
  ["attributes", schema("", 'a="" b="" c=""'), 2],
  ["entityExpansion", `<!DOCTYPE s [<!ENTITY e "0123456789">]>${schema("&e;&e;")}`, 15],
])("names limits.%s", async (limit, content, maximum) => {
  const at = folderWith({ "a.xsd": content });
  const { diagnostics } = await load(at, ["a.xsd"], { limits: { [limit]: maximum } });
  expect(diagnostics).toMatchObject([
    { code: "limit", message: expect.stringContaining(`limits.${limit}, which is ${maximum}`) },
  ]);
  expect((await load(at, ["a.xsd"])).faults).toEqual([]);
});

test("reads deep nesting without recursion once the limit is raised", async () => {
  const at = folderWith({ "a.xsd": schema("<a>".repeat(20_000) + "</a>".repeat(20_000)) });
  expect((await load(at, ["a.xsd"], { limits: { depth: 30_000 } })).files).toEqual(["a.xsd"]);
});
