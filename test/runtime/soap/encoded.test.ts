import { describe, expect, test } from "vitest";
import { GenericElement, TypedValue } from "xsdbind";
import { sampleService } from "xsdbind/sample";
import { itemsOf, SoapFault } from "xsdbind/soap";
import { brief } from "../../support/load.js";
import { arrayType, ENCODING, loadWsdl, type TestWsdl, typePart } from "../../support/wsdl.js";
import { complexType, derived, element, MANY, OPTIONAL, sequence, simpleType } from "../../support/xsd.js";
import { drive, rejection } from "./support.js";

const NILLABLE = `${OPTIONAL} nillable="true"`;
const types =
  `<xs:import namespace="${ENCODING}"/>` +
  complexType(
    "Person",
    sequence(
      element("name"),
      element("tags", "t:Strings", NILLABLE),
      element("boss", "t:Person", NILLABLE),
      element("friend", "t:Person", NILLABLE),
    ),
  ) +
  complexType(
    "Pilot",
    derived("extension", "t:Person", sequence(element("mood", "t:Mood"), element("nick", "enc:string", OPTIONAL))),
  ) +
  complexType("Other", sequence(element("name"))) +
  simpleType("Mood", "xs:string", { enumeration: ["calm"] }) +
  arrayType("Strings", "xs:string") +
  arrayType("People", "t:Person") +
  arrayType("Table", "t:Strings") +
  complexType("Numbers", derived("restriction", "enc:Array", sequence(element("n", "xs:int", MANY))));
const ECHOED = {
  person: "t:Person",
  people: "t:People",
  strings: "t:Strings",
  table: "t:Table",
  numbers: "t:Numbers",
  text: "enc:string",
  list: "enc:Array",
  free: "xs:anyType",
};
const source: TestWsdl = {
  types,
  style: "rpc",
  encoding: ENCODING,
  operations: Object.entries(ECHOED).map(([name, type]) => ({
    name,
    input: typePart("value", type),
    output: typePart("value", type),
    faults: { Odd: typePart("fault", "t:Other"), Who: typePart("fault", "t:Person") },
  })),
};
const echo = Object.fromEntries(Object.keys(ECHOED).map((name) => [name, (input) => input]));
const { Service, t } = await loadWsdl(source);
const { answered, served, lastBody } = drive(Service);
const read = async (method: string, accessor: string, after = "", options = {}) =>
  (await answered(`<t:any>${accessor}</t:any>${after}`, options)[method]({ value: null })).value;
const issues = async (...call: Parameters<typeof read>) => brief((await rejection(read(...call))).issues);

describe.each([
  ["1.1", ENCODING],
  ["1.2", "http://www.w3.org/2003/05/soap-encoding"],
] as const)("in the encoding of SOAP %s", async (version, encoding) => {
  const { Service, t } = await loadWsdl({ ...source, version, encoding });
  const client = drive(Service).served(echo);

  test.each([
    ["strings", ["a", null, "", "<"]],
    ["strings", []],
    ["strings", null],
    ["numbers", [1, 2]],
    ["text", "a"],
    ["text", null],
    ["person", null],
  ])("%s goes there and back: %j", async (method, value) => {
    expect(await client[method]({ value })).toEqual({ value });
  });

  test("structs keep their classes and their arrays, and can be sent again", async () => {
    const pilot = new t.Pilot({ name: "P", mood: "calm" });
    const { value } = await client.people({ value: [{ name: "A", tags: ["x", "y"], boss: pilot }, null, pilot] });
    const [first, second, third] = (await client.people({ value })).value;
    expect([itemsOf(first.getTags()), first.getBoss() instanceof t.Pilot, second, third.getMood()]).toEqual([
      ["x", "y"],
      true,
      null,
      "calm",
    ]);
    expect((await client.person({ value: { name: "B", boss: third } })).value.getBoss().getName()).toBe("P");
    expect((await client.table({ value: [["a"], []] })).value.map(itemsOf)).toEqual([["a"], []]);
  });

  test("an array of anything keeps each item's type", async () => {
    const { value } = await client.list({ value: [new TypedValue("xs:int", 1), new t.Other({ name: "o" }), null] });
    expect([String(value[0].type), value[0].value, value[1].getName(), value[2]]).toEqual([
      "{http://www.w3.org/2001/XMLSchema}int",
      1,
      "o",
      null,
    ]);
  });

  test("a mock answers each operation", async () => {
    const mock = drive(Service).served(sampleService(Service));
    for (const method of Object.keys(ECHOED)) expect((await mock[method]({ value: null })).value).not.toBeNull();
    expect((await mock.people({ value: [] })).value).toEqual([expect.any(t.Person)]);
  });
});

test("every element says its type, and an array its size", async () => {
  await served(echo).person({ value: { name: "A", tags: ["x"] } });
  expect(lastBody()).toBe(
    `<tns:person soap:encodingStyle="${ENCODING}"><value xsi:type="t:Person"><name xsi:type="xs:string">A</name>` +
      '<tags xsi:type="t:Strings" soapenc:arrayType="xs:string[1]"><item xsi:type="xs:string">x</item></tags></value></tns:person>',
  );
});

test("an item of another type is refused, with its place", async () => {
  const { issues } = await rejection(
    served(echo).people({ value: [{ name: "A", tags: ["a", {}] }, new t.Other({ name: "o" })] }),
  );
  expect(issues.map(({ dataPath }) => dataPath)).toEqual([
    ["value", 0, "tags", 1],
    ["value", 1],
  ]);
});

test("references are followed, and each use is a copy", async () => {
  const value = await read(
    "people",
    '<anyName href="#list"/>',
    `<multiRef id="list" enc:root="0" xsi:type="enc:Array" enc:arrayType="t:Person[2]"><a href="#p"/><b href="#p"/></multiRef>
     <multiRef id="p" e:encodingStyle="${ENCODING}" xmlns:p="urn:t" xsi:type="p:Pilot">
       <nick xsi:type="xs:string">N</nick><mood xsi:type="xs:string">calm</mood><t:name href="#s"/>
     </multiRef><enc:string id="s" xsi:type="enc:string">P</enc:string>`,
  );
  expect(value.map((one) => [one.getName(), one.getMood(), one.getNick().getValue()])).toEqual(
    Array(2).fill(["P", "calm", "N"]),
  );
  expect(value[0]).not.toBe(value[1]);
});

test("items take the type that their array gives", async () => {
  const [item] = await read("list", '<value enc:arrayType="xs:int[1]"><i>5</i></value>');
  expect(item.value).toBe(5);
  const [pilot] = await read("people", '<value enc:arrayType="t:Pilot[1]"><i><name/><mood>calm</mood></i></value>');
  expect(pilot).toBeInstanceOf(t.Pilot);
  expect(await read("numbers", '<value enc:arrayType="xs:anyType[1]"><x xsi:type="xs:long">5</x></value>')).toEqual([
    5,
  ]);
});

test("a type that the WSDL lacks gives free markup where any type will do", async () => {
  const value = await read("free", '<value xsi:type="t:Map"><k href="#k"/></value>', '<m id="k">v</m>');
  expect([value instanceof GenericElement, value.getContent()[0].value.getText()]).toEqual([true, "v"]);
});

test.each([
  ["text", '<value href="#none"/>', "", "unknown-reference /value"],
  ["text", '<value href="#a"/>', '<m id="a">1</m><m id="a">2</m>', "unknown-reference /value"],
  ["text", '<value href="#a"/>', '<m id="a" href="#a"/>', "cycle /value"],
  ["text", '<value href="urn:elsewhere"/>', "", "unknown-reference /value"],
  ["person", '<value href="#a"/>', '<m id="a"><name/><boss href="#a"/></m>', "cycle /m"],
  ["text", '<value xsi:type="enc:base64">w6Q=</value>', "", "wrong-type /value"],
  ["people", '<value><i xsi:type="t:Other"><name/></i></value>', "", "wrong-type /i"],
  ["people", '<value><i xsi:type="t:None"><name/></i></value>', "", "unknown-type /value/i"],
  ["numbers", "<value><i>one</i></value>", "", "invalid-value /value/i"],
  ["strings", '<value enc:arrayType="xs:string[1,1]"><i/></value>', "", "unsupported-array /value"],
  ["strings", '<value enc:offset="[2]"><i/></value>', "", "unsupported-array /value"],
  ["strings", '<value><i enc:position="[2]"/></value>', "", "unsupported-array /value"],
])("what would be misread is refused: %s %s", async (method, accessor, after, issue) => {
  expect(await issues(method, accessor, after)).toEqual([issue]);
});

test("the wrapper of another operation's response is refused", async () => {
  const call = answered("<t:listResponse><value>a</value></t:listResponse>").text({ value: "" });
  expect(brief((await rejection(call)).issues)).toEqual(["unexpected-element /t:listResponse"]);
});

test("references cannot make a small message huge", async () => {
  const levels = Array.from(
    { length: 40 },
    (_, n) => `<m id="p${n}"><name/><boss href="#p${n + 1}"/><friend href="#p${n + 1}"/></m>`,
  );
  const error = await rejection(
    read("person", '<value href="#p0"/>', `${levels.join("")}<m id="p40"><name/></m>`, {
      limits: { entityExpansion: 50_000 },
    }),
  );
  expect([error.limit, error.response.status]).toEqual(["entityExpansion", 200]);
});

test("a fault is known by its type, under any name", async () => {
  const detail = '<com.example.Who href="#f"/><host>h</host>';
  const body = `<e:Fault><faultcode>e:Server</faultcode><faultstring/><detail>${detail}</detail></e:Fault><m id="f" xsi:type="t:Person"><name>A</name></m>`;
  const fault = await rejection(answered(body).text({ value: "" }));
  expect([fault.faultName, fault.detail.getName()]).toEqual(["Who", "A"]);
  const thrown = new SoapFault({ reason: "", detail: new t.Other({ name: "o" }) });
  expect((await rejection(served({ text: () => Promise.reject(thrown) }).text({ value: "" }))).faultName).toBe("Odd");
});
