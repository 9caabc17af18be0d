import { expect, test } from "vitest";
import { LimitError } from "xsdbind";
import { contextOfDtd } from "./support.js";

const context = await contextOfDtd(`<!ELEMENT p (#PCDATA | b)*><!ELEMENT b (#PCDATA)><!ATTLIST p a CDATA #IMPLIED>
  <!ENTITY nbsp "&#160;"><!ENTITY name "<b>A&nbsp;&amp;B</b>"><!ENTITY twice "&name;, &name;">
  <!ENTITY open "<b>"><!ENTITY loop "<b/>&loop;"><!ENTITY wrong "<p/>">`);
const DOCTYPE = '<!DOCTYPE p SYSTEM "d.dtd">';

test("a DTD's entity may hold markup, and other entities", () => {
  const written = context.marshal(context.unmarshal(`${DOCTYPE}<p>&twice;</p>`));
  expect(written).toContain("<p><b>A\u00a0&amp;B</b>, <b>A\u00a0&amp;B</b></p>");
});

test("a preserved file keeps the reference", () => {
  const xml = `${DOCTYPE}<p>by &twice;</p>`;
  expect(context.marshal(context.unmarshal(xml, { preserve: true }))).toBe(xml);
});

test("the document's own declaration comes first", () => {
  const root = context.unmarshal('<!DOCTYPE p SYSTEM "d.dtd" [<!ENTITY name "x">]><p>&twice;</p>');
  expect(context.marshal(root)).toContain("<p>x, x</p>");
});

test.each([
  ["<p>&open;</p>", /&open;/],
  ["<p>&loop;</p>", /refers to itself/],
  ["<p>&wrong;</p>", /found p; expected b/],
  ['<p a="&name;"/>', /a < in an attribute value/],
])("%s is refused", (xml, reason) => {
  expect(() => context.unmarshal(DOCTYPE + xml)).toThrow(reason);
});

test("its text counts toward the limit", () => {
  expect(() => context.unmarshal(`${DOCTYPE}<p>&twice;</p>`, { limits: { entityExpansion: 30 } })).toThrow(LimitError);
});
