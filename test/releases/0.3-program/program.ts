// Uses what release 0.3 added to the API.
import { readFileSync } from "node:fs";
import { create, toJsonSchema } from "xsdbind";
import { loadContext } from "xsdbind/load";
import { differences, migrate, reflect } from "xsdbind/reflect";
import { sample, sampleService } from "xsdbind/sample";
import { createClient, createHandler } from "xsdbind/soap";
import { context, lock } from "../0.3/bindings/index.js";
import { annotations } from "../0.3/bindings/schema-annotations.js";
import { context as signs } from "../0.3/dtd/index.js";
import { Ferry } from "../0.3/services/soap-services.js";

const textOf = (name: string): string => readFileSync(new URL(`../0.3/${name}`, import.meta.url), "utf8");

const EXTENSION = `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:l="urn:lock" targetNamespace="urn:raft">
  <xs:import namespace="urn:lock"/>
  <xs:element name="raft"><xs:complexType><xs:group ref="l:Naming"/></xs:complexType></xs:element>
</xs:schema>`;

export async function run(): Promise<string> {
  const lines: unknown[] = [];
  const root = context.unmarshal(textOf("lock.xml"), { as: lock.Lock });
  const view = reflect(context, lock.Lock);
  lines.push(view.properties.map(({ key }) => key).sort());
  lines.push(annotations.of(reflect(context).element("lock")!).documentation[0]?.text);
  lines.push(context.validate(sample(context, lock.Barge, { seed: 3, fill: "all" })));
  lines.push(context.validate(root, { rules: ["night"] }).map(({ rule, fields }) => [rule, fields]));
  lines.push(
    context
      .validate(create(lock.Lock, { fee: { value: "1", currency: "EUR" }, boat: [{ name: "R2" }] }))
      .map(({ rule, severity, dataPath }) => [rule, severity, dataPath]),
  );
  lines.push(JSON.stringify(toJsonSchema(lock.Lock, { location: "#/Lock" })).includes('"#/Lock/$defs/'));

  const next = await loadContext({
    schemas: [
      {
        url: "lock.xsd",
        text: textOf("lock.xsd").replace('"urn:lock"', '"urn:lock2"').replace('"urn:lock"', '"urn:lock2"'),
      },
    ],
  });
  const moved = migrate(next, root, Object.values(next.modules)[0]!["Lock"]!);
  lines.push(next.marshal(moved, { declaration: false }).includes("urn:lock2"));
  const copy = context.unmarshal(textOf("lock.xml").replace("Tern", "Gull"));
  lines.push(differences(root, copy).length);
  const joined = await loadContext({ schemas: [{ url: "raft.xsd", text: EXTENSION }], extends: context });
  lines.push(joined.toJSON(joined.unmarshal('<raft xmlns="urn:raft"><name xmlns="urn:lock">Log</name></raft>')));

  const handler = createHandler(Ferry, sampleService(Ferry));
  const client = createClient(Ferry, {
    endpoint: "http://127.0.0.1/ferry",
    fetch: (url, init) => handler(new Request(url, init)),
  });
  lines.push(/^[A-Z]{2}\d{4}$/.test((await client.book({ day: "2026-03-14", passenger: ["Ada"] })).getReference()));

  lines.push(/<icon [^>]*xsi:type="red"/.test(signs.marshal(signs.unmarshal("<sign>&stop;</sign>"))));
  return lines.map((line) => `${JSON.stringify(line)}\n`).join("");
}
