import fs from "node:fs";
import { Document, parseXmlDocument, serializeToWellFormedString } from "slimdom";
import { describe, expect, test } from "vitest";
import {
  clone,
  commentsOf,
  create,
  equals,
  LimitError,
  unknownContent,
  ValidationError,
  walk,
  XmlSyntaxError,
} from "xsdbind";
import { context, gml, shop } from "../../generated/index.js";
import { thrown } from "../support/xsd.js";

const XML = fs.readFileSync(new URL("../../examples/documents/order.xml", import.meta.url), "utf8");
const read = (xml: string | Uint8Array = XML, options = {}) => context.unmarshal(xml, { as: shop.Order, ...options });
const transfer = () => new shop.Transfer({ iban: "X" });
const DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n';

describe("marshal", () => {
  const bare = (options: object) => context.marshal(transfer(), { declaration: false, ...options });

  test("declaration and indent", () => {
    const [start, iban, end] = [
      '<shop:transfer xmlns:shop="urn:example:shop">',
      "<shop:iban>X</shop:iban>",
      "</shop:transfer>",
    ];
    expect(context.marshal(transfer())).toBe(DECLARATION + start + iban + end);
    expect(bare({ indent: 2 }).trimEnd()).toBe(`${start}\n  ${iban}\n${end}`);
    expect(bare({ indent: "\t" }).trimEnd()).toBe(`${start}\n\t${iban}\n${end}`);
    expect(context.marshal(read(), { indent: 2 }).trimEnd()).toBe(XML.trimEnd());
  });

  test("prefixes", () => {
    expect(bare({ prefixes: { "": "urn:example:shop" } })).toBe(
      '<transfer xmlns="urn:example:shop"><iban>X</iban></transfer>',
    );
    expect(bare({ prefixes: { s: "urn:example:shop", p: "urn:p" } })).toMatch(/^<s:transfer [^>]*xmlns:p="urn:p"/);
    expect(context.marshal(read(), { prefixes: { s: "urn:example:shop" } })).toContain("<s:placed>");
    expect(equals(context.unmarshal(bare({ prefixes: { shop: "urn:other" } })), transfer())).toBe(true);
  });

  test("schemaLocation and doctype", () => {
    expect(bare({ schemaLocation: { "urn:example:shop": "shop.xsd" } })).toContain(
      'xsi:schemaLocation="urn:example:shop shop.xsd"',
    );
    expect(bare({ doctype: { systemId: "shop.dtd" } })).toMatch(/^<!DOCTYPE shop:transfer SYSTEM "shop.dtd">/);
  });

  test("element", () => {
    const customer = new shop.Customer({ name: "N" });
    expect(thrown(() => context.marshal(customer)).issues[0].code).toBe("no-element");
    expect(context.marshal(customer, { element: "buyer", fragment: true })).toMatch(/^<buyer[^>]*><shop:name/);
    for (const element of [shop.elements.transfer, "transfer", "shop:transfer", "{urn:example:shop}transfer"])
      expect(bare({ element })).toMatch(/^<shop:transfer/);
    expect(thrown(() => bare({ element: shop.elements.card }))).toBeInstanceOf(ValidationError);
  });

  test("validate", () => {
    const placement = new gml.AffinePlacementType({ inDimension: 0n });
    expect(thrown(() => context.marshal(placement)).issues).toEqual(context.validate(placement));
    expect(context.marshal(placement, { validate: false })).toContain("<gml:inDimension>0</gml:inDimension>");
  });

  test.each([
    { indent: "x" },
    { indent: -1 },
    { prefixes: { "a b": "urn:p" } },
    { prefixes: { xml: "urn:p" } },
    { prefixes: { p: "http://www.w3.org/2000/xmlns/" } },
    { prefixes: { p: "" } },
    { prefixes: { p: "\0" } },
    { schemaLocation: '"<' },
    { schemaLocation: "a \0" },
    { doctype: { systemId: `"'` } },
    { doctype: { publicId: "<", systemId: "a" } },
  ])("with %j gives a sound document or an error that says what is wrong", (options) => {
    let xml: string;
    try {
      xml = bare(options);
    } catch (error) {
      return expect(String(error)).toMatch(/indent|prefix|namespace|schemaLocation|doctype/i);
    }
    expect(equals(context.unmarshal(xml), transfer())).toBe(true);
  });
});

test("a round trip keeps schema locations and namespace declarations, but no comments", () => {
  const extras =
    'xmlns:p="urn:p" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:schemaLocation="urn:example:shop a.xsd"';
  const xml = context.marshal(
    clone(
      read(XML.replace('id="A1">', `id="A1" ${extras}><!-- c --><?pi?>`).replace("<note>", '<note xmlns:q="urn:q">')),
    ),
  );
  for (const kept of ['xmlns:p="urn:p"', 'xsi:schemaLocation="urn:example:shop a.xsd"', 'xmlns:q="urn:q"'])
    expect(xml).toContain(kept);
  expect(xml).not.toMatch(/<!--|<\?pi/);
});

describe("errors", () => {
  test("a ValidationError holds every issue, with its path, line and column", () => {
    const error = thrown(() =>
      read(XML.replace("<quantity>6", "<quantity>0").replace("TE-104", "tea"), { file: "order.xml" }),
    );
    expect([error instanceof ValidationError, error.name]).toEqual([true, "ValidationError"]);
    expect(error.issues).toMatchObject([
      {
        code: "facet-pattern",
        path: "/order/item/@sku",
        line: 8,
        message: expect.stringMatching(/found "tea"; expected/),
      },
      { code: "facet-minInclusive", path: "/order/item[2]/quantity", line: 16, column: 5 },
    ]);
    expect(error.message).toContain("order.xml:16:5 /order/item[2]/quantity: ");
  });

  test("validate names each thing that is missing", () => {
    const messages = context
      .validate(new shop.Order())
      .map(({ message }) => message)
      .join("\n");
    for (const name of ["id", "placed", "customer", "item"]) expect(messages).toContain(name);
  });

  test("malformed XML is an XmlSyntaxError, and too much of it a LimitError", () => {
    const error = thrown(() => read(XML.replace("</title>", "</titel>")));
    expect([error instanceof XmlSyntaxError, error.name, error.line]).toEqual([true, "XmlSyntaxError", 9]);
    for (const text of ["", "plain", "<order"]) expect(() => read(text)).toThrow(XmlSyntaxError);
    expect(() => read(XML, { limits: { depth: 2 } })).toThrow(LimitError);
    expect(read(XML, { limits: { depth: undefined } }).getId()).toBe("A1");
  });

  test("the root must be what `as` says", () => {
    expect(thrown(() => context.unmarshal(XML, { as: shop.OrderBook })).issues[0].code).toBe("unexpected-root");
    expect(thrown(() => context.unmarshal(XML, { as: shop.OrderBook, onIssue() {} }))).toBeInstanceOf(ValidationError);
    expect(thrown(() => context.unmarshal("<order/>")).message).toContain("urn:example:shop");
  });
});

test("bytes are decoded as they declare", () => {
  const declared = (encoding: string) => XML.replace("UTF-8", encoding);
  for (const bytes of [
    Buffer.from(`\ufeff${XML}`),
    Buffer.from(declared("ISO-8859-1"), "latin1"),
    Buffer.from(`\ufeff${declared("UTF-16")}`, "utf16le"),
  ]) {
    expect(read(bytes).getCustomer().getName()).toBe("Harbour Café");
  }
});

test("an imperfect file opens, loses nothing, and can be mended", () => {
  const codes: string[] = [];
  const order = read(XML.replace("2026-03-14<", "soon<").replace('id="A1">', 'id="A1" rush="yes"><gift/>'), {
    onIssue: ({ code }) => codes.push(code),
  });
  expect(codes).toEqual(["unexpected-attribute", "unexpected-element", "invalid-value"]);
  expect(context.marshal(order, { validate: false })).toMatch(/rush="yes">.*<gift\/>/);
  expect(context.marshal(order, { validate: false })).toContain("<placed>soon</placed>");
  expect(() => context.marshal(order)).toThrow(ValidationError);
  unknownContent(order).children.length = 0;
  unknownContent(order).attributes.clear();
  expect(equals(order.setPlaced(read().getPlaced()), read())).toBe(true);
});

test("clone is deep, equals goes by value, and walk gives paths", () => {
  const [order, copy] = [read(), clone(read())];
  expect(equals(order, read(XML.replace("10.50", "10.5")))).toBe(true);
  copy.getCustomer().getEmail().push("x");
  expect(equals(order, copy)).toBe(false);
  expect([...walk(order, shop.Item)].map(({ path }) => path)).toEqual([
    "/shop:order/shop:item",
    "/shop:order/shop:item[2]",
  ]);
});

test("DOM nodes are read and written", () => {
  expect(equals(context.unmarshal(parseXmlDocument(XML)), read())).toBe(true);
  expect(equals(read(serializeToWellFormedString(context.toDOM(read(), new Document()))), read())).toBe(true);
});

test.each([
  [XML.replace("</name>", "</nam>"), {}],
  [XML, { limits: { depth: 2 } }],
])("the stack trace of an error from deep in the reader shows the caller", (xml, options) => {
  expect(thrown(() => read(xml, options)).stack).toContain("context.test.ts");
});

test("a class of another copy of the runtime is explained", () => {
  const Other = Object.assign(function Other() {}, { "~standard": {} });
  expect(() => create(Other, {})).toThrow("standalone bindings have their own");
  expect(() => commentsOf(new Other())).toThrow("standalone bindings have their own");
});
