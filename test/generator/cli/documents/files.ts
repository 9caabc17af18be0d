import { gzipSync } from "node:zlib";
import { ORDER } from "../../../support/load.js";
import { schema } from "../../../support/bind.js";
import { SHOP } from "./run.js";

export const BAD = ORDER.replace(">6<", ">s\nix<").replace("TE-104", "tea");
const notes = (note: string, count: number) => ORDER.replace("<note>", `${note.repeat(count)}<note>`);

export const FILES = {
  "package.json": '{ "type": "module", "version": "0.0.0" }',
  "good.xml": ORDER,
  "007": ORDER,
  "good.xml.gz": gzipSync(ORDER),
  "cut.xml.gz": gzipSync(ORDER).subarray(0, 20),
  "bad.xml": BAD,
  "broken.xml": "<order xmlns='urn:example:shop' id='1'>\n</ordre>",
  "empty.xml": "",
  "deep.xml": `<r xmlns="urn:t">${"<r>".repeat(3000)}`,
  "noisy.xml": notes('<note a="1"/>', 20_000),
  "long.xml": notes("<note>a</note>", 20_000),
  "warnings.sch": `<schema xmlns="http://purl.oclc.org/dsdl/schematron"><pattern><rule context="*[. = 'a']">
      <report test="true()" flag="warning">short</report></rule></pattern></schema>`,
  "free.xsd": schema('<xs:element name="r"/>'),
  "faulty.xsd": schema('<xs:element name="r" type="t:Nothing"/>'),
  "1.1.xsd": schema('<xs:element name="r"><xs:complexType><xs:assert test="@a"/></xs:complexType></xs:element>'),
  "remote.xsd": schema('<xs:import namespace="urn:example:shop" schemaLocation="https://schemas.invalid/shop.xsd"/>'),
  "catalog.xml": `<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">
      <system systemId="https://schemas.invalid/shop.xsd" uri="${SHOP}"/></catalog>`,
};
