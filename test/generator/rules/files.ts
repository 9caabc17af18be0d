import { SHOP } from "../../support/project.js";

const MAIN = `<schema xmlns="http://purl.oclc.org/dsdl/schematron" queryBinding="xslt2">
  <ns prefix="s" uri="urn:shop"/><include href="small.sch"/>
  <pattern id="total"><rule context="s:order"><assert id="T1" test="s:total lt '1'">too much</assert></rule></pattern>
</schema>`;
export const SMALL = `<pattern xmlns="http://purl.oclc.org/dsdl/schematron" id="small">
  <rule context="s:count"><report id="C1" flag="warning" test=". = 3">three</report></rule></pattern>`;
export const FILES = { "shop.xsd": SHOP, "rules/main.sch": MAIN, "rules/small.sch": SMALL };
