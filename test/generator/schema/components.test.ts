import { describe, expect, it } from "vitest";
import { storedText } from "../../../generator/schema/stored-text.js";
import { attribute, build, complex, derived, el, facet, inNamespace, sequence, show, simple, xsd } from "./build.js";

const namesOf = (type) => type.attributeUses.map((use) => use.declaration.name.key);

describe("complex types", () => {
  it("joins an extension to its base, whose content may lead back to it", async () => {
    const { type, codes } = await build(
      derived("D", "extension", "B", sequence(el("b"), el("never", 'minOccurs="0" maxOccurs="0"')) + attribute("y")) +
        complex("B", sequence(el("a", 'type="D" minOccurs="0" maxOccurs="unbounded"')) + attribute("x")),
    );
    expect(codes).toEqual([]);
    expect(show(type("D").content.particle)).toBe("((a{0,}),(b))");
    expect(show(type("D").content.ownParticle)).toBe("(b)");
    expect(type("B").content.particle.term.particles[0].term.type).toBe(type("D"));
    expect(namesOf(type("D"))).toEqual(["x", "y"]);
    expect(type("D").attributeUses[0]).toBe(type("B").attributeUses[0]);
    expect(type("B").base).toMatchObject({ builtin: true, base: undefined, name: { local: "anyType" } });
  });

  it("keeps, narrows and prohibits attributes in a restriction", async () => {
    const { type, codes } = await build(
      complex("B", attribute("x") + attribute("y") + attribute("z") + "<xs:anyAttribute/>") +
        derived("R", "restriction", "B", attribute("z", 'use="prohibited"') + attribute("x", 'use="required"')),
    );
    expect(codes).toEqual([]);
    expect(namesOf(type("R"))).toEqual(["x", "y"]);
    expect(type("R").attributeUses[0].required).toBe(true);
    expect(type("R").attributeWildcard).toBeUndefined();
  });

  it("intersects attribute wildcards within a type and unites them with the base's", async () => {
    const any = (namespace) => `<xs:anyAttribute namespace="${namespace}"/>`;
    const { type } = await build(
      `<xs:attributeGroup name="g">${any("urn:a urn:b")}</xs:attributeGroup>` +
        complex("B", `<xs:attributeGroup ref="g"/>${any("urn:b urn:c")}`) +
        derived("D", "extension", "B", any("##local")),
    );
    expect(type("B").attributeWildcard).toMatchObject({ variety: "only", namespaces: ["urn:b"] });
    expect(type("D").attributeWildcard).toMatchObject({ variety: "only", namespaces: ["", "urn:b"] });
  });

  it("restricts simple content by facets", async () => {
    const { type } = await build(
      derived("B", "extension", "xs:int", attribute("unit"), "simpleContent") +
        derived("R", "restriction", "B", facet("maxInclusive", 9), "simpleContent"),
    );
    expect(type("R").content.type.definition).toMatchObject({ facets: { maxInclusive: "9" } });
    expect(type("R").content.type.definition.base).toBe(type("B").content.type);
    expect(namesOf(type("R"))).toEqual(["unit"]);
  });

  it("has the xml: attributes built in, and lists those that are used", async () => {
    const { type, schema, codes } = await build(
      '<xs:import namespace="http://www.w3.org/XML/1998/namespace" schemaLocation="absent.xsd"/>' +
        complex("T", '<xs:attributeGroup ref="xml:specialAttrs"/>'),
    );
    expect(codes).toEqual([]);
    expect(type("T").attributeUses.map((use) => use.declaration)).toEqual(schema.namespaces[1].attributes);
    expect(schema.namespaces[1].attributes.map(({ name }) => name.local)).toEqual(["base", "lang", "space", "id"]);
  });
});

describe("elements", () => {
  it("links heads and members, and gives a member its head's type", async () => {
    const { element } = await build(el("m", 'substitutionGroup="h"') + el("h", 'type="xs:int"'));
    expect(element("h").members).toEqual([element("m")]);
    expect(element("m").heads).toEqual([element("h")]);
    expect(element("m").type.name.local).toBe("int");
  });

  it("reads identity constraints, with a keyref before its key", async () => {
    const constraint = (tag, selector, field) =>
      `<xs:${tag}><xs:selector xpath="${selector}"/><xs:field xpath="${field}"/></xs:${tag.split(" ")[0]}>`;
    const { element, codes } = await build(
      `<xs:element name="e" xmlns:p="urn:p">
        ${constraint('keyref name="r" refer="k"', ". // p:a | child::b/./*", "p:*/@id")}
        ${constraint('key name="k"', "c", ".")}
      </xs:element>`,
    );
    const [keyref, key] = element("e").identityConstraints;
    expect(codes).toEqual([]);
    expect(keyref.refer).toBe(key);
    expect(keyref.selector).toEqual([
      { anyDepth: true, steps: ["{urn:p}a"] },
      { anyDepth: false, steps: ["b", "*"] },
    ]);
    expect(keyref.fields).toEqual([[{ anyDepth: false, steps: ["{urn:p}*"], attribute: "id" }]]);
  });

  it("keeps documentation without its markup", async () => {
    const { element } = await build(
      '<xs:element name="e"><xs:annotation><xs:documentation> A <b>bold</b> word. </xs:documentation><xs:appinfo>no</xs:appinfo><xs:documentation>More.</xs:documentation></xs:annotation></xs:element>',
    );
    expect(element("e").documentation).toBe("A bold word.\n\nMore.");
  });
});

describe("simple types", () => {
  it("stores QNames with their namespaces", async () => {
    const { type } = await build(
      simple("Q", "xs:QName", facet("enumeration", "p:a", 'xmlns:p="urn:p"')) +
        '<xs:simpleType name="L"><xs:list><xs:simpleType><xs:union memberTypes="xs:int xs:QName"/></xs:simpleType></xs:list></xs:simpleType>',
    );
    expect(type("Q").definition.facets.enumeration).toEqual(["{urn:p}a"]);
    expect(storedText(type("L"), " 1 p:a b ", new Map([["p", "urn:p"]]))).toBe("1 {urn:p}a {}b");
  });

  it("leaves out the facets that it tolerates, and mends a needless escape", async () => {
    const { type } = await build(
      simple("A", "xs:NMTOKEN", facet("maxLength", 3)) +
        simple("B", "A", facet("maxLength", 5) + facet("enumeration", "a/b") + facet("enumeration", "ab")) +
        simple("C", "xs:string", facet("pattern", String.raw`a\/b\\/`)),
    );
    expect(type("B").definition.facets).toEqual({ enumeration: ["ab"] });
    expect(type("C").definition.facets).toEqual({ pattern: [String.raw`a/b\\/`] });
  });

  it("keeps the built-in types where a schema spells them out", async () => {
    const body = simple("string", "anySimpleType") + simple("mine", "string");
    const { schema, type, codes } = await build({
      "s.xsd": xsd(body, inNamespace("http://www.w3.org/2001/XMLSchema")),
    });
    expect(codes).toEqual([]);
    expect(schema.namespaces[0].types).toEqual([type("mine")]);
    expect(type("mine").definition.base.builtin).toBe(true);
  });
});

describe("XSD 1.1", () => {
  it.each([
    ["1.0", el("e", 'type="xs:dateTime"')],
    ["1.0", "<xs:annotation><xs:appinfo><xs:assert test='x'/></xs:appinfo></xs:annotation>"],
    ["1.1", el("e", 'type="xs:dateTimeStamp"')],
    ["1.1", complex("T", '<xs:assert test="@a"/>')],
    ["1.1", complex("T", `<xs:all>${el("a", 'maxOccurs="2"')}</xs:all>`)],
    ["1.1", complex("T", '<xs:anyAttribute notNamespace="urn:a"/>')],
    ["1.1", el("a") + el("b") + el("c", 'substitutionGroup="a b"')],
  ])("takes for %s: %s", async (version, body) => {
    const { schema, codes } = await build(body);
    expect([schema.version, codes]).toEqual([version, []]);
  });

  it.each([
    ["1.0", "string"],
    ["1.1", "int"],
  ])("includes by version under %s", async (xsdVersion, expected) => {
    const body = el("e", 'type="xs:string" vc:maxVersion="1.1"') + el("e", 'type="xs:int" vc:minVersion="1.1"');
    const files = { "s.xsd": xsd(body, 'xmlns:vc="http://www.w3.org/2007/XMLSchema-versioning"') };
    const { element, codes } = await build(files, { xsdVersion });
    expect([element("e").type.name.local, codes]).toEqual([expected, []]);
  });

  it("applies default attributes and default open content, and extends an all group", async () => {
    const body =
      '<xs:defaultOpenContent mode="suffix"><xs:any namespace="urn:x"/></xs:defaultOpenContent>' +
      `<xs:attributeGroup name="g">${attribute("x")}</xs:attributeGroup>` +
      complex("Empty", "", 'defaultAttributesApply="false"') +
      complex("B", `<xs:all>${el("a")}</xs:all>`) +
      derived("D", "extension", "B", `<xs:all>${el("b")}</xs:all>`);
    const { type, codes } = await build({ "s.xsd": xsd(body, 'defaultAttributes="g"') });
    expect(codes).toEqual([]);
    expect(type("Empty")).toMatchObject({ content: { kind: "empty" }, attributeUses: [] });
    expect(namesOf(type("D"))).toEqual(["x"]);
    expect(show(type("D").content.particle)).toBe("(a&b)");
    expect(type("D").content.openContent).toMatchObject({ mode: "suffix", wildcard: { namespaces: ["urn:x"] } });
  });
});
