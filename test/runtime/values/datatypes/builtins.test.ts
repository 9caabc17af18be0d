import fc from "fast-check";
import { expect, test } from "vitest";
import { Invalid } from "../../../../runtime/values/datatypes/simple-type.js";
import { Decimal, QName } from "../../../../runtime/values/classes/index.js";
import { parse, print, scope, SEEDED, xs } from "./support.js";

test.each([
  ["boolean", ["true", " 0 "], ["TRUE", "", "\u00A0true"]],
  ["decimal", ["+.5", "5.", "-0.00", "1".repeat(40)], [".", "1e3", "", "1 2"]],
  ["integer", ["-0", "+007"], ["1.0", "0x1", ""]],
  ["long", ["-9223372036854775808", "9223372036854775807"], ["9223372036854775808"]],
  ["unsignedByte", ["255", "0".repeat(30) + "1"], ["256", "-1", "9".repeat(30)]],
  ["double", ["-0", "1E400", "NaN", "-INF", "+INF", ".5e-3"], ["Infinity", "-NaN", "1e", "0x10", ""]],
  ["language", ["en", "de-CH-1996"], ["", "en-", "1a", "abcdefghi", "en_GB"]],
  ["NCName", ["é-1"], ["a:b", "1a"]],
  ["NMTOKENS", [" a\n1 "], ["", "a ,"]],
  ["hexBinary", ["", "0aFF"], ["0", "0g"]],
  ["base64Binary", ["", "YQ= =", "YW\nI=", "YWJj"], ["YQ", "YR==", "YQ==YQ==", "Y===", "Y=Q="]],
  ["QName", ["p:a", "a"], ["x:a", ":a", "p:", "{urn:p}a"]],
  ["date", ["2000-02-29", "-0001-01-01Z", "12345-01-01-14:00"], ["1900-02-29", "01234-01-01", "2000-01-01+14:01"]],
  ["time", ["24:00:00.0", "01:02:03.000000000001"], ["24:00:01", "24:00:00.1", "00:00:60", "01:02:03."]],
  ["gMonthDay", ["--02-29"], ["--02-30", "--04-31"]],
  ["dateTimeStamp", ["2000-01-01T00:00:00Z"], ["2000-01-01T00:00:00"]],
  ["duration", ["-P01Y", "PT0.5S"], ["P", "P1DT", "P1S", "P-1D"]],
  ["yearMonthDuration", ["P1Y2M"], ["P1D"]],
  ["dayTimeDuration", ["P1DT2M"], ["P2M"]],
  ["error", [], ["", "a"]],
])("xs:%s reads, writes and refuses", (local, good, bad) => {
  const type = xs(local);
  for (const text of good) {
    const value = type.parse(text, scope);
    expect(value, text).not.toBeInstanceOf(Invalid);
    expect(parse(type, print(type, value))).toEqual(value);
  }
  for (const text of bad) expect(type.parse(text, scope), text).toBeInstanceOf(Invalid);
});

test.each([
  ["double", "+INF"],
  ["gYear", "0000"],
  ["anyURI", "100%"],
  ["anyURI", "1a:b"],
])("only XSD 1.1 takes the %s %s", (local, text) => {
  expect(xs(local, "1.0").parse(text, scope)).toBeInstanceOf(Invalid);
  expect(xs(local).parse(text, scope)).not.toBeInstanceOf(Invalid);
});

test("a name that the version lacks has no type", () => {
  for (const local of ["dayTimeDuration", "error", "anyAtomicType", "constructor", "anyType"]) {
    expect(xs(local, "1.0")).toBeUndefined();
  }
  expect(xs("int").base).toBe(xs("long"));
});

test("values have their documented JavaScript types", () => {
  expect(parse(xs("int"), "-0")).toBe(0);
  expect(parse(xs("long"), "1")).toBe(1n);
  expect(parse(xs("float"), "1.1")).toBe(1.1);
  expect(parse(xs("decimal"), "+010.50")).toEqual(Decimal.from("10.50"));
  expect(parse(xs("NOTATION", "1.0"), "p:a")).toEqual(new QName("urn:p", "a", "p"));
  expect(parse(xs("normalizedString"), " a\tb ")).toBe(" a b ");
  expect(parse(xs("token"), " a\t b\u00A0")).toBe("a b\u00A0");
});

test("print takes harmless input and refuses loss", () => {
  expect([print(xs("long"), 5), print(xs("int"), 5n), print(xs("decimal"), 1e-7)]).toEqual(["5", "5", "0.0000001"]);
  for (const [local, value] of [
    ["long", 2 ** 53],
    ["int", 1.5],
    ["token", " a"],
    ["string", Object.create(null)],
    ["string", Symbol()],
    ["NMTOKENS", ["a b"]],
    ["QName", new QName("", "a b")],
  ]) {
    expect(print(xs(local), value)).toBe("!invalid-value");
  }
});

test.each(["integer", "decimal", "gYear"])("a long %s is put to the scope first", (local) => {
  const counts = [];
  const counting = { ...scope, checkDigits: (count) => counts.push(count) };
  xs(local).parse(`-${"1".repeat(101)}`, counting);
  xs(local).parse("1 ".repeat(200), counting);
  expect(counts).toEqual([101]);
});

test("binary values agree with Buffer", () => {
  const agrees = (bytes) => {
    for (const encoding of ["hex", "base64"]) {
      const type = xs(`${encoding}Binary`);
      expect(Buffer.from(print(type, bytes), encoding).equals(bytes)).toBe(true);
      expect(Buffer.from(bytes).equals(parse(type, Buffer.from(bytes).toString(encoding)))).toBe(true);
    }
  };
  fc.assert(fc.property(fc.uint8Array(), agrees), SEEDED);
  agrees(new Uint8Array(200_000).map((_, index) => index));
});
