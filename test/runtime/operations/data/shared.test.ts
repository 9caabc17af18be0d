import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { compile, generateIn, write, xsd } from "../../../support/project.js";
import { workspace } from "../../../support/bind.js";

const { folder } = workspace();

test("the entries of shared bindings admit what an extension adds, and bindings of release 0.1 take data too", async () => {
  const at = folder({
    "geo.xsd": xsd(
      "geo",
      `<xs:element name="note" type="xs:string"/>
      <xs:element name="MAP-SHEET"><xs:complexType><xs:choice maxOccurs="9"><xs:element ref="geo:note"/><xs:element name="scale" type="xs:int"/></xs:choice></xs:complexType></xs:element>`,
    ),
    "road.xsd": xsd("road", '<xs:element name="sign" type="xs:token" substitutionGroup="geo:note"/>', ["geo"]),
    "tugs.xsd": xsd(
      "tugs",
      '<xs:complexType name="Tug"><xs:complexContent><xs:extension base="port:Ferry"><xs:attribute name="built" type="xs:date"/></xs:extension></xs:complexContent></xs:complexType>',
      ["port"],
    ),
  });
  fs.cpSync(fileURLToPath(new URL("../../../releases/0.1", import.meta.url)), at, { recursive: true });
  await generateIn(at, "geo", { naming: "camel" });
  await generateIn(at, "road", { shared: [path.join(at, "geo")] });
  await generateIn(at, "tugs", { shared: [path.join(at, "bindings")], cache: path.join(at, "xsdbind-cache") });
  write(at, {
    "use.ts": `import { childrenOf, create, type JsonObject, toJsonSchema } from "xsdbind";
      import { geo } from "./road/index.js";
      import { port, tugs } from "./tugs/index.js";
      const sheet = create(geo.MapSheet, { noteOrScale: [{ name: "sign", value: "A1" }] });
      sheet.getNoteOrScale().push({ name: "sign", value: "B2" });
      // @ts-expect-error the union is still closed
      export const wrong = () => sheet.getNoteOrScale().push({ name: "sing", value: "" });
      const signs: string[] = childrenOf(sheet, "sign");

      const ferry = create(port.Ferry, { name: ["Tern"], length: { value: "18.5", unit: "m" } });
      const json: JsonObject = ferry.toJSON();
      const tug = create(tugs.Tug, { name: ["Ox"], built: "2026-03-14" });
      export const facts = [signs, json["length"], childrenOf(tug, "name"), tug.getBuilt()?.year, toJsonSchema(port.Ferry)["title"]];`,
  });
  expect(compile(at, "use.ts")).toEqual([]);
  const { facts } = await import(path.join(at, "use.ts"));
  expect(facts).toEqual([["A1", "B2"], { value: "18.5", unit: "m" }, ["Ox"], 2026, "Ferry"]);
});
