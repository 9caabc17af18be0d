import { expect, test } from "vitest";
import type { Issue } from "xsdbind";
import { rule, sch } from "../../operations/rules/support.js";
import { contextOfDtd } from "./support.js";

const DTD = `<!ELEMENT r (p)><!ATTLIST r xmlns CDATA "urn:r"><!ELEMENT p EMPTY>
  <!ATTLIST p key ID #IMPLIED class CDATA " a  b" to NMTOKENS #IMPLIED xml:lang CDATA #FIXED "en" xmlns:x CDATA #FIXED "urn:x" x:y CDATA "1">`;

test.each([
  ["@class", "<r><p/></r>", "_a__b"],
  ["@class", '<r><p class="own"/></r>', "own"],
  ["@to", '<r><p to=" a  b "/></r>', "a_b"],
  ["name(id('k'))", '<r><p key="k"/></r>', "p"],
  ["string(count(../node()))", "<r> <p/> </r>", "1"],
  ["@xml:lang", "<r><p/></r>", "en"],
  ["namespace-uri(@*:y)", "<r><p/></r>", "urn:x"],
  ["namespace-uri()", "<r><p/></r>", "urn:r"],
  ["namespace-uri()", '<r xmlns="urn:own"><p/></r>', "urn:own"],
])("rules see %s in %s, as it is read and as it is written", async (expression, xml, expected) => {
  const report = `<report role="info" test="true()"><value-of select="translate(${expression}, ' ', '_')"/></report>`;
  const context = await contextOfDtd(DTD, sch(rule("*:p", report)));
  const seen: string[] = [];
  const onIssue = ({ message }: Issue): void => void seen.push(message);
  const written = context.marshal(context.unmarshal(xml, { onIssue }), { onIssue });
  expect(seen).toEqual([expected, expected]);
  expect(written).not.toContain("xml:lang");
});
