import { expect, test } from "vitest";
import { issuesOf, workspace } from "../../../support/bind.js";

const { bind } = workspace();

const constraint = (kind: string, name: string, selector: string, fields: string[], refer = "") =>
  `<xs:${kind} name="${name}"${refer && ` refer="t:${refer}"`}><xs:selector xpath="${selector}"/>
    ${fields.map((field) => `<xs:field xpath="${field}"/>`).join("")}</xs:${kind}>`;
const idle = Array.from({ length: 500 }, (_, i) => constraint("unique", `idle${i}`, `.//t:e${i}`, ["@id"])).join("");

const { context } = await bind(`
  <xs:complexType name="Stop">
    <xs:sequence><xs:element name="code" type="xs:token" minOccurs="0"/></xs:sequence>
    <xs:attribute name="id" type="xs:token"/><xs:attribute name="version" type="xs:string" default="any"/>
    <xs:attribute name="order" type="xs:decimal"/>
  </xs:complexType>
  <xs:element name="net">
    <xs:complexType><xs:choice maxOccurs="unbounded">
      <xs:element name="stop" type="t:Stop"/><xs:element name="call" type="t:Stop"/>
    </xs:choice></xs:complexType>
    ${idle}
    ${constraint("unique", "once", ".//t:stop", ["@id", "@version"])}
    ${constraint("key", "stops", ".//t:stop", ["@id", "@version"])}
    ${constraint("unique", "ordered", "t:*", ["@order"])}
    ${constraint("keyref", "calls", "t:call", ["t:code", "@version"], "stops")}
  </xs:element>`);

// More than a plain set holds, so that the keys move to the compact one on the way.
const stops = Array.from({ length: 200 }, (_, i) => `<stop id="s${i}"/>`).join("");

test.each([
  ["a reference by element to a key by attribute", `<call><code> s3 </code></call>${stops}`, []],
  [
    "an early key that comes again late",
    `${stops}<stop id=" s3" version="any"/>`,
    ["stop[201] stops", "stop[201] once"],
  ],
  ["the same letters, cut otherwise", '<stop id="ab" version="c"/><stop id="a" version="bc"/>', []],
  ["a missing field, which only the key minds", "<stop/>", ["stop stops"]],
  ["one number in two spellings", '<stop id="a" order="1.0"/><call order="01"/>', ["call ordered"]],
  ["a reference to another version", `${stops}<call version="2"><code>s3</code></call>`, ["call calls"]],
])("among 500 idle constraints: %s", (_, content, expected) => {
  const xml = `<net xmlns="urn:t">${content}</net>`;
  const brief = ({ path, message }) =>
    `${path.replace(/^.*[/:]/, "")} ${/once|stops|ordered|calls/.exec(message.replace(/no value of.*/, ""))}`;
  expect(issuesOf(context, xml).map(brief)).toEqual(expected);
  expect(context.validate(context.unmarshal(xml, { identity: false })).map(brief)).toEqual(expected);
});
