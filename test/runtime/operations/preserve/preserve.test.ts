import { describe, expect, test } from "vitest";
import { clone, commentsOf, GenericElement, positionOf, setComments } from "xsdbind";
import { issuesThrownBy, XSI } from "../../../support/load.js";
import { box, context, LENIENT, NS, read, t, write } from "../../../support/box.js";

const open = (xml, options = {}) => read(xml, { preserve: true, ...options });
const lines = (...all) => all.join("\n");

const ODD = [
  `<?xml version='1.0' standalone = "no" ?>\r\n<!-- a -->\r\n<?pi?>\r\n<t:box  size = '+1.0E0'\r\n\txmlns:t="urn:t" id="&#x41;&lt;\r\n" >\r\n\t<t:on>1</t:on> <!-- b -->\r\n\r\n</t:box\t>\r\n<!-- c --><?end?>\r\n`,
  `\n <?xml version="1.0"?>\r${box("\r\n<name>a\rb\nc\r\n</name>\n<tag/>\r<tag></tag><tag />")}`,
  `\uFEFF${box("<name>é😀<![CDATA[<]]><!-- in -->&amp;></name><pos>\n 1.0  02\n</pos><key>QU JD\n</key><code> a  b </code>")}`,
  box(
    '<n xsi:nil="1"><!-- none --></n><n xsi:nil="false" xsi:type="xs:int">+01</n><n unit="m" xsi:type="Count"> 2</n>',
    `${XSI} xmlns:xs="http://www.w3.org/2001/XMLSchema" xsi:schemaLocation=" a\n b"`,
  ),
  box(
    '<note> a<!-- b --><em>c</em><!-- d --><em/><?e?>&#10;</note><set><c/>&#32;<a/></set><x:y xmlns:x="urn:x" xmlns="" x:z=\'"\'> <w/>\n</x:y>',
    'xmlns:xml="http://www.w3.org/XML/1998/namespace"',
  ),
  `<!DOCTYPE box [\n<!ENTITY e "x&f;"><!ENTITY f "y"><!-- > --><!ENTITY m "<tag>&e;</tag> <tag/>">\n<!ATTLIST box xmlns CDATA "urn:t" size CDATA "1" at NMTOKENS #IMPLIED>]><box id="&e;" at=" 1  2 "><name>&e;&f;</name><!-- <tag>&e;</tag> <tag/> -->&m;&m;<box/></box>`,
  `<?xml version="1.1"?>${box('\x85<name>&#1;\u2028</name><box xmlns:p=""/>', 'xmlns:p="urn:p"')}`,
];
const IMPERFECT = [
  box(
    " <tag>A</tag> stray <!-- a --> <name b='1'>x <y/> z</name>\n<u> <v/> </u><day><!-- b -->soon</day><on>1</on><on>0</on>",
    "size='big' other='1'",
  ),
  box(
    '<n xsi:nil="true">1</n><n xsi:nil="maybe"/><n xsi:type="No">1</n><sum> 1<u/>2 </sum><out>x<!-- a --></out><out>x<u/>y</out>',
    XSI,
  ),
];

test.each([...ODD, ...IMPERFECT])("with no edit, %j comes back as it was", async (xml) => {
  const options = IMPERFECT.includes(xml) ? LENIENT : {};
  expect(context.marshal(open(xml, options), options)).toBe(xml);
  expect(context.marshal(clone(open(xml, options)), options)).toBe(xml);
  expect(Buffer.from(context.toBytes(open(Buffer.from(xml), options), options)).toString()).toBe(xml);
  // As one member, whose text arrives a character at a time.
  for await (const root of context.stream([...xml], { select: t.Box, preserve: true, ...options }))
    expect(context.marshal(root, options)).toBe(xml);
});

test.each([...ODD, ...IMPERFECT])("the JSON form of %j has no layout", (xml) => {
  expect(context.toJSON(open(xml, LENIENT))).toEqual(context.toJSON(read(xml, LENIENT)));
});

const declared = (encoding, text) => `<?xml version="1.0" encoding="${encoding}"?>${box(`<name>${text}</name>`)}`;

test.each([
  ["UTF-16LE with a mark", Buffer.from(`\uFEFF${declared("UTF-16", "é😀")}`, "utf16le"), "€"],
  ["UTF-16BE without one", Buffer.from(declared("UTF-16BE", "é"), "utf16le").swap16(), "€"],
  ["ISO-8859-1", Buffer.from(declared("iso-8859-1", "\xe9"), "latin1"), "&#x20AC;"],
  ["Windows-1252", Buffer.from(declared("windows-1252", "\x93"), "latin1"), "\x80"],
  ["Shift_JIS", Buffer.from(declared("Shift_JIS", "\x93\xfa"), "latin1"), "&#x20AC;"],
  ["ASCII", Buffer.from(declared("US-ASCII", "e")), "&#x20AC;"],
])("%s is kept", (name, bytes, euro) => {
  const root = open(bytes);
  expect(Buffer.from(context.toBytes(root))).toEqual(bytes);
  const edited = Buffer.from(context.toBytes(root.setName("€")));
  expect(read(edited).getName()).toBe("€");
  if (!name.startsWith("UTF")) expect(edited.toString("latin1")).toContain(`<name>${euro}<`);
});

test.each<[string, string, (root) => unknown, string]>([
  [
    "a text around a comment",
    "<name>ab<!-- c -->&#100;e</name>",
    (root) => root.setName("Xbde"),
    "<name>Xb<!-- c -->&#100;e</name>",
  ],
  ["CDATA", "<name><![CDATA[a]]></name>", (root) => root.setName("<]]>"), "<name><![CDATA[<]]]]><![CDATA[>]]></name>"],
  ["a joint that would end a section", "<name>a></name>", (root) => root.setName("]]>"), "<name>]]&gt;</name>"],
  ["half of a pair", "<name>😀</name>", (root) => root.setName("😁"), "<name>😁</name>"],
  ["a padded token", "<code>\n  a\n</code>", (root) => root.setCode("b"), "<code>\n  b\n</code>"],
  ["one number", "<pos>1.0\n 2.00\t+3</pos>", (root) => (root.getPos()[1] = 5), "<pos>1.0\n 5\t+3</pos>"],
  ["two numbers", "<pos>1.0 2.0 3.0 4.0</pos>", (root) => root.setPos([9, 2, 8, 4]), "<pos>9 2.0 8 4.0</pos>"],
  [
    "a point more",
    "<pos>1.0 2.0\n3.0 4.0</pos>",
    (root) => root.getPos().push(5, 6),
    "<pos>1.0 2.0\n3.0 4.0\n5 6</pos>",
  ],
  ["a number less", "<pos>1.0 2.0 3.0</pos>", (root) => root.getPos().shift(), "<pos>2.0 3.0</pos>"],
  ["an empty element", "<name />", (root) => root.setName("a"), "<name>a</name>"],
  ["nil", '<n xsi:nil="false">1<!-- a --></n>', (root) => (root.getN()[0] = null), '<n xsi:nil="true"><!-- a --></n>'],
  [
    "an attribute",
    "<box size = '1.0' id='a'/>",
    (root) => root.getBox()[0].setId(`'"`),
    `<box size = '1.0' id='&apos;"'/>`,
  ],
  [
    "a number in an attribute",
    '<box at="1.0\n 2.0 3.0"/>',
    (root) => (root.getBox()[0].getAt()[2] = 4),
    '<box at="1.0\n 2.0 4"/>',
  ],
  ["a new attribute", "<box\n  id='a'/>", (root) => root.getBox()[0].setSize(1), "<box\n  id='a'\n  size='1'/>"],
  ["an attribute less", '<box id="a"\n size="1"/>', (root) => root.getBox()[0].unsetSize(), '<box id="a"/>'],
  [
    "mixed text",
    "<note>a<!-- b -->c<em>d</em></note>",
    (root) => (root.getNote().getContent()[0] = "acX"),
    "<note>a<!-- b -->cX<em>d</em></note>",
  ],
  [
    "a new object for a single child",
    "<!-- a --><sum>1</sum>",
    (root) => root.setSum(new t.Count({ value: 2 })),
    "<!-- a --><sum>2</sum>",
  ],
  [
    "a new namespace",
    "<box/>",
    (root) => root.getBox()[0].getOtherAttributes().set("{urn:x}a", "1"),
    '<box xmlns:ns1="urn:x" ns1:a="1"/>',
  ],
  [
    "a neighbour's prefix",
    '<p:tag xmlns:p="urn:t">A</p:tag>',
    (root) => root.getTag().push("B"),
    '<p:tag xmlns:p="urn:t">A</p:tag><p:tag xmlns:p="urn:t">B</p:tag>',
  ],
])("an edit of %s changes only its own place", (_, before, edit, after) => {
  const root = open(box(before, XSI));
  edit(root);
  expect(context.marshal(root)).toBe(box(after, XSI));
});

describe.each(["\n", "\r\n"])("with the line end %j", (end) => {
  const text = (...inner) => lines(`<box ${NS}>`, ...inner, "</box>", "").replaceAll("\n", end);
  const [name, a, b, inner] = [
    "\t<name>N</name>",
    "\t<!-- a -->\n\t<tag>A</tag> <!-- also a -->",
    "\t<?keep?>\n\t<tag>B</tag>",
    "\t<box/>",
  ];

  test.each<[string, (root) => unknown, string[]]>([
    ["a removed element takes its line and its comments", (root) => root.getTag().shift(), [name, b, inner]],
    ["an instruction outlives its neighbour", (root) => root.getTag().pop(), [name, a, "\t<?keep?>", inner]],
    ["comments go through a sort", (root) => root.getTag().reverse(), [name, b, a, inner]],
    [
      "a new element is indented like its neighbours",
      (root) => root.setOn(true),
      [name, "\t<on>true</on>", a, b, inner],
    ],
    ["a new text has the file's line ends", (root) => root.setName("x\ny"), ["\t<name>x\ny</name>", a, b, inner]],
    [
      "an empty element opens for its first children",
      (root) =>
        root
          .getBox()[0]
          .getBox()
          .push(new t.Box({ name: "M" })),
      [name, a, b, "\t<box>", "\t\t<box>", "\t\t\t<name>M</name>", "\t\t</box>", "\t</box>"],
    ],
  ])("%s", (_, edit, expected) => {
    const root = open(text(name, a, b, inner));
    edit(root);
    expect(context.marshal(root)).toBe(text(...expected));
  });
});

test("an element that shared a line with a removed one keeps the line", () => {
  const root = open(box("\n  <name/>\n  <on>1</on><tag/>\n"));
  expect(context.marshal(root.setOn(undefined))).toBe(box("\n  <name/>\n  <tag/>\n"));
});

test("an element that is made nil loses its white space, which would be a fault", () => {
  expect(issuesThrownBy(() => context.marshal(open(box("\n")).setNil())).map(({ code }) => code)).toEqual([
    "not-nillable",
  ]);
});

describe("in another document", () => {
  const source = `<!DOCTYPE box [<!ENTITY e "E">]><t:box xmlns:t="urn:t" xmlns:u="urn:u">\n <!-- c -->\n <t:box id='&e;'>\n  <t:name>&e;</t:name><t:on>1</t:on>\n </t:box>\n</t:box>`;

  test("an element keeps its inside, its comment and its prefixes, and its entities are spelled out", () => {
    const target = open(box("\n    <name/>\n"));
    target.getBox().push(open(source).getBox()[0]);
    const moved = `<t:box id='E' xmlns:t='urn:t' xmlns:u='urn:u' xmlns=''>\n  <t:name>E</t:name><t:on>1</t:on>\n </t:box>`;
    expect(context.marshal(target)).toBe(box(`\n    <name/>\n    <!-- c -->\n    ${moved}\n`));
  });

  test("in mixed content it brings no white space along", () => {
    const free = new GenericElement({
      name: "{urn:x}a",
      content: [{ name: "{urn:t}box", value: open(source).getBox()[0] }],
    });
    expect(
      read(write(new t.Box({ any: [free] }), { indent: 2 }))
        .getAny()[0]
        .getText(),
    ).toBe("");
  });
});

test.each<[object, string]>([
  [{ declaration: false }, "<!-- a -->\n<!DOCTYPE box>\n"],
  [{ doctype: false }, "<?xml version='1.0'?>\n<!-- a -->\n"],
  [{ doctype: { systemId: "b" } }, "<?xml version='1.0'?>\n<!-- a -->\n<!DOCTYPE box SYSTEM \"b\">\n"],
  [
    { encoding: "ISO-8859-1", standalone: true },
    '<?xml version="1.0" encoding="ISO-8859-1" standalone="yes"?>\n<!-- a -->\n<!DOCTYPE box>\n',
  ],
  [{ instructions: [{ target: "p" }] }, "<?xml version='1.0'?>\n<?p?>\n<!-- a -->\n<!DOCTYPE box>\n"],
])("the option %j changes its own part of the prolog", (options, prolog) => {
  expect(context.marshal(open(`<?xml version='1.0'?>\n<!-- a -->\n<!DOCTYPE box>\n${box("")}`), options)).toBe(
    prolog + box(""),
  );
});

test("an attribute that the DOCTYPE would bring back cannot be unset in silence", () => {
  const root = open(`<!DOCTYPE box [<!ATTLIST box id CDATA "a">]>${box("")}`).setId(undefined);
  expect(issuesThrownBy(() => context.marshal(root))[0].code).toBe("doctype-default");
  expect(context.marshal(root, { doctype: false })).toBe(box(""));
});

test("writing still validates", () => {
  const root = open(box("<n>1</n>"));
  root.getN()[0] = 2 ** 40;
  expect(issuesThrownBy(() => context.marshal(root))[0].code).toBe("facet-maxInclusive");
  expect(issuesThrownBy(() => context.marshal(open(box("<n>9999999999</n>"), LENIENT)))[0].code).toBe(
    "facet-maxInclusive",
  );
});

describe("comments", () => {
  const xml = lines(
    "<!-- top -->",
    `<box ${NS}>`,
    "  <!-- a -->",
    "  <name>x<!-- b --></name> <!-- c -->",
    "  <box><!-- d --></box>",
    "</box>",
  );

  test("are read by instance, or by property", () => {
    const root = open(xml);
    expect([commentsOf(root), commentsOf(root, "name"), commentsOf(root.getBox()[0])]).toEqual([
      [" top "],
      [" a ", " b ", " c "],
      [" d "],
    ]);
  });

  test("are removed with their lines, and added before their element", () => {
    const root = open(xml);
    setComments(root, [" b ", " new "], "name");
    setComments(root.getBox()[0], []);
    setComments(root, [" top ", " more "]);
    expect(context.marshal(root)).toBe(
      lines(
        "<!-- top -->",
        "<!-- more -->",
        `<box ${NS}>`,
        "  <!-- new -->",
        "  <name>x<!-- b --></name>",
        "  <box></box>",
        "</box>",
      ),
    );
  });

  test("of one element are not those of another that was spelled alike", () => {
    const root = open(box("<tag/><tag/><tag/>"));
    setComments(root, ["x"], "tag", 1);
    expect(context.marshal(root)).toBe(box("<tag/><!--x--><tag/><tag/>"));
  });

  test("can be given to objects that were never read", () => {
    const root = new t.Box({ tag: ["A", "B"], box: [new t.Box()] });
    setComments(root, ["b"], "tag", 1);
    setComments(root.getBox()[0], ["c"]);
    root.getTag().reverse();
    expect(write(root, { indent: 1, prefixes: { "": "urn:t" } })).toBe(
      box("\n <!--b-->\n <tag>B</tag>\n <tag>A</tag>\n <!--c-->\n <box/>\n"),
    );
  });

  test.each(["a--b", "a-", "\0"])("cannot be %j", (comment) =>
    expect(() => setComments(open(xml), [comment])).toThrow("expected a comment"),
  );

  test("an element tells where it was read", () => {
    const root = open(xml.replace("<box><", `${" ".repeat(2000)}$&`));
    expect([positionOf(root), positionOf(root, "name"), positionOf(root.getBox()[0]), positionOf(new t.Box())]).toEqual(
      [{ line: 2, column: 1 }, { line: 4, column: 3 }, { line: 5, column: 2003 }, undefined],
    );
  });
});

describe("from stream to writer", () => {
  const xml = `<?xml version="1.0" encoding="ISO-8859-1"?>\r\n${box("\r\n <name>é</name>\r\n <!-- a -->\r\n <box><sum>01</sum></box> <!-- b -->\r\n <box>\r\n  <?p?><sum unit='m'>2</sum> <!-- c -->\r\n </box>\r\n <in>+3</in>\r\n <out>4</out>\r\n")}\r\n<!-- end -->`;

  async function pass(size, change: (member) => unknown = () => true) {
    const bytes = Buffer.from(xml, "latin1");
    const chunks = Array.from({ length: Math.ceil(bytes.length / size) }, (_, index) =>
      bytes.subarray(index * size, (index + 1) * size),
    );
    const out: Uint8Array[] = [];
    const members = context.stream(chunks, { select: t.Count, preserve: true });
    const writer = context.writer(
      new WritableStream({ write: (chunk) => void out.push(chunk) }),
      await members.envelope(),
    );
    for await (const member of members) if (change(member)) await writer.write(member);
    await writer.close();
    return Buffer.concat(out).toString("latin1");
  }

  test.each([1, 7, 1000])("chunks of %i bytes give the same bytes", async (size) => expect(await pass(size)).toBe(xml));

  test("an edit changes only its own place", async () => {
    expect(
      await pass(5, (count) => count.getValue() !== 4 && count.setValue(count.getValue() === 2 ? 5 : count.getValue())),
    ).toBe(xml.replace(">2<", ">5<").replace("\r\n <out>4</out>", ""));
  });

  test("what the consumer takes out of the envelope is let go of", async () => {
    const members = context.stream(box("<box><tag/></box><box><sum>1</sum></box>".repeat(3000)), {
      select: t.Count,
      as: t.Box,
      preserve: true,
    });
    for await (const member of members) if (member) members.root.getBox().length = 0;
    const [record] = Object.getOwnPropertySymbols(members.root)
      .map((symbol) => members.root[symbol])
      .filter((value) => value.children);
    expect(record.children.filter(({ markup }) => markup).length).toBeLessThan(600);
  });
});
