import path from "node:path";
import { expect, test } from "vitest";
import { reflect } from "xsdbind/reflect";
import { diffSchemas } from "../../../generator/diff/diff-schemas.js";
import { formatChanges } from "../../../generator/diff/report.js";
import { schema } from "../../support/bind.js";
import { withFiles } from "../../support/files.js";
import { loadFiles } from "../../support/load.js";
import {
  attribute,
  choice,
  complexType,
  derived,
  element,
  OPTIONAL,
  root,
  sequence,
  simpleType,
} from "../../support/xsd.js";

const view = (text: string) =>
  withFiles({ "t.xsd": text }, async (folder) => reflect((await loadFiles([path.join(folder, "t.xsd")])).context));
const diff = async (old: string, fresh: string) => diffSchemas(await view(schema(old)), await view(schema(fresh)));
const children = (...particles: string[]) => root("r", sequence(...particles));
const [a, b] = [element("a"), element("b")];
const upTo = (max: number) => root("r", `<xs:sequence maxOccurs="${max}">${a}${b}</xs:sequence>`);
const typed = (base: string, facets = {}, name = "T") => simpleType(name, base, facets) + element("r", `t:${name}`);
const optional = Array.from({ length: 40 }, (_, n) => element(`e${n}`, "xs:int", OPTIONAL));
const all = (members: string[]) => root("r", `<xs:all>${members.join("")}</xs:all>`);
const family = (name: string) =>
  element("r", "t:B") + complexType("B") + complexType(name, derived("extension", "t:B"));
const head = element("h", "xs:string", 'abstract="true"') + children('<xs:element ref="t:h"/>');
const member = (name: string) => element(name, "xs:string", 'substitutionGroup="t:h"');

/** Each change is its path and whom it breaks, with `?` where that is uncertain. */
test.each<[string, string, string, string[]]>([
  ["a renamed type", typed("xs:int"), typed("xs:int", {}, "U"), []],
  ["regrouped children", children(a, b), children(sequence(a), choice(b)), []],
  ["a new order", children(a, b), children(b, a), ["/r documents readers"]],
  ["a new branch", root("r", choice(a)), root("r", choice(a, b)), ["/r/b readers"]],
  ["huge bounds", upTo(1e6), upTo(2e6), ["/r/a readers", "/r/b readers"]],
  ["a large all group", all(optional), all([...optional, element("z", "xs:int", OPTIONAL)]), ["/r/z readers"]],
  ["a sequence that becomes an all group", children(...optional), all(optional), ["/r readers"]],
  ["int to long", typed("xs:int"), typed("xs:long"), ["/r readers"]],
  ["string to token", typed("xs:string"), typed("xs:token"), ["/r"]],
  ["NCName to ID", typed("xs:NCName"), typed("xs:ID"), ["/r documents"]],
  [
    "two patterns",
    typed("xs:string", { pattern: "x+" }),
    typed("xs:string", { pattern: "xx*" }),
    ["/r documents? readers?"],
  ],
  ["a default", root("r", attribute("n", "xs:int", 'default="1"')), root("r", attribute("n", "xs:int")), ["/r/@n"]],
  ["a renamed derived type", family("D"), family("E"), ["/r readers", "/r documents"]],
  ["a new substitute", head + member("x"), head + member("x") + member("y"), ["/r/y readers", "/y readers"]],
  ["an assertion", root("r"), root("r", '<xs:assert test="true()"/>'), ["/r documents?"]],
])("%s", async (_, old, fresh, expected) => {
  const brief = (await diff(old, fresh)).map(({ path, breaks, uncertain }) =>
    [path, ...breaks.map((party) => party.slice(4) + (uncertain.includes(party) ? "?" : ""))].join(" "),
  );
  expect(brief.sort()).toEqual(expected.sort());
});

test("a change in a recursive, inherited type is reported once, at its shortest path", async () => {
  const version = (type: string) =>
    children(element("sub", "t:Sub"), element("base", "t:Base")) +
    complexType("Base", sequence(element("n", type), element("next", "t:Base", OPTIONAL))) +
    complexType("Sub", derived("extension", "t:Base"));
  const [change, ...others] = await diff(version("xs:int"), version("xs:long"));
  expect(others).toEqual([]);
  expect(change).toMatchObject({
    path: "/r/sub/n",
    otherPaths: expect.arrayContaining(["/r/base/n", "/r/base/next/n"]),
  });
});

test("a new namespace is one change, and names are matched across it", async () => {
  const fresh = schema(children(a, element("b", "xs:string", OPTIONAL))).replaceAll("urn:t", "urn:u");
  const changes = diffSchemas(await view(schema(children(a, b))), await view(fresh));
  expect(changes.map(({ path, message }) => `${path} ${message}`)).toEqual([
    "/ namespace urn:t → urn:u",
    "/r/b now optional",
  ]);
});

test("Markdown keeps a pattern within its cell", async () => {
  const changes = await diff(typed("xs:string"), typed("xs:string", { pattern: "a|b*" }));
  expect(formatChanges(changes, "markdown")).toContain("| `/` | `r` | new pattern a\\|b\\* |");
});
