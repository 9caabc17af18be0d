import { expect, test } from "vitest";
import { create } from "xsdbind";
import { load } from "../../../support/load.js";
import { complexType, element, MANY, sequence, using } from "../../../support/xsd.js";

test("create keeps a $type that names the declared type", async () => {
  const { t, read, write } = using(
    await load(element("r", "t:Span") + complexType("Span", sequence(element("a", "t:Span", MANY)))),
  );
  const xml = '<r xsi:type="Span"><a xsi:type="Span"/><a/></r>';
  expect(write(create(t.Span, read(xml).toJSON()))).toBe(xml);
});
