import { expect, test } from "vitest";
import { Decimal, equals, GenericElement, QName, TypedValue, ValidationError, XmlDate } from "xsdbind";
import { workspace } from "../../../support/bind.js";
import {
  attribute,
  choice,
  complexType,
  element,
  listType,
  MANY,
  OPTIONAL,
  repeated,
  root,
  sequence,
  simpleContent,
  stems,
  thrown,
  using,
} from "../../../support/xsd.js";

const SIMPLE = "string boolean int integer double decimal date duration hexBinary base64Binary QName"
  .split(" ")
  .map((name) => `xs:${name}`)
  .concat("t:Doubles", "t:Words", "t:Either");
const { t, context, codes } = using(
  await workspace().bind(
    listType("Doubles", "xs:double") +
      listType("Words", "xs:token") +
      '<xs:simpleType name="Either"><xs:union memberTypes="xs:date xs:int"/></xs:simpleType>' +
      complexType("Part", sequence(element("part", "t:Part", OPTIONAL))) +
      root("elements", sequence(...SIMPLE.map((type) => element(`e-${type.split(":")[1]}`, type, OPTIONAL)))) +
      root(
        "attributes",
        ...SIMPLE.map((type) => attribute(`a-${type.split(":")[1]}`, type)),
        '<xs:anyAttribute processContents="lax"/>',
      ) +
      root("text", simpleContent("xs:int")) +
      root(
        "structure",
        sequence(
          element("one", "t:Part", OPTIONAL),
          element("many", "t:Part", MANY),
          element("number", "xs:int", MANY),
          element("thing", "xs:anyType", OPTIONAL),
          repeated(choice(element("a", "xs:int"), element("b", "t:Part"))),
          `<xs:any namespace="##other" processContents="lax" ${MANY}/>`,
        ),
      ) +
      `<xs:element name="mixed"><xs:complexType mixed="true">${sequence(element("a", "xs:int", MANY))}</xs:complexType></xs:element>`,
  ),
);

const ODD: unknown[] = [
  null,
  "x",
  "",
  1.5,
  NaN,
  1n,
  true,
  Symbol("s"),
  () => 1,
  {},
  Object.create(null),
  new Date(NaN),
  new Date(0),
  new Map([[1, 2]]),
  new Map([["a", null]]),
  new Set([1]),
  new Float64Array(1),
  Decimal.from(1),
  XmlDate.from("2020-01-01"),
  new QName(1 as never, null as never),
  new TypedValue("xs:int", {}),
  new GenericElement({ content: [1 as never] }),
  new t.Text(),
  t.Part,
  { name: "a" },
  { name: "b", value: 1 },
  { name: "{", value: 1 },
  { name: "{urn:o}x", value: {} },
  { name: "{urn:o}x" },
];
const VALUES = [...ODD, ...[undefined, ...ODD].map((value) => [value]), [[1]], new Array(2)];

test.each(["Elements", "Attributes", "Text", "Structure", "Mixed"])(
  "whatever is set in %s is refused with issues, or is written soundly",
  (name) => {
    const surprises: string[] = [];
    for (const stem of stems(t[name])) {
      for (const [index, value] of VALUES.entries()) {
        try {
          const object = new t[name]()[`set${stem}`](value);
          if (context.validate(object).length) context.marshal(object);
          else if (thrownBy(() => context.unmarshal(context.marshal(object))))
            surprises.push(`${stem} ${index}: valid, but unreadable`);
        } catch (error) {
          if (!(error instanceof ValidationError)) surprises.push(`${stem} ${index}: ${error}`);
        }
      }
    }
    expect(surprises).toEqual([]);
  },
);

function thrownBy(action: () => unknown): unknown {
  try {
    action();
  } catch (error) {
    return error;
  }
}

test("a value of the wrong kind is never written as its string", () => {
  for (const value of [{}, [], 1, true, () => 1])
    expect(codes(new t.Elements({ eString: value }))).toEqual(["invalid-value"]);
  for (const value of ["1", 1.5, NaN, true]) expect(codes(new t.Elements({ eInt: value }))).toEqual(["invalid-value"]);
  expect(codes(new t.Elements({ eInteger: 2 ** 60 }))).toEqual(["invalid-value"]);
  expect(codes(new t.Structure({ one: { part: undefined } }))).toEqual(["wrong-type"]);
  expect(codes(new t.Structure({ many: new t.Part() }))).toEqual(["wrong-type"]);
  expect(codes(new t.Structure({ number: [1, undefined] }))).toHaveLength(1);
});

test("what is no root is refused with issues", () => {
  for (const value of [undefined, ...ODD.slice(0, 12), []]) {
    expect(codes(value)).toHaveLength(1);
    expect(thrown(() => context.marshal(value as never))).toBeInstanceOf(ValidationError);
  }
});

test("an object may stand in two places, but not inside itself", () => {
  const part = new t.Part();
  const twice = new t.Structure({ many: [part, part] });
  expect(equals(context.unmarshal(context.marshal(twice)), twice)).toBe(true);
  expect(codes(part.setPart(part))).toEqual(["cycle"]);
});
