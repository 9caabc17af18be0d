import { XmlDocument } from "libxml2-wasm";
import { describe, expect, test } from "vitest";
import { charsetOf } from "../../../runtime/xml/charsets.js";
import { encodingFor } from "../../../runtime/xml/encode.js";
import { fitToEncoding } from "../../../runtime/xml/fit-to-encoding.js";
import { context, read, t } from "../../support/box.js";
import { LABELS } from "./legacy-labels.js";
import { summaryFor } from "./whole-repertoire.js";

const written = (name: string, options: object): Buffer => Buffer.from(context.toBytes(new t.Box({ name }), options));

test.each([
  ["latin5", "ğ€’", "\xF0&#x20AC;&#x2019;"],
  ["windows-1254", "ğ€\x81", "\xF0\x80&#x81;"],
  ["ISO-8859-1", "\x81€", "\x81&#x20AC;"],
  ["TIS-620", "ก“\xA0", "\xA1&#x201C;&#xA0;"],
  ["ISO-8859-11", "ก“\xA0", "\xA1&#x201C;\xA0"],
  ["windows-1258", "a\u0300", "a&#x300;"],
  ["IBM866", "\x7F", "&#x7F;"],
  ["macintosh", "é\uF8FF", "\x8E&#xF8FF;"],
  ["GB2312", "国國·", "\xB9\xFA&#x570B;&#xB7;"],
  ["GBK", "國€", "\x87\xF8&#x20AC;"],
  ["GB18030", "€😀", "\xA2\xE3&#x1F600;"],
  ["Shift_JIS", "日①髙\\~～〜¥", "\x93\xFA&#x2460;&#x9AD9;&#x5C;&#x7E;&#xFF5E;&#x301C;&#xA5;"],
  ["Windows-31J", "①髙\\~", "\x87\x40\xFB\xFC\\~"],
  ["EUC-JP", "日①－\\", "\xC6\xFC&#x2460;&#xFF0D;\\"],
  ["ISO-2022-JP", "日本aｱ", "\x1B$BF|K\\\x1B(Ba&#xFF71;"],
  ["EUC-KR", "가똠", "\xB0\xA1&#xB620;"],
  ["Big5", "十€", "\xA4\x51&#x20AC;"],
])("%s spells %j with its own characters only", (encoding, text, bytes) => {
  expect(written(text, { encoding }).toString("latin1")).toContain(`name>${bytes}</`);
  expect(read(written(text, { encoding })).getName()).toBe(text);
});

test.each([...new Set(LABELS.map(charsetOf))])("every character reads back from %s", (charset) =>
  expect(summaryFor(charset).difference).toBe(""),
);

test.each([
  ["latin1", "latin1"],
  ["x-cp1252", "WINDOWS-1252"],
  ["chinese", "GB2312"],
])("the label %s is declared as %s, which other parsers know", (encoding, declared) =>
  expect(written("", { encoding }).toString()).toContain(`encoding="${declared}"`),
);

test.each([
  ["UTF-16", "fffe3c00"],
  ["UTF-16LE", "fffe3c00"],
  ["UTF-16BE", "feff003c"],
])("%s without a declaration has a byte-order mark", (encoding, start) =>
  expect(written("", { encoding, declaration: false }).toString("hex", 0, 4)).toBe(start),
);

describe("fitting a text to ASCII", () => {
  const fit = (xml: string, xml11 = false): string => fitToEncoding(xml, encodingFor("US-ASCII"), xml11);

  function canonical(xml: string): string {
    const EXPANDS_ENTITIES_AND_DEFAULTS = 2 | 8;
    const document = XmlDocument.fromString(xml, { option: EXPANDS_ENTITIES_AND_DEFAULTS });
    const text = document.canonicalizeToString();
    document.dispose();
    return text;
  }

  test.each([
    `<r a='"é>' b="[é">é'"</r>`,
    "<r><![CDATA[]]é>&é;]]></r>",
    `<!DOCTYPE r [<!-- it's --><?p "?><!ENTITY e "é>]"><!ATTLIST r a CDATA 'é'>]><r>é&e;</r>`,
    `<!DOCTYPE r [<!ENTITY e "<é><![CDATA[é]]></é>">]><!-- " --><r>50% é; &e;</r>`,
    `<!DOCTYPE r [<!ENTITY % p "<!ENTITY e 'é'>"> %p; ]><r>&e;</r>`,
  ])("keeps the meaning of %s", (xml) => {
    expect(fit(xml)).toMatch(/^[ -~]*$/);
    expect(canonical(fit(xml))).toBe(canonical(xml));
  });

  test.each([
    "<é/>",
    '<r é="a"/>',
    "<r>&é;</r>",
    '<r a="&é;"/>',
    '<r><!-- "é" --></r>',
    '<r><?p a="é"?></r>',
    '<!DOCTYPE r SYSTEM "é"><r/>',
    '<!DOCTYPE r [<!ENTITY e SYSTEM "é">]><r/>',
    '<!DOCTYPE r [<!ENTITY e "&é;">]><r/>',
    '<!DOCTYPE r [<!NOTATION n SYSTEM "é">]><r/>',
    "<!DOCTYPE r [<!-- a --> %é; ]><r/>",
    "<!DOCTYPE r [<!ATTLIST r a (é) #IMPLIED>]><r/>",
  ])("refuses %s", (xml) => expect(() => fit(xml)).toThrow('US-ASCII lacks "é" (U+00E9), and XML allows no reference'));

  test("the line ends of XML 1.1 stay line ends", () => {
    expect(fit("<r\x85>a\r\x85b\u2028c\r\u2028</r>", true)).toBe("<r\n>a\nb\nc\n\n</r>");
    expect(fit("<r>\x85</r>")).toBe("<r>&#x85;</r>");
  });
});
