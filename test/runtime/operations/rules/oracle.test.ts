// Random contexts and tests, with libxml2's XPath 1.0 as the judge of every index, short cut and remembered result.
import { XmlDocument } from "libxml2-wasm";
import { expect, test } from "vitest";
import { rulesOf } from "../../../../generator/rules/checker.js";
import { withNeeds } from "../../../../generator/rules/needed-names.js";

let seed = 1;
/** One of the choices; a function among them is called. */
function pick(...choices) {
  seed = (seed * 48271) % 0x7fffffff;
  const choice = choices[seed % choices.length];
  return typeof choice === "function" ? choice() : choice;
}

let count = 0;
function element(depth: number): string {
  const name = pick("a", "b", "c");
  const start = `<${name} i="${count++}"${pick("", ' n="1"', ' n="2"', ' n="x"', ' m="2"')}>`;
  const length = depth === 0 ? pick(3, 5, 30) : depth > 2 ? 0 : pick(0, 0, 1, 2, 3);
  const children = Array.from({ length }, () => pick("", "", " ", "1", "<!--c-->") + element(depth + 1));
  return `${start}${children.join("")}${pick("", "1", "2", "t", "<?p q?>")}</${name}>`;
}

const AXES = "ancestor descendant following-sibling preceding-sibling self descendant-or-self ancestor-or-self parent";
const nodeTest = () => pick("a", "b", "c", "a", "b", "*", "z", "node()", "text()");
const predicate = (depth: number) =>
  `[${pick(() => condition(depth), "1", "2", "last()", "@n = '1'", "name() = 'a'")}]`;

function step(depth: number): string {
  const far = () => `${pick("preceding", "following")}::${pick("a", "b")}`;
  const bare = pick(nodeTest, nodeTest, nodeTest, () => `${pick(...AXES.split(" "))}::${nodeTest()}`, far);
  return bare + Array.from({ length: depth ? pick(0, 0, 1, 2) : 0 }, () => predicate(depth - 1)).join("");
}

function path(depth: number): string {
  const start = pick("", "", "", "/", "//", ".//", "../", "/*/") + step(depth);
  return start + pick("", () => pick("/", "//") + step(0)) + pick("", "", "/@n", "//@m", "/..");
}

function value(depth: number): string {
  const call = () => `${pick("count", "string", "name", "normalize-space", "number", "sum")}(${path(depth)})`;
  const union = () => `(${path(0)} | ${path(0)})${pick("", "[2]", "[last()]")}`;
  return pick(() => path(depth), call, union, "@n", ".", "1", "'1'", "''", "true()", "@n + 1");
}

function condition(depth: number): string {
  const comparison = () => `${value(depth)} ${pick("=", "=", "!=", "<", ">=")} ${value(depth)}`;
  const counted = () => `count(${path(depth)}) ${pick("<=", ">")} 1`;
  const both = () => `${path(0)} ${pick("and", "or")} not(${path(0)})`;
  return pick(() => `${pick("not", "boolean")}(${path(depth)})`, comparison, counted, both);
}

function context(): string {
  const one = () => pick("a", "b", "c", "*") + pick("", () => predicate(0));
  return pick("", "//", "/*/") + one() + pick("", () => pick("/", "//") + one());
}

test("rules find what libxml2 finds", () => {
  let findings = 0;
  for (let round = 0; round < 25; round++) {
    const xml = element(0);
    using document = XmlDocument.fromString(xml);
    for (let index = 0; index < 16; index++) {
      const [pattern, kind, expression] = [context(), pick("assert", "report"), condition(1)];
      const expected = document
        .find(pattern.startsWith("/") ? pattern : `//${pattern}`)
        .filter((node) => node.eval(`boolean(${expression})`) === (kind === "report"))
        .map((node) => node.eval("string(@i)"));
      const rule = { context: pattern, checks: [{ [kind]: expression, message: [{ textOf: "@i" }] }] };
      const found = rulesOf([withNeeds({ xpath1: true, patterns: [{ rules: [rule] }] })]).check(xml);
      expect(
        found.map(({ message }) => message),
        `${pattern}: ${kind} ${expression}`,
      ).toEqual(expected);
      findings += found.length;
    }
  }
  expect(findings).toBeGreaterThan(500);
});
