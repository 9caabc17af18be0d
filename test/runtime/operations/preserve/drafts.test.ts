// A draft shares all that is kept beside the properties with the state that it was made from.
import { freeze, produce } from "immer";
import { expect, test } from "vitest";
import { commentsOf, dropUnknown, positionOf, setComments, unknownContent } from "xsdbind";
import { load } from "../../../support/load.js";

const { context } = await load(`<xs:element name="r"><xs:complexType><xs:sequence>
    <xs:element name="s" type="xs:string" maxOccurs="unbounded"/>
    <xs:element name="g"><xs:complexType/></xs:element>
    <xs:choice maxOccurs="unbounded"><xs:element name="a" type="xs:int"/><xs:element name="b" type="xs:int"/></xs:choice>
    <xs:any namespace="urn:x" processContents="skip"/>
  </xs:sequence></xs:complexType></xs:element>`);

const XML = `<r xmlns="urn:t" odd="1"><!--s--><s odd="2">x</s><s>y</s> <!--g--><g><odd/></g><!--a--><a>1</a><x xmlns="urn:x"/></r>`;
const LENIENT = { tolerate: ["unknown"] };
const open = () => context.unmarshal(XML, { preserve: true, ...LENIENT });

test.each([
  ["the comments of a simple value", (draft) => setComments(draft, ["new"], "s"), "<!--s-->", "<!--new-->"],
  ["those of an instance", (draft) => setComments(draft.getG(), ["new"]), "<!--g-->", "<!--new-->"],
  ["those of an instance, by its owner", (draft) => setComments(draft, ["new"], "g"), "<!--g-->", "<!--new-->"],
  ["those of an entry", (draft) => setComments(draft.getAOrB()[0], ["new"]), "<!--a-->", "<!--new-->"],
  ["those of an entry, by its owner", (draft) => setComments(draft, ["new"], "aOrB"), "<!--a-->", "<!--new-->"],
  ["unknown attributes", (draft) => unknownContent(draft).attributes.clear(), ' odd="1"', ""],
  ["unknown children", (draft) => unknownContent(draft.getG()).children.pop(), "<odd/>", ""],
  ["all unknown content", dropUnknown, / odd="."|<odd.>/g, ""],
  ["the name of free markup", (draft) => draft.getAny().setName("{urn:x}y"), "<x ", "<y "],
])("a draft changes %s for the next state alone", (_, change, from, to) => {
  const before = open();
  const after = produce(before, (draft) => void change(draft));
  const withoutBlanks = (xml: string) => xml.replaceAll("> <", "><");
  expect(withoutBlanks(context.marshal(after, LENIENT))).toBe(withoutBlanks(XML.replace(from, to)));
  expect(context.marshal(before, LENIENT)).toBe(XML);
});

test("a frozen state refuses such changes, and still answers questions", () => {
  const state = freeze(open(), true);
  expect(() => setComments(state, ["new"], "s")).toThrow("the object is frozen");
  expect(() => dropUnknown(state)).toThrow("the object is frozen");
  expect([commentsOf(state, "s"), positionOf(state, "s", 1)]).toEqual([
    ["s"],
    { line: 1, column: XML.indexOf("<s>y") + 1 },
  ]);
});

test("the places of values follow them into a new array", () => {
  const root = open();
  const places = [0, 1].map((index) => positionOf(root, "s", index));
  root.setS(["new", ...root.getS()]);
  expect([0, 1, 2].map((index) => positionOf(root, "s", index))).toEqual([undefined, ...places]);
  root.getS().shift();
  expect([0, 1].map((index) => positionOf(root, "s", index))).toEqual(places);
});
