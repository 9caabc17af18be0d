/** A schema of this many documented types, which extend and refer to each other. */
export function wideSchema(count) {
  const part = (i) => {
    const content = `
      <xs:sequence>
        <xs:element name="code${i}" type="Code${i}"/>
        <xs:element name="amount${i}" type="xs:decimal" minOccurs="0"/>
        <xs:element ref="item${(i * 7 + 1) % count}" minOccurs="0" maxOccurs="unbounded"/>
        <xs:element name="end${i}" type="xs:boolean"/>
        <xs:choice maxOccurs="unbounded"><xs:element name="day${i}" type="xs:date"/><xs:element name="note${i}" type="xs:string"/></xs:choice>
      </xs:sequence>
      <xs:attribute name="rank${i}" type="xs:int" default="1"/>`;
    const extension = `<xs:complexContent><xs:extension base="Item${i - 1}">${content}</xs:extension></xs:complexContent>`;
    return `
      <xs:element name="item${i}" type="Item${i}"/>
      <xs:complexType name="Item${i}">
        <xs:annotation><xs:documentation>Item number ${i}, with a code, an amount and notes.</xs:documentation></xs:annotation>
        ${i % 4 ? extension : content}
      </xs:complexType>
      <xs:simpleType name="Code${i}">
        <xs:restriction base="xs:token"><xs:enumeration value="open"/><xs:enumeration value="closed${i}"/></xs:restriction>
      </xs:simpleType>`;
  };
  const parts = Array.from({ length: count }, (_, i) => part(i)).join("");
  return `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns="urn:wide" targetNamespace="urn:wide">${parts}</xs:schema>`;
}
