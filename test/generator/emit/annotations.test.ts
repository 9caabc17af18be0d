import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { reflect } from "xsdbind/reflect";
import { workspace } from "../../support/bind.js";
import { cli, errorsOf, generateIn, read, write, xsd } from "../../support/project.js";

const { folder } = workspace();
const doc = (text: string) => `<xs:annotation><xs:documentation>${text}</xs:documentation></xs:annotation>`;
const FILES = {
  "base.xsd": xsd(
    "base",
    `<xs:complexType name="Base"><xs:attribute name="id">${doc('*/ "${id}"')}</xs:attribute></xs:complexType>`,
  ),
  "annotations.xsd": xsd(
    "annotations",
    `<xs:element name="top"><xs:complexType>${doc("top")}<xs:complexContent><xs:extension base="base:Base">
      <xs:sequence><xs:any>${doc("any")}</xs:any></xs:sequence>
    </xs:extension></xs:complexContent></xs:complexType></xs:element>
    <xs:simpleType name="Unreached">${doc("unreached")}<xs:restriction base="xs:int"/></xs:simpleType>`,
    ["base"],
  ),
};

test("the file follows shared bindings, roots and renames, and the index does not import it", async () => {
  const at = folder(FILES);
  await generateIn(at, "base", { properties: { "base.Base.id": "key" } });
  expect(fs.existsSync(path.join(at, "base/schema-annotations.ts"))).toBe(false);
  await generateIn(at, "annotations", {
    annotations: true,
    shared: [path.join(at, "base")],
    roots: ["annotations:top"],
    classes: { "annotations.Top": "Peak" },
    properties: { "annotations.Top.any": "rest" },
  });
  const out = path.join(at, "annotations");
  expect(read(out, "index.ts")).not.toContain("schema-annotations");
  expect(read(out, "schema-annotations.ts")).not.toContain("unreached");
  const index = await import(path.join(out, "index.ts"));
  const { annotations } = await import(path.join(out, "schema-annotations.ts"));
  const type = reflect(index.context, index.annotations.Peak);
  const views = [type, type.property("key"), type.property("rest")];
  expect(views.map((view) => annotations.of(view).documentation[0].text)).toEqual(["top", '*/ "${id}"', "any"]);
});

test("the flag writes the file", async () => {
  const at = folder(FILES);
  await cli(at, "generate", "base.xsd", "--out", "out", "--offline", "--no-format", "--annotations");
  expect(read(at, "out/schema-annotations.ts")).toContain("defineAnnotations(");
});

test("a shared runtime without reflection is refused", async () => {
  const at = folder(FILES);
  await generateIn(at, "base");
  const manifest = JSON.parse(read(at, "base/xsdbind.manifest.json"));
  manifest.record.bindings.runtime = { folder: "./xsdbind-runtime", ending: ".ts", codegen: 2, xpath: false };
  write(at, { "base/xsdbind.manifest.json": JSON.stringify(manifest), "base/xsdbind-runtime/core.ts": "" });
  const run = () => generateIn(at, "annotations", { annotations: true, shared: [path.join(at, "base")] });
  expect((await errorsOf(run()))[0]!.message).toContain("Annotations need reflection");
  write(at, { "base/xsdbind-runtime/reflect.ts": "" });
  await run();
  expect(read(at, "annotations/schema-annotations.ts")).toContain("../base/xsdbind-runtime/reflect");
});
