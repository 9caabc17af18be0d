import { expect, test } from "vitest";
import { XSI } from "../../../support/load.js";
import { contextOfDtd } from "./support.js";

const NESTED = "<!ELEMENT r (a*)><!ELEMENT a (b?)><!ELEMENT b (#PCDATA)>";
const ANY = "<!ELEMENT r ANY><!ELEMENT a (b?)><!ELEMENT b (#PCDATA)>";
const PREFIXED = "<!ELEMENT r (p:a*)><!ELEMENT p:a (b?)><!ELEMENT b (#PCDATA)>";
const xmlns = (element: string, use: string, name = "xmlns"): string => `<!ATTLIST ${element} ${name} CDATA ${use}>`;
const FIXED_ROOT = xmlns("r", '#FIXED "urn:r"');
const DECLARES_XSI = xmlns("r", "#IMPLIED", "xmlns:xsi");

// `xmllint --valid` accepts each document, and each text that is written.
test.each<[title: string, dtd: string, xml: string, written?: string]>([
  [
    "a fixed xmlns that an inner element leaves out",
    NESTED + FIXED_ROOT + xmlns("a", '#FIXED "urn:a"'),
    "<r><a><b>1</b></a></r>",
    '<r xmlns="urn:r"><a xmlns="urn:a"><b>1</b></a></r>',
  ],
  ["another value for a default xmlns", NESTED + xmlns("a", '"urn:a"'), '<r><a xmlns="urn:x"><b>1</b></a></r>'],
  ["a value for an implied xmlns", NESTED + xmlns("r", "#IMPLIED"), '<r xmlns="urn:x"><a/></r>'],
  [
    "a required xmlns that repeats the outer one",
    NESTED + FIXED_ROOT + xmlns("b", "#REQUIRED"),
    '<r xmlns="urn:r"><a><b xmlns="urn:r">1</b></a></r>',
  ],
  ["a root that may not declare its namespace", NESTED + FIXED_ROOT, "<a><b>1</b></a>"],
  ["a root that leaves the usual namespace", NESTED + FIXED_ROOT + xmlns("a", '#FIXED ""'), '<a xmlns=""/>'],
  ["an element within ANY", ANY + FIXED_ROOT, '<r xmlns="urn:r"><b>1</b></r>'],
  [
    "a prefixed element that takes the default namespace away",
    PREFIXED + FIXED_ROOT + xmlns("r", '#FIXED "urn:p"', "xmlns:p") + xmlns("p:a", '""'),
    '<r xmlns="urn:r" xmlns:p="urn:p"><p:a xmlns=""><b>1</b></p:a></r>',
  ],
  [
    "a prefix whose namespace only the document gives",
    PREFIXED + xmlns("r", "#REQUIRED", "xmlns:p") + xmlns("p:a", "#REQUIRED", "xmlns:p"),
    '<r xmlns:p="urn:p"><p:a xmlns:p="urn:p"><b>1</b></p:a></r>',
  ],
  [
    "declared xsi: attributes, whatever they say",
    `${NESTED}${DECLARES_XSI}<!ATTLIST b xsi:type CDATA #IMPLIED xsi:nil CDATA #IMPLIED xsi:own CDATA #IMPLIED>`,
    `<r ${XSI}><a><b xsi:type="no:such" xsi:nil="true" xsi:own="1">1</b></a></r>`,
  ],
  [
    "another prefix for xsi:",
    NESTED +
      xmlns("r", '#FIXED "http://www.w3.org/2001/XMLSchema-instance"', "xmlns:i") +
      xmlns("r", "#IMPLIED", "i:nil"),
    '<r i:nil="true"/>',
    `<r ${XSI.replace("xsi", "i")} i:nil="true"/>`,
  ],
  [
    "an empty location hint",
    `${NESTED}${DECLARES_XSI}<!ATTLIST r xsi:noNamespaceSchemaLocation CDATA #REQUIRED>`,
    `<r ${XSI} xsi:noNamespaceSchemaLocation=""/>`,
  ],
])("%s", async (_, dtd, xml, written = xml) => {
  const context = await contextOfDtd(dtd);
  expect(context.marshal(context.unmarshal(xml), { declaration: false })).toBe(written);
  expect(context.marshal(context.unmarshal(xml, { preserve: true }))).toBe(xml);
});

test("an xsi:type that the DTD does not declare must still name a type", async () => {
  const context = await contextOfDtd(NESTED + DECLARES_XSI);
  expect(() => context.unmarshal(`<r ${XSI} xsi:type="other"/>`)).toThrow(/other/);
});
