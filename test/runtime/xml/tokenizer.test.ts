import { describe, expect, test } from "vitest";
import { withDefaultLimits } from "../../../runtime/xml/limits.js";
import { Tokenizer } from "../../../runtime/xml/tokenizer.js";
import { read, record } from "./record.js";

const XML_11 = '<?xml version="1.1"?>';

describe("content", () => {
  test.each([
    ["<a b = 'c\"' d=\"'>\" ></a >", "<a b=[c\"] d=['>]></>"],
    ["<a>&lt;&amp;&#65;&#x1F600;&quot;</a>", '<a><&A😀"</>'],
    ["<a>x<!-- c -->y<?p i?>z<![CDATA[<&]]]></a>", "<a>xyz<&]</>"],
    ["<a b='1\r\n2\t3&#10;'>1\r\n2\r3&#13;</a>", "<a b=[1 2 3\n]>1\n2\n3\r</>"],
    ["<a><b/><bc/><b/><b/></a>", "<a><b></><bc></><b></><b></></>"],
    ["<é𐀀 __proto__='1'/>", "<é𐀀 __proto__=[1]></>"],
    ["\uFEFF\n\n<?xml version='1.0'?><a>\uFEFF\x85</a>", "<a>\uFEFF\x85</>"],
    [`${XML_11}<a>&#1;\x85\r\x85\u2028&#x85;</a>`, "<a>\x01\n\n\n\x85</>"],
  ])("reads %j", (xml, events) => expect(read(xml)).toBe(events));

  test.each([
    ["", "1:1: the document has no root element"],
    ["<a>\n  <b></a>", "2:6: found </a>; expected </b>"],
    ["<a></ab>", "1:4: found </ab>; expected </a>"],
    ["<a>\ntext", "2:5: the input ends before </a>"],
    ["<a><b c='", "1:4: the input ends inside <b c='"],
    ["<a/><b/>", "1:5: <b> is a second root element"],
    ["<a/> x", "1:6: text is not allowed outside the root element"],
    ["<a b='1'c='2'/>", "1:9: expected a space, > or />"],
    ["<a b='1' b='2'/>", "1:1: the attribute b is given twice"],
    ["<a b='<'/>", "1:6: a < in an attribute value must be written &lt;"],
    ["<a>R & D</a>", '1:6: "& D" is not a reference; a plain & is written &amp;'],
    ["<a>]]></a>", "1:4: ]]> in text must be written ]]&gt;"],
    ["<a>\n\x01</a>", "2:1: the character U+0001 is not allowed here"],
    ["<a>\uD800</a>", "1:4: the character U+D800 is not allowed here"],
    ["<a>&#1;</a>", "1:4: the character &#1; is not allowed here"],
    ["<a>&#x110000;</a>", "1:4: the character &#x110000; is not allowed here"],
    [`${XML_11}<a>\x80</a>`, "1:25: the character U+0080 is not allowed here"],
    ["<!-- --><?xml version='1.0'?><a/>", "1:9: the XML declaration must come first"],
  ])("refuses %j", (xml, message) => expect(read(xml)).toBe(message));

  test("strictXml refuses blank lines before the declaration", () => {
    expect(read("\n<?xml version='1.0'?><a/>", { strictXml: true })).toBe("2:1: the XML declaration must come first");
  });

  test("tells the version", () => {
    expect([record("<a/>").version, record(`${XML_11}<a/>`).version]).toEqual(["1.0", "1.1"]);
  });

  test("ignoresBlanks leaves out only whole runs of literal white space", () => {
    const { events } = record("<a>\n <b/> x <b/> &#32;<b/><![CDATA[ ]]></a>", { ignoresBlanks: true });
    expect(events.filter((event) => !event.startsWith("<"))).toEqual([" x ", "  ", " "]);
  });

  test("places each token, and what an entity holds at its reference", () => {
    const { places } = record('<!DOCTYPE a [<!ENTITY e "\n<c/>">]>\r\n<a b="&lt;">\r\n  <b/>x&e;y</a>');
    expect(places).toEqual(["3:1", "3:13", "4:3", "4:3", "4:7", "4:8", "4:8", "4:8", "4:11", "4:12"]);
  });

  test("reports a tag as soon as it is whole, and lets the handler's errors through", () => {
    const error = new TypeError("from the handler");
    const startElement = () => {
      throw error;
    };
    const handler = { ignoresBlanks: false, startElement, text() {}, endElement() {} };
    const tokenizer = new Tokenizer(handler, { limits: withDefaultLimits() });
    tokenizer.write(Buffer.from("<a"));
    expect(() => tokenizer.write(Buffer.from(">"))).toThrow(error);
  });
});

describe("namespaces", () => {
  test.each([
    ["<a xmlns='u' b='1' xml:lang='en'/>", "<{u}a b=[1] {http://www.w3.org/XML/1998/namespace}lang=[en]></>"],
    ["<p:a p:b='1' xmlns:p='u'><p:a xmlns:p='v'/><p:a/></p:a>", "<{u}a {u}b=[1]><{v}a></><{u}a></></>"],
    ["<a xmlns='u'><a xmlns=''/><a a='1'/></a>", "<{u}a><a></><{u}a a=[1]></></>"],
    ["<a><b xmlns:p='u'/><p:b/></a>", "1:20: the prefix of p:b is not declared"],
    ["<a xmlns:p='u' xmlns:q='u' p:b='' q:b=''/>", "1:1: the attribute q:b is given twice"],
    ["<a xmlns:p=''/>", '1:1: xmlns:p cannot be ""'],
    [`${XML_11}\n<a xmlns:p='u'><b xmlns:p=''><p:c/></b></a>`, "2:30: the prefix of p:c is not declared"],
    ["<a:b:c/>", '1:2: "a:b:c" is not a valid name'],
  ])("%j", (xml, outcome) => expect(read(xml)).toBe(outcome));

  test("finds a repeat among many attributes", () => {
    const attributes = Array.from({ length: 50 }, (_, index) => `b${index}=""`).join(" ");
    expect(read(`<a ${attributes} b7=""/>`)).toBe("1:1: the attribute b7 is given twice");
  });

  test("reads on when there are more names than the cache holds", () => {
    const names = Array.from({ length: 12_000 }, (_, index) => `n${index}`);
    const xml = `<a xmlns="u">${names.map((name) => `<${name}/>`).join("")}</a>`;
    expect(read(xml)).toBe(`<{u}a>${names.map((name) => `<{u}${name}></>`).join("")}</>`);
  });
});
