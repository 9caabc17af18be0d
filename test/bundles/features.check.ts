// A schema names the features that it needs, and a bundle holds no others. `loadContext` has them all, so its verdicts
// show whether the list is complete.
import fs from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { generate, loadContext } from "xsdbind/generator";
import type { FeatureName } from "../../generator/binding/features.js";
import { schema, workspace } from "../support/bind.js";
import { ROOT } from "../support/files.js";
import { bundle } from "./support.js";

const { folder } = workspace();
const CASES = path.join(ROOT, "test/cases");

/** The copy of a document, or its issues. Messages are left out, since a minifier renames the classes in them. */
function verdict({ marshal, unmarshal }, document: string | Uint8Array, edit = (root) => root) {
  try {
    return marshal(edit(unmarshal(document)));
  } catch (error) {
    return error.issues?.map(({ code, path }) => `${code} ${path}`).join("\n") ?? `${error.name}: ${error.message}`;
  }
}

async function generated(options) {
  const at = folder();
  await generate({ ...options, out: at, offline: true, format: false });
  return at;
}

/** The functions `marshal` and `unmarshal` with these bindings, and no context. */
function bundled(out: string) {
  const modules = fs.readdirSync(out).filter((name) => fs.existsSync(path.join(out, name, "schema.ts")));
  const { files, run } = bundle(
    `import { marshal, unmarshal } from "xsdbind";
    ${modules.map((name, index) => `import { schema as schema${index} } from "./${name}.js";`).join("")}
    const schemas = [${modules.map((_, index) => `schema${index}`)}];
    globalThis.result = { marshal: (root) => marshal(schemas, root), unmarshal: (xml) => unmarshal(schemas, xml) };`,
    out,
  );
  expect(files).not.toContain("runtime/engine/validate/builtin-types.ts");
  return run();
}

async function loaded(options) {
  const context = await loadContext({ ...options, offline: true });
  return { marshal: (root) => context.marshal(root), unmarshal: (xml) => context.unmarshal(xml) };
}

const cases = fs.readdirSync(CASES).filter((name) => fs.existsSync(path.join(CASES, name, "schema.xsd")));

test.each(cases)("bundled alone, %s gives the verdicts of loadContext", async (name) => {
  const options = { schemas: [path.join(CASES, name, "schema.xsd")] };
  const files = fs.readdirSync(path.join(CASES, name)).filter((file) => file.endsWith(".xml"));
  const verdicts = (functions) =>
    files.map((file) => verdict(functions, fs.readFileSync(path.join(CASES, name, file))));
  expect(files).not.toEqual([]);
  expect(verdicts(bundled(await generated(options)))).toEqual(verdicts(await loaded(options)));
});

const ofType = (type: string) => `<xs:element name="r" type="xs:${type}"/>`;
const derived = (how: string) => `<xs:element name="r"><xs:simpleType>${how}</xs:simpleType></xs:element>`;
const restricted = (facet: string) => derived(`<xs:restriction base="xs:string">${facet}</xs:restriction>`);
const holding = (content: string, more = "") =>
  `<xs:element name="r"><xs:complexType>${content}</xs:complexType>${more}</xs:element>`;
const flag = (name: string, occurs = "") => `<xs:element name="${name}" type="xs:boolean" ${occurs}/>`;

/** For each feature: declarations that need it, and the content of an `r` that does. `largeBounds` only saves time. */
const NEEDS: Record<Exclude<FeatureName, "largeBounds">, [declarations: string, content: string, options?: object]> = {
  allDatatypes: [
    '<xs:element name="r"/>',
    '<a xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:i="http://www.w3.org/2001/XMLSchema-instance" i:type="xs:gYear">2026</a>',
  ],
  binaries: [ofType("hexBinary"), "0F"],
  dates: [ofType("date"), "2026-03-14"],
  decimals: [ofType("decimal"), "1.50"],
  doubles: [ofType("double"), "1e3"],
  durations: [ofType("duration"), "P1D"],
  enumerations: [restricted('<xs:enumeration value="a"/>'), "b"],
  ids: [ofType("IDREF"), "nowhere"],
  integers: [ofType("int"), "7"],
  keys: [
    holding(
      `<xs:sequence>${flag("a", 'maxOccurs="2"')}</xs:sequence>`,
      '<xs:unique name="u"><xs:selector xpath="t:a"/><xs:field xpath="."/></xs:unique>',
    ),
    "<a>1</a><a>true</a>",
  ],
  lengths: [restricted('<xs:maxLength value="1"/>'), "ab"],
  lists: [derived('<xs:list itemType="xs:boolean"/>'), "1 0"],
  mappedTypes: [ofType("boolean"), "1", { mappings: { "xs:boolean": "string" } }],
  orderSearch: [
    holding(
      `<xs:choice><xs:sequence>${flag("a")}${flag("b")}</xs:sequence><xs:sequence>${flag("b")}${flag("a")}${flag("c")}</xs:sequence></xs:choice>`,
    ),
    "<b>1</b><a>1</a><c>1</c>",
  ],
  patterns: [restricted('<xs:pattern value="[a-z]"/>'), "7"],
  unions: [derived('<xs:union memberTypes="xs:boolean xs:QName"/>'), "1"],
};

describe.each(Object.entries(NEEDS))("the feature %s", (feature, [declarations, content, more]) => {
  test("is named where it is needed, and a schema that leaves it out fails loudly", async () => {
    const options = { ...more, schemas: [path.join(folder({ "t.xsd": schema(declarations) }), "t.xsd")] };
    const out = await generated(options);
    const xml = `<r xmlns="urn:t">${content}</r>`;
    // Without the third child, the other two must change places.
    const edit = feature === "orderSearch" ? (root) => (root.unsetC(), root) : undefined;
    const expected = verdict(await loaded(options), xml, edit);
    expect(verdict(bundled(out), xml, edit)).toBe(expected);

    const file = path.join(out, "t/schema.ts");
    fs.writeFileSync(
      file,
      fs.readFileSync(file, "utf8").replace(new RegExp(`(features: {[^}]*)\\b${feature}\\b,?`), "$1"),
    );
    const without = verdict(bundled(out), xml, edit);
    expect(without).not.toBe(expected);
    expect(without).toMatch(feature === "allDatatypes" ? /^unknown-type/ : /^Error: .*generate them again$/);
  });
});
