// The tokenizer looks at a text's bytes, four at a time. These are the places where bytes and characters could part.
import fc from "fast-check";
import { expect, test } from "vitest";
import { Codes } from "../../../runtime/xml/codes.js";
import { cut, read, record } from "./record.js";

const SLICE = 32_768;
const WIDE = ["é", "€", "😀", "\uD800", "\uDC00", "é€😀a"];

function misplacedByte(codes: Codes, text: string): number {
  const { bytes } = codes.load(text);
  return [...Array(text.length + 4).keys()].findIndex((index) => {
    const unit = text.charCodeAt(index) || 0;
    return unit < 128 ? bytes[index] !== unit : bytes[index] < 128;
  });
}

test("each code unit has one byte, also where a slice ends and in codes that are used again", () => {
  const codes = new Codes();
  for (const wide of WIDE) {
    for (const text of [wide.repeat(SLICE + 5), wide.repeat(SLICE / 8), wide, ""]) {
      expect(misplacedByte(codes, text), `${text.length} of ${wide}`).toBe(-1);
    }
    for (let before = SLICE - 4; before <= SLICE; before++) {
      expect(misplacedByte(codes, `${"x".repeat(before)}${wide}<tail>`), `${wide} at ${before}`).toBe(-1);
    }
  }
});

test("skipping stops at the first character that needs a look", () => {
  const unit = fc.oneof(
    fc.constantFrom("a", " ", "~", ";", "="),
    fc.string({ unit: "binary-ascii" }),
    fc.constant("é"),
  );
  const property = fc.property(fc.string({ unit }), (text) => {
    const codes = new Codes(text.length).load(text);
    expect(codes.skipPlain(0, '"'.charCodeAt(0))).toBe(text.search(/[^ -~]|["&<]|$/));
    expect(codes.skipBlanks(0)).toBe(text.search(/[^ ]|$/));
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});

test("names that differ only beyond ASCII are told apart", () => {
  expect(read("<r><é/><è/><é aé='1' aè='2'/></r>")).toBe("<r><é></><è></><é aé=[1] aè=[2]></></>");
  expect(read("<aé></aè>")).toBe("1:5: found </aè>; expected </aé>");
});

test.each([
  "<a b='%'/>",
  "<a>text%</a>",
  "<a><!--%--></a>",
  "<a><![CDATA[%]]></a>",
  "<a><?p %?></a>",
  "<!--%--><a/>",
  "<a/><?p %?>",
  "<!DOCTYPE a [<!--%-->]><a/>",
  "<!DOCTYPE a [<!ENTITY e '%'>]><a/>",
])("a forbidden character is refused with its place in %s", (pattern) => {
  for (const [character, code] of [
    ["\x01", "0001"],
    ["\uFFFF", "FFFF"],
    ["\uDC00", "DC00"],
  ]) {
    const place = `1:${pattern.indexOf("%") + 1}`;
    expect(read(pattern.replace("%", character))).toBe(`${place}: the character U+${code} is not allowed here`);
  }
});

test.each(["<b c='\n\n'/>", "<b\nc='é'\n/>", "é\n\né", "<!--\n\n-->", "<![CDATA[\n\n]]>", "<?p\n\n?>", "<b></b\n\n>"])(
  "lines are counted within %j",
  (token) => {
    const xml = `<a>${token}<z/></a>`;
    const place = `3:${token.length - token.lastIndexOf("\n")}`;
    for (const input of [xml, cut(Buffer.from(xml), [1])]) {
      const { events, places } = record(input);
      expect(places[events.indexOf("<z>")]).toBe(place);
    }
  },
);
