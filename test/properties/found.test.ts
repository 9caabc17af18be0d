// Faults that random models have found, each as a plain case.
import { expect, test } from "vitest";
import { equals } from "xsdbind";
import { load } from "../limits/load.js";
import { schemaOf } from "./models.js";

const OPTIONS = { declaration: false, prefixes: { "": "urn:t" } };

test("a new instance is written as the head, although a restriction names a substitute first", async () => {
  const context = await load(
    schemaOf(`
      <xs:complexType name="Base"><xs:sequence><xs:element ref="head"/><xs:element ref="head"/></xs:sequence></xs:complexType>
      <xs:complexType name="R"><xs:complexContent><xs:restriction base="Base">
        <xs:sequence><xs:element ref="member"/><xs:element ref="head"/></xs:sequence>
      </xs:restriction></xs:complexContent></xs:complexType>`),
  );
  const { R, Member, Head } = context.modules.t!;
  expect(context.marshal(new R!({ head: [new Member!(), new Head!()] }), OPTIONS)).toBe(
    '<r xmlns="urn:t"><member/><head/></r>',
  );
});

test("children are written in an order that reads back into the same properties", async () => {
  const any = (min: number) => `<xs:any namespace="urn:o" processContents="skip" minOccurs="${min}"/>`;
  const [a, b] = ["a", "b"].map((name) => `<xs:element name="${name}" type="xs:int"/>`);
  const context = await load(
    schemaOf(`<xs:complexType name="R"><xs:choice>
      <xs:sequence>${a}${any(0)}${b}${any(1)}</xs:sequence>
      <xs:sequence>${b}${any(1)}${a}${any(0)}</xs:sequence>
    </xs:choice></xs:complexType>`),
  );
  for (const children of ['<a>1</a><b>2</b><x xmlns="urn:o"/>', '<b>2</b><x xmlns="urn:o"/><a>1</a>']) {
    const json = { ...context.toJSON(context.unmarshal(`<r xmlns="urn:t">${children}</r>`)) };
    delete json.$order;
    const root = context.fromJSON(json);
    expect(equals(context.unmarshal(context.marshal(root)), root)).toBe(true);
  }
});

test("where an ambiguous model sends two children to one property, the first is not silently replaced", async () => {
  const context = await load(
    schemaOf(`<xs:complexType name="R"><xs:choice>
      <xs:element ref="word"/>
      <xs:sequence><xs:element ref="noun"/><xs:element ref="word"/></xs:sequence>
    </xs:choice></xs:complexType>`),
  );
  const root = context.unmarshal('<r xmlns="urn:t"><noun>1</noun><word>2</word></r>', { onIssue() {} });
  expect(context.marshal(root, { validate: false })).toContain("<noun>1</noun><word>2</word>");
});
