// What a user committed with each release: bindings, their manifests, a config, and a cache with its lock file.
// Never regenerate it. The JSON form has its own fixtures in test/runtime/operations/json.
import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, test } from "vitest";
import { cli, node, outside, read, xsd } from "../support/project.js";
import { losses, parse } from "../conformance/losses.js";
import { issuesOf, workspace } from "../support/bind.js";
import { ROOT } from "../support/files.js";
import * as bindings01 from "./0.1/bindings/index.js";
import * as bindings02 from "./0.2/bindings/index.js";
import * as esm02 from "./0.2/esm/index.js";
import * as extension02 from "./0.2/extension/index.js";
import * as bindings03 from "./0.3/bindings/index.js";
import * as compact03 from "./0.3/compact/index.js";
import * as standalone03 from "./0.3/standalone/index.js";
import { copyOf, stored } from "./support.js";

const PORT = read(stored("0.1/port.xml"));
const QUAY = read(stored("0.2/quay.xml"));
const LOCK = read(stored("0.3/lock.xml"));
const { folder, bindFiles } = workspace();
const project = outside();

const load = (...steps: string[]) => import(pathToFileURL(path.join(...steps)).href);

/** The exports of an index's modules, with the members of their classes. */
function namesIn(index) {
  return Object.keys(index).flatMap((module) =>
    Object.entries(index[module]).flatMap(([name, { prototype = {} }]) => [
      `${module}.${name}`,
      ...Object.getOwnPropertyNames(prototype).map((member) => `${module}.${name}.${member}`),
    ]),
  );
}

const expectNames = (fresh, old) => expect(namesIn(fresh)).toEqual(expect.arrayContaining(namesIn(old)));

describe.each([
  {
    release: "0.1",
    out: "bindings",
    bindings: bindings01,
    xml: PORT,
    faults: [
      ["18.50", "21", "facet-maxInclusive"],
      [">A1<", ">a1<", "facet-pattern"],
      ['edition="1"', 'edition="2"', "fixed-value"],
      [' vessel="f1"', "", "assertion"],
      ["<base:name>Tern</base:name>", "", "missing-element"],
    ],
    base: "port",
    added: `<xs:element name="tug" type="port:Ferry" substitutionGroup="port:ferry"/>`,
    edit: [
      "<closed xsi",
      `<t:tug xmlns:t="urn:tugs" id="t1"><base:name>Ox</base:name><length unit="m">9</length></t:tug>$&`,
    ],
    isShared: (root, { port }) => root.getVessel()[1] instanceof port.Ferry,
  },
  {
    release: "0.2",
    out: "bindings",
    bindings: bindings02,
    xml: QUAY,
    faults: [
      ["2.5 INF", "2.5", "facet-length"],
      ['due="soon"', 'due="late"', "invalid-value"],
      ["AQID", "A", "invalid-value"],
      ['first="c1"', 'first="c9"', "dangling-idref"],
      ["9007199254740993", "2", "duplicate-key"],
      ['low="9"', 'low="11"', "assertion"],
      ["<gauge>8", "<gauge>7", "assertion"],
      ['broken="true"', 'broken="false"', "fixed-value"],
      ["<x:moon/>", "<c:mark/>", "unexpected-element"],
      ['"Money"', '"Tokens"', "unexpected-attribute"],
      [">007<", ">008<", "BERTH"],
      [">12.5<", ">31<", "HEAVY"],
      ['first="c1"', 'first="c2"', "FIRST"],
      ["<empty>true", "<empty>false", "FULL"],
      [">4<", ">10<", "CREW"],
    ],
    base: "quay",
    added: `<xs:element name="tug" type="quay:Crate" substitutionGroup="quay:crate"/>`,
    edit: ["<crew>", `<t:tug xmlns:t="urn:tugs" ID="t1"><weight>9</weight></t:tug>$&`],
    isShared: (root, { quay }) => root.getLoad()[2] instanceof quay.Crate,
  },
  ...[
    { out: "bindings", bindings: bindings03, more: [["Tern", "Tern 2", "NAME"]] },
    { out: "compact", bindings: compact03, index: "index.js" },
    { out: "standalone", bindings: standalone03 },
  ].map(({ more = [], ...output }) => ({
    release: "0.3",
    ...output,
    xml: LOCK,
    faults: [["90", "0", "facet-minInclusive"], ['"open"', '"ajar"', "facet-enumeration"], ...more],
    base: "lock",
    added: `<xs:element name="tug" type="lock:Barge" substitutionGroup="lock:boat"/>`,
    edit: ["<barge>", `<t:tug xmlns:t="urn:tugs"><name>Ox</name><tonnes>9</tonnes></t:tug>$&`],
    isShared: (root, { lock }) => root.getBoat()[1] instanceof lock.Barge,
  })),
])(
  "release $release $out",
  ({ release, bindings: { context }, xml, faults, base, added, edit, isShared, ...where }) => {
    const { out, index = "index.ts" } = where;

    test("stored bindings read and write a document whole", () => {
      expect([...losses(parse(xml), parse(context.marshal(context.unmarshal(xml))))]).toEqual([]);
    });

    test.each(faults)("stored bindings find fault where %s becomes %j", (from, to, name) => {
      expect(issuesOf(context, xml.replace(from, to)).map(({ code, rule }) => rule ?? code)).toEqual([name]);
    });

    test("an extension can share stored bindings", async () => {
      const at = copyOf(release, folder({ "tugs.xsd": xsd("tugs", added, [base]) }));
      const options = {
        out: `${at}/tugs`,
        cache: `${at}/xsdbind-cache`,
        shared: [`${at}/${out}`],
        standalone: out === "standalone",
      };
      const { context } = await bindFiles([`${at}/tugs.xsd`], options);
      expect(isShared(context.unmarshal(xml.replace(...edit)), await load(at, out, index))).toBe(true);
    });
  },
);

test("the bindings of 0.1 give their values", () => {
  const { context, port } = bindings01;
  const [ferry] = context.unmarshal(PORT, { as: port.Port }).getVessel();
  expect([ferry.getFlag(), ferry.getSeats(), String(ferry.getLength().getValue())]).toEqual(["en", 120, "18.50"]);
  expect(ferry.getLength()).toBeInstanceOf(port.ShortLength);
});

test("generating again from the cache of 0.1 replaces its output, and keeps every name", async () => {
  const at = copyOf("0.1", folder());
  const options = { out: `${at}/bindings`, cache: `${at}/xsdbind-cache`, force: true };
  expectNames(await bindFiles([`${at}/port.xsd`], options), bindings01);
});

test("the config of 0.2 generates over its outputs, and keeps every name", async () => {
  const at = copyOf("0.2", folder());
  const before = read(at, "bindings/quay/classes.ts");
  const { status, err } = await cli(at, "generate", "--offline", "--force", "--no-format");
  expect(status, err).toBe(0);
  expect(read(at, "bindings/quay/classes.ts")).not.toBe(before);
  const fresh = await load(at, "extension/index.ts");
  expectNames(fresh, extension02);
  expectNames(await load(at, "esm/index.js"), esm02);
  expect(read(at, "commonjs/tally/classes.d.ts")).toContain("getCount(): bigint");
  expect(read(at, "commonjs/tally/schema.js")).not.toContain("unused");

  const root = fresh.context.unmarshal(QUAY);
  expect([root.getOpened(), root.getLoad()[0].getWeight()]).toEqual([new Date("2026-03-14T08:30Z"), 12.5]);
  expect(fresh.context.toJSON(root)).toEqual(JSON.parse(read(stored("0.2-program/quay.json"))));
  const faulty = QUAY.replace(">007<", ">008<").replace(">4<", ">10<");
  expect(
    issuesOf(fresh.context, faulty)
      .map(({ rule }) => rule)
      .sort(),
  ).toEqual(["BERTH", "CREW"]);
});

test("a manifest of 0.2 says which files are stale", async () => {
  const at = copyOf("0.2", folder());
  await bindFiles([`${at}/tally.xsd`], { out: `${at}/bindings` });
  expect(["quay.ts", "xsdbind-rules.ts"].filter((name) => fs.existsSync(`${at}/bindings/${name}`))).toEqual([]);
});

test("the lock file of 0.2 refuses a cached file that has changed", async () => {
  const at = copyOf("0.2", folder());
  fs.appendFileSync(`${at}/xsdbind-cache/localhost_48202/latest/cargo.xsd`, "<!-- changed -->");
  await expect(bindFiles([`${at}/quay.xsd`], { cache: `${at}/xsdbind-cache` })).rejects.toMatchObject({
    diagnostics: expect.arrayContaining([expect.objectContaining({ code: "hash-mismatch" })]),
  });
});

test("the CommonJS bindings of 0.2 run on the built package", async () => {
  const at = project({ "package.json": "{}" });
  copyOf("0.2/commonjs", at);
  fs.mkdirSync(`${at}/node_modules`);
  fs.symlinkSync(ROOT, `${at}/node_modules/xsdbind`, "junction");
  const program = `const { context, tally } = require("./index.js");
    const count = context.unmarshal(context.marshal(new tally.Tally({ count: 3 }))).getCount();
    console.log(typeof count, String(count));`;
  expect(await node(at, "--eval", program)).toBe("bigint 3");
});

test("the record of names of 0.3 keeps a name that a changed schema would take", async () => {
  const at = copyOf("0.3", folder());
  const changed = read(at, "lock.xsd").replace(
    '<xs:element ref="l:boat"',
    '<xs:element name="gate" type="xs:int" minOccurs="0"/>$&',
  );
  fs.writeFileSync(`${at}/lock.xsd`, changed);
  const { context } = await bindFiles([`${at}/lock.xsd`], { out: `${at}/bindings` });
  expect(context.unmarshal(LOCK).getGate()).toBe("open");
});
