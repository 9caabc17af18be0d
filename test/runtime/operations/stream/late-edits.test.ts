import { expect, test } from "vitest";
import { unknownContent } from "xsdbind";
import { type Bound, workspace } from "../../../support/bind.js";

const { context, t } = await workspace().bind(`
  <xs:complexType name="Row"/>
  <xs:complexType name="Part"><xs:sequence><xs:element name="part" type="t:Part" minOccurs="0" maxOccurs="unbounded"/></xs:sequence>
    <xs:attribute name="k"/></xs:complexType>
  <xs:complexType name="Group"><xs:sequence><xs:element name="row" type="t:Row" maxOccurs="unbounded"/></xs:sequence>
    <xs:attribute name="k"/></xs:complexType>
  <xs:element name="r" nillable="true"><xs:complexType><xs:sequence>
    <xs:element name="title" type="xs:string" minOccurs="0"/>
    <xs:element name="head" type="t:Part" minOccurs="0"/>
    <xs:element name="note" type="xs:string" minOccurs="0" maxOccurs="unbounded"/>
    <xs:element name="part" type="t:Part" minOccurs="0" maxOccurs="unbounded"/>
    <xs:element name="group" type="t:Group" minOccurs="0" maxOccurs="unbounded"/>
    <xs:element name="total" type="xs:int" minOccurs="0"/>
  </xs:sequence>
  <xs:attribute name="count" type="xs:int"/><xs:attribute name="k"/><xs:attribute name="tags" type="xs:NMTOKENS"/>
  <xs:attribute name="spare" type="xs:NMTOKENS"/><xs:anyAttribute namespace="##other" processContents="lax"/>
  </xs:complexType></xs:element>`);

const XML = `<r xmlns="urn:t" k="1" tags="a b"><title>a</title><head><part k="1"/></head>${"<note>a</note>".repeat(40)}<part k="1"/><part k="2"/></r>`;
type Edit = (root: Bound[string]) => unknown;

/** What is written where the edit comes between two members. Nothing is validated, so nothing else refuses it. */
async function written(edit: Edit): Promise<string> {
  let xml = "";
  const root = context.unmarshal(XML, { as: t.R });
  const writer = context.writer((text) => (xml += text), root, { validate: false });
  await writer.write(new t.Row());
  edit(root);
  await writer.write(new t.Row());
  await writer.close();
  return xml;
}

test.each<[string, Edit]>([
  ["count", (root) => root.setCount(1)],
  ["k", (root) => root.setK("2")],
  ["k", (root) => root.unsetK()],
  ["tags", (root) => root.getTags().push("c")],
  ["otherAttributes", (root) => root.getOtherAttributes().set("{urn:o}a", "1")],
  ["an unknown attribute", (root) => unknownContent(root).attributes.set("a", "1")],
  ["xsi:nil", (root) => root.setNil()],
  ["title", (root) => root.setTitle("b")],
  ["title", (root) => root.unsetTitle()],
  ["head", (root) => root.setHead(new t.Part())],
  ["head", (root) => root.getHead().getPart()[0].setK("2")],
  ["head", (root) => root.getHead().getPart().push(root.getHead())],
  ["note", (root) => (root.getNote()[3] = "b")],
  ["part", (root) => root.getPart().unshift(new t.Part())],
  ["part", (root) => root.getPart().reverse()],
  ["part", (root) => (root.getPart()[0] = new t.Part())],
  ["part", (root) => root.getPart()[1].setK("3")],
])("a late change to %s is refused: %s", async (name, edit) => {
  const issue = { code: "late-edit", path: "/t:r", message: expect.stringMatching(`^${name} was changed after`) };
  await expect(written(edit)).rejects.toMatchObject({ issues: [issue] });
});

test.each<Edit>([
  (root) => [root.getSpare(), root.getOtherAttributes(), root.getHead().getPart()[0].getPart(), unknownContent(root)],
  (root) => root.setK("1").setTags(["a", "b"]).setTitle("a"),
  (root) => root.setHead(new t.Part({ part: [new t.Part({ k: "1" })] })),
  (root) => root.getPart().shift(),
  (root) => root.getPart().pop(),
  (root) => root.getPart().splice(0)[0].setK("3"),
  (root) => root.setPart([...root.getPart()]).setNote([]),
  (root) => (root.getNote().length = 0),
])("%s leaves the output as it was", async (edit) => {
  expect(await written(edit)).toBe(await written(() => {}));
});

test("what is added late is written", async () => {
  const xml = await written((root) =>
    root
      .setTotal(2)
      .setNote(["a"])
      .getPart()
      .push(new t.Part({ k: "3" })),
  );
  expect(xml).toMatch(/group>.*note>a<.*k="3".*group>.*total>2</s);
});

test("a late change to the open element around a streamed member is refused", async () => {
  const rows = context.stream('<r xmlns="urn:t"><group><row/><row/></group></r>', { select: t.Row });
  const writer = context.writer(() => {}, await rows.envelope());
  for await (const row of rows) {
    await writer.write(row);
    Reflect.set(rows.ancestors[1]!, "k", "1");
  }
  await expect(writer.close()).rejects.toThrow(/group: k was changed after the start tag/);
});
