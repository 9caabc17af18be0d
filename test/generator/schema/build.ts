import { join } from "node:path";
import { DiagnosticCollector } from "../../../generator/diagnostics/collector.js";
import { loadSchemas } from "../../../generator/load/graph/load-schemas.js";
import { buildSchema } from "../../../generator/schema/build/build-schema.js";
import { withFiles } from "../../support/files.js";

/** A schema document whose body starts on line 2. */
export function xsd(body, attributes = "") {
  return `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" ${attributes}>\n${body}\n</xs:schema>`;
}

export const inNamespace = (uri) => `targetNamespace="${uri}" xmlns="${uri}"`;

/** Builds the body of one schema document, or several files by name, of which the first is the entry. */
export async function build(input, { strict = false, xsdVersion = undefined, entries = undefined } = {}) {
  const files = typeof input === "string" ? { "main.xsd": xsd(input) } : input;
  return withFiles(files, async (folder) => {
    const reporter = new DiagnosticCollector({ strict });
    const schemas = (entries ?? Object.keys(files).slice(0, 1)).map((name) => join(folder, name));
    const schema = buildSchema(await loadSchemas({ schemas, offline: true }, reporter), { xsdVersion }, reporter);
    const find = (kind) => (local) =>
      schema.namespaces.flatMap((namespace) => namespace[kind]).find(({ name }) => name.local === local);
    const { diagnostics } = reporter;
    const codes = diagnostics.map(({ severity, code }) => `${severity} ${code}`);
    return { schema, diagnostics, codes, type: find("types"), element: find("elements") };
  });
}

/** A particle in the notation of DTDs, with counts in braces. */
export function show({ term, min, max }) {
  const count = min === 1 && max === 1 ? "" : `{${min},${max === Infinity ? "" : max}}`;
  if (term.kind === "element") return term.name.key + count;
  if (term.kind === "wildcard") return `any${count}`;
  return `(${term.particles.map(show).join({ sequence: ",", choice: "|", all: "&" }[term.kind])})${count}`;
}

export const el = (name, more = "") => `<xs:element name="${name}" ${more}/>`;
export const attribute = (name, more = "") => `<xs:attribute name="${name}" ${more}/>`;
export const sequence = (...parts) => `<xs:sequence>${parts.join("")}</xs:sequence>`;
export const complex = (name, body, more = "") => `<xs:complexType name="${name}" ${more}>${body}</xs:complexType>`;
export const derived = (name, way, base, body = "", content = "complexContent") =>
  complex(name, `<xs:${content}><xs:${way} base="${base}">${body}</xs:${way}></xs:${content}>`);
export const simple = (name, base, facets = "", more = "") =>
  `<xs:simpleType name="${name}" ${more}><xs:restriction base="${base}">${facets}</xs:restriction></xs:simpleType>`;
export const facet = (name, value, more = "") => `<xs:${name} value="${value}" ${more}/>`;
