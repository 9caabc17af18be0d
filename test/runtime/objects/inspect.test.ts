import { inspect } from "node:util";
import { expect, test } from "vitest";
import { Decimal, GenericElement, XmlDate } from "xsdbind";

const show = (value: object, ...args: unknown[]): string => Reflect.get(value, inspect.custom).apply(value, args);

test.each([[[]], [[9, { stylize: String }]], [[Infinity, {}]], [[null, { depth: null }, inspect]]])(
  "the hooks take the arguments %j",
  (args) => {
    const element = new GenericElement({ otherAttributes: new Map([["k", "v"]]) });
    element.getContent().push({ name: "{}self", value: element }, { name: "{}n", value: [Decimal.from("1.5"), 2n] });
    expect(show(element, ...args)).toMatch(/^GenericElement {.*k.*v.*content: .*\[GenericElement].*Decimal\(1.5\)/s);
    expect(show(XmlDate.from("2020-01-02"), ...args)).toBe("XmlDate(2020-01-02)");
  },
);

test("without an inspect function, deep and long content is cut short", () => {
  let element = new GenericElement();
  for (let level = 0; level < 10_000; level++)
    element = new GenericElement({ content: [{ name: "{}a", value: element }] });
  expect(show(element, Infinity, {}).length).toBeLessThan(300);
  expect(show(new GenericElement({ content: Array(10_000).fill("a") }), 2, {}).length).toBeLessThan(600);
  expect(show(element, -1, {})).toBe("[GenericElement]");
});
