import { describe, expect, test } from "vitest";
import { expandedName } from "../../../runtime/xml/expanded-name.js";
import { outcome, table, tree } from "./support.js";

describe("huge ranges and numbers", () =>
  table(`
    count(1 to 1000000000000), (1 to 1000000000000)[999999999999], subsequence(1 to 1000000000000, 7, 1) => 1000000000000, 999999999999, 7
    500000000000 = (0, 1 to 1000000000000), 0.5 = (0 to 1000000000000), (1 to 1000000000000) > 1e12 => true, false, false
    (1 to 1000000000000) instance of xs:integer+, some $i in 1 to 1000000000000 satisfies $i = 3 => true, true
    (1 to 1000000000000)[last()], (1 to 1000000000000)[. > 2][1] => 1000000000000, 3
    count((0, 1 to 1000000000000)) => XPDY0130
    every $i in 1 to 1000000000000 satisfies 1 => XPDY0130
    1 to 100000000000000000000 => XPDY0130
  `));

describe("deep and long expressions", () => {
  test.each([
    ["parentheses", "(".repeat(9000) + "1" + ")".repeat(9000), "XPDY0130"],
    ["calls", "not(".repeat(9000) + "1" + ")".repeat(9000), "XPDY0130"],
    ["predicates", "1" + "[.]".repeat(9000), "XPDY0130"],
    ["variables", "for " + "$a in 1, ".repeat(9000) + "$a in 1 return 1", "XPDY0130"],
    ["allowed nesting", "not(".repeat(90) + "1" + ")".repeat(90), "true"],
    ["or", "0 or ".repeat(9000) + "1", "true"],
    ["sums", "1 + ".repeat(9000) + "1", "9001"],
    ["else if", "if (0) then 0 else ".repeat(9000) + "1", "1"],
    ["steps", "./".repeat(9000) + "a", "a"],
    ["unions", "a | ".repeat(9000) + "a", "a"],
    ["squaring", "for $a in 99 return " + "for $a in $a * $a return ".repeat(40) + "$a", "FOAR0002"],
  ])("%s", (_, expression, expected) => {
    expect(outcome(expression, { node: tree("<r><a/></r>") })).toBe(expected);
  });
});

test("a deep tree does not overflow the stack", () => {
  const name = expandedName("", "a");
  const element = (parent, order) => ({ kind: "element", parent, order, name, attributes: [], children: [] });
  const node = element(undefined, 0);
  for (let parent = node, order = 1; order <= 30_000; order++) parent.children.push((parent = element(parent, order)));
  const expression =
    "count(.//a//a), count(.//a/ancestor::a), string-length(), deep-equal(., .), .//a[not(a)]/root() is .";
  expect(outcome(expression, { node })).toBe("29999, 30000, 0, true, true");
});

describe("common assertions read each node a bounded number of times", () => {
  const count = 300;
  const items = Array.from({ length: count }, (_, index) => `<item n="${index}" ref="${count - 1 - index}"/>`);

  test.each([
    "count(item) le 300",
    "count(distinct-values(item/@n)) eq count(item)",
    "every $i in item satisfies $i/@n le sum(item/@n)",
    "every $i in item satisfies $i/@ref = item/@n",
    "every $i in item[position() lt last()] satisfies $i/@n lt $i/following-sibling::item[1]/@n",
    "every $i in 2 to count(item) satisfies item[$i - 1]/@n lt item[$i]/@n",
    "count(item[preceding-sibling::item]) eq count(item/following-sibling::item)",
    "not(item[@n gt max(../item/@n)])",
  ])("%s", (expression) => {
    const node = tree(`<r>${items.join("")}</r>`, { n: "int", ref: "int" });
    let reads = 0;
    for (const item of node.children) {
      for (const each of [item, ...item.attributes]) {
        const { kind } = each;
        Object.defineProperty(each, "kind", { get: () => (reads++, kind) });
      }
    }
    expect(outcome(expression, { node })).toBe("true");
    expect(reads).toBeLessThan(count * 50);
  });
});
