// The API, as a TypeScript programmer first tries it.
import { expect, test } from "vitest";
import { childrenOf, create } from "xsdbind";
import { root, userProject } from "./support.js";

const { at, bind, compiles, run } = userProject();

const ORDER = `<xs:complexType name="Amount"><xs:simpleContent><xs:extension base="xs:decimal"><xs:attribute name="currency" type="xs:string" use="required"/></xs:extension></xs:simpleContent></xs:complexType>
  <xs:complexType name="Text"><xs:simpleContent><xs:extension base="xs:string"><xs:attribute name="lang" type="xs:language"/></xs:extension></xs:simpleContent></xs:complexType>
  <xs:complexType name="Line"><xs:sequence><xs:element name="name" type="Text"/><xs:element name="count" type="xs:integer"/><xs:element name="price" type="Amount"/></xs:sequence></xs:complexType>
  <xs:element name="order"><xs:complexType><xs:sequence><xs:element name="placed" type="xs:date"/><xs:element name="line" type="Line" maxOccurs="unbounded"/>
    <xs:element name="tag" type="xs:string" minOccurs="0" maxOccurs="unbounded"/>
    <xs:choice><xs:element name="cash" type="xs:boolean"/><xs:element name="card" type="xs:string"/></xs:choice></xs:sequence></xs:complexType></xs:element>`;
const DATA = {
  placed: "2026-03-14",
  line: [{ name: "Tea", count: 2, price: { value: "1.50", currency: "EUR" } }],
  cash: true,
};
const XML =
  '<order><placed>2026-03-14</placed><line><name>Tea</name><count>2</count><price currency="EUR">1.50</price></line><cash>true</cash></order>';

test("create takes plain data", async () => {
  const { m, write } = await bind(ORDER);
  const order = create(m.Order, DATA);
  expect(write(order)).toBe(XML);
  expect(order.getLine()[0].getCount()).toBe(2n);
});

test("the compiler refuses data that lacks something, or takes two branches", async () => {
  await bind(ORDER);
  compiles(`import { create, type DataOf, type JsonOf } from "xsdbind"; import { context, s } from "./out/index.js";
      const line: DataOf<s.Line> = { name: "Tea", count: 2, price: { value: "1.50", currency: "EUR" } };
      const order: s.Order = create(s.Order, { placed: "2026-03-14", line: [line, create(s.Line, line)], cash: true });
      // @ts-expect-error: placed is missing
      create(s.Order, { line: [line], cash: true });
      // @ts-expect-error: both branches
      create(s.Order, { placed: "2026-03-14", line: [line], cash: true, card: "1" });
      // @ts-expect-error: currency is required
      create(s.Line, { name: "Tea", count: 2, price: "1.50" });
      const json: JsonOf<s.Order> = context.toJSON(order);
      export const price: string | undefined = json.line?.[0]?.price?.value;
      // @ts-expect-error: no such property
      void json.line?.[0]?.prize;`);
});

test("a frozen object can be read", async () => {
  const { m } = await bind(ORDER);
  expect(Object.freeze(new m.Order()).getTag().length).toBe(0);
});

test("simple content prints as its text", async () => {
  const { context } = await bind(ORDER);
  expect(`${context.unmarshal(XML).getLine()[0].getName()}`).toBe("Tea");
});

test("two branches of a choice are named as such", async () => {
  const { context } = await bind(ORDER);
  const [issue] = context.validate(context.unmarshal(XML).setCard("1"));
  expect(issue.message).toMatch(/cash.*card|card.*cash/);
});

test("keys that differ in case lose nothing", async () => {
  const { m, write } = await bind(
    root(
      '<xs:element name="userName" type="xs:string" minOccurs="0"/><xs:element name="username" type="xs:string" minOccurs="0"/>',
    ),
  );
  let object;
  try {
    object = new m.R({ userName: "A", username: "B" });
  } catch (error) {
    return expect(error.name).toBe("TypeError");
  }
  expect(write(object)).toMatch(/>A<.*>B</);
});

test("childrenOf finds a name in every property", async () => {
  const { context } = await bind(
    root(
      '<xs:element name="part" type="xs:int"/><xs:choice minOccurs="0" maxOccurs="unbounded"><xs:element name="group" type="xs:string"/><xs:element name="part" type="xs:int"/></xs:choice>',
    ),
  );
  expect(childrenOf(context.unmarshal("<r><part>1</part><group/><part>2</part></r>"), "part")).toStrictEqual([1, 2]);
});

test("the reader makes the user's own subclass", async () => {
  const { context, m } = await bind(ORDER);
  class MyLine extends m.Line {}
  const order = context.unmarshal(XML, { classes: [MyLine] });
  expect(order.getLine()[0] instanceof MyLine).toBeTruthy();
  expect(context.marshal(order, { declaration: false })).toBe(XML);
});

test("what a schema says of an enumeration's values reaches the editor", async () => {
  await bind(
    '<xs:simpleType name="Code"><xs:restriction base="xs:string"><xs:enumeration value="A1"><xs:annotation><xs:documentation>Paid in advance</xs:documentation></xs:annotation></xs:enumeration></xs:restriction></xs:simpleType>',
  );
  expect(run("grep", ["-rq", "--include=*.ts", "Paid in advance", at("out")]).status).toBe(0);
});

test("names in capitals can be read", async () => {
  const { m } = await bind(
    '<xs:complexType name="AR-PACKAGE"><xs:sequence><xs:element name="SHORT-NAME" type="xs:string"/></xs:sequence></xs:complexType>',
    "",
    { naming: "camel" },
  );
  expect(new m.ArPackage({ shortName: "a" }).getShortName()).toBe("a");
});
