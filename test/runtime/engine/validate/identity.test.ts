import { describe, expect, test } from "vitest";
import { StringSet } from "../../../../runtime/engine/validate/string-set.js";
import { issuesOf, workspace } from "../../../support/bind.js";

const { bind } = workspace();

describe("identity constraints", async () => {
  const { context } = await bind(`
    <xs:element name="library">
      <xs:complexType><xs:choice minOccurs="0" maxOccurs="unbounded">
        <xs:element ref="t:shelf"/>
        <xs:element name="loan" type="xs:decimal"/>
      </xs:choice></xs:complexType>
      <xs:keyref name="lent" refer="t:code"><xs:selector xpath="t:loan"/><xs:field xpath="."/></xs:keyref>
    </xs:element>
    <xs:element name="shelf">
      <xs:complexType><xs:sequence>
        <xs:element name="book" maxOccurs="unbounded"><xs:complexType><xs:attribute name="code" type="xs:int" default="7"/></xs:complexType></xs:element>
      </xs:sequence></xs:complexType>
      <xs:key name="code"><xs:selector xpath=".//t:*"/><xs:field xpath="@code"/></xs:key>
    </xs:element>`);

  test.each([
    ["a keyref finds a key further down, by value", '<loan>1.0</loan><shelf><book code="01"/></shelf>', []],
    ["a default is a value", '<shelf><book/><book code="7"/></shelf>', ["duplicate-key"]],
    ["a key may come again in another scope", "<shelf><book/></shelf><shelf><book/></shelf>", []],
    [
      "but then no keyref can mean it",
      "<shelf><book/></shelf><shelf><book/></shelf><loan>7</loan>",
      ["dangling-keyref"],
    ],
    ["a field that is not valid gives one issue", '<shelf><book code="x"/></shelf>', ["invalid-value"]],
  ])("%s", (_, content, expected) => {
    const xml = `<library xmlns="urn:t">${content}</library>`;
    expect(issuesOf(context, xml).map(({ code }) => code)).toEqual(expected);
    const onWrite = context.validate(context.unmarshal(xml, { onIssue() {} }));
    expect(onWrite.length > 0).toBe(expected.length > 0);
  });

  test("are not checked with identity: false", () => {
    expect(
      context.validate(context.unmarshal('<library xmlns="urn:t"><loan>1</loan></library>', { identity: false }), {
        identity: false,
      }),
    ).toEqual([]);
  });
});

test("the compact set agrees with a Set as it grows, for any characters", () => {
  const alphabet = ["a", "b", "\xfe", "\xff", "\u0100", "\uff00", "\u00ff\u0000", "😀"];
  const texts = Array.from({ length: 20_000 }, (_, n) =>
    [...((n * 7919) % 9001).toString(8)].map((digit) => alphabet[digit]).join(""),
  );
  const [compact, plain] = [new StringSet(), new Set()];
  const answers = texts.map((text) => [compact.has(text), compact.add(text)]);
  expect(answers).toEqual(texts.map((text) => [plain.has(text), plain.size < plain.add(text).size]));
});
