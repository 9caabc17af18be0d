// Features that are right alone and wrong together, and state that outlives its call.
import { readFileSync } from "node:fs";
import path from "node:path";
import { buildSync } from "esbuild";
import { produce } from "immer";
import { expect, test } from "vitest";
import { childrenOf, clone, commentsOf, create, QName, setComments, walk } from "xsdbind";
import { generate } from "xsdbind/generator";
import { CLI, many, one, rightOrRefused, root, schema, userProject } from "./support.js";

const { at, bind, capped, file, importFile, load, run } = userProject();

const preserve = { preserve: true };
const IN_T = 'targetNamespace="urn:t" elementFormDefault="qualified"';
const MIXED = `<xs:element name="r"><xs:complexType mixed="true"><xs:sequence>${many("b")}</xs:sequence></xs:complexType></xs:element>`;
const WITH_K = '<xs:complexType name="T"><xs:attribute name="k"/></xs:complexType>';
const schematron = (context, test) =>
  `<schema xmlns="http://purl.oclc.org/dsdl/schematron" queryBinding="xslt2"><ns prefix="t" uri="urn:t"/><pattern><rule context="${context}"><assert test="${test}">broken</assert></rule></pattern></schema>`;
const textOf = (read) =>
  read
    .getContent()
    .filter((item) => typeof item === "string")
    .join("");
const withBytes = (before, hex, after) =>
  Buffer.concat([Buffer.from(before), Buffer.from(hex, "hex"), Buffer.from(after)]);

/** What libxml2 reads as the text of a document; its complaint if it cannot. */
function xmllintText(bytes: Uint8Array): string {
  const { status, stdout, stderr } = run("xmllint", ["--nonet", "--xpath", "string(/r)", file("written.xml", bytes)]);
  return status === 0 ? stdout.replace(/\n$/, "") : stderr.split("\n")[0];
}

/** A base, and two extensions that share it and do not know each other. Each is imported when it is asked for. */
async function siblings() {
  const ns = (name) => `targetNamespace="urn:${name}" xmlns:${name}="urn:${name}" elementFormDefault="qualified"`;
  const generateOne = (name: string, more = {}) =>
    generate({ schemas: [at(`${name}.xsd`)], out: at(name), offline: true, format: false, emit: "js", ...more });
  file(
    "base.xsd",
    schema(
      `<xs:element name="city"><xs:complexType><xs:sequence><xs:element ref="base:feature" maxOccurs="unbounded"/></xs:sequence></xs:complexType></xs:element>
    <xs:element name="feature" type="base:Feature"/><xs:complexType name="Feature"/>`,
      ns("base"),
    ),
  );
  await generateOne("base");
  for (const name of ["noise", "energy"]) {
    file(
      `${name}.xsd`,
      schema(
        `<xs:import namespace="urn:base" schemaLocation="base.xsd"/><xs:element name="source" type="${name}:Source" substitutionGroup="base:feature"/>
      <xs:complexType name="Source"><xs:complexContent><xs:extension base="base:Feature"/></xs:complexContent></xs:complexType>`,
        `${ns(name)} xmlns:base="urn:base"`,
      ),
    );
    await generateOne(name, { shared: [at("base")] });
  }
  return (name) => importFile(`${name}/index.js`);
}

const CITY = '<city xmlns="urn:base"><source xmlns="urn:noise"/></city>';

test("importing other bindings changes nothing for those in use", async () => {
  const open = await siblings();
  const { context, base, noise } = await open("noise");
  const city = context.unmarshal(CITY);
  const results = () => [
    JSON.stringify(city),
    [...walk(city)].map(({ path }) => path),
    childrenOf(city, noise.elements.source).length,
    context.marshal(create(base.City, { feature: [new noise.Source()] })),
  ];
  const before = results();
  await open("energy");
  expect(results()).toStrictEqual(before);
});

test("a bundle whose schema does not name a check that it needs fails loudly", async () => {
  await bind(
    '<xs:element name="r"><xs:simpleType><xs:restriction base="xs:string"><xs:pattern value="[a-z]"/></xs:restriction></xs:simpleType></xs:element>',
  );
  const text = readFileSync(at("out/s/schema.js"), "utf8");
  const cut = text.replace(/(features: \{[^}]*)\bpatterns\b,?/, "$1");
  expect(cut, "the schema lists its features").not.toBe(text);
  file("out/s/schema.js", cut);
  file(
    "main.js",
    'import { unmarshal } from "xsdbind"; import { schema } from "./out/s.js"; unmarshal(schema, "<r>7</r>"); console.log("accepted");',
  );
  buildSync({ entryPoints: [at("main.js")], bundle: true, format: "esm", outfile: at("bundle.js") });
  expect(run(process.execPath, ["bundle.js"]).stdout).not.toMatch(/accepted/);
});

test("a clone shares no value of an adapter with its original", async () => {
  const from = file("url.js", "export default { parse: (text) => new URL(text), print: (url) => url.href };");
  const { context, write } = await bind(root(one("u", "xs:anyURI")), "", {
    mappings: { "xs:anyURI": { from: `./${path.relative(process.cwd(), from)}` } },
  });
  const read = context.unmarshal("<r><u>urn:a?x=1</u></r>");
  clone(read).getU().search = "?x=2";
  expect(write(read)).toBe("<r><u>urn:a?x=1</u></r>");
});

test("an instance can be shown by chai 5, as in Vitest 3, which passes no inspect function", async () => {
  const { m } = await bind(root(one("name")));
  const shown = new m.R({ name: "p" })[Symbol.for("nodejs.util.inspect.custom")](2, { stylize: String });
  expect(typeof shown === "string" ? shown : JSON.stringify(shown)).toMatch(/name/);
});

test("preserve: emptying an element that held an entity keeps the document before it", async () => {
  const { context } = await bind(
    root(
      `${one("a")}<xs:element name="g"><xs:complexType><xs:sequence>${many("s")}</xs:sequence></xs:complexType></xs:element>`,
    ),
  );
  const read = context.unmarshal('<!DOCTYPE r [<!ENTITY e "<s>1</s>">]><r><a>keep me</a><g>&e;</g></r>', preserve);
  read.getG().getS().pop();
  expect(context.marshal(read)).toMatch(/<r><a>keep me<\/a><g/);
});

test("preserve: a QName in no namespace leaves its element in its own", async () => {
  const { context } = await bind(root(one("code", "xs:QName")), IN_T);
  const read = context.unmarshal('<r xmlns="urn:t"><code>a</code></r>', preserve).setCode(new QName("", "k"));
  await rightOrRefused(
    () => context.marshal(read),
    (xml) => !xml.includes('<code xmlns="">') && context.unmarshal(xml).getCode().namespace === "",
  );
});

test("preserve with aliases: the rules still refuse a bad edit", async () => {
  const { context } = await bind(root(one("n", "xs:int")), IN_T, {
    rules: [file("r.sch", schematron("t:r", "t:n &lt;= 10"))],
  });
  const read = context
    .unmarshal('<r xmlns="urn:old"><n>1</n></r>', { ...preserve, aliases: { "urn:old": "urn:t" } })
    .setN(11);
  expect(context.validate(read).map(({ code }) => code)).toStrictEqual(["rule"]);
  expect(() => context.marshal(read)).toThrow(/broken/);
});

test("preserve with rules: a file that uses its DTD's entity can be saved", async () => {
  const { context } = await load([file("s.dtd", '<!ELEMENT r (#PCDATA)><!ENTITY nbsp "&#160;">')], {
    rules: [file("r.sch", schematron("r", "true()"))],
  });
  const xml = '<!DOCTYPE r SYSTEM "s.dtd"><r>a&nbsp;b</r>';
  expect(context.marshal(context.unmarshal(xml, preserve))).toBe(xml);
});

test("preserve: an unedited file in GB18030, Shift_JIS or EUC-JP gives the same bytes", async () => {
  const { context } = await bind(root(one("s")));
  const changed = [
    ["GB18030", "a2e3"],
    ["GB18030", "95328236"],
    ["Shift_JIS", "fbfc"],
    ["EUC-JP", "8fabb1"],
  ].filter(([encoding, hex]) => {
    const bytes = withBytes(`<?xml version="1.0" encoding="${encoding}"?><r><s>`, hex, "</s></r>");
    return !bytes.equals(context.toBytes(context.unmarshal(bytes, preserve)));
  });
  expect(changed.join(" ")).toBe("");
});

test("preserve: texts that come to stand together make no ]]>", async () => {
  const { context } = await bind(MIXED);
  const read = context.unmarshal("<r>a[i[0]]<b/>> 1</r>", preserve);
  read.getContent().splice(1, 1);
  expect(textOf(context.unmarshal(context.marshal(read)))).toBe("a[i[0]]> 1");
});

test("preserve: a new element does not gain the DOCTYPE's default in silence", async () => {
  const { context, m } = await bind(WITH_K + root(many("t", "T")));
  const read = context.unmarshal('<!DOCTYPE r [<!ATTLIST t k CDATA "yes">]><r/>', preserve);
  read.getT().push(new m.T());
  await rightOrRefused(
    () => context.marshal(read),
    (xml) => !context.unmarshal(xml).getT()[0].isSetK(),
  );
});

test("setComments on a draft leaves the earlier state as it was", async () => {
  const { context } = await bind(root(one("s")));
  const xml = "<r><!--old--><s>x</s></r>";
  const before = context.unmarshal(xml, preserve);
  try {
    produce(before, (draft) => void setComments(draft, ["new"], "s"));
  } catch (error) {
    if (!(error instanceof TypeError)) throw error;
  }
  expect(context.marshal(before)).toBe(xml);
});

test("a value does not slide into a required property that is unset", async () => {
  const { context, write } = await bind(root(`<xs:element name="t" type="xs:int"/>${one("sep")}${one("t", "xs:int")}`));
  const read = context.unmarshal("<r><t>1</t><t>2</t></r>");
  read.unsetT();
  await rightOrRefused(
    () => write(read),
    (xml) => context.unmarshal(xml).getTAfterSep() === 2,
  );
});

test("validate does not exit with 0 when its reader leaves before an invalid file", async () => {
  const rules = file("r.sch", schematron("n", "false()").replace("<assert", '<assert flag="warning"'));
  const files = [file("a.xml", `<r>${"<n>1</n>".repeat(9000)}</r>`), file("b.xml", "<r><n>x</n></r>")];
  const command = [
    process.execPath,
    CLI,
    "validate",
    "--offline",
    "--schema",
    file("s.xsd", schema(root(many("n", "xs:int")))),
    "--rules",
    rules,
    ...files,
  ];
  expect(run("bash", ["-c", 'set -o pipefail; "$@" | head -1', "bash", ...command]).status).not.toBe(0);
});

test("a DTD's prefix is declared only where the DTD allows it", async () => {
  const dtd = file("s.dtd", '<!ELEMENT r (x:a)><!ATTLIST r xmlns:x CDATA #FIXED "urn:x"><!ELEMENT x:a (#PCDATA)>');
  const { context } = await load([dtd]);
  const written = context.marshal(context.unmarshal('<!DOCTYPE r SYSTEM "s.dtd"><r><x:a>1</x:a></r>'));
  const { status, stderr } = run("xmllint", ["--nonet", "--noout", "--valid", file("written.xml", written)]);
  expect(status, stderr).toBe(0);
});

test("preserve with aliases: a new attribute is in the file's own namespace", async () => {
  const { context } = await bind(root("", '<xs:attribute name="a" form="qualified"/>'), IN_T);
  const read = context.unmarshal('<r xmlns="urn:old"/>', { ...preserve, aliases: { "urn:old": "urn:t" } }).setA("1");
  expect(context.marshal(read)).not.toMatch(/urn:t/);
});

test("preserve: UTF-16 without a declaration keeps its byte-order mark", async () => {
  const { context } = await bind(root(one("s")));
  const read = context.unmarshal(Buffer.from("\uFEFF<r><s>a</s></r>", "utf16le"), preserve);
  expect(xmllintText(context.toBytes(read, { declaration: false }))).toBe("a");
});

test("a comment with CRLF gains no line", async () => {
  const { context } = await bind(root(one("s")));
  const read = context.unmarshal("<r>\r\n<s/></r>", preserve);
  setComments(read, ["a\r\nb"], "s");
  expect(commentsOf(read, "s")).toEqual(["a\nb"]);
});

test("preserve: an entity of 40 kB with an element in it is written back", async () => {
  const { context } = await bind(root(one("s")));
  const xml = `<!DOCTYPE r [<!ENTITY e "<s>${"a b ".repeat(10_000)}</s>">]><r>&e;</r>`;
  expect(context.marshal(context.unmarshal(xml, preserve))).toBe(xml);
});

// At this size, quadratic work takes many times the cap.
test("preserve: a run of 200,000 tolerated empty elements is read", async () => {
  await bind(root(many("n", "xs:int")));
  const program = `
    const read = context.unmarshal("<r>" + "<n/>".repeat(200_000) + "</r>", { preserve: true, tolerate: ["empty"] });
    console.log(read.getN().length);`;
  expect(capped(512, program)).toBe("0");
});

test("each of 300,000 values of a list has its position", async () => {
  await bind(root(many("s")));
  const program = `
    import { positionOf } from "xsdbind";
    const read = context.unmarshal("<r>" + "<s>a</s>".repeat(300_000) + "</r>", { preserve: true });
    console.log(read.getS().filter((_, index) => positionOf(read, "s", index)).length);`;
  expect(capped(512, program)).toBe("300000");
});

test("matches does not backtrack on a short text", async () => {
  await bind('<xs:element name="r" type="xs:string"/>', "", {
    rules: [file("r.sch", schematron("r", `not(matches(., '^${".*,".repeat(10)}.*;$'))`))],
  });
  expect(capped(512, 'console.log(context.unmarshal("<r>" + ",".repeat(100) + "</r>").value.length)')).toBe("100");
});

test("create takes data as deep as a document may be, or gives a LimitError", async () => {
  const { m } = await bind(`<xs:complexType name="N"><xs:sequence>${many("n", "N")}</xs:sequence></xs:complexType>`);
  for (const depth of [2000, 20_000]) {
    let data = {};
    for (let level = 0; level < depth; level++) data = { n: [data] };
    await rightOrRefused(() => create(m.N, data), Boolean);
  }
});

// The prefixes come to 50 MB, which is more than the heap.
test("a stream writer forgets the prefixes of the members that it has written", async () => {
  await bind(WITH_K + root(many("t", "T")));
  const program = `
    function* source() {
      yield "<r>";
      for (let index = 0; index < 100_000; index++) yield "<t xmlns:" + "q".repeat(500) + index + '="urn:a"/>';
      yield "</r>";
    }
    const members = context.stream(source(), { select: s.T });
    const writer = context.writer(() => {}, await members.envelope());
    let count = 0;
    for await (const member of members) {
      await writer.write(member);
      count++;
    }
    await writer.close();
    console.log(count);`;
  expect(capped(32, program)).toBe("100000");
});

test("an attribute set too late for a stream is not dropped in silence", async () => {
  const { context, m } = await bind(WITH_K + root(many("row", "T"), '<xs:attribute name="count" type="xs:int"/>'));
  let xml = "";
  const envelope = new m.R();
  const writer = context.writer((text) => void (xml += text), envelope);
  await writer.write(new m.T());
  envelope.setCount(1);
  const outcome = await writer.close().then(
    () => xml,
    () => "refused",
  );
  expect(outcome).toMatch(/count="1"|^refused$/);
});

test("marshal writes no more attributes than unmarshal reads", async () => {
  const { context, m, write } = await bind(root("", '<xs:anyAttribute processContents="lax"/>'));
  await rightOrRefused(
    () => write(new m.R({ otherAttributes: new Map(Array.from({ length: 10001 }, (_, i) => [`a${i}`, "1"])) })),
    (xml) => context.unmarshal(xml),
  );
});

// libxml2 knows encodings by their IANA names.
test.each([
  ["ISO-8859-9", "has no euro sign or curly quote", "5 € Ali’nin"],
  ["TIS-620", "has no curly quote", "“a”"],
  ["GB2312", "has none of GBK's additions", "國"],
  ["GB18030", "has no byte 0x80", "€"],
  ["Shift_JIS", "has none of Windows's additions", "①髙"],
  ["EUC-JP", "has none of NEC's additions", "①"],
])("encoding: %s %s", async (encoding, _, text) => {
  const { context, m } = await bind(root('<xs:element name="t" type="xs:string"/>'));
  expect(xmllintText(context.toBytes(new m.R({ t: text }), { encoding }))).toBe(text);
});
