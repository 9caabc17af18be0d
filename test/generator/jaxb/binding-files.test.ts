import path from "node:path";
import { expect, test } from "vitest";
import { loadContext } from "../../../generator/index.js";
import { workspace } from "../../support/bind.js";
import { errorsOf, generateIn, ORDER, SHOP, xsd } from "../../support/project.js";

const { folder } = workspace();
const JAVAX = "http://java.sun.com/xml/ns/jaxb";

const xjb = (content: string, namespace = JAVAX) =>
  `<bindings xmlns="${namespace}" xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:s="urn:shop">\n${content}</bindings>`;
const inline = (content: string) =>
  `<xs:annotation><xs:appinfo xmlns:j="${JAVAX}">${content}</xs:appinfo></xs:annotation>`;

function withFile(text: string, options = {}) {
  const dir = folder({ "shop.xsd": SHOP, "xjb/shop.xjb": text });
  const done = generateIn(dir, "shop", { bindingFiles: [path.join(dir, "xjb/shop.xjb")], ...options });
  return { done, load: () => import(path.join(dir, "shop/index.ts")) };
}

test.each([JAVAX, "https://jakarta.ee/xml/ns/jaxb"])("a binding file in %s gives names", async (namespace) => {
  const { done, load } = withFile(
    xjb(
      `<globalBindings generateIsSetMethod="true"/>
      <bindings schemaLocation="../shop.xsd" node="/xs:schema">
        <schemaBindings><package name="com.acme.store.v_1_0"/></schemaBindings>
        <bindings node="//xs:complexType[@name='OrderType']">
          <class name="Order" implClass="com.acme.OrderImpl"/>
          <bindings node=".//xs:element[@name='total']"><property name="Sum"/></bindings>
          <bindings node="xs:complexContent/xs:extension/xs:sequence/xs:element[2]"><property name="pieces"/></bindings>
        </bindings>
        <bindings node="xs:simpleType[@name='State']"><typesafeEnumClass name="Status"/></bindings>
        <bindings node="//xs:element[@name='gone']" required="false"><class name="Gone"/></bindings>
      </bindings>`,
      namespace,
    ),
  );
  expect((await done).warnings.map(({ line, message }) => [line, message])).toEqual([
    [2, "The JAXB customisation <globalBindings> is ignored."],
    [6, "The attribute implClass of <class> is ignored."],
  ]);
  const { context, store } = await load();
  const order = context.unmarshal(ORDER, { as: store.Order });
  expect([String(order.getSum()), order.getPieces(), store.StatusValues]).toEqual(["10.50", 3n, ["open", "paid"]]);
});

test("designators and published addresses select too, and the options have the last word", async () => {
  const { done, load } = withFile(
    xjb(`<bindings scd="x-schema::s">
        <bindings scd="~s:OrderType"><class name="Order"/><bindings scd="@state"><property name="phase"/></bindings></bindings>
        <bindings scd="/type::s:OrderType/s:total"><property name="sum"/></bindings>
      </bindings>
      <bindings schemaLocation="https://example.org/1.0/shop.xsd" node="//*[@name='MemoType']"><class name="Memo"/></bindings>`),
    { classes: { "shop.OrderType": "Purchase" } },
  );
  await done;
  const { shop } = await load();
  expect(new shop.Purchase({ phase: "open", sum: 1 }).getPhase()).toBe("open");
  expect(shop.Memo.name).toBe("Memo");
});

test("inline names are honoured, and one that cannot be is only a warning", async () => {
  const item = `<xs:element name="item"><xs:complexType>${inline('<j:class name="Item"/>')}</xs:complexType></xs:element>`;
  const dir = folder({
    "t.xsd": xsd(
      "t",
      `${inline('<j:schemaBindings><j:package name="org.example.things"/></j:schemaBindings>')}
      <xs:element name="a">${inline('<j:class name="Alpha"/>')}<xs:complexType>
        <xs:choice maxOccurs="unbounded">${inline('<j:property name="parts"/>')}${item}<xs:element name="x" type="xs:int"/></xs:choice>
      </xs:complexType></xs:element>
      <xs:complexType name="B"><xs:sequence>${item}</xs:sequence></xs:complexType>
      <xs:element name="b" type="t:B">${inline('<j:class name="Beta"/>')}</xs:element>`,
    ),
  });
  const { warnings } = await generateIn(dir, "t", { strict: true });
  expect(warnings.map(({ message }) => message)).toEqual([
    expect.stringContaining('"Item" is taken'),
    'The class name "Beta" is ignored: this <element> has no class of its own.',
  ]);
  const { things } = await import(path.join(dir, "t/index.ts"));
  expect([new things.Alpha().getParts(), things.Item.name]).toEqual([[], "Item"]);
});

test.each([
  [`<bindings schemaLocation="../shops.xsd"/>`, 'Did you mean "../shop.xsd"?'],
  [`<bindings schemaLocation="../shop.xsd" node="//xs:complexType[@name='OrderTyp']"/>`, 'Did you mean "OrderType"?'],
  [`<bindings schemaLocation="../shop.xsd" node="//xs:complexType["/>`, "cannot be evaluated"],
  [`<bindings node="//xs:element"/>`, "needs a schemaLocation"],
  [`<bindings scd="~s:OrderTyp"/>`, 'Did you mean "OrderType"?'],
  [`<bindings scd="baseType::*"/>`, "not supported"],
])("%s is an error at its line", async (content, message) => {
  expect(await errorsOf(withFile(xjb(content)).done)).toMatchObject([
    { line: 2, message: expect.stringContaining(message) },
  ]);
});

const item = (namespace: string, note: string) =>
  `<xs:schema xmlns:${namespace}="urn:${namespace}" targetNamespace="urn:${namespace}"><xs:complexType name="Item">
    <xs:annotation><xs:documentation xml:lang="en">${note}</xs:documentation></xs:annotation>
  </xs:complexType></xs:schema>`;
const WSDL = `<w:definitions xmlns:w="http://schemas.xmlsoap.org/wsdl/" xmlns:xs="http://www.w3.org/2001/XMLSchema">
  <w:types>${item("a", "9")}${item("b", "10")}</w:types></w:definitions>`;

test.each([
  ["#types?schema2", "xs:complexType[@name='Item']"],
  ["#types?schema2", "/xs:schema/xs:complexType"],
  ["#types2", "//xs:complexType"],
  ["", "w:types/xs:schema[2]/xs:complexType"],
  ["", "/w:definitions/w:types/xs:schema[@targetNamespace='urn:b']/*"],
  ["", "/xs:schema[@targetNamespace='urn:b']/*"],
  ["", "//*[name() = 'xs:complexType'][.//xs:documentation/text() > '9']"],
  ["", "//xs:complexType[contains(ancestor::*/@*, 'urn:b')][.//@*[name() = 'xml:lang']]"],
])("in a WSDL file, the location %j and the node %s pick the second schema's type", async (fragment, node) => {
  const dir = folder({
    "s.wsdl": WSDL,
    "s.xjb": xjb(`<bindings xmlns:w="http://schemas.xmlsoap.org/wsdl/" schemaLocation="s.wsdl${fragment}">
      <bindings node="${node}"><class name="Stock"/></bindings></bindings>`),
  });
  const { modules } = await loadContext({
    schemas: [path.join(dir, "s.wsdl")],
    bindingFiles: [path.join(dir, "s.xjb")],
  });
  expect([Object.keys(modules.a)[0], Object.keys(modules.b)[0]]).toEqual(["Item", "Stock"]);
});
