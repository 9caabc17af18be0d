import { expect, it } from "vitest";
import { build, complex, derived, el, facet, sequence, simple, xsd } from "./build.js";

const SIX_FAULTS = xsd(
  `<xs:element name="Query" type="wfs:QueryType"/>
  <xs:element name="Operation" type="xs:string"/>
  <xs:element name="Insert" type="xs:string" substitutionGroup="wfs:Operation"/>
  <xs:complexType name="QueryType"><xs:sequence>
    <xs:element name="Name" minOccurs="0"/><xs:element ref="wfs:Opertion"/><xs:element name="Name"/>
  </xs:sequence></xs:complexType>
  <xs:element name="GetFeature" type="wfs:Query" default="x"/>
  <xs:element name="Lock" substitutionGroup="wfs:AbstractRequest"/>
  <xs:simpleType name="Format"><xs:restriction base="xs:NMTOKEN">
    <xs:enumeration value="GML"/><xs:enumeration value="text/xml"/>
  </xs:restriction></xs:simpleType>
  <xs:element name="Delete" type="xs:int" substitutionGroup="wfs:Operation"><xs:complexType/></xs:element>
  <xs:complexType name="TransactionType"><xs:choice>
    <xs:element ref="wfs:Operation"/>
    <xs:element ref="wfs:Insert"/>
  </xs:choice></xs:complexType>
  ${derived("MoreType", "extension", "wfs:TransactionType", sequence('<xs:element ref="wfs:Lock"/>'))}
  ${derived("LessType", "restriction", "wfs:QueryType", sequence('<xs:element ref="wfs:Operation"/>', el("Name")))}`,
  'targetNamespace="urn:wfs" xmlns:wfs="urn:wfs"',
);

it("reports six faults in one run, and nothing that follows from them", async () => {
  const { diagnostics } = await build({ "wfs.xsd": SIX_FAULTS });
  expect(diagnostics.map(({ line, severity, code, message }) => [line, severity, code, message])).toEqual([
    [6, "error", "src-resolve", expect.stringContaining('Did you mean "wfs:Operation"?')],
    [8, "error", "src-resolve", expect.stringContaining('Did you mean "wfs:QueryType"?')],
    [9, "error", "src-resolve", 'There is no element "wfs:AbstractRequest" in the namespace "urn:wfs".'],
    [
      11,
      "warning",
      "enumeration-valid-restriction",
      expect.stringContaining('"text/xml" is not a value of xs:NMTOKEN'),
    ],
    [13, "error", "src-element.3", expect.stringContaining('both the attribute "type" and an inline type')],
    [16, "warning", "cos-nonambig", expect.stringContaining('could match "Insert" here or "Operation" (line 15)')],
  ]);
});

it("makes all six errors when strict", async () => {
  const { diagnostics } = await build({ "wfs.xsd": SIX_FAULTS }, { strict: true });
  expect(diagnostics.map(({ severity }) => severity)).toEqual(Array(6).fill("error"));
});

it.each([
  [el("e", 'type="string"'), 'Did you mean "xs:string"?'],
  [el("e", 'type="xs:datetime"'), 'Did you mean "xs:dateTime"?'],
  [el("e", 'type="p:T"'), 'add xmlns:p="…"'],
  [el("e", 'type="p:T" xmlns:p="urn:p"'), "add an xs:import"],
  [el("e", 'type="f"') + el("f"), "That is the name of an xs:element."],
  [complex("T", sequence(el("e", 'minOccur="0"'))), 'Did you mean "minOccurs"?'],
  [complex("T", "<xs:sequnce/>"), 'Did you mean "sequence"?'],
])("gives advice on %s", async (body, advice) => {
  expect((await build(body)).diagnostics.map(({ message }) => message)).toEqual([expect.stringContaining(advice)]);
});

it("reports an unknown base once, whatever is built on it", async () => {
  const { codes } = await build(
    simple("A", "Nothing", facet("minInclusive", 1)) +
      simple("B", "A", facet("totalDigits", 1)) +
      '<xs:simpleType name="L"><xs:list itemType="B"/></xs:simpleType>' +
      derived("C", "extension", "L", "", "simpleContent") +
      derived("D", "restriction", "C", facet("length", 1), "simpleContent") +
      el("head", 'type="xs:int"') +
      el("member", 'type="D" fixed="x" substitutionGroup="head"'),
  );
  expect(codes).toEqual(["error src-resolve"]);
});
