import { expect, test } from "vitest";
import { create, TypedValue } from "xsdbind";
import { load } from "../../../support/load.js";
import { complexType, element, MANY, OPTIONAL, sequence, using } from "../../../support/xsd.js";

const { context, t, read, write } = using(
  await load(
    element("r", "t:Span") +
      complexType(
        "Span",
        sequence(element("a", "t:Span", MANY), element("n", "xs:int", OPTIONAL), element("b", "t:Part", OPTIONAL)),
      ) +
      complexType("Part"),
  ),
);

test("the JSON form keeps an xsi:type that names the declared type", () => {
  const xml = '<r xsi:type="Span"><a xsi:type="Span"/><a/></r>';
  expect(write(create(t.Span, read(xml).toJSON()))).toBe(xml);
  expect(write(context.fromJSON(read(xml).toJSON()))).toBe(xml);
});

test("the $type in a part's own JSON asks for no xsi:type", () => {
  const part = read("<r><b/></r>").getB().toJSON();
  expect(part.$type).toBe("{urn:t}Part");
  const json = { $element: "{urn:t}r", b: part };
  expect([write(create(t.Span, json)), write(context.fromJSON(json))]).toEqual(["<r><b/></r>", "<r><b/></r>"]);
});

test("create takes a TypedValue for a simple element, as the setter does", () => {
  expect(write(create(t.Span, { n: new TypedValue("xs:int", 1) }))).toBe('<r><n xsi:type="xs:int">1</n></r>');
  expect(context.validate(create(t.Span, { n: new TypedValue("xs:string", "a") }))[0].code).toBe("wrong-type");
});
