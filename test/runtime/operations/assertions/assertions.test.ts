import fs from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { clone, Decimal, equals } from "xsdbind";
import { issuesOf, workspace } from "../../../support/bind.js";

const { bind, folder } = workspace();

const { context, t } = await bind(`
  <xs:element name="ranges"><xs:complexType>
    <xs:sequence>
      <xs:element name="range" type="t:Range" minOccurs="0" maxOccurs="unbounded"/>
      <xs:element name="bill" type="t:Bill" minOccurs="0"/>
      <xs:element name="even" type="t:Even" minOccurs="0"/>
    </xs:sequence>
  </xs:complexType></xs:element>
  <xs:complexType name="Range">
    <xs:attribute name="min" type="xs:int" default="1"/>
    <xs:attribute name="max" type="xs:int" use="required"/>
    <xs:assert test="@min le @max"><xs:annotation><xs:documentation>A range runs upwards.</xs:documentation></xs:annotation></xs:assert>
  </xs:complexType>
  <xs:complexType name="Narrow"><xs:complexContent><xs:extension base="t:Range">
    <xs:assert test="@max - @min lt 5"/>
  </xs:extension></xs:complexContent></xs:complexType>
  <xs:complexType name="Bill">
    <xs:sequence><xs:element name="part" type="xs:decimal" maxOccurs="unbounded"/></xs:sequence>
    <xs:attribute name="total" type="xs:decimal"/>
    <xs:assert test="sum(t:part) eq @total"/>
    <xs:assert test="empty(..)"/>
  </xs:complexType>
  <xs:simpleType name="Even"><xs:restriction base="xs:int"><xs:assertion test="$value mod 2 eq 0"/></xs:restriction></xs:simpleType>`);

const ranges = (content) =>
  `<ranges xmlns="urn:t" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance">${content}</ranges>`;
const messages = (content) => issuesOf(context, ranges(content)).map(({ message }) => message);

describe("xs:assert", () => {
  test("compares typed values, defaults included", () => {
    expect(messages('<range min="9" max="10"/><range max="1"/>')).toEqual([]);
    expect(messages('<range max="0"/>')).toHaveLength(1);
  });

  test("quotes the test and its documentation, at the element", () => {
    expect(issuesOf(context, ranges('<range max="3"/>\n<range min="10" max="9"/>'))).toEqual([
      {
        code: "assertion",
        message: 'the assertion "@min le @max" does not hold: A range runs upwards.',
        path: "/ranges/range[2]",
        line: 2,
        column: 1,
      },
    ]);
  });

  test("adds decimals exactly, and sees no parent", () => {
    expect(messages('<bill total="0.3"><part>0.1</part><part>0.2</part></bill>')).toEqual([]);
    expect(messages('<bill total="0.30000000000000004"><part>0.1</part><part>0.2</part></bill>')).toHaveLength(1);
  });

  test("of a base holds for the derived type too", () => {
    expect(messages('<range xsi:type="Narrow" min="9" max="2"/>')).toEqual([expect.stringContaining("@min le @max")]);
    expect(messages('<range xsi:type="Narrow" min="1" max="9"/>')).toEqual([expect.stringContaining("lt 5")]);
  });

  test("runs in validate, on write and from JSON", () => {
    const root = new t.Ranges({ bill: new t.Bill({ total: "1", part: [Decimal.from("0.5")] }) });
    expect(context.validate(root).map(({ code, path }) => `${code} ${path}`)).toEqual(["assertion /t:ranges/t:bill"]);
    expect(() => context.marshal(root)).toThrow("sum(t:part) eq @total");
    expect(() => context.fromJSON(context.toJSON(root))).toThrow("sum(t:part) eq @total");
    root.getBill().getPart().push(Decimal.from("0.50"));
    expect(equals(context.unmarshal(context.marshal(clone(root))), root)).toBe(true);
  });

  test("does not stop a lenient read", () => {
    const root = context.unmarshal(ranges('<range min="10" max="9"/>'), { as: t.Ranges, onIssue() {} });
    expect(root.getRange()[0].getMin()).toBe(10);
  });
});

test("the assertion facet runs on read and on write", () => {
  expect(messages("<even>4</even>")).toEqual([]);
  expect(messages("<even>3</even>")).toEqual([expect.stringContaining("$value mod 2 eq 0")]);
  expect(context.validate(new t.Ranges({ even: 3 })).map(({ code }) => code)).toEqual(["assertion"]);
});

test("a bad expression is a schema error", async () => {
  await expect(bind('<xs:complexType name="A"><xs:assert test="frob(1)"/></xs:complexType>')).rejects.toMatchObject({
    name: "SchemaError",
    message: expect.stringContaining("frob"),
  });
});

test("only bindings that use XPath import it", async () => {
  const importsXPath = async (declarations) => {
    const out = folder();
    await bind(declarations, { out });
    return fs.readFileSync(path.join(out, "t/schema.ts"), "utf8").includes("xsdbind/xpath-v1");
  };
  expect(await importsXPath('<xs:element name="a" type="xs:dateTimeStamp"/>')).toBe(false);
  expect(await importsXPath('<xs:complexType name="A"><xs:assert test="true()"/></xs:complexType>')).toBe(true);
});
