import { describe, expect, it } from "vitest";
import { attribute, build, complex, derived, el, facet, sequence, simple } from "./build.js";

const choice = (...parts) => `<xs:choice>${parts.join("")}</xs:choice>`;
const all = (...parts) => `<xs:all>${parts.join("")}</xs:all>`;
const any = (more = "") => `<xs:any ${more}/>`;
const ref = (name) => `<xs:element ref="${name}"/>`;
const group = (name, body) => `<xs:group name="${name}">${body}</xs:group>`;
const restricts = (base, own) => complex("B", base) + derived("R", "restriction", "B", own);
const narrows = (type, base, own) => simple("B", type, base) + simple("R", "B", own);
const open = (more = "") => `<xs:openContent ${more}>${any()}</xs:openContent>`;
const within = (body) => `<xs:element name="e" type="xs:int">${body}</xs:element>`;
const key = (tag, name, selector, fields, more = "") =>
  `<xs:${tag} name="${name}" ${more}><xs:selector xpath="${selector}"/>${fields.map((field) => `<xs:field xpath="${field}"/>`).join("")}</xs:${tag}>`;
const OPTIONAL = 'minOccurs="0"';
const INT = 'type="xs:int"';

const IN_BOTH = [
  ["error s4s-att-must-appear", "<xs:element/>"],
  ["error s4s-att-invalid-value", el("e", 'nillable="yes"')],
  ["error s4s-att-invalid-value", simple("T", "xs:string", facet("pattern", "(a"))],
  ["error s4s-elt-invalid-content", complex("T", sequence() + choice())],
  ["error s4s-elt-must-match", '<xs:simpleType name="T"/>'],
  ["warning s4s-elt-invalid-content", complex("T", `${sequence()}<xs:annotation/>`)],
  ["warning s4s-elt-invalid-content", complex("T", attribute("a") + sequence())],
  ["error s4s-elt-must-match", '<xs:group name="g"><xs:annotation/></xs:group>'],
  ["warning s4s-elt-character", complex("T", "text")],
  ["warning cvc-id.2", el("a", 'id="x"') + el("b", 'id="x"')],
  ["error sch-props-correct.2", complex("T", "") + simple("T", "xs:int")],
  ["error st-props-correct.2", simple("A", "B") + simple("B", "A")],
  ["warning st-props-correct.3", simple("A", "xs:int", "", 'final="#all"') + simple("B", "A")],
  ["error cos-st-restricts.2.1", '<xs:simpleType name="T"><xs:list itemType="xs:IDREFS"/></xs:simpleType>'],
  ["error cos-applicable-facets", simple("T", "xs:int", facet("length", 1))],
  ["error src-single-facet-value", simple("T", "xs:string", facet("length", 1) + facet("length", 2))],
  [
    "error minInclusive-less-than-maxExclusive",
    simple("T", "xs:int", facet("minInclusive", 1) + facet("maxExclusive", 1)),
  ],
  ["error minLength-less-than-equal-to-maxLength", narrows("xs:string", facet("maxLength", 1), facet("minLength", 2))],
  ["error enumeration-valid-restriction", simple("T", "xs:NOTATION", facet("enumeration", "png"))],
  ["warning maxInclusive-valid-restriction", simple("T", "xs:byte", facet("maxInclusive", 200))],
  [
    "warning maxLength-valid-restriction",
    narrows("xs:string", facet("maxLength", 5, 'fixed="1"'), facet("maxLength", 4)),
  ],
  ["warning whiteSpace-valid-restriction", simple("T", "xs:token", facet("whiteSpace", "preserve"))],
  [undefined, narrows("xs:int", facet("maxExclusive", 5), facet("maxExclusive", "05"))],
  ["error ct-props-correct.3", derived("A", "extension", "B") + derived("B", "extension", "A")],
  ["error ct-props-correct.4", complex("T", attribute("a") + attribute("a", INT))],
  ["error src-ct.1", derived("T", "extension", "xs:int")],
  ["error src-ct.2", derived("T", "restriction", "xs:int", "", "simpleContent")],
  ["warning cos-ct-extends.1.1", complex("B", "", 'final="extension"') + derived("D", "extension", "B")],
  [
    "warning cos-ct-extends.1.5",
    restricts(attribute("a", INT), attribute("a", 'use="prohibited"')) + derived("D", "extension", "R", attribute("a")),
  ],
  ["warning derivation-ok-restriction.2.1.2", restricts(attribute("a", INT), attribute("a"))],
  ["warning derivation-ok-restriction.2.2", restricts("", attribute("a"))],
  ["warning derivation-ok-restriction.4.2", restricts('<xs:anyAttribute namespace="##other"/>', "<xs:anyAttribute/>")],
  ["warning derivation-ok-restriction.5.3.2", restricts(sequence(el("a")), "")],
  ["error mg-props-correct.2", group("g", sequence('<xs:group ref="g"/>'))],
  ["error p-props-correct.2.1", complex("T", sequence(el("a", 'minOccurs="2"')))],
  ["error cos-all-limited.1.2", group("g", all(el("a"))) + complex("T", sequence('<xs:group ref="g"/>'))],
  ["warning cos-element-consistent", complex("T", sequence(el("a"), el("a", INT)))],
  [
    "warning cos-nonambig",
    group("g", sequence(el("a"))) + complex("T", sequence(`<xs:group ref="g" ${OPTIONAL}/><xs:group ref="g"/>`)),
  ],
  ["warning cos-nonambig", complex("T", choice(any('namespace="##other"'), any('namespace="urn:a"')))],
  [
    undefined,
    el("h", 'block="substitution"') + el("m", 'substitutionGroup="h"') + complex("T", choice(ref("h"), ref("m"))),
  ],
  ["error e-props-correct.2", el("e", `${INT} fixed="x"`)],
  ["warning e-props-correct.2", el("e", 'type="T" default="x"') + complex("T", "")],
  ["error e-props-correct.4", el("h", INT) + el("m", 'type="xs:string" substitutionGroup="h"')],
  ["error e-props-correct.6", el("a", 'substitutionGroup="b"') + el("b", 'substitutionGroup="a"')],
  [
    "warning au-props-correct.2",
    attribute("a", `${INT} fixed="1"`) + complex("T", '<xs:attribute ref="a" fixed="2"/>'),
  ],
  [undefined, attribute("a", `${INT} fixed="1"`) + complex("T", '<xs:attribute ref="a" fixed="+01"/>')],
  ["error no-xmlns", attribute("xmlns")],
  ["error c-selector-xpath", within(key("key", "k", "a//b", ["."]))],
  ["error c-fields-xpaths", within(key("key", "k", "a", ["@b/c"]))],
  ["error c-props-correct.2", within(key("key", "k", "a", ["."]) + key("keyref", "r", "a", ["b", "c"], 'refer="k"'))],
  [
    undefined,
    el("h") + el("m", 'substitutionGroup="h" abstract="1"') + restricts(sequence(ref("h")), sequence(ref("m"))),
  ],
];

/** The verdict of XSD 1.0, then that of XSD 1.1. */
const BY_VERSION = [
  ["warning cos-nonambig", undefined, complex("T", sequence(el("a", OPTIONAL), any()))],
  [
    "warning ct-props-correct.5",
    undefined,
    complex("T", attribute("a", 'type="xs:ID"') + attribute("b", 'type="xs:ID"')),
  ],
  [
    "warning src-attribute_group.3",
    undefined,
    '<xs:attributeGroup name="g"><xs:attributeGroup ref="g"/></xs:attributeGroup>',
  ],
  ["warning rcase-RecurseLax", undefined, restricts(choice(el("a"), el("b")), choice(el("b"), el("a")))],
  [
    "warning cos-particle-restrict.2",
    undefined,
    restricts(all(el("a", OPTIONAL), el("b", OPTIONAL)), choice(el("a"), el("b"))),
  ],
  [
    "warning rcase-NameAndTypeOK",
    "warning cos-content-act-restrict",
    restricts(sequence(el("a", INT)), sequence(el("a"))),
  ],
  [
    "warning rcase-Recurse",
    "warning cos-content-act-restrict",
    restricts(sequence(el("a"), el("b")), sequence(el("a"))),
  ],
  [
    "warning rcase-NSSubset",
    "warning cos-content-act-restrict",
    restricts(sequence(any()), sequence(any('processContents="lax"'))),
  ],
  [
    "warning rcase-NameAndTypeOK",
    "warning cos-content-act-restrict",
    restricts(sequence(el("a", 'maxOccurs="999998"')), sequence(el("a", 'maxOccurs="999999"'))),
  ],
  ["error s4s-elt-invalid-content", "error as-props-correct.2", complex("T", '<xs:assert test="1 +"/>')],
  ["error s4s-elt-invalid-content", "error e-props-correct.7", within('<xs:alternative type="xs:string"/>')],
  [
    "error s4s-elt-invalid-content",
    "error ta-props-correct.2",
    within('<xs:alternative test="$value" type="xs:int"/>'),
  ],
  [
    "error s4s-elt-invalid-content",
    "warning cos-content-act-restrict",
    restricts(sequence(el("a")), open() + sequence(el("a"))),
  ],
  [
    "error s4s-elt-invalid-content",
    undefined,
    restricts(sequence(any(`${OPTIONAL} maxOccurs="unbounded"`)), open() + sequence()),
  ],
  ["warning s4s-att-not-allowed", "warning src-element.4", complex("T", sequence(el("a", 'targetNamespace="urn:a"')))],
];

describe.each(["1.0", "1.1"])("XSD %s", (xsdVersion) => {
  const cases = [...IN_BOTH, ...BY_VERSION.map(([older, newer, body]) => [xsdVersion === "1.0" ? older : newer, body])];
  it.each(cases)("%s: %s", async (code, body) => {
    expect((await build(body, { xsdVersion })).codes).toEqual(code ? [code] : []);
  });
});

it("still asks for a required child where a stray one is tolerated", async () => {
  const { codes } = await build('<xs:simpleType name="T"><xs:documentation/></xs:simpleType>');
  expect(codes).toEqual(["error s4s-elt-must-match", "warning s4s-elt-invalid-content"]);
});

describe("large substitution groups", () => {
  const members = (head) =>
    Array.from({ length: 50 }, (_, n) => el(`${head}${n}`, `substitutionGroup="${head}"`)).join("");
  const heads = el("g") + members("g") + el("h") + members("h");
  it.each([
    [[], complex("T", choice(ref("g"), ref("h"), el("other")))],
    [["warning cos-nonambig"], complex("T", choice(ref("g"), ref("g")))],
    [["warning cos-nonambig"], complex("T", choice(ref("g"), ref("h"), ref("h25")))],
    [["warning cos-nonambig"], el("both", 'substitutionGroup="g h"') + complex("T", choice(ref("g"), ref("h")))],
    [["warning cos-nonambig"], complex("T", choice(ref("g"), any('namespace="##local"')))],
    [["warning cos-element-consistent"], complex("T", sequence(ref("g"), el("g25", INT)))],
  ])("%j: %s", async (codes, body) => {
    expect((await build(heads + body)).codes).toEqual(codes);
  });
});
