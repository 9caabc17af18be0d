import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { contextOfDtd } from "../../engine/dtd/support.js";
import { rule, rulesWorkspace, say, sch } from "./support.js";

const { load } = rulesWorkspace();
const RULES = sch(rule("/*", say("'[', document-uri(/), base-uri(.), document-uri(.), ']'")));

test.each([
  ["/in box/é#1.xml", "file:///in%20box/%C3%A9%231.xml", "file:///in%20box/sub/"],
  ["C:\\in\\a.xml", "file:///C:/in/a.xml", "file:///C:/in/sub/"],
  ["https://example.org/in/a.xml", "https://example.org/in/a.xml", "https://example.org/in/sub/"],
  ["in/a.xml", "in/a.xml", "in/sub/"],
])("the read option file, as %s, is the document's address", async (file, address, base) => {
  const context = await contextOfDtd("<!ELEMENT r EMPTY><!ATTLIST r xml:base CDATA #IMPLIED>", RULES);
  expect(() => context.unmarshal('<r xml:base="sub/"/>', { file })).toThrow(`[ ${address} ${base} ]`);
});

test("loadRules resolves a relative path, and knows no address without one", async () => {
  const rules = await load(RULES);
  const { href } = pathToFileURL("a.xml");
  expect(rules.check("<r/>", { file: "a.xml" })[0]!.message).toBe(`[ ${href} ${href} ]`);
  expect(rules.check("<r/>")[0]!.message).toBe("[ ]");
});
