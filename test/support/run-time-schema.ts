/** A module whose `joinedDemo` loads a schema on top of the shop bindings, reads with it, and gives `JOINED_RESULT`. */
export const joinedDemo = (index: string) => `
import { loadContext } from "xsdbind/load";
import { context, shop } from "${index}";

export async function joinedDemo(url: string, fetch: (url: string) => Promise<Response>): Promise<string> {
  const joined = await loadContext({ schemas: [url], extends: context, fetch });
  const read = joined.unmarshal('<g:gift xmlns:g="urn:gift" xmlns="urn:example:shop" sku="TE-104" for="Ada"><title>Tea</title><quantity>1</quantity><price>2</price></g:gift>');
  const refusal = await loadContext({ schemas: [{ url: "bad.xsd", text: "<a>" }] }).then(String, (error: Error) => error.message);
  return [read instanceof shop.Item, joined.marshal(read).includes('for="Ada"'), refusal.includes("bad.xsd:1:")].join();
}
`;

export const JOINED_RESULT = "true,true,true";

export const GIFT = `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:shop="urn:example:shop" targetNamespace="urn:gift">
  <xs:import namespace="urn:example:shop" schemaLocation="shop.xsd"/>
  <xs:element name="gift"><xs:complexType><xs:complexContent>
    <xs:extension base="shop:Item"><xs:attribute name="for"/></xs:extension>
  </xs:complexContent></xs:complexType></xs:element>
</xs:schema>`;
