import path from "node:path";
import { expect, test } from "vitest";
import { workspace } from "../../support/bind.js";
import { loadEachModuleFirst } from "../../support/load-first.js";
import { attribute, complexType, derived, element } from "../../support/xsd.js";

const { folder, bindFiles } = workspace();

test("modules whose classes extend each other in a circle load with any one first", async () => {
  const names = ["a", "b", "c"];
  const links = [0, 1, 2, 3, 4, 5, 6];
  const owner = (link: number) => names[link % 3]!;
  const source = (name: string) =>
    `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" ${names.map((one) => `xmlns:${one}="urn:${one}"`).join(" ")} targetNamespace="urn:${name}">
      ${names
        .filter((other) => other !== name)
        .map((other) => `<xs:import namespace="urn:${other}" schemaLocation="${other}.xsd"/>`)
        .join("")}
      ${links
        .filter((n) => owner(n) === name)
        .map(
          (n) =>
            complexType(`T${n}`, n ? derived("extension", `${owner(n - 1)}:T${n - 1}`, attribute(`p${n}`)) : "") +
            element(`e${n}`, `${name}:T${n}`),
        )
        .join("")}
    </xs:schema>`;
  const out = folder();
  await bindFiles(
    [path.join(folder(Object.fromEntries(names.map((name) => [`${name}.xsd`, source(name)]))), "a.xsd")],
    { out },
  );
  const loaded = await loadEachModuleFirst(out);
  expect(loaded).toHaveLength(4);
  for (const { context, a, b } of loaded) {
    expect(new a.T6()).toBeInstanceOf(b.T1);
    expect(context.marshal(new a.T6({ p1: "x" }))).toMatch(/<a:e6 [^>]*p1="x"/);
  }
});
