// What is written reads back the same, under the same limits.
import { describe, expect, test } from "vitest";
import { Decimal, Duration, GenericElement, LimitError } from "xsdbind";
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
