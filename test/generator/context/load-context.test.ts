import { expect, test } from "vitest";
import { combineContexts } from "xsdbind";
import { SchemaError } from "xsdbind/generator";
import { context as examples } from "../../../generated/index.js";
import { brief, issuesThrownBy, load, ORDER } from "../../support/load.js";

const RANGE = (assertion: string) => `<xs:element name="range"><xs:complexType>
  <xs:attribute name="min" type="xs:int"/><xs:attribute name="max" type="xs:int"/>${assertion}
</xs:complexType></xs:element>`;

test("classes and element constants are reached by module name", async () => {
  const { context, t } = await load(RANGE(""));
  const xml = context.marshal(new t.Range({ min: 1 }).setMax(2));
  expect(context.unmarshal(xml, { as: t.elements.range })).toBeInstanceOf(t.Range);
  expect(xml).toContain('min="1" max="2"');
});

test("assertions are evaluated", async () => {
  const { context, t } = await load(RANGE('<xs:assert test="@min le @max"/>'));
  expect(context.validate(new t.Range({ min: 9, max: 10 }))).toEqual([]);
  expect(context.validate(new t.Range({ min: 10, max: 9 }))).toMatchObject([{ code: "assertion" }]);
});

test("it combines with generated contexts, and two loads stay apart", async () => {
  const [first, second] = [await load(RANGE("")), await load(RANGE(""))];
  const both = combineContexts(first.context, examples);
  expect([both.unmarshal(ORDER), new first.t.Range()].flatMap((root) => both.validate(root))).toEqual([]);
  expect(brief(issuesThrownBy(() => first.context.marshal(new second.t.Range())))).toEqual(["wrong-type /"]);
});

test("a faulty schema is a SchemaError", async () => {
  await expect(load('<xs:element name="a" type="t:Nothing"/>')).rejects.toThrow(SchemaError);
});
