import { describe, expect, test } from "vitest";
import { decodeDocument } from "../../../runtime/xml/decode.js";
import { cut, read } from "./record.js";

const declare = (encoding) => `<?xml version="1.0" encoding="${encoding}"?>`;
const raw = (text) => Buffer.from(text, "latin1");
const utf16le = (text) => Buffer.from(text, "utf16le");
const utf16be = (text) => utf16le(text).swap16();

const TEXT = "é€😀\uFFFD\u3E3E";
const ROOT = `<a>${TEXT}</a>`;

describe.each([
  ["UTF-8", Buffer.from(ROOT), TEXT],
  ["UTF-8 with a mark", Buffer.from(`\uFEFF${ROOT}`), TEXT],
  ["UTF-16LE with a mark", utf16le(`\uFEFF${ROOT}`), TEXT],
  ["UTF-16BE with a mark", utf16be(`\uFEFF${declare("UTF-16")}${ROOT}`), TEXT],
  ["UTF-16LE without one", utf16le(declare("UTF-16") + ROOT), TEXT],
  ["UTF-16BE without one", utf16be(`\r\n${ROOT}`), TEXT],
  ["ISO-8859-1", raw(`${declare("ISO-8859-1")}<a>\xE9\x80</a>`), "é\x80"],
  ["Windows-1252 after blank lines", raw(`\r\n\r\n${declare("windows-1252")}<a>\xE9\x80\x93</a>`), "é€“"],
  ["ISO-8859-15", raw(`${declare("iso-8859-15")}<a>\xA4</a>`), "€"],
  ["Shift_JIS", raw(`${declare("Shift_JIS")}<a>\x93\xFA\x96\x7B</a>`), "日本"],
])("%s", (_, bytes, text) => {
  test("is read whole and byte by byte", () => {
    expect(read(bytes)).toBe(`<a>${text}</>`);
    expect(read(cut(bytes, [1]))).toBe(`<a>${text}</>`);
  });
  test("is decoded for the generator", () => {
    expect(decodeDocument(bytes).replace(/^\s*(<\?.*\?>)?/, "")).toBe(`<a>${text}</a>`);
    expect(decodeDocument(bytes)[0]).not.toBe("\uFEFF");
  });
});

test.each([
  [Buffer.from(declare("UTF-16") + ROOT), "1:1: the document declares UTF-16 but is in UTF-8"],
  [Buffer.from(`\uFEFF${declare("ISO-8859-1")}${ROOT}`), "1:1: the document declares ISO-8859-1 but is in UTF-8"],
  [utf16le(`\uFEFF${declare("utf-8")}${ROOT}`), "1:1: the document declares UTF-8 but is in UTF-16LE"],
  [Buffer.from(`${declare("US-ASCII")}\n${ROOT}`), "2:4: the bytes here are not valid US-ASCII"],
])("the bytes overrule the declaration, except under strictXml (%#)", (bytes, message) => {
  expect(read(bytes)).toBe(`<a>${TEXT}</>`);
  expect(read(bytes, { strictXml: true })).toBe(message);
});

test.each([
  [raw("<a>\r\n\xC3\xA9\xE9 </a>"), "2:2: the bytes here are not valid UTF-8"],
  [raw("<a/>\xE2\x82"), "1:5: the bytes here are not valid UTF-8"],
  [utf16le("\uFEFF<a>\uD800</a>"), "1:4: the bytes here are not valid UTF-16LE"],
  [raw(`${declare("Shift_JIS")}\n<a>\x93\xFA\x93 </a>`), "2:5: the bytes here are not valid SHIFT_JIS"],
  [raw(`${declare("x-unknown")}<a/>`), "1:1: the encoding X-UNKNOWN is not supported"],
])("names the encoding and the place of bytes that cannot be decoded (%#)", (bytes, message) => {
  expect(read(bytes)).toBe(message);
  expect(read(cut(bytes, [1]))).toBe(message);
  expect(() => decodeDocument(bytes, "a.xml")).toThrow(`a.xml:${message}`);
});

test("characters survive the borders between the pieces of a large input", () => {
  const text = TEXT.repeat(10_000);
  expect(read(Buffer.from(`<a>${text}</a>`))).toBe(`<a>${text}</>`);
  expect(read(utf16be(`<a>${text}</a>`))).toBe(`<a>${text}</>`);
});
