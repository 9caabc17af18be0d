import { expect, test } from "vitest";
import { withDefaultLimits } from "../../../runtime/xml/limits.js";
import { cut, read } from "./record.js";

const nested = (depth) => "<a>".repeat(depth) + "</a>".repeat(depth);
const levels = (count, declare) => Array.from({ length: count }, (_, level) => declare(level)).join("");
const laughs = (core) => `<!ENTITY e0 "${core}">${levels(9, (n) => `<!ENTITY e${n + 1} "${`&e${n};`.repeat(10)}">`)}`;
const parameterLaughs = levels(9, (n) => `<!ENTITY % e${n + 1} "${`&#37;e${n};`.repeat(10)}">`);
const LONG = "x".repeat(1000);

test("depth", () => {
  expect(read(nested(3), { limits: { depth: 3 } })).toBe("<a><a><a></></></>");
  expect(read(nested(4), { limits: { depth: 3 } })).toBe("1:10: the input goes past limits.depth, which is 3");
  expect(read(nested(50_000), { limits: { depth: Infinity } })).toHaveLength(300_000);
});

test("attributes count namespace declarations", () => {
  const limits = { attributes: 2 };
  expect(read("<a b='' c=''/>", { limits })).toBe("<a b=[] c=[]></>");
  expect(read("<a b='' c='' xmlns='u'/>", { limits })).toContain("limits.attributes");
});

test.each([
  ["a billion laughs", laughs("ha"), "<a>&e9;</a>"],
  ["a billion silences", laughs(""), "<a>&e9;</a>"],
  ["laughs in an attribute", laughs("ha"), "<a b='&e9;'/>"],
  ["laughs in parameter entities", `<!ENTITY % e0 "">${parameterLaughs}%e9;`, "<a/>"],
  ["one long entity used often", `<!ENTITY e "${LONG}">`, `<a>${"&e;".repeat(1000)}</a>`],
  ["one long default used often", `<!ATTLIST b c CDATA "${LONG}">`, `<a>${"<b/>".repeat(1000)}</a>`],
])("entityExpansion stops %s", (_, subset, root) => {
  const limits = { entityExpansion: 50_000 };
  expect(read(`<!DOCTYPE a [${subset}]>${root}`, { limits })).toContain("limits.entityExpansion");
});

test("an entity counts once, however often its tag is scanned", () => {
  const xml = '<!DOCTYPE a [<!ENTITY e "12345">]><a b="&e;" c=">>>>"/>';
  expect(read(cut(xml, [1]), { limits: { entityExpansion: 5 } })).toBe("<a b=[12345] c=[>>>>]></>");
});

test("deep entities and content models do not overflow the stack", () => {
  const chain = levels(10_000, (n) => `<!ENTITY e${n} "&e${n + 1};">`);
  expect(read(`<!DOCTYPE a [${chain}]><a>&e0;</a>`)).toContain("entities are nested more than 100 deep");
  expect(read(`<!DOCTYPE a [<!ELEMENT a ${"(".repeat(50_000)}b${")".repeat(50_000)}>]><a/>`)).toBe("<a></>");
});

const TOKENS = [
  (filler) => `<a>${filler}</a>`,
  (filler) => `<a><b c="${filler}"/></a>`,
  (filler) => `<a><!--${filler}--></a>`,
  (filler) => `<a><![CDATA[${filler}]]></a>`,
];

test.each(TOKENS)("tokenLength bounds each token, not the document (%#)", (wrap) => {
  const limits = { tokenLength: 50 };
  expect(read(wrap(LONG), { limits })).toBe("1:4: the input goes past limits.tokenLength, which is 50");
  expect(read(`<a>${wrap("x").repeat(100)}</a>`, { limits })).toMatch(/^<a>/);
});

test.each(TOKENS)("a giant token can come one character at a time (%#)", (wrap) => {
  const xml = wrap(">".repeat(100_000));
  expect(read(cut(xml, [1]))).toBe(read(xml));
});

test("a value that is no number keeps the default", () => {
  const limits: object = { depth: NaN, digits: "many" };
  expect(withDefaultLimits(limits)).toEqual(withDefaultLimits());
});

test("a limit may be 0, Infinity, a numeral or absent", () => {
  const limits: object = { depth: undefined, digits: null, issues: 0, attributes: Infinity, tokenLength: "50" };
  expect(withDefaultLimits(limits)).toEqual({
    ...withDefaultLimits(),
    issues: 0,
    attributes: Infinity,
    tokenLength: 50,
  });
});
