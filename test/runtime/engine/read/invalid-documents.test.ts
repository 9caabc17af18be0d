import { fileURLToPath } from "node:url";
import { describe, expect, test } from "vitest";
import { type Issue, unknownContent, XmlSyntaxError } from "xsdbind";
import { context, shop } from "../../../../generated/index.js";
import { runImperfect } from "../../../conformance/imperfect.js";
import { losses, parse } from "../../../conformance/losses.js";
import { brief, issuesThrownBy, load, ORDER, XSI } from "../../../support/load.js";

function open(xml: string) {
  const issues: Issue[] = [];
  return { order: context.unmarshal(xml, { as: shop.Order, onIssue: (issue) => issues.push(issue) }), issues };
}

const lost = (original: string, copy: string) => [...losses(parse(original), parse(copy))];
const PLACED = "<placed>2026-03-14</placed>";

test.each<[string, string | RegExp, string, string]>([
  ["an unknown element", "<customer>", '<gift a="1">x<b/></gift><customer>', "unexpected-element /order"],
  ["a misspelt element", /placed>/g, "plaecd>", "unexpected-element /order"],
  ["a missing element", PLACED, "", "missing-element /order"],
  ["a missing last element", "<price>4.20</price>", "", "missing-element /order/item[2]"],
  ["a surplus element", PLACED, PLACED + PLACED.replace("14", "15"), "unexpected-element /order"],
  ["two swapped elements", /(<title>Cup<.title>)\s*(<quantity>6<.quantity>)/, "$2$1", "missing-element /order/item[2]"],
  ["an element that comes late", /(<placed>.*?<.placed>)(.*<.card>)/s, "$2$1", "missing-element /order"],
  ["an element that comes early", /(<placed>.*)(<card.*<.card>)/s, "$2$1", "missing-element /order"],
  ["another namespace", "<customer>", '<customer xmlns="urn:other">', "unexpected-element /order"],
  ["an abstract element", /<card.*card>/s, "<payment/>", "abstract-element /order/payment"],
  [
    "an unknown type",
    "<customer>",
    `<customer ${XSI} xsi:type="Vip" level="1"><since/>`,
    "unknown-type /order/customer",
  ],
  ["stray text", "<customer>", "<customer>Dear &amp; good", "unexpected-text /order/customer"],
  ["an element in a value", "Green tea", "Green <b>tea</b>", "unexpected-element /order/item/title"],
  ["a value that does not parse", ">6<", ">six<", "invalid-value /order/item[2]/quantity"],
  ["the same in a choice", ">1.00<", ">some<", "invalid-value /order/discount"],
  ["a value out of range", ">6<", ">01000<", "facet-maxInclusive /order/item[2]/quantity"],
  ["an unknown attribute", "<note>", '<note by="me">', "unexpected-attribute /order/note/@by"],
  ["a missing attribute", ' sku="CU-220"', "", "missing-attribute /order/item[2]"],
  ["an attribute that does not parse", "2026-03-14T", "today ", "invalid-value /order/card/@received"],
  ["a dangling IDREF", 'id="A1"', 'id="A1" replaces="A0"', "dangling-idref /order/@replaces"],
  ["nil where it may not be", PLACED, `<placed ${XSI} xsi:nil="true"/>`, "not-nillable /order/placed"],
])("%s is one issue, and nothing is lost", (_, from, to, expected) => {
  const xml = ORDER.replace(from, to);
  const { order, issues } = open(xml);
  expect(brief(issues)).toEqual([expected]);
  expect(issues[0].line).toBeGreaterThan(1);
  expect(issuesThrownBy(() => context.unmarshal(xml))).toEqual(issues);
  expect(lost(xml, context.marshal(order, { validate: false }))).toEqual([]);
});

test("a misplaced child goes to its property, and is written in its place", () => {
  const { order } = open(ORDER.replace(PLACED, "").replace("</order>", `${PLACED}</order>`));
  expect(String(order.getPlaced())).toBe("2026-03-14");
  expect(context.marshal(order)).toBe(context.marshal(context.unmarshal(ORDER)));
});

test("unknown content can be seen, is not written unasked, and can be dropped", () => {
  const { order } = open(ORDER.replace("<customer>", '<customer vip="yes"><phone>1</phone>'));
  const { attributes, children } = unknownContent(order.getCustomer());
  expect([[...attributes], children.map((child) => child.getText())]).toEqual([[["vip", "yes"]], ["1"]]);
  expect(issuesThrownBy(() => context.marshal(order)).map(({ code }) => code)).toEqual([
    "unknown-content",
    "unknown-content",
  ]);
  attributes.clear();
  children.length = 0;
  expect(context.validate(order)).toEqual([]);
});

test("a bad value leaves its property unset, and setting an attribute mends it", () => {
  const { order } = open(ORDER.replace("2026-03-14T", "today "));
  expect(order.getPayment()!.isSetReceived()).toBe(false);
  order.getPayment()!.setReceived(open(ORDER).order.getPayment()!.getReceived());
  expect(context.marshal(order)).not.toContain("today");
});

test("what is not XML, or has an unknown root, is still thrown", () => {
  expect(() => open(ORDER.replace("</note>", ""))).toThrow(XmlSyntaxError);
  expect(brief(issuesThrownBy(() => open("<invoice/>")))).toEqual(["undeclared-element /invoice"]);
});

test("a stream goes on too, and reports each issue before its member", async () => {
  const order = ORDER.slice(ORDER.indexOf("<order"));
  const events: string[] = [];
  async function* source() {
    yield `<orderBook xmlns="urn:example:shop">${order.replace(">6<", ">six<")}<ad/>${order.replace("A1", "A2")}</orderBook>`;
  }
  for await (const member of context.stream(source(), { select: shop.Order, onIssue: ({ code }) => events.push(code) }))
    events.push(member.getId());
  expect(events).toEqual(["invalid-value", "A1", "unexpected-element", "A2"]);
});

describe("an element of simple type", async () => {
  const { context } = await load(`<xs:element name="r"><xs:complexType><xs:choice maxOccurs="unbounded">
    <xs:element name="n" type="xs:int" nillable="true"/><xs:element name="any"/>
  </xs:choice></xs:complexType></xs:element><xs:element name="n" type="xs:int"/>`);
  const wrap = (content: string) =>
    `<r xmlns="urn:t" ${XSI} xmlns:xs="http://www.w3.org/2001/XMLSchema">${content}</r>`;
  const read = (content: string) => context.unmarshal(wrap(content), { onIssue() {} });

  test.each([
    '<n xsi:nil="true">1</n>',
    '<n xsi:nil="maybe">1</n>',
    '<n xsi:type="xs:short">x</n>',
    '<n xsi:type="xs:date">1</n>',
    '<any xsi:type="xs:int">1<a/></any>',
    '<any xsi:type="xs:int" a="1">1</any>',
  ])("keeps all of %s, also through JSON", (content) => {
    for (const root of [read(content), context.fromJSON(context.toJSON(read(content)), { validate: false })])
      expect(lost(wrap(content), context.marshal(root, { validate: false }))).toEqual([]);
  });

  test.each(["", 'xsi:type="xs:short"'])("is kept as a root whose value does not parse: %s", (attribute) => {
    const xml = `<n xmlns="urn:t" ${XSI} xmlns:xs="http://www.w3.org/2001/XMLSchema" ${attribute}>x</n>`;
    const root = context.unmarshal(xml, { onIssue() {} });
    expect(lost(xml, context.marshal(root, { validate: false }))).toEqual([]);
    expect(context.validate(root)).not.toEqual([]);
  });

  test("takes a new value in its entry, in spite of what was kept", () => {
    const root = read("<n>1<a/></n>");
    root.getNOrAny()[0].value = 2;
    expect(context.marshal(root, { validate: false })).toContain("<n>2");
  });

  test("takes a new value in its JSON", () => {
    const json = context.toJSON(read("<n>1<a/></n>"));
    json.nOrAny[0].value.$value = 2;
    expect(context.marshal(context.fromJSON(json, { validate: false }), { validate: false })).toContain("<n>2<a/></n>");
  });
});

test("every invalid case is kept", async () => {
  const outcomes = await runImperfect(fileURLToPath(new URL("../../../cases", import.meta.url)));
  expect(outcomes.length).toBeGreaterThan(100);
  expect(outcomes.filter(({ failure }) => failure)).toEqual([]);
});

test.each([
  "<a>1<b/></a>",
  '<a c="2">1<b/></a>',
  '<a c="1"><b/></a>',
  '<a c="1">1</a>',
  '<a c="1" d="1">1<b/></a>',
  '<a c="1">1<b xmlns="urn:x"/></a>',
])("the comparison sees a loss in %s", (copy) => expect(lost('<a c="1">1<b/></a>', copy)).not.toEqual([]));
