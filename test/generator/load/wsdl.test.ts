import { expect, test } from "vitest";
import { folderWith, importOf, load, schema, XS } from "./support.js";

const wsdl11 = (body) =>
  `<definitions xmlns="http://schemas.xmlsoap.org/wsdl/" ${XS} xmlns:b="urn:b">${body}</definitions>`;
const wsdl20 = (body) => `<description xmlns="http://www.w3.org/ns/wsdl" ${XS}>${body}</description>`;
const embedded = (namespace, body = "", id = "") =>
  `<xs:schema targetNamespace="${namespace}" ${id}>${body}</xs:schema>`;
const types = (...schemas) => `<types>${schemas.join("")}</types>`;
const namespacesOf = (documents) => documents.map(({ root }) => root.attributes.get("targetNamespace"));

test("binds embedded schemas, with the root's prefixes and imports of siblings", async () => {
  const at = folderWith({
    "s.wsdl": wsdl11(types(embedded("urn:a", importOf("urn:b") + importOf("urn:c", "c.xsd")), embedded("urn:b"))),
    "c.xsd": schema(importOf("urn:b", "absent.xsd"), 'targetNamespace="urn:c"'),
  });
  const { entries, documents, references, faults } = await load(at, ["s.wsdl"]);
  expect(faults).toEqual([]);
  expect(namespacesOf(entries)).toEqual(["urn:a", "urn:b"]);
  expect(entries[0].root.namespaces.get("b")).toBe("urn:b");
  expect(namespacesOf(references.map(({ document }) => document))).toEqual(["urn:b", "urn:c"]);
  expect([...documents[2].references.values()][0].document).toBe(entries[1]);
});

test("follows wsdl:import to WSDL files and to schemas, through a cycle", async () => {
  const at = folderWith({
    "s.wsdl": wsdl11(`<import location="sub/t.wsdl"/>${types(embedded("urn:a", importOf("urn:b")))}`),
    "sub/t.wsdl": wsdl11(`<import location="../s.wsdl"/><import location="c.xsd"/>${types(embedded("urn:b"))}`),
    "sub/c.xsd": schema("", 'targetNamespace="urn:c"'),
  });
  const { entries, references } = await load(at, ["s.wsdl"]);
  expect(namespacesOf(entries)).toEqual(["urn:a", "urn:b", "urn:c"]);
  expect(references[0].document).toBe(entries[1]);
});

test("reads WSDL 2.0: include, an import within types, and a location by id", async () => {
  const at = folderWith({
    "s.wsdl": wsdl20(`<include location="t.wsdl"/>${types(embedded("urn:a", importOf("urn:b", "t.wsdl#second")))}`),
    "t.wsdl": wsdl20(types(embedded("urn:b"), embedded("urn:b", "", 'id="second"'), importOf("urn:c", "c.xsd"))),
    "c.xsd": schema("", 'targetNamespace="urn:c"'),
  });
  const { entries, references } = await load(at, ["s.wsdl"]);
  expect(namespacesOf(entries)).toEqual(["urn:a", "urn:b", "urn:b", "urn:c"]);
  expect(references[0].document).toBe(entries[2]);
});

test("reports a missing import, and a WSDL file with nothing to bind", async () => {
  const at = folderWith({ "s.wsdl": wsdl11('\n<import location="absent.wsdl"/>') });
  expect((await load(at, ["s.wsdl"])).faults).toEqual(["s.wsdl:1:1 not-a-schema", "s.wsdl:2:1 missing-file"]);
});
