import { expect, test } from "vitest";
import { clone, create, equals, LimitError, TypedValue, ValidationError, walk } from "xsdbind";
import { workspace } from "../support/bind.js";

const { context, t } = await workspace().bind(`<xs:element name="n" type="t:N"/><xs:complexType name="N"><xs:sequence>
    <xs:element name="n" type="t:N" minOccurs="0" maxOccurs="unbounded"/>
    <xs:element name="d" type="xs:decimal" minOccurs="0" maxOccurs="unbounded"/>
    <xs:element name="free" minOccurs="0"/>
  </xs:sequence></xs:complexType>`);

function nested(levels: number, wrap: (inner: unknown) => unknown, core: unknown = {}): never {
  let data = core;
  for (let level = 1; level < levels; level++) data = wrap(data);
  return data as never;
}

test("create takes data exactly as deep as a document may be", () => {
  const data = (levels: number) => nested(levels, (inner) => ({ n: [inner] }));
  const made = create(t.N, data(2048));
  expect([...walk(context.unmarshal(context.marshal(made)))]).toHaveLength(2047);
  expect(() => create(t.N, data(2049))).toThrow(LimitError);
});

test("create gives its issues in the order of the data, and takes one object twice", () => {
  const twice = { d: ["x"], n: [{ b: 1 }], c: 1 };
  const paths = ["/a", ...[0, 1].flatMap((at) => [`/n/${at}/d/0`, `/n/${at}/n/0/b`, `/n/${at}/c`]), "/z"];
  const issues = paths.map((path) => expect.objectContaining({ path }));
  expect(() => create(t.N, { a: 1, n: [twice, twice], z: 1 })).toThrow(expect.objectContaining({ issues }));
});

test.each([
  ["d", (inner: unknown) => [inner]],
  ["free", (inner: unknown) => new TypedValue("xs:int", inner)],
])("a value of %s that nests without bound overflows no stack", (key, wrap) => {
  const build = () => new t.N({ [key]: nested(20_000, wrap, 1) });
  expect(() => equals(clone(build()), build())).not.toThrow();
  expect(() => context.marshal(build())).toThrow(ValidationError);
});

test("fromJSON refuses $object inside $object", () => {
  const $type = "{http://www.w3.org/2001/XMLSchema}decimal";
  const d = [nested(20_000, ($object) => ({ $type, $object }))];
  expect(() => context.fromJSON({ d }, { as: t.N })).toThrow(ValidationError);
});
