import { expect, test } from "vitest";
import { load } from "../../../support/load.js";
import { attribute, element, MANY, OPTIONAL, root, sequence, thrown, using } from "../../../support/xsd.js";

const { context, t, read, write } = using(
  await load(
    root(
      "r",
      sequence(
        element("a", "xs:string", MANY),
        element("q", "xs:QName", OPTIONAL),
        `<xs:element ref="t:r" ${MANY}/><xs:element ref="t:file" ${OPTIONAL}/>`,
      ),
    ) + root("file", attribute("path")),
  ),
);
const XI = 'xmlns:xi="http://www.w3.org/2001/XInclude"';
const include = (href: string, more = "", content = "") =>
  `<xi:include ${XI} href="${href}" ${more}>${content}</xi:include>`;
const inT = (name: string, content: string) => `<${name} xmlns="urn:t">${content}</${name}>`;
const fallback = (content: string) => `<xi:fallback>${content}</xi:fallback>`;

test("documents, texts and fallbacks take the place of their includes", () => {
  const includes = new Map<string, string | Uint8Array>([
    ["a.xml", Buffer.from(`<?xml version="1.0" encoding="ISO-8859-1"?>${inT("a", "é")}`, "latin1")],
    ["a.txt", Uint8Array.of(60, 0xe9)],
  ]);
  const content = [
    include("a.xml", "", fallback("<a>unused</a>")),
    `<a>[${include("a.txt", 'parse="text" encoding="ISO-8859-1"')}]</a>`,
    include("no.xml", "", `ignored<other/>${fallback(`<a>1</a>${include("a.xml")}`)}`),
    include("no.xml", "", fallback("")),
  ];
  expect(read(`<r>${content.join("")}</r>`, { includes }).getA()).toEqual(["é", "[<é]", "1", "é"]);
});

test("an included text loses its byte order mark, as bytes or as a string", () => {
  for (const a of ["\uFEFFx", Buffer.from("\uFEFFx")])
    expect(read(`<r><a>${include("a", 'parse="text"')}</a></r>`, { includes: { a } }).getA()).toEqual(["x"]);
});

test("an included document has its own prefixes, aliases apply to it, and its includes are relative to it", async () => {
  const includes = {
    "sub/r.xml": `<r xmlns="urn:old" xmlns:p="urn:inner">${include("../sub/./a.xml")}${include("b.xml")}<q>p:x</q></r>`,
    "sub/a.xml": inT("a", "beside"),
    "a.xml": inT("a", "wrong"),
    "b.xml": inT("a", "as written"),
  };
  const options = { includes, aliases: { "urn:old": "urn:t" } };
  const outer = read(`<r xmlns:p="urn:outer">${include("sub/r.xml")}</r>`, options);
  for (const inner of [
    outer.getR()[0],
    context.unmarshal(context.marshal(outer)).getR()[0],
    context.unmarshal(include("sub/r.xml"), options),
  ])
    expect([inner.getA(), inner.getQ().namespace]).toEqual([["beside", "as written"], "urn:inner"]);
  expect(
    await context.stream(inT("r", include("sub/r.xml")), { ...options, select: t.File }).envelope(),
  ).toBeInstanceOf(t.R);
});

test("a missing resource is one issue, and its include is kept", () => {
  const codes: string[] = [];
  const kept = read(`<r>${include("no.xml")}</r>`, { includes: {}, onIssue: ({ code }) => codes.push(code) });
  expect(codes).toEqual(["missing-include"]);
  expect(write(kept, { validate: false })).toContain('include href="no.xml"');
  expect(() => read(`<r>${include("a.xml")}</r>`)).toThrow('the option "includes" gives its content');
});

test.each<[string, object, string]>([
  [include("a"), { includes: { a: inT("r", include("b")), b: inT("r", include("a")) } }, '"a" includes itself'],
  [include("a"), { includes: (href) => include(`${href}a`) }, "more than 64 levels"],
  [
    include("a"),
    {
      includes: (href) => inT("r", href.length < 12 ? include(`${href}a`).repeat(9) : ""),
      limits: { entityExpansion: 50_000 },
    },
    "limits.entityExpansion",
  ],
  [
    include("a").repeat(9),
    {
      includes: { a: `<!DOCTYPE a [<!ENTITY e "${"x".repeat(100)}">]>${inT("a", "&e;".repeat(100))}` },
      limits: { entityExpansion: 50_000 },
    },
    "limits.entityExpansion",
  ],
  [include("a", 'xpointer="x"'), { includes: { a: "<a/>" } }, "not supported"],
  [include("a", 'parse="json"'), { includes: { a: "<a/>" } }, 'found parse="json"'],
  [`<a>${include("a", 'parse="text"')}</a>`, { includes: { a: "\0" } }, "U+0000"],
  [`<a>${include("a", 'parse="text"')}</a>`, { includes: { a: Uint8Array.of(255) } }, "cannot be decoded as UTF-8"],
  [include("a.xml"), { includes: { "a.xml": "\n<a" } }, "a.xml:2:"],
  [include("a"), { includes: { a: inT("a", "") }, preserve: true }, 'leave out "preserve"'],
])("what cannot be included is refused, also under onIssue: %#", (content, options, message) => {
  expect(thrown(() => read(`<r>${content}</r>`, { ...options, onIssue() {} })).message).toContain(message);
});

test('tolerate: ["empty"] excuses white space, and no text, in an element that must be empty', () => {
  const xml = '<r><file path="a">\n  </file></r>';
  const tolerate = ["empty"];
  expect(() => read(xml)).toThrow('tolerate: ["empty"] lets it pass');
  expect(write(read(xml, { tolerate }))).toBe('<r><file path="a"/></r>');
  expect(() => read(xml.replace("\n", "x"), { tolerate })).toThrow("found text");
  const preserved = read(xml, { tolerate, preserve: true });
  expect(write(preserved, { tolerate })).toBe(xml);
  expect(write(preserved)).not.toContain("\n");
});
