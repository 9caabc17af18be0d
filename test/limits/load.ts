import path from "node:path";
import { type LoadedContext, loadContext, type LoadContextOptions } from "xsdbind/generator";
import { withFiles } from "../support/files.js";

export function schemaOf(declarations: string): string {
  return `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">${declarations}</xs:schema>`;
}

/** A context for the text of a schema. Its module is `t`. */
export async function load(schema: string, options: Partial<LoadContextOptions> = {}): Promise<LoadedContext> {
  return withFiles({ "t.xsd": schema }, (folder) =>
    loadContext({ schemas: [path.join(folder, "t.xsd")], offline: true, ...options }),
  );
}

/** An element that nests, and has a place for each thing that a limit bounds. */
export const TREE = schemaOf(`
  <xs:element name="n" type="Node"/>
  <xs:complexType name="Node">
    <xs:sequence>
      <xs:element name="text" type="xs:string" minOccurs="0"/>
      <xs:element ref="n" minOccurs="0" maxOccurs="unbounded"/>
      <xs:any namespace="urn:other" processContents="lax" minOccurs="0"/>
    </xs:sequence>
    <xs:attribute name="integer" type="xs:integer"/>
    <xs:attribute name="decimal" type="xs:decimal"/>
    <xs:attribute name="year" type="xs:gYear"/>
    <xs:attribute name="duration" type="xs:duration"/>
    <xs:anyAttribute processContents="lax"/>
  </xs:complexType>`);
