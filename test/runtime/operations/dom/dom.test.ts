import { Document, parseXmlDocument, serializeToWellFormedString } from "slimdom";
import { describe, expect, test } from "vitest";
import { equals } from "xsdbind";
import { context as examples, shop } from "../../../../generated/index.js";
import { brief, issuesThrownBy, ORDER, XSI } from "../../../support/load.js";
import { context, FIXTURES, m, storedXml } from "../json/museum.js";

const lenient = { onIssue() {} };

test.each(FIXTURES)("%s is the same from a DOM, and to one", (name) => {
  const root = context.unmarshal(storedXml(name), lenient);
  expect(equals(context.unmarshal(parseXmlDocument(storedXml(name)), lenient), root)).toBe(true);
  const element = context.toDOM(root, new Document(), { validate: false });
  expect(equals(context.unmarshal(serializeToWellFormedString(element), lenient), root)).toBe(true);
});

describe("inside an envelope", () => {
  const envelope = () =>
    parseXmlDocument(`<e:Envelope xmlns:e="urn:envelope" xmlns:a="urn:museum" ${XSI}><e:Body>
      <a:exhibit xsi:type="a:Painting" title="Harbour"/><a:label>a<!-- b --><![CDATA[<c>]]><?d?>e</a:label>
    </e:Body></e:Envelope>`);
  const bodyOf = (document: Document) => document.documentElement!.firstElementChild!;

  test("a payload is read with its ancestors' prefixes, and without its siblings", () => {
    const painting = context.unmarshal(bodyOf(envelope()).children[0], { as: m.Painting });
    expect(context.unmarshal(context.marshal(painting), { as: m.Painting }).getTitle()).toBe("Harbour");
  });

  test("a fragment joins text and CDATA", () => {
    const label = context.unmarshal(bodyOf(envelope()).children[1], { as: m.Label, fragment: true });
    expect(label.getContent()).toEqual(["a<c>e"]);
  });

  test("a payload is written into it", () => {
    const [document, order] = [envelope(), examples.unmarshal(ORDER)];
    bodyOf(document).replaceChildren(examples.toDOM(order, document));
    const sent = parseXmlDocument(serializeToWellFormedString(document));
    expect(equals(examples.unmarshal(bodyOf(sent).firstElementChild!), order)).toBe(true);
  });
});

test("a DOM built in code needs no xmlns attributes", () => {
  const element = new Document().createElementNS("urn:museum", "a:exhibit");
  element.setAttribute("title", "Harbour");
  element.setAttributeNS("http://www.w3.org/2001/XMLSchema-instance", "i:type", "a:Painting");
  expect(context.unmarshal(element)).toBeInstanceOf(m.Painting);
});

test("a declaration made with setAttribute counts as one", () => {
  const element = new Document().createElementNS("urn:museum", "exhibit");
  element.setAttribute("xmlns", "urn:museum");
  element.setAttribute("xmlns:b", "urn:museum");
  element.setAttribute("title", "Harbour");
  element.setAttributeNS("http://www.w3.org/2001/XMLSchema-instance", "i:type", "b:Painting");
  expect(context.unmarshal(element)).toBeInstanceOf(m.Painting);
});

test("both directions validate; issues have a path and no line", () => {
  const issues = issuesThrownBy(() => examples.unmarshal(parseXmlDocument(ORDER.replace(">6<", ">0<"))));
  expect(issues).toEqual([{ code: expect.any(String), message: expect.any(String), path: "/order/item[2]/quantity" }]);
  expect(issuesThrownBy(() => context.toDOM(new m.Exhibit(), new Document()))).toMatchObject([
    { code: "missing-attribute" },
  ]);
});

test("what is no element says what was expected", () => {
  for (const input of [new Document(), null, {}]) expect(() => context.unmarshal(input)).toThrow(/expected XML as/);
});

describe("a fragment", () => {
  const customer = new shop.Customer({ name: "Ada" });

  test("is written and read by its type, under any name", () => {
    const xml = examples.marshal(customer, { element: "{urn:bank}payer", fragment: true });
    expect(parseXmlDocument(xml).documentElement).toMatchObject({ namespaceURI: "urn:bank", localName: "payer" });
    expect(xml).not.toMatch(/<\?xml|xsi:type/);
    const again = examples.unmarshal(xml, { as: shop.Customer, fragment: true });
    expect(equals(again, customer)).toBe(true);
    expect(examples.marshal(again, { fragment: true })).toBe(xml);
  });

  test("is validated", () => {
    const issues = issuesThrownBy(() => examples.unmarshal("<payer/>", { as: shop.Customer, fragment: true }));
    expect(brief(issues)).toEqual(["missing-element /payer"]);
  });

  test("of an abstract class may be a global element that stands in for it", () => {
    const xml = '<transfer xmlns="urn:example:shop"><iban>X</iban></transfer>';
    expect(examples.unmarshal(xml, { as: shop.Payment, fragment: true })).toBeInstanceOf(shop.Transfer);
  });

  test("has to be asked for", () => {
    expect(() => examples.marshal(customer, { element: "payer" })).toThrow(/fragment: true/);
  });
});
