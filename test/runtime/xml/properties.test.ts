import fc from "fast-check";
import { Element, parseXmlDocument, Text } from "slimdom";
import { expect, test } from "vitest";
import { escapeAttribute, escapeText, firstForbiddenCharacter } from "../../../runtime/xml/escape.js";
import { cut, read, record } from "./record.js";

const RUNS = { seed: 1, numRuns: 2000 };

const PLAIN = [
  `<?xml version="1.0" encoding="UTF-8"?>\r\n<a xmlns="u" xmlns:p='v' p:b="1 &amp; 2">\r\n  <p:c d='é'/>x😀&#65;</a>`,
  `<!-- c --><?p i?><a><![CDATA[<]]]]><b c="1" d="2">]] &gt;</b><b c="\t"></b ></a>\n<!---->`,
];
const WITH_DOCTYPE = [
  `<!DOCTYPE a [<!ENTITY e "<b>&f;</b>"><!ENTITY f 'x'><!ATTLIST b c NMTOKENS " 1  2" d (x|y) #IMPLIED>]><a g="&f;">&e;</a>`,
  `<!DOCTYPE a [<!ELEMENT a (b,(c|d)*)><!NOTATION n PUBLIC "n"><!ENTITY u SYSTEM "u" NDATA n><!-- ] -->]><a/>`,
];
const OTHERS = [
  `<?xml version="1.1"?>\r\x85<a xmlns:p="u">&#1;\u2028<b xmlns:p=""/></a>`,
  `\uFEFF\n<!DOCTYPE a SYSTEM "a" [<!ENTITY % p "<!ENTITY e 'x'>"> %p; ]><a>&e;</a>`,
];
const FRAGMENTS = [..."<>&;\"'=/ \r\n:-]?!#%ax1é😀\0\uFFFE", "", "", "]]>", "<!--", "<b>", "</b>", "<b/>", "&e;", "&#"];

function mutants(seeds: string[]) {
  const edit = fc.tuple(fc.noBias(fc.nat(1000)), fc.nat(3), fc.constantFrom(...FRAGMENTS));
  return fc.tuple(fc.constantFrom(...seeds), fc.array(edit, { maxLength: 3 })).map(([seed, edits]) => {
    const characters = [...seed];
    for (const [place, removed, inserted] of edits) characters.splice(place % characters.length, removed, inserted);
    return characters.join("");
  });
}

function describeNode(node): string {
  if (node instanceof Text) return node.data;
  if (!(node instanceof Element)) return "";
  const key = ({ namespaceURI, localName }) => (namespaceURI ? `{${namespaceURI}}${localName}` : localName);
  const attributes = node.attributes
    .filter(({ namespaceURI }) => namespaceURI !== "http://www.w3.org/2000/xmlns/")
    .map((attribute) => ` ${key(attribute)}=[${attribute.value}]`);
  return `<${key(node)}${attributes.join("")}>${node.childNodes.map(describeNode).join("")}</>`;
}

function readWithSlimdom(xml: string): string | undefined {
  try {
    return describeNode(parseXmlDocument(xml).documentElement);
  } catch {
    return undefined;
  }
}

test("mutated XML gets the same verdict and content as from slimdom", () => {
  const verdicts = new Set<boolean>();
  const agrees = (xml: string) => {
    const { events, error, version } = record(xml, { strictXml: true });
    // slimdom reads every version as 1.0, and refuses a # in a system identifier, which is not a fatal error.
    fc.pre(version === "1.0" && !/SYSTEM\s+"[^"]*#/.test(xml));
    verdicts.add(!error);
    expect(error ? undefined : events.join("")).toBe(readWithSlimdom(xml));
  };
  fc.assert(fc.property(mutants([...PLAIN, ...WITH_DOCTYPE]), agrees), RUNS);
  expect(verdicts.size).toBe(2);
});

test("any split gives the same events, places and error", () => {
  const inputs = fc
    .tuple(mutants([...PLAIN, ...WITH_DOCTYPE, ...OTHERS]), fc.constantFrom(undefined, "utf8", "utf16le", "latin1"))
    .map(([xml, encoding]) => (encoding ? new Uint8Array(Buffer.from(xml, encoding)) : xml));
  const sizes = fc.array(fc.integer({ min: 1, max: 20 }), { minLength: 1 });
  const options = fc.record({
    strictXml: fc.boolean(),
    ignoresBlanks: fc.boolean(),
    limits: fc.constantFrom({}, {}, { tokenLength: 45 }, { entityExpansion: 10 }, { attributes: 2 }),
  });
  fc.assert(
    fc.property(inputs, sizes, options, (input, sizes, options) => {
      expect(record(cut(input, sizes), options)).toEqual(record(input, options));
    }),
    RUNS,
  );
});

test("escaped text is read back as it was, or refused with its character", () => {
  const unit = fc.constantFrom(..."a <>&\"']\t\n\r\0\x01\x7F\x85\u2028😀\uFFFE", "\uD800", "]]>");
  fc.assert(
    fc.property(fc.string({ unit, maxLength: 5 }), fc.boolean(), (text, xml11) => {
      const [attribute, content] = [escapeAttribute(text, xml11), escapeText(text, xml11)];
      const declaration = `<?xml version="1.${Number(xml11)}"?>`;
      const forbidden = firstForbiddenCharacter(text, xml11);
      if (forbidden === undefined) {
        expect(read(`${declaration}<a b="${attribute}">${content}</a>`)).toBe(`<a b=[${text}]>${text}</>`);
      } else {
        expect([attribute, content]).toEqual([undefined, undefined]);
        expect(xml11 ? [0, 0xd800, 0xfffe] : [0, 1, 0xd800, 0xfffe]).toContain(forbidden);
      }
    }),
    RUNS,
  );
});
