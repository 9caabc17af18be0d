import { createRequire } from "node:module";
import { XMLBuilder, XMLParser } from "fast-xml-parser";
import { XmlDocument } from "libxml2-wasm";

const require = createRequire(import.meta.url);

// Each peer is made for one document's bytes, and has `read` and `write`.

export function fastXmlParser(bytes) {
  const parser = new XMLParser({ ignoreAttributes: false });
  const builder = new XMLBuilder({ ignoreAttributes: false });
  const read = () => parser.parse(bytes.toString());
  const tree = read();
  return { read, write: () => Buffer.from(builder.build(tree)) };
}

export function libxml2(bytes) {
  const tree = XmlDocument.fromBuffer(bytes);
  return { read: () => XmlDocument.fromBuffer(bytes).dispose(), write: () => tree.toString({ format: false }) };
}

/** With the published mappings of CityGML 2.0. */
export function jsonix(bytes) {
  const mappings = new Map();
  const add = (name) => {
    if (mappings.has(name)) return;
    const mapping = require(`${name.startsWith("XLink") ? "w3c" : "ogc"}-schemas/lib/${name}.js`)[name];
    mappings.set(name, mapping);
    mapping.deps?.forEach(add);
  };
  ["CityGML_Building_2_0", "CityGML_Appearance_2_0", "CityGML_Generics_2_0"].forEach(add);
  const context = new (require("jsonix").Jsonix.Context)([...mappings.values()]);
  const read = () => context.createUnmarshaller().unmarshalString(bytes.toString());
  const tree = read();
  return { read, write: () => Buffer.from(context.createMarshaller().marshalString(tree)) };
}
