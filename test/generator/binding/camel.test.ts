import path from "node:path";
import { expect, test } from "vitest";
import { workspace } from "../../support/bind.js";

const { bind, bindFiles, folder } = workspace();
const gettersOf = (Class) => Object.getOwnPropertyNames(Class.prototype).filter((name) => name.startsWith("get"));
const elements = (...names: string[]) => names.map((name) => `<xs:element name="${name}" type="xs:int"/>`).join("");

test("capitals and acronyms become words", async () => {
  const { t } = await bind(
    `<xs:complexType name="AR-PACKAGE"><xs:sequence>${elements("SHORT-NAME", "ID", "XMLName", "partIDs", "X-AXIS", "pos2d")}
      <xs:element name="SUB-ITEMS"><xs:complexType/></xs:element></xs:sequence><xs:attribute name="currencyID"/></xs:complexType>`,
    { naming: "camel" },
  );
  expect(gettersOf(t.ArPackage).join(" ")).toBe(
    "getShortName getId getXmlName getPartIds getXAxis getPos2D getSubItems getCurrencyId",
  );
  const values = { shortName: 1, id: 2, xmlName: 3, partIds: 4, xAxis: 5, pos2D: 6, currencyId: "a" };
  expect(new t.ArPackage(values).toJSON()).toMatchObject(values);
  expect(t.ArPackageSubItems).toBeDefined();
});

test("joined names stay short, and the default's stay as they are", async () => {
  const long = `<xs:element name="PublicationDeliveryRequest"><xs:complexType><xs:sequence>
    <xs:choice maxOccurs="9">${elements("ScheduledStopPointRef", "TimingPointRef", "RoutePointRef")}</xs:choice>
    <xs:choice maxOccurs="9">${elements("a", "b")}</xs:choice>
    <xs:element name="topics"><xs:complexType><xs:sequence><xs:element name="networkFrameTopic"><xs:complexType/></xs:element></xs:sequence></xs:complexType></xs:element>
  </xs:sequence></xs:complexType></xs:element>`;
  const [camel, jaxb] = [(await bind(long, { naming: "camel" })).t, (await bind(long)).t];
  expect(gettersOf(camel.PublicationDeliveryRequest)).toEqual([
    "getScheduledStopPointRefOrOthers",
    "getAOrB",
    "getTopics",
  ]);
  expect(camel.TopicsNetworkFrameTopic).toBeDefined();
  expect(gettersOf(jaxb.PublicationDeliveryRequest)[0]).toBe("getScheduledStopPointRefOrTimingPointRefOrRoutePointRef");
  expect(jaxb.PublicationDeliveryRequestTopicsNetworkFrameTopic).toBeDefined();
});

test("a shortened name that is taken stays long, and gets no number", async () => {
  const holder = (
    name: string,
  ) => `<xs:complexType name="${name}"><xs:sequence><xs:element name="REFS"><xs:complexType><xs:sequence>
    <xs:element name="REF"><xs:complexType/></xs:element></xs:sequence></xs:complexType></xs:element></xs:sequence></xs:complexType>`;
  const { t } = await bind(holder("A".repeat(35)) + holder("B".repeat(35)), { naming: "camel" });
  expect(
    Object.keys(t)
      .filter((name) => name.endsWith("Ref"))
      .sort(),
  ).toEqual([`B${"b".repeat(34)}RefsRef`, "RefsRef"]);
});

test("a prefix that no schema uses names no module, yet documents are written as before", async () => {
  const at = folder({
    "TIME-TABLE.xsd": `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns="urn:t" xmlns:stray="urn:t" targetNamespace="urn:t">
      <xs:element name="a" type="A"/><xs:complexType name="A"/></xs:schema>`,
  });
  const schemas = [path.join(at, "TIME-TABLE.xsd")];
  const [camel, jaxb] = [await bindFiles(schemas, { naming: "camel" }), await bindFiles(schemas)];
  expect(camel.context.marshal(new camel.timeTable.A())).toBe(jaxb.context.marshal(new jaxb.stray.A()));
});
