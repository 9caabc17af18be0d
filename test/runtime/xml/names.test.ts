import { expect, test } from "vitest";
import { isBlank, isName, isNCName, isNmtoken } from "../../../runtime/xml/chars.js";
import { XML_NAMESPACE } from "../../../runtime/xml/expanded-name.js";
import { beginDocument, toRawName } from "../../../runtime/xml/raw-name.js";
import { childScope, prefixesInScope, ROOT_SCOPE } from "../../../runtime/xml/scope.js";
import { detach } from "../../../runtime/xml/v8-tuning.js";

test.each([
  ["_a-1.b", true, true, true],
  ["é·\u0301𐀀", true, true, true],
  [":a:b", false, true, true],
  ["-1", false, false, true],
  ["\u0301", false, false, true],
  ["a\n", false, false, false],
  ["a×", false, false, false],
  ["a\uD800", false, false, false],
  ["", false, false, false],
])("classifies %j", (text, ...verdicts) => expect([isNCName(text), isName(text), isNmtoken(text)]).toEqual(verdicts));

test("only XML's white space is blank", () => {
  expect(["", " \t\r\n", "\xA0", "\f", " x"].map(isBlank)).toEqual([true, true, false, false, false]);
});

test.each(["", "short", "😀 a text that is long enough to be a slice"])("detach keeps %j", (text) => {
  expect(detach(text)).toBe(text);
});

test("the root scope binds only xml", () => {
  expect(["xml", "", "p"].map((prefix) => ROOT_SCOPE.resolve(prefix))).toEqual([XML_NAMESPACE, "", undefined]);
  expect(prefixesInScope(ROOT_SCOPE).size).toBe(0);
});

test("every scope of a deep chain sees its nearest declarations", () => {
  const scopes = [childScope(ROOT_SCOPE, new Map(Object.entries({ "": "default", gone: "u" })))];
  for (let level = 1; level <= 10_000; level++) {
    const declared = { [`p${level}`]: `u${level}`, last: `u${level}`, ...(level === 50 && { gone: "" }) };
    scopes.push(childScope(scopes[level - 1], new Map(Object.entries(declared))));
  }
  const resolve = (level, ...prefixes) => prefixes.map((prefix) => scopes[level].resolve(prefix));
  expect(resolve(49, "", "gone", "last", "p3", "p50")).toEqual(["default", "u", "u49", "u3", undefined]);
  expect(resolve(10_000, "", "gone", "last")).toEqual(["default", undefined, "u10000"]);
  const prefixes = prefixesInScope(scopes[10_000]);
  expect(prefixes.size).toBe(10_002);
  expect(resolve(10_000, ...prefixes.keys())).toEqual([...prefixes.values()]);
});

test("names mean the same after a document has made up more than are cached", () => {
  beginDocument();
  const raws = Array.from({ length: 30_000 }, (_, i) => toRawName(`p:a-name-that-is-made-up-${i}`)!);
  for (const i of [0, 5000, 29_999]) {
    const local = `a-name-that-is-made-up-${i}`;
    const keys = ["urn:a", "urn:b", "", "urn:a"].map((namespace) => raws[i].inNamespace(namespace).key);
    expect(keys).toEqual([`{urn:a}${local}`, `{urn:b}${local}`, local, `{urn:a}${local}`]);
  }
  expect([":a", "a:", "a:b:c", "1:a", ""].filter(toRawName)).toEqual([]);
});
