import { describe, expect, test } from "vitest";
import { loadFiles } from "../../support/load.js";
import { build } from "../schema/build.js";
import { catalog, folderWith, importOf, load, schema } from "./support.js";

async function bind(dtd, files = {}, options = {}) {
  const at = folderWith({ "m.dtd": dtd, ...files });
  const catalogs = "catalog.xml" in files ? [at("catalog.xml")] : [];
  const bound = await loadFiles([at("m.dtd")], { strict: true, catalogs, ...options });
  const copy = (xml) => bound.context.marshal(bound.context.unmarshal(xml), { declaration: false });
  const check = (valid, invalid) => {
    for (const xml of valid) expect(copy(xml)).toBe(xml);
    for (const xml of invalid)
      expect(() => copy(xml), xml).toThrow(expect.objectContaining({ name: "ValidationError" }));
  };
  return { ...bound, check, warnings: bound.context.warnings.map(({ code }) => code) };
}

const LEAVES = "<!ELEMENT a EMPTY><!ELEMENT b (#PCDATA)><!ELEMENT c EMPTY>";

test.each([
  ["EMPTY", [""], ["x", " ", "<a/>"]],
  ["ANY", ["", "x<b>1</b><r/>"], ["<z/>", "<a>x</a>"]],
  ["(#PCDATA)", ["", " x "], ["<a/>"]],
  ["(#PCDATA)*", ["x"], ["<a/>"]],
  ["(#PCDATA | a | b)*", ["1<b>2</b> <a/><a/>3"], ["<c/>"]],
  ["(a)", ["<a/>"], ["", "<a/><a/>", "x<a/>"]],
  ["(a?, (b | c)+, a*)", ["<c/>", "<a/><c/><b>1</b><a/><a/>"], ["<a/>", "<c/><a/><c/>"]],
  ["((a, c)* | b)", ["", "<a/><c/><a/><c/>", "<b>1</b>"], ["<a/>", "<a/><c/><b/>"]],
  ["(a, undeclared?)", ["<a/>"], ["<a/><undeclared/>"]],
  ["(a | undeclared)", ["<a/>"], ["", "<undeclared/>"]],
])("the content model %s", async (model, valid, invalid) => {
  const inRoot = (contents) => contents.map((content) => (content ? `<r>${content}</r>` : "<r/>"));
  (await bind(`<!ELEMENT r ${model}>${LEAVES}`)).check(inRoot(valid), inRoot(invalid));
});

test("attributes have their types, defaults and references", async () => {
  const { context, check } = await bind(`<!ELEMENT r (r*)><!ENTITY shade "dark">
    <!NOTATION png SYSTEM "png"><!ENTITY logo SYSTEM "logo.png" NDATA png>
    <!ATTLIST r id ID #IMPLIED to IDREFS #IMPLIED size (s | m | 1x) "m" v CDATA #FIXED "1" tone CDATA "&shade;&#33;"
      image ENTITY #IMPLIED format NOTATION (png) #IMPLIED xml:lang NMTOKEN #IMPLIED>
    <!ATTLIST r size CDATA #REQUIRED>`);
  const read = context.unmarshal('<r to="a b"/>', { identity: false });
  expect([read.getSize(), read.getV(), read.getTone(), read.getTo()]).toEqual(["m", "1", "dark!", ["a", "b"]]);
  check(
    ['<r id="a"><r to="a" size="1x" image="logo" format="png" xml:lang="en"/></r>'],
    ['to="gone"', 'size="l"', 'v="2"', 'other="1"', 'image="none"', 'format="gif"', 'xml:space="default"']
      .map((attribute) => `<r ${attribute}/>`)
      .concat('<r id="a"><r id="a"/></r>'),
  );
});

test("parameter entities, conditional sections and modules build the declarations", async () => {
  const { check } = await bind(
    `<?xml version="1.0" encoding="UTF-8"?>
    <!ENTITY % extra "| c"><!ENTITY % draft "IGNORE"><!ENTITY % final "INCLUDE">
    <!ENTITY % models SYSTEM "lib/models.ent">%models;
    <![%draft;[ <!ELEMENT r EMPTY> <![INCLUDE[ not read ]]> ]]>
    <![ %final; [ <!ELEMENT %root; (%inline;)*> <![IGNORE[<!ELEMENT a ANY>]]> ]]>
    <!ENTITY % leaves PUBLIC "-//Acme//ELEMENTS  Leaves//EN" "gone.mod">%leaves;
    <!ATTLIST r %attributes; at CDATA "100%; >">`,
    {
      "lib/models.ent": `<!ENTITY % extra ""><!ENTITY % root "r"><!ENTITY % inline "a %extra;">
        <!ENTITY % attributes SYSTEM "attributes.ent">`,
      "lib/attributes.ent": Buffer.from('<?xml encoding="ISO-8859-1"?>\r\nkind (é) #REQUIRED', "latin1"),
      "far/leaves.mod": LEAVES,
      "catalog.xml": catalog('<public publicId="-//Acme//ELEMENTS Leaves//EN" uri="far/leaves.mod"/>'),
    },
  );
  check(['<r kind="é"><c/><a/></r>'], ["<r/>", '<r kind="é"><b/></r>', '<r kind="é"><a>x</a></r>']);
});

describe("namespaces", () => {
  const XLINK = 'xmlns:xlink="http://www.w3.org/1999/xlink"';

  test("come from fixed xmlns attributes, and a default one reaches the elements below", async () => {
    const { check, context, m, f } = await bind(`<!ELEMENT p (#PCDATA)><!ELEMENT unused EMPTY>
      <!ELEMENT doc (p*, f:eq?, svg?)><!ATTLIST doc xmlns CDATA #FIXED "urn:doc">
      <!ELEMENT f:eq (p?)><!ATTLIST f:eq xmlns:f CDATA #FIXED "urn:f" xlink:href CDATA #REQUIRED
        xmlns:xlink CDATA #FIXED "http://www.w3.org/1999/xlink">
      <!ELEMENT svg (p)><!ATTLIST svg xmlns CDATA #FIXED "urn:svg" xlink:href (here) #IMPLIED>`);
    check(
      ['<unused xmlns="urn:doc"/>', '<doc xmlns="urn:doc"><p>1</p><svg xmlns="urn:svg"><p>2</p></svg></doc>'],
      ['<doc xmlns="urn:doc"><f:eq xmlns:f="urn:f"/></doc>', `<svg xmlns="urn:svg" ${XLINK} xlink:href="x"><p/></svg>`],
    );
    const written = context.marshal(new m.Doc({ eq: new f.Eq({ href: "x" }) }));
    expect(written).toMatch(/<doc xmlns="urn:doc"><f:eq .*xlink:href="x"/);
  });

  test("are declared on the nearest element for which the DTD allows that", async () => {
    const { context } = await bind(`<!ELEMENT r (box*, link?)><!ATTLIST r xmlns:y CDATA #FIXED "urn:y">
      <!ELEMENT box (x:a*, y:a?)><!ATTLIST box xmlns:x CDATA #FIXED "urn:x">
      <!ELEMENT x:a EMPTY><!ELEMENT y:a EMPTY>
      <!ELEMENT link EMPTY><!ATTLIST link xmlns:xlink CDATA #IMPLIED xlink:href CDATA #IMPLIED>`);
    const read = context.unmarshal(`<r><box><x:a/><y:a/></box><box/><link ${XLINK} xlink:href="a"/></r>`);
    const json = JSON.parse(JSON.stringify(read, (key, value) => (key === "$namespaces" ? undefined : value)));
    expect(context.marshal(context.fromJSON(json), { declaration: false })).toBe(
      `<r xmlns:y="urn:y"><box xmlns:x="urn:x"><x:a/><y:a/></box><box xmlns:x="urn:x"/><link ${XLINK} xlink:href="a"/></r>`,
    );
  });

  test("become the default where the DTD fixes xmlns", async () => {
    const { context, m, m2 } = await bind(
      '<!ELEMENT d (w?)><!ELEMENT w (v)><!ELEMENT v (#PCDATA)><!ATTLIST w xmlns CDATA #FIXED "urn:w">',
    );
    const expected = '<d><w xmlns="urn:w"><v>1</v></w></d>';
    const options = { declaration: false };
    expect(context.marshal(new m.D({ w: new m2.W({ v: "1" }) }), options)).toBe(expected);

    const kept = context.unmarshal("<d></d>", { preserve: true });
    kept.setW(new m2.W({ v: "1" }));
    expect(context.marshal(kept)).toBe(expected);

    let streamed = "";
    const writer = context.writer((text: string) => void (streamed += text), new m.D(), options);
    await writer.write(new m2.W({ v: "1" }));
    await writer.close();
    expect(streamed).toBe(expected);
  });

  test("that the DTD does not give leave free markup", async () => {
    const { check, warnings } = await bind("<!ELEMENT r (v:x?)><!ATTLIST r xmlns:v CDATA #IMPLIED v:y CDATA #IMPLIED>");
    check(['<r xmlns:v="urn:v" v:y="1"><v:x/></r>'], ["<r><x/></r>"]);
    expect(warnings).toEqual(["unbound-prefix"]);
  });
});

test("comments become documentation", async () => {
  const { element } = await build({
    "m.dtd": `<!-- About the whole file. -->

      <!-- ===== RECORD ===== -->
      <!-- Holds
           the rest. -->
      <!ELEMENT r (a, b)>
      <!-- The key. -->
      <!ATTLIST r id ID #IMPLIED>
      <!-- About the entity. --><!ENTITY % e "">
      <!ELEMENT a EMPTY> <!-- Beside a. -->
      <!ELEMENT b EMPTY>`,
  });
  expect(["r", "a", "b"].map((name) => element(name).documentation)).toEqual([
    "RECORD\n\nHolds\nthe rest.",
    "Beside a.",
    undefined,
  ]);
  expect(element("r").type.attributeUses[0].documentation).toBe("The key.");
});

test("general entities are reduced to their text", async () => {
  const { schema, diagnostics } = await build({
    "m.dtd": `<!ELEMENT r EMPTY><!ENTITY % plane "&#38;#38;#x1D">
      <!ENTITY firm "A&amp;B&nbsp;&#38;#60;"><!ENTITY nbsp "&#160;"><!ENTITY nbsp "later"><!ENTITY Afr "%plane;504;">
      <!ENTITY lt "&#38;#60;"><!ENTITY bold "<b/>"><!ENTITY loop "&loop;"><!ENTITY file SYSTEM "part.xml">`,
  });
  expect(Object.fromEntries(schema.namespaces[0].entities)).toEqual({ firm: "A&B\u00a0<", nbsp: "\u00a0", Afr: "𝔄" });
  expect(diagnostics.map(({ message }) => /&\w+;/.exec(message)[0])).toEqual(["&loop;", "&file;"]);
});

test.each([
  ["\n<!ELEMENT r (a, b | c)>", "m.dtd:2:19", /expected , or \)/],
  ['<!ENTITY % m "a,,">\n<!ELEMENT r (%m;)>', "m.dtd:2:14", /expected a name \(in %m;\)/],
  ['<!ENTITY % m "a">\n<!ELEMENT r (%m;) ?>', "m.dtd:2:19", /expected >/],
  ['<!ENTITY % m SYSTEM "bad.mod">%m;', "bad.mod:2:15", /expected an attribute type/],
  ["\n <!ELEMENT r (%gone;)>", "m.dtd:2:15", /%gone; is not declared/],
  ['<!ENTITY % m SYSTEM "m.dtd">\n%m;', "m.dtd:2:1", /refers to itself/],
  ['<!ENTITY % m SYSTEM "gone.mod">\n%m;', "m.dtd:2:1", /Cannot find "gone.mod"/],
  ['<!ENTITY % m SYSTEM "http://dtds.example/m.mod">\n%m;', "m.dtd:2:1", /the run is offline/],
  ["\n<![INCLUDE[<!ELEMENT r EMPTY>", "m.dtd:2:1", /has no \]\]>/],
  ["\n<![MAYBE[]]>", "m.dtd:2:1", /INCLUDE or IGNORE/],
  ["\n<!ELEMENT r EMPTY", "m.dtd:2:1", /has no >/],
  ['\n<!ATTLIST r a CDATA "x>', "m.dtd:2:21", /quote is not closed/],
  ["\n<!-- \u0001 -->", "m.dtd:2:6", /U\+0001/],
  ["<!DOCTYPE r [<!ELEMENT r EMPTY>]>", "m.dtd:1:1", /no DOCTYPE/],
  ['<!ENTITY a "b">', "m.dtd:1:1", /declares no element/],
  ["<!ELEMENT r EMPTY>\n<!ELEMENT r ANY>", "m.dtd:2:1", /already declared/],
])("places the fault of %j", async (dtd, place, message) => {
  const at = folderWith({ "m.dtd": dtd, "bad.mod": "\n<!ATTLIST r a TEXT #IMPLIED>" });
  const { faults, diagnostics } = await load(at, ["m.dtd"]);
  expect(faults.map((fault) => fault.split(" ")[0])).toEqual([place]);
  expect(diagnostics[0].message).toMatch(message);
});

test("a fault that the schema stage finds is placed in the DTD too", async () => {
  const { diagnostics } = await build({ "m.dtd": '<!ELEMENT r EMPTY>\n<!ATTLIST r\n  a (x) "y">' });
  expect(diagnostics).toMatchObject([{ file: expect.stringMatching(/m\.dtd$/), line: 3, column: 3 }]);
});

test.each(["%", "&"])("%s entities keep to limits.entityExpansion", async (sign) => {
  const declare = (level, text) => `<!ENTITY ${sign === "%" ? "% " : ""}e${level} "${text}">`;
  const levels = [1, 2, 3, 4, 5, 6, 7, 8].map((level) => declare(level, `${sign}e${level - 1};`.repeat(10)));
  const at = folderWith({ "m.dtd": `<!ELEMENT r EMPTY>${declare(0, "ha")}${levels.join("")}` });
  const { diagnostics } = await load(at, ["m.dtd"], { limits: { entityExpansion: 5000 } });
  expect(diagnostics).toMatchObject([{ code: "limit", message: expect.stringContaining("entityExpansion") }]);
});

test("a DTD is found in a folder, through a catalog and by an import, and its modules are inputs", async () => {
  const at = folderWith({
    "one/m.dtd": '<!ENTITY % m SYSTEM "m.mod">%m;',
    "one/m.mod": '<!ELEMENT r EMPTY><!ATTLIST r xmlns CDATA #FIXED "urn:r">',
    "two/a.dtd": "",
    "two/b.dtd": "",
    "a.xsd": schema(importOf("urn:r", "one/m.dtd")),
    "catalog.xml": catalog('<system systemId="http://dtds.example/m" uri="one/m.dtd"/>'),
  });
  const { files, inputs } = await load(at, ["one"]);
  expect(files).toEqual(["one/m.dtd"]);
  expect(inputs.map(({ path }) => path)).toContain(at("one/m.mod"));
  expect((await load(at, ["http://dtds.example/m"], { catalogs: ["catalog.xml"] })).files).toEqual(["one/m.dtd"]);
  expect(await load(at, [""])).toMatchObject({ files: ["a.xsd", "one/m.dtd"], references: [{ kind: "found" }] });
  expect((await load(at, ["two"])).diagnostics[0].message).toContain("name one of them: a.dtd, b.dtd");
});

test("documents may use the DTD's entities, and leave out the xmlns attributes that it supplies", async () => {
  const { context } = await bind(`<!ELEMENT r (#PCDATA)><!ENTITY nbsp "&#160;"><!ENTITY __proto__ "&lt;b>">
    <!ATTLIST r a CDATA #IMPLIED xmlns:p CDATA #FIXED "urn:p" p:b CDATA #IMPLIED>`);
  for (const doctype of ["", '<!DOCTYPE r SYSTEM "m.dtd">']) {
    const read = context.unmarshal(`${doctype}<r a="&nbsp;" p:b="1">1&nbsp;&__proto__;</r>`);
    expect([read.getA(), read.getB(), read.getValue()]).toEqual(["\u00a0", "1", "1\u00a0<b>"]);
    expect(context.unmarshal(context.marshal(read)).getB()).toBe("1");
  }
  expect(context.unmarshal('<!DOCTYPE r [<!ENTITY nbsp "own">]><r>&nbsp;</r>').getValue()).toBe("own");
  expect(() => context.unmarshal("<r>&euro;</r>")).toThrow(/&euro;/);
});
