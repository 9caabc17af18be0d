import { load } from "./load.js";

export const NS = 'xmlns="urn:t"';
export const LENIENT = { onIssue() {} };

const one = (name, type = "xs:string", more = "") =>
  `<xs:element name="${name}" type="${type}" minOccurs="0" ${more}/>`;
const many = (name, type?, more = "") => one(name, type, `maxOccurs="unbounded" ${more}`);

/** A box has a child of each kind that edits treat differently. */
export const DECLARATIONS = `
  <xs:element name="box" type="t:Box"/>
  <xs:complexType name="Box">
    <xs:sequence>
      ${one("name") + one("on", "xs:boolean") + one("day", "xs:date") + one("cost", "xs:decimal") + one("pos", "t:Doubles")}
      ${one("key", "xs:base64Binary") + one("code", "xs:token") + many("tag") + many("n", "xs:int", 'nillable="true"')}
      ${one("sum", "t:Count") + one("note", "t:Note") + one("set", "t:Set")}
      <xs:element ref="t:box" minOccurs="0" maxOccurs="unbounded"/>
      <xs:choice minOccurs="0" maxOccurs="unbounded"><xs:element name="in" type="xs:int"/><xs:element name="out" type="t:Count"/></xs:choice>
      <xs:any namespace="urn:x" processContents="lax" minOccurs="0" maxOccurs="unbounded"/>
    </xs:sequence>
    <xs:attribute name="id" type="xs:string"/>
    <xs:attribute name="size" type="xs:double"/>
    <xs:attribute name="at" type="t:Doubles"/>
    <xs:anyAttribute namespace="urn:x" processContents="lax"/>
  </xs:complexType>
  <xs:simpleType name="Doubles"><xs:list itemType="xs:double"/></xs:simpleType>
  <xs:complexType name="Count">
    <xs:simpleContent><xs:extension base="xs:int"><xs:attribute name="unit" type="xs:string"/></xs:extension></xs:simpleContent>
  </xs:complexType>
  <xs:complexType name="Note" mixed="true"><xs:sequence>${many("em")}</xs:sequence></xs:complexType>
  <xs:complexType name="Set"><xs:all>${one("a") + one("b") + one("c")}</xs:all></xs:complexType>`;

export const { context, t } = await load(DECLARATIONS);

export const box = (content, attributes = "") => `<box ${NS}${attributes && " "}${attributes}>${content}</box>`;
export const read = (xml, options = {}) => context.unmarshal(xml, { as: t.Box, ...options });
export const write = (root, options = {}) => context.marshal(root, { declaration: false, ...options });
export const throughJson = (root) =>
  context.fromJSON(JSON.parse(JSON.stringify(context.toJSON(root))), { validate: false });
