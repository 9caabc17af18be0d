import path from "node:path";
import { describe, expect, test } from "vitest";
import { clone, equals, type Issue, unknownContent, walk } from "xsdbind";
import { migrate } from "xsdbind/reflect";
import { context as shopContext, shop } from "../../../generated/index.js";
import type { Bound } from "../../support/bind.js";
import { withFiles } from "../../support/files.js";
import { brief, issuesThrownBy, load, loadFiles, ORDER } from "../../support/load.js";
import {
  attribute,
  choice,
  complexType,
  derived,
  element,
  listType,
  MANY,
  OPTIONAL,
  repeated,
  root,
  sequence,
  simpleContent,
  simpleType,
  using,
} from "../../support/xsd.js";

const r = (...particles: string[]) => root("r", sequence(...particles));
const optional = (name: string, type = "xs:string", more = "") => element(name, type, `${OPTIONAL} ${more}`);
const any = (process = "lax") => `<xs:any namespace="##other" processContents="${process}" ${MANY}/>`;

/** Migrates between two schemas of one namespace. Gives the result, and then its issues. */
async function between(before: string, after: string, options = {}) {
  const [old, fresh] = [using(await load(before, options)), using(await load(after))];
  return (xml: string, rename = {}, readOptions = {}): string[] => {
    const issues: Issue[] = [];
    const made = migrate(fresh.context, old.read(xml, readOptions), fresh.t.elements.r, {
      rename,
      onIssue: (issue) => issues.push(issue),
    });
    return [fresh.write(made, { validate: false }), ...brief(issues).map((line) => line.replaceAll("t:", ""))];
  };
}

test("gives a copy that shares nothing, of the caller's subclass", () => {
  class Mine extends shop.Order {}
  const order = shopContext.unmarshal(ORDER, { as: shop.Order, preserve: true });
  const before = clone(order);
  const copy = migrate(shopContext, order, Mine);
  expect([copy instanceof Mine, equals(copy, order), equals(order, before)]).toEqual([true, true, true]);
  const originals = new Set([...walk(order)].map(({ object }) => object));
  expect([...walk(copy)].filter(({ object }) => originals.has(object))).toEqual([]);
  expect(shopContext.marshal(copy)).not.toMatch(/<!--|schemaLocation/);
});

test("converts values through their text, and follows the target's order", async () => {
  const run = await between(
    listType("L", "xs:int") +
      complexType("C", simpleContent("xs:int", attribute("u"))) +
      r(element("a", "xs:int"), element("b", "t:C"), element("c", "t:L")),
    complexType("C", simpleContent("xs:decimal", attribute("u"))) +
      r(element("c"), element("b", "xs:double"), element("a", "t:C")),
  );
  expect(run('<r><a>1</a><b u="m">2</b><c>3 4</c></r>')).toEqual([
    "<r><c>3 4</c><b>2</b><a>1</a></r>",
    "no-place /r/b/@u",
  ]);
});

test("keeps what a QName means", async () => {
  const schema = r(element("q", "xs:QName", MANY));
  const [old, { context, t }] = [using(await load(schema)), await load(schema)];
  const made: Bound[string] = migrate(
    context,
    old.read('<r xmlns:p="urn:p"><q>p:a</q><q>b</q></r>', { preserve: true }),
    t.R,
  );
  expect(made.getQ().map(String)).toEqual(["{urn:p}a", "{urn:t}b"]);
});

test("reports each loss once", async () => {
  const run = await between(
    root(
      "r",
      sequence(
        optional("gone"),
        element("many", "xs:string", MANY),
        optional("nil", "xs:int", 'nillable="true"'),
        optional("text"),
        choice(element("x"), element("y")),
      ),
      attribute("n"),
    ),
    complexType("Empty") +
      root(
        "r",
        sequence(
          optional("many"),
          optional("nil", "xs:int"),
          optional("text", "t:Empty"),
          choice(element("x", "xs:int"), element("y", "xs:int")),
        ),
        attribute("n", "xs:int", 'use="required"'),
      ),
  );
  const xml =
    '<r n="?"><gone/><many>1</many><many>2</many><nil xsi:nil="true"/><text>t</text><y>?</y><v:x xmlns:v="urn:v">1</v:x></r>';
  expect(run(xml, {}, { tolerate: ["foreign"] })).toEqual([
    "<r><many>1</many><text/></r>",
    "invalid-value /r/@n",
    "no-place /r/gone",
    "no-room /r/many[2]",
    "not-nillable /r/nil",
    "no-place /r/text",
    "invalid-value /r/y",
    "no-place /r/{urn:v}x",
  ]);
  expect(run("<r><x>1</x></r>").slice(1)).toEqual(["missing-attribute /r"]);
});

test("reports a default that changes, and keeps its meaning", async () => {
  const defaults = (same: string, other: string, more = "") =>
    root(
      "r",
      sequence(element("e", "xs:int", `default="${other}"`)),
      attribute("same", "xs:decimal", `default="${same}"`),
      attribute("other", "xs:int", `default="${other}"`),
      more,
    );
  const run = await between(defaults("1", "1", attribute("gone", "xs:int", 'default="1"')), defaults("1.0", "2"));
  expect(run("<r><e/></r>")).toEqual([
    '<r other="1"><e>1</e></r>',
    "changed-default /r/@other",
    "changed-default /r/@gone",
    "changed-default /r/e",
  ]);
});

test("goes through mixed content, entries, xs:anyType and wildcards", async () => {
  const mixed = (...names: string[]) =>
    `<xs:complexType name="M" mixed="true">${repeated(choice(...names.map((name) => element(name))))}</xs:complexType>`;
  const run = await between(
    mixed("b", "i") + r(element("m", "t:M"), element("free", "xs:anyType", MANY), any()),
    mixed("b") + r(element("m", "t:M"), element("free", "xs:anyType", MANY), optional("x"), any("skip")),
  );
  const rest = '<free xsi:type="xs:int">1</free><free k="v">a<z/></free><v:x xmlns:v="urn:v" k="v"><v:y/></v:x></r>';
  const [xml, ...issues] = run(`<r><m>one <b>two</b> <i>three</i>.</m>${rest}`);
  expect(xml).toMatch(
    /^<r><m>one <b>two<\/b> \.<\/m><free xsi:type="xs:int">1<\/free><free k="v">a<z\/><\/free><\w+:x k="v"><\w+:y\/>/,
  );
  expect(issues).toEqual(["no-place /r/m/i"]);
});

test("matches xsi:type by its local name", async () => {
  const shapes = (...names: string[]) =>
    complexType("Shape") +
    names.map((name) => complexType(name, derived("extension", "t:Shape", attribute("size")))).join("") +
    r(element("s", "t:Shape", MANY));
  const run = await between(shapes("Circle", "Box"), shapes("Circle", "Square"));
  const xml = '<r><s size="1" xsi:type="Circle"/><s xsi:type="Box"/></r>';
  expect(run(xml)).toEqual(['<r><s size="1" xsi:type="Circle"/><s/></r>', "no-place /r/s[2]/@xsi:type"]);
  expect(run(xml, { Box: "Square" })).toEqual([xml.replace("Box", "Square")]);
});

describe("rename", async () => {
  const party = (name: string, ...parts: string[]) =>
    complexType(name, sequence(...parts), attribute(name === "Old" ? "id" : "key"));
  const parties = (type: string) => r(optional("from", type), optional("to", type));
  const run = await between(
    party("Old", optional("n")) + parties("t:Old"),
    party("New", optional("name"), optional("nick")) + simpleType("S", "xs:int") + parties("t:New"),
  );

  test("takes names and paths, and the most precise key wins", () => {
    const xml = '<r><from id="1"><n>a</n></from><to><n>b</n></to></r>';
    expect(run(xml, { n: "name", "/t:r/t:to/t:n": "nick", "from/@id": "key" })).toEqual([
      '<r><from key="1"><name>a</name></from><to><nick>b</nick></to></r>',
    ]);
  });

  test("lets a key pass that another document could match", () => {
    expect(run("<r/>", { n: "name", "/r/to/@id": "key" })).toEqual(["<r/>"]);
  });

  test.each([{ m: "name" }, { n: "nom" }, { "/to/n": "name" }, { "r/n": "name" }])("reports the slip %o", (rename) => {
    expect(run("<r/>", rename)).toEqual(["<r/>", "unused-rename /r"]);
  });

  test("refuses what is no name", () => {
    expect(() => run("<r/>", { n: "a/b" })).toThrow(/expected a local name$/);
    expect(() => run("<r/>", { "a//b": "n" })).toThrow(/or a path$/);
  });
});

describe("versions over one base, in one context", async () => {
  const file = (name: string, imports: string[], body: string) =>
    `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:b="urn:base" targetNamespace="urn:${name}" elementFormDefault="qualified">${imports.map((one) => `<xs:import namespace="urn:${one}" schemaLocation="${one.replace(":", "")}.xsd"/>`).join("")}${body}</xs:schema>`;
  const items = (...names: string[]) =>
    names.map((name) => element(name, "b:Item", 'substitutionGroup="b:item"')).join("");
  const town = root("town", sequence(`<xs:element ref="b:item" ${MANY}/>`, `<xs:element name="more" ${OPTIONAL}/>`));
  const module = (name: string, v: number, body: string) =>
    file(
      `${name}:${v}`,
      ["base", `town:${v}`],
      body + complexType("Part", sequence(`<xs:element ref="t:town" xmlns:t="urn:town:${v}"/>`)),
    );
  const files = {
    ...Object.fromEntries([1, 2].map((v) => [`lamp${v}.xsd`, file(`lamp:${v}`, ["base"], items("lamp"))])),
    "base.xsd": file("base", [], complexType("Item") + element("item", "b:Item") + items("tree")),
    ...Object.fromEntries([1, 2, 3].map((v) => [`town${v}.xsd`, file(`town:${v}`, ["base"], town)])),
    "house1.xsd": module("house", 1, items("house", "hut", "gate")),
    "house2.xsd": module("house", 2, items("house")),
    "house3.xsd": module("house", 3, items("house", "hut")),
    "wall2.xsd": module("wall", 2, items("house", "gate")),
    "park2.xsd": module("park", 2, items("gate")),
  };
  const { context, ...modules } = await withFiles(files, (folder) =>
    loadFiles(Object.keys(files).map((name) => path.join(folder, name))),
  );
  const target = Object.values(modules).find(({ elements }) => elements.town?.namespace === "urn:town:2").elements.town;
  const run = (content: string) =>
    migrate(
      context,
      context.unmarshal(
        `<town xmlns="urn:town:1" xmlns:h="urn:house:1" xmlns:b="urn:base">${content}</town>`,
      ) as Bound[string],
      target,
    );

  test("an element goes to the closest namespace of the target's version, also in a wildcard", () => {
    const xml = context.marshal(run("<h:house/><b:tree/><more><h:house/></more>"));
    expect([...xml.matchAll(/"urn:([^"]*)"/g)].map(([, name]) => name).sort()).toEqual(["base", "house:2", "town:2"]);
  });

  test("a module that uses only the base is told by its name", () => {
    expect(context.marshal(run('<lamp xmlns="urn:lamp:1"/>')).match(/urn:lamp:./g)).toEqual(["urn:lamp:2"]);
  });

  test("one without a single successor is reported, though it fits the head", () => {
    expect(issuesThrownBy(() => run("<h:hut/><h:gate/>")).map(({ code }) => code)).toEqual([
      "no-place",
      "ambiguous-name",
    ]);
  });
});

test("takes a deep tree, and refuses a cycle", async () => {
  const { context, t } = await load(element("r", "t:Node") + complexType("Node", sequence(optional("next", "t:Node"))));
  const last = new t.Node();
  let top = last;
  for (let depth = 0; depth < 6000; depth++) top = new t.Node({ next: top });
  expect(equals(migrate(context, top, t.Node), top)).toBe(true);
  last.setNext(last);
  expect(issuesThrownBy(() => migrate(context, last, t.Node))).toMatchObject([{ code: "cycle" }]);
});

test("gives unknown content the place that the target has for it", async () => {
  const [old, fresh] = [using(await load(r())), await load(r(element("added", "xs:int")))];
  const made: Bound[string] = migrate(
    fresh.context,
    old.read("<r><added>1</added></r>", { tolerate: ["unknown"] }),
    fresh.t.R,
  );
  expect([made.getAdded(), unknownContent(made).children]).toEqual([1, []]);
});

test("refuses an option that it does not have", () => {
  expect(() => migrate(shopContext, new shop.Order(), shop.Order, { renames: {} } as object)).toThrow(
    /no option "renames"/,
  );
});

test("a text that would mean another value is an issue, and so is a default that the target adds", async () => {
  const version = (number: string, bytes: string, more = "") =>
    root("r", sequence(element("n", number, MANY), optional("b", bytes)), attribute("unit", "xs:string", more));
  const run = await between(version("xs:long", "xs:hexBinary"), version("xs:double", "xs:base64Binary", 'default="m"'));
  const [xml, ...issues] = run("<r><n>12</n><n>9007199254740993</n><b>DEADBEEF</b></r>");
  expect(xml).toBe("<r><n>12</n></r>");
  expect(issues.map((line) => line.split(" ")[0])).toEqual(["changed-default", "changed-value", "changed-value"]);
});
