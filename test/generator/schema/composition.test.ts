import { describe, expect, it } from "vitest";
import { importOf, include } from "../load/support.js";
import { build, complex, derived, el, inNamespace, sequence, show, simple, xsd } from "./build.js";

it("takes a chameleon into each namespace that includes it, across a cycle", async () => {
  const { schema, codes } = await build({
    "a.xsd": xsd(include("c.xsd") + importOf("urn:b", "b.xsd"), inNamespace("urn:a")),
    "b.xsd": xsd(importOf("urn:a", "a.xsd") + include("c.xsd"), inNamespace("urn:b")),
    "c.xsd": xsd(el("e", 'type="T"') + complex("T", "")),
  });
  expect(codes).toEqual([]);
  expect(schema.namespaces.map(({ elements }) => elements[0].type.name.key)).toEqual(["{urn:a}T", "{urn:b}T"]);
});

it("redefines types and groups for every document, through two levels", async () => {
  const layer = (file, name) =>
    xsd(`<xs:redefine schemaLocation="${file}">
      ${derived("T", "extension", "T", sequence(el(`t${name}`)))}
      <xs:group name="g">${sequence('<xs:group ref="g"/>', el(`g${name}`))}</xs:group>
    </xs:redefine>`);
  const { element, type, codes } = await build({
    "top.xsd": layer("middle.xsd", 3),
    "middle.xsd": layer("base.xsd", 2),
    "base.xsd": xsd(`${el("e", 'type="T"')}${complex("T", '<xs:group ref="g"/>')}
      <xs:group name="g">${sequence(el("g1"))}</xs:group>`),
  });
  expect(codes).toEqual([]);
  expect(element("e").type).toBe(type("T"));
  expect(show(type("T").content.particle)).toBe("(((((g1),g2),g3),(t2)),(t3))");
  expect(type("T").base).toMatchObject({ name: undefined, redefinedName: { local: "T" } });
});

it.each([[["top.xsd"]], [["part.xsd", "base.xsd", "top.xsd"]]])(
  "overrides through an include, from %j",
  async (entries) => {
    const files = {
      "top.xsd": xsd(`<xs:override schemaLocation="base.xsd">${simple("T", "xs:int")}${el("unmatched")}</xs:override>`),
      "base.xsd": xsd(include("part.xsd") + el("e", 'type="T"')),
      "part.xsd": xsd(simple("T", "xs:string")),
    };
    const { element, codes } = await build(files, { entries });
    expect(codes).toEqual([]);
    expect(element("e").type.definition.base.name.local).toBe("int");
    expect(element("unmatched")).toBeUndefined();
  },
);

describe("a namespace that is imported twice", () => {
  const twice = (first, second, name = "x.xsd") => ({
    "main.xsd": xsd(importOf("urn:x", "one/x.xsd") + importOf("urn:x", `two/${name}`)),
    "one/x.xsd": xsd(first, inNamespace("urn:x")),
    [`two/${name}`]: xsd(second, inNamespace("urn:x")),
  });

  it.each(["x.xsd", "renamed.xsd"])("is silent about an equal copy named %s", async (name) => {
    const { schema, codes } = await build(twice(el("e"), `<!-- copy -->${el("e")}`, name), { strict: true });
    expect([schema.namespaces[1].elements.length, codes]).toEqual([1, []]);
  });

  it("warns once of copies that differ, and prefers the first", async () => {
    const files = twice(el("e", 'type="xs:int"') + el("f"), el("e") + el("f", 'nillable="1"') + el("g"));
    const { element, codes } = await build(files, { strict: true });
    expect(codes).toEqual(["warning differing-copies"]);
    expect(element("e").type.name.local).toBe("int");
    expect(element("g")).toBeDefined();
  });

  it("leaves out a second edition that does not fit with the first", async () => {
    const files = twice(simple("T", "xs:int"), complex("T", "") + derived("D", "extension", "T"), "v2.xsd");
    const { type, codes } = await build(files);
    expect(codes).toEqual(["warning sch-props-correct.2"]);
    expect([type("T").kind, type("D")]).toEqual(["simple", undefined]);
  });

  it("prefers the entry to a copy that one of its imports brings", async () => {
    const { element } = await build({
      "x.xsd": xsd(importOf("urn:y", "y.xsd") + el("e", 'type="xs:int"'), inNamespace("urn:x")),
      "y.xsd": xsd(importOf("urn:x", "old/x.xsd"), inNamespace("urn:y")),
      "old/x.xsd": xsd(el("e"), inNamespace("urn:x")),
    });
    expect(element("e").type.name.local).toBe("int");
  });
});

it("refuses two entries that define one name differently", async () => {
  const files = { "a.xsd": xsd(el("e")), "b.xsd": xsd(el("e", 'type="xs:int"')) };
  expect((await build(files, { entries: ["a.xsd", "b.xsd"] })).codes).toEqual(["error sch-props-correct.2"]);
});

describe("an import that is not found", () => {
  it("is a warning where nothing needs it", async () => {
    expect((await build(importOf("urn:x", "x.xsd"), { strict: true })).codes).toEqual(["warning missing-schema"]);
  });

  it("is one error, on its own line, however many names need it", async () => {
    const uses = `\n${el("a", 'type="x:A"')}\n${derived("B", "restriction", "x:B", sequence('<xs:element ref="x:c"/>'))}`;
    const { diagnostics } = await build({ "s.xsd": xsd(importOf("urn:x", "x.xsd") + uses, 'xmlns:x="urn:x"') });
    expect(diagnostics).toMatchObject([{ severity: "error", line: 2 }]);
    expect(diagnostics[0].message).toMatch(/x\.xsd.*needed for x:A, x:B, x:c\.$/s);
  });
});

it("tolerates a reference to a namespace that only another document imports", async () => {
  const { element, codes } = await build({
    "a.xsd": xsd(include("b.xsd") + el("e", 'type="x:T" xmlns:x="urn:x"')),
    "b.xsd": xsd(importOf("urn:x", "x.xsd")),
    "x.xsd": xsd(complex("T", ""), inNamespace("urn:x")),
  });
  expect([element("e").type.name.key, codes]).toEqual(["{urn:x}T", ["warning src-resolve.4"]]);
});
