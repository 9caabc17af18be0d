import { expect, test } from "vitest";
import { outside, xsd } from "../../support/project.js";
import {
  attribute,
  choice,
  complexType,
  derived,
  element,
  MANY,
  OPTIONAL,
  repeated,
  root,
  sequence,
  stems,
} from "../../support/xsd.js";
import { versionsIn } from "./support.js";

const project = outside();
function versions() {
  const next = versionsIn(project({}));
  return (declarations: string, options = {}) => next({ "t.xsd": xsd("t", declarations) }, options);
}
async function second(before: string, after: string) {
  const next = versions();
  await next(before);
  return next(after);
}
const one = (name: string) => element(name, "xs:string", OPTIONAL);
const all = (...names: string[]) => sequence(...names.map(one));
const anyOf = (...names: string[]) => repeated(choice(...names.map((name) => element(name))));
const extension = (name: string, ...parts: string[]) => complexType(name, derived("extension", "t:Base", ...parts));
const ID = attribute("id");

test("a new element leaves an attribute its accessors, also in the runs after that", async () => {
  const next = versions();
  await next(root("r", ID));
  const { notes, record } = await next(root("r", all("id"), ID));
  expect(notes).toMatch(/Commit xsdbind.names.json.*\n {2}t.R.getIdElement \(afresh: getId\)/);
  const again = await next(root("r", all("id"), ID));
  const r = again.context.unmarshal('<r xmlns="urn:t" id="A"><id>E</id></r>');
  expect([r.getId(), r.getIdElement(), again.record]).toEqual(["A", "E", record]);
});

test("a run that changes no name says nothing", async () => {
  expect((await second(root("r", all("a", "b")), root("r", all("c", "b", "a")))).notes).toBe("");
});

test.each([["tea coffee juice"], ["coffee tea"], ["juice coffee"]])("a choice keeps its key as %s", async (names) => {
  const { context, t } = await second(root("r", anyOf("tea", "coffee")), root("r", anyOf(...names.split(" "))));
  const r = context.fromJSON({ teaOrCoffee: [{ name: "coffee", value: "x" }] }, { as: t.R });
  expect(context.marshal(r)).toContain("coffee>x<");
});

test("an element that becomes one of two namesakes is known by its neighbours", async () => {
  const middle = element("x");
  const { context } = await second(
    root("r", sequence(middle, one("a"))),
    root("r", sequence(one("a"), middle, one("a"))),
  );
  expect(context.unmarshal('<r xmlns="urn:t"><a>new</a><x/><a>old</a></r>').getA()).toBe("old");
});

test("a base class's new property leaves a derived class its name", async () => {
  const { t } = await second(
    complexType("Base") + extension("D", ID),
    complexType("Base", all("id")) + extension("D", ID),
  );
  expect([stems(t.Base), stems(t.D)]).toEqual([["IdElement"], ["Id"]]);
});

test("a property keeps its name when it moves to a new base class, and back", async () => {
  const next = versions();
  const flat = complexType("D", all("a"), ID);
  await next(flat);
  const up = await next(complexType("Base", ID) + extension("D", all("a")));
  expect([stems(up.t.Base), up.notes]).toEqual([["Id"], ""]);
  const down = await next(complexType("Base") + extension("D", all("a"), ID));
  expect([stems(down.t.D), down.notes]).toEqual([["A", "Id"], ""]);
});

test("names that have gone are listed, and go to no newcomer", async () => {
  const { t, notes } = await second(root("r", ID) + complexType("a-b"), root("r", all("id")) + complexType("AB"));
  expect([stems(t.R), t.AB, typeof t.ABType]).toEqual([["IdElement"], undefined, "function"]);
  expect(notes).toContain("These names have gone:\n  t.R.getId\n  t.AB\n");
});

test("the class of an anonymous type and its helpers keep their names from new named types", async () => {
  const r = root("r", anyOf("a", "b"));
  const { bindings } = await second(r, r + ["R", "RInit", "RAOrBEntry"].map((name) => complexType(name)).join(""));
  const [{ classes, aliases }] = bindings.modules;
  expect(classes.map(({ name }) => name).sort()).toEqual(["R", "RAOrBEntryType", "RInitType", "RType"]);
  expect([classes.find(({ name }) => name === "R").initName, aliases[0].name]).toEqual(["RInit", "RAOrBEntry"]);
});

test("an anonymous type keeps its class when it moves into a group", async () => {
  const item = sequence(root("item", sequence(root("part"))));
  const { t } = await second(
    root("r", item),
    `<xs:group name="G">${item}</xs:group>${root("r", '<xs:group ref="t:G"/>')}`,
  );
  expect(Object.keys(t)).toEqual(expect.arrayContaining(["RItem", "RItemPart"]));
});

test("a change of kind is reported", async () => {
  const many = (name: string) => element(name, "xs:string", MANY);
  const { notes } = await second(
    root("r", sequence(one("a"), many("b"))),
    root("r", sequence(many("a"), anyOf("b", "c"))),
  );
  expect(notes).toContain("t.R.getA (was one value, is a list of values)");
  expect(notes).toContain("t.R.getB (was a list of values, is a list of entries)");
});

test("a rename wins, is closed to newcomers, and ends when the config drops it", async () => {
  const next = versions();
  const options = { properties: { "t.R.id": "code" }, namespaces: { "urn:t": { module: "t", prefix: "p" } } };
  await next(root("r", ID), options);
  const after = root("r", all("id", "code"), ID);
  expect(stems((await next(after, options)).t.R)).toEqual(["IdElement", "CodeElement", "Code"]);
  const { t, notes } = await next(after);
  expect(stems(t.R)).toEqual(["IdElement", "CodeElement", "Id"]);
  expect(notes).toContain("the prefix t (was p)\n  t.R.getId (was getCode)");
});

test("another naming starts afresh", async () => {
  const next = versions();
  await next(root("r", all("SHORT-NAME")));
  expect(stems((await next(root("r", all("SHORT-NAME")), { naming: "camel" })).t.R)).toEqual(["ShortName"]);
});

test("what roots prunes keeps its names", async () => {
  const next = versions();
  await next(root("r", ID) + root("s"));
  const after = root("r", all("id"), ID) + root("s");
  await next(after, { roots: ["s"] });
  expect(stems((await next(after)).t.R)).toEqual(["IdElement", "Id"]);
});

const edition = (version: string, declarations: string) =>
  xsd("wfs", declarations).replaceAll("urn:wfs", `urn:wfs:${version}`);

test("a namespace keeps its module's name from a rival, and the run says which has which", async () => {
  const next = versionsIn(project({}));
  const newer = { "b.xsd": edition("2.0", root("newer")) };
  await next(newer);
  const { wfs, notes } = await next({ "a.xsd": edition("1.1", root("older")), ...newer });
  expect(wfs.Newer).toBeDefined();
  expect(notes).toMatch(/namespaces: \{ "urn:wfs:1.1".*\n {2}wfs is "urn:wfs:2.0"\n {2}wfs11 is "urn:wfs:1.1"/);
});

test("a namespace takes over the names of the version that it replaces", async () => {
  const next = versionsIn(project({}));
  await next({ "a.xsd": edition("1.1", root("r", ID)) });
  expect(stems((await next({ "a.xsd": edition("2.0", root("r", all("id"), ID)) })).wfs.R)).toEqual(["IdElement", "Id"]);
});

test("a further namesake at the end takes no name from an earlier one", async () => {
  const before = element("a") + element("x") + element("a");
  const more = `<xs:sequence ${OPTIONAL}>${element("z")}${element("a")}</xs:sequence>`;
  const { context } = await second(root("r", sequence(before)), root("r", sequence(before, more)));
  expect(context.unmarshal('<r xmlns="urn:t"><a>1</a><x/><a>2</a></r>').getAAfterX()).toBe("2");
});
