import { expect, test } from "vitest";
import { loadContext } from "xsdbind/load";
import { createClient } from "xsdbind/soap";
import { load } from "../../support/load.js";
import { elementPart, loadWsdl, type TestWsdl, typePart, wsdl } from "../../support/wsdl.js";
import { element } from "../../support/xsd.js";

const types = element("a") + element("b");
const GOOD = { name: "Good", input: elementPart("a"), output: elementPart("b") };
const source = (more: Partial<TestWsdl> = {}) => wsdl({ types, operations: [GOOD], ...more });

test.each([
  ['element="t:none"', 'element="t:a"', 'There is no element "t:none"'],
  ['element="u:a"', 'element="t:a"', 'The prefix of "u:a" is not declared'],
  ["", ' element="t:a"', "neither an element nor a type"],
  ['message="t:BadInn"', 'message="t:BadIn"', 'There is no message "t:BadInn". Did you mean "BadIn"?'],
  ['<operation name="Mad"><input', '<operation name="Bad"><input', "The port type Port has no such operation"],
  ["", '<input message="t:BadIn"/>', "It has no input"],
  ['<soap:body parts="c" ', "<soap:body ", 'The message BadIn has no part "c"'],
])("a broken operation is a warning with a frame, and costs no other: %s", async (wrong, right, message) => {
  const text = source({ operations: [{ ...GOOD, name: "Bad" }, GOOD] }).replace(right, wrong);
  const { Service, context } = await loadWsdl(text);
  const [{ code, line, frame, message: said }, ...others] = context.warnings;
  expect([code, others, Service.operations.bad, Service.operations.good.name]).toEqual([
    "broken-operation",
    [],
    { name: "Bad", isBroken: true },
    "Good",
  ]);
  expect(said).toContain(message);
  expect(frame).toMatch(new RegExp(`^> +${line} \\|`, "m"));
  await expect(createClient(Service, { endpoint: "http://127.0.0.1/" }).bad!()).rejects.toThrow(
    "does not define Bad fully",
  );
  await expect(loadWsdl(text, { strict: true })).rejects.toThrow(message);
});

test("a schema that cannot be loaded is an error where nothing is left without it", async () => {
  const imported = '<xs:import namespace="urn:u" schemaLocation="absent.xsd"/>';
  const lost = { name: "Lost", input: '<part name="p" xmlns:u="urn:u" element="u:a"/>' };
  await expect(loadWsdl({ types: imported + types, operations: [lost] })).rejects.toThrow(
    /No operation of Service.*absent\.xsd/,
  );
  await expect(loadWsdl(source({ types: imported }).replace(/<message.*<\/binding>/s, ""))).rejects.toThrow(
    "nothing to bind",
  );
  const { context } = await loadWsdl({ types: imported + types, operations: [lost, GOOD] });
  expect(context.warnings.map(({ code }) => code)).toEqual(["missing-schema", "broken-operation"]);
});

test("a part of an unknown type holds free markup", async () => {
  const { Service, context } = await loadWsdl({
    style: "rpc",
    operations: [{ name: "A", input: typePart("p", "None") }],
  });
  expect([Service.operations.a.input.parts.p.type, context.warnings[0].code]).toEqual([
    "{http://www.w3.org/2001/XMLSchema}anyType",
    "src-resolve",
  ]);
});

test("parts that are headers leave the body, and headers of one name are known by their elements", async () => {
  const more = `<message name="Other">${elementPart("h", "b")}</message>`;
  const headers = ["GoodIn", "Other"].map((message) => `<soap:header message="t:${message}" part="h"/>`).join("");
  const text = source({
    more,
    operations: [{ name: "Good", input: elementPart("h", "a") + elementPart("b") }],
  }).replace("</input>", `${headers}$&`);
  const { input } = (await loadWsdl(text)).Service.operations.good;
  expect([Object.keys(input.parts), Object.keys(input.headers)]).toEqual([["b"], ["a", "b"]]);
});

test("a policy can demand WS-Addressing and MTOM", async () => {
  const W = 'xmlns:p="http://www.w3.org/ns/ws-policy" xmlns:m="http://www.w3.org/2007/05/addressing/metadata"';
  const demands = async (attributes: string) => {
    const more = `<p:Policy ${W} Id="x"><p:All><m:Addressing ${attributes}/><p:OptimizedMimeSerialization ${attributes}/></p:All></p:Policy>`;
    const { addressing, mtom } = (await loadWsdl(source({ more, inBinding: `<p:PolicyReference ${W} URI="#x"/>` })))
      .Service;
    return [addressing, mtom];
  };
  expect([await demands(""), await demands('p:Optional="true"')]).toEqual([
    [true, true],
    [undefined, undefined],
  ]);
  const named = source()
    .replace("<input message", `<input ${W} m:Action="urn:in" message`)
    .replace("<output message", '<output name="Done" message');
  expect((await loadWsdl(named)).Service.operations.good).toMatchObject({
    input: { action: "urn:in" },
    output: { action: "urn:t:Port:Done" },
  });
});

test("roots choose the operations", async () => {
  const { Service } = await loadWsdl(source({ operations: [GOOD, { name: "Only", input: elementPart("a") }] }), {
    roots: ["a"],
  });
  expect(Object.keys(Service.operations)).toEqual(["only"]);
});

test("xsdbind/load gives services, across imports and on top of other bindings", async () => {
  const { context } = await load(types);
  const [abstract, binding] = source({ types: undefined }).split(/(?=<binding)/);
  const head = /^[^>]*>/.exec(abstract!)![0];
  const address =
    '<service name="S"><port name="P" binding="t:Service"><soap:address location="http://127.0.0.1/s"/></port></service>';
  const { services } = await loadContext({
    schemas: [{ url: "http://127.0.0.1/a.wsdl", text: `${head}<import location="b.wsdl"/>${address}${binding}` }],
    fetch: async () => new Response(`${abstract}</definitions>`),
    extends: context,
  });
  const answer =
    '<Envelope xmlns="http://schemas.xmlsoap.org/soap/envelope/"><Body><b xmlns="urn:t">URL</b></Body></Envelope>';
  const client = createClient(services.Service!, { fetch: async (url) => new Response(answer.replace("URL", url)) });
  expect(await client.good!("")).toBe("http://127.0.0.1/s");
});
