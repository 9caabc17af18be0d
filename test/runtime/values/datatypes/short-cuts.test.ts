import fc from "fast-check";
import { expect, test } from "vitest";
import { load, schemaOf } from "../../../limits/load.js";

const TYPES = ["anyURI", "NCName", "Name", "NMTOKEN"];

// A facet that everything meets takes a type off the short cut for plain values.
const context = await load(
  schemaOf(
    TYPES.map(
      (type) => `
        <xs:element name="${type}" type="xs:${type}"/>
        <xs:element name="${type}-checked"><xs:simpleType>
          <xs:restriction base="xs:${type}"><xs:maxLength value="9999"/></xs:restriction>
        </xs:simpleType></xs:element>`,
    ).join(""),
  ),
);

function outcome(name: string, text: string): string {
  try {
    return context.marshal(context.unmarshal(`<${name}>${text}</${name}>`)).replaceAll("-checked", "");
  } catch (error) {
    return error.issues[0].code;
  }
}

test.each(TYPES)("the short cut for xs:%s agrees with the full check", (type) => {
  const text = fc.string({ unit: fc.constantFrom(..."aZ1_-.:/#% \né", "http:", "//"), maxLength: 6 });
  const property = fc.property(text, (text) => void expect(outcome(type, text)).toBe(outcome(`${type}-checked`, text)));
  fc.assert(property, { seed: 1, numRuns: 1500 });
});
