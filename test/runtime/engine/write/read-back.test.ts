// What is written reads back the same, under the same limits.
import { describe, expect, test } from "vitest";
import { clone, Decimal, Duration, GenericElement, LimitError } from "xsdbind";
import { brief, issuesThrownBy, load } from "../../../support/load.js";

const holding = (content: string) =>
  load(`<xs:element name="r"><xs:complexType><xs:sequence>${content}</xs:sequence></xs:complexType></xs:element>`);
const int = (name: string, occurs = "") => `<xs:element name="${name}" type="xs:int" ${occurs}/>`;

describe("a value does not slide into another property", () => {
  test.each([{}, { validate: false }, { onIssue() {} }])("of the same name, with %j", async (options) => {
    const { context, t } = await holding(int("t") + int("sep", 'minOccurs="0"') + int("t", 'minOccurs="0"'));
    const [issue] = issuesThrownBy(() => context.marshal(new t.R({ tAfterSep: 2 }), options));
    expect(issue).toMatchObject({
      code: "misplaced-element",
      message: expect.stringContaining("tAfterSep would be read back as t"),
    });
  });

  test("of a list that is short of items", async () => {
    const { context, t } = await holding(
      int("t", 'minOccurs="2" maxOccurs="2"') + int("sep", 'minOccurs="0"') + int("t", 'minOccurs="0"'),
    );
    expect(brief(context.validate(new t.R({ t: [1], tAfterSep: 2 })))).toEqual(["misplaced-element /t:r"]);
  });

  test("from a wildcard", async () => {
    const { context, t } = await holding('<xs:element name="t"/><xs:any minOccurs="0" processContents="skip"/>');
    const root = new t.R({ any: new GenericElement({ name: "{urn:t}t" }) });
    expect(brief(context.validate(root))).toEqual(["misplaced-element /t:r"]);
  });
});

describe("the limits hold for writing", async () => {
  const { context, t } = await load(`<xs:element name="r"><xs:complexType><xs:sequence>
      <xs:element name="e" type="t:E" maxOccurs="unbounded"/>
    </xs:sequence></xs:complexType></xs:element>
    <xs:complexType name="E" mixed="true">
      <xs:attribute name="a"/><xs:attribute name="b"/><xs:attribute name="c"/>
      <xs:attribute name="whole" type="xs:integer"/><xs:attribute name="part" type="xs:decimal"/>
      <xs:attribute name="long" type="xs:duration"/><xs:anyAttribute namespace="##other" processContents="skip"/>
    </xs:complexType>`);
  const digits = "1".repeat(151);
  const inOtherNamespaces = ["x", "y"].map((name) => ({ otherAttributes: new Map([[`{urn:${name}}at`, ""]]) }));

  test.each([
    ["attributes", 2, [{ a: "", b: "", c: "" }]],
    ["attributes", 2, inOtherNamespaces],
    ["tokenLength", 100, [{ a: "x".repeat(95) }]],
    ["tokenLength", 100, [{ a: "&".repeat(20) }]],
    ["tokenLength", 100, [{ content: ["x".repeat(60), "y".repeat(60)] }]],
    ["digits", 150, [{ whole: BigInt(digits) }]],
    ["digits", 150, [{ part: Decimal.from(digits) }]],
    ["digits", 150, [{ long: Duration.from(`P${digits}D`) }]],
  ])("%s, case %#", (limit, most, inits) => {
    const root = new t.R({ e: inits.map((init) => new t.E(init)) });
    const limits = { [limit]: most };
    const xml = context.marshal(root);
    expect(() => context.unmarshal(xml, { limits })).toThrow(`limits.${limit}`);
    for (const write of ["marshal", "toBytes", "validate"])
      expect(() => context[write](root, { limits })).toThrow(LimitError);
  });
});

describe("writing and reading agree on the lowest limit that a document needs", async () => {
  const { context, t } = await load(`<xs:element name="r"><xs:complexType><xs:sequence>
      <xs:element name="s" type="xs:string" minOccurs="0" maxOccurs="unbounded"/>
      <xs:element name="e" type="t:E" minOccurs="0" maxOccurs="unbounded"/>
    </xs:sequence></xs:complexType></xs:element>
    <xs:complexType name="E" mixed="true">
      <xs:attribute name="a" default="supplied"/><xs:attribute name="b"/><xs:attribute name="c"/>
    </xs:complexType>`);
  const LONG = "x".repeat(200);
  const kept = (content: string, prolog = "") =>
    context.unmarshal(`${prolog}<r xmlns="urn:t">${content}</r>`, { preserve: true });
  const withE = (...inits: object[]) => new t.R({ e: inits.map((init) => new t.E(init)) });
  const doctype = (subset: string) => `<!DOCTYPE r [${subset}]>`;
  const ENTITIES = doctype(`<!ENTITY x "${LONG}"><!ENTITY y "&x;&x;"><!ENTITY z "<e>&x;</e>">`);
  const DEFAULT = '<!ATTLIST e a CDATA "supplied">';
  const unprefixed = { prefixes: { "": "urn:t" } };
  const latin = { encoding: "ISO-8859-1" };
  const cloned = () => {
    const root = kept("<e>&y;</e>", ENTITIES);
    for (let count = 0; count < 5; count++) root.getE().push(clone(root.getE()[0]));
    return root;
  };

  test.each<[string, string, () => unknown, object?]>([
    ["entityExpansion", "clones", cloned],
    ["entityExpansion", "references", () => kept('<s>&y;<!--&y;--><![CDATA[&y;]]></s><e b="&x;"/>', ENTITIES)],
    ["entityExpansion", "entities with elements", () => kept("&z;&z;", ENTITIES)],
    ["entityExpansion", "kept defaults", () => kept('&z;<e/><e a="own"/>', doctype(`${DEFAULT}<!ENTITY z "<e/>">`))],
    ["entityExpansion", "a kept DOCTYPE", () => kept("", doctype('<!ENTITY % p "<!--p-->">%p;%p;'))],
    ["entityExpansion", "defaults", () => withE({}, { a: "own" }, {}), { ...unprefixed, doctype: doctype(DEFAULT) }],
    ["entityExpansion", "a DOCTYPE", () => withE(), { doctype: doctype('<!ENTITY % p "<!--p-->">%p;') }],
    ["attributes", "defaults", () => withE({ b: "", c: "" }), { ...unprefixed, doctype: doctype(DEFAULT) }],
    ["tokenLength", "a kept comment", () => kept(`<s>a</s><!--${LONG}--><s>b</s>`)],
    ["tokenLength", "a kept instruction", () => kept(`<?p ${LONG}?><e/>`)],
    ["tokenLength", "a kept text", () => kept(`<s>${LONG}</s>`)],
    ["tokenLength", "kept indentation", () => kept(`<s>a</s>${" ".repeat(99)}\n${" ".repeat(99)}<s>b</s>`)],
    ["tokenLength", "a kept DOCTYPE", () => kept("", ENTITIES)],
    ["tokenLength", "an instruction", () => withE(), { instructions: [{ target: "p", data: LONG }] }],
    ["tokenLength", "a DOCTYPE", () => withE(), { doctype: { systemId: LONG } }],
    ["tokenLength", "indentation", () => withE({}), { indent: 90 }],
    ["tokenLength", "escaped texts", () => withE({ content: ["&".repeat(20), "&".repeat(20)] })],
    ["tokenLength", "references in a text", () => new t.R({ s: ["a", "€".repeat(20)] }), latin],
    ["tokenLength", "references in a tag", () => withE({}, { b: "€".repeat(20) }), latin],
    ["tokenLength", "references in a kept text", () => kept(`<s>${"€".repeat(20)}</s>`), latin],
  ])("%s, for %s", (limit, _, make, options = {}) => {
    const root = make();
    const bytes = context.toBytes(root, options);
    const isRead = (most: number): boolean => {
      try {
        return Boolean(context.unmarshal(bytes, { limits: { [limit]: most } }));
      } catch (error) {
        if (error instanceof LimitError) return false;
        throw error;
      }
    };
    let lowest = 0;
    while (!isRead(lowest)) lowest++;
    const write = (most: number) => context.toBytes(root, { ...options, limits: { [limit]: most } });
    // The reader looks one character past the limit, and takes markup that ends there.
    expect(write(limit === "tokenLength" ? lowest + 1 : lowest)).toEqual(bytes);
    expect(() => write(lowest - 1)).toThrow(`the output goes past limits.${limit}`);
  });

  test("the error names the element", () => {
    expect(() => context.marshal(withE({}, { b: LONG }), { limits: { tokenLength: 100 } })).toThrow(
      "/t:r/t:e[2]: the output goes past limits.tokenLength, which is 100",
    );
  });
});
