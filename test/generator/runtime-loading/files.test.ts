import { expect, test, vi } from "vitest";
import { loadContext } from "xsdbind/load";
import { reflect } from "xsdbind/reflect";
import { errorsOf, xsd } from "../../support/project.js";
import { complexType, derived, element, OPTIONAL, sequence, simpleType } from "../../support/xsd.js";
import { loadApp } from "./support.js";

const SITE = "http://127.0.0.1/schemas/";
const A = xsd("a", element("e", "b:T"), ["b"]);
const B = xsd("b", simpleType("T", "xs:string", { enumeration: "é" }));
const E = '<e xmlns="urn:a">é</e>';

/** A `fetch` that makes no request. */
const serving = (files: Record<string, BodyInit>) =>
  vi.fn((url: string) => new Response(files[url], { status: url in files ? 200 : 404 }));
const firstError = async (run: Promise<unknown>) => (await errorsOf(run))[0].message;

test("imports come from the given texts, and else from fetch", async () => {
  const latin = Buffer.from(`<?xml version="1.0" encoding="ISO-8859-1"?>${B}`, "latin1");
  const fetch = serving({ [`${SITE}a.xsd`]: A, [`${SITE}b.xsd`]: latin });
  expect((await loadContext({ schemas: [new URL("a.xsd", SITE)], fetch })).unmarshal(E).value).toBe("é");
  expect(fetch.mock.calls.map(([url]) => url)).toEqual([`${SITE}a.xsd`, `${SITE}b.xsd`]);

  const schemas = [
    { url: "x/a.xsd", text: A },
    { url: "x/b.xsd", text: latin.toString("latin1") },
  ];
  expect((await loadContext({ schemas, fetch })).unmarshal(E).value).toBe("é");
  expect(fetch).toHaveBeenCalledTimes(2);
});

test("imports are resolved against the address after a redirect", async () => {
  const moved = Object.defineProperty(new Response(A), "url", { value: `${SITE}v2/a.xsd` });
  const fetch = serving({ [`${SITE}v2/b.xsd`]: B }).mockReturnValueOnce(moved);
  expect(Object.keys((await loadContext({ schemas: [`${SITE}a.xsd`], fetch })).modules)).toEqual(["a", "b"]);
});

test("without fetch nothing is requested, and a schema cannot lead to a local file", async () => {
  const global = vi.spyOn(globalThis, "fetch").mockRejectedValue(new Error("requested"));
  expect(await firstError(loadContext({ schemas: [{ url: `${SITE}a.xsd`, text: A }] }))).toMatch(
    /no option "fetch".*needed for b:T/,
  );
  expect(global).not.toHaveBeenCalled();
  global.mockRestore();

  const fetch = serving({ [`${SITE}a.xsd`]: A.replace("b.xsd", "file:///b.xsd") });
  expect(await firstError(loadContext({ schemas: [`${SITE}a.xsd`], fetch }))).toContain("no http: or https: address");
  expect(fetch).toHaveBeenCalledTimes(1);
});

test.each<[() => Response, string]>([
  [() => new Response("", { status: 500 }), "the server answered 500"],
  [() => new Response("<!DOCTYPE html><p>Sign in"), "is an HTML page"],
  [() => new Response("<ExceptionReport/>"), "its root is <ExceptionReport>"],
  [() => new Response("<xs:schema"), "not well-formed"],
])("a bad answer is an error that hides the password: %#", async (fetch, message) => {
  const error = await loadContext({ schemas: ["http://ada:secret@127.0.0.1/a.xsd"], fetch }).catch((thrown) => thrown);
  expect(error.message).toContain(message);
  expect(error.message).not.toContain("secret");
});

test("annotations come on request", async () => {
  const noted =
    '<xs:element name="e"><xs:annotation><xs:documentation>Hello</xs:documentation></xs:annotation></xs:element>';
  const context = await loadApp(noted, { annotations: true });
  expect(context.annotations.of(reflect(context).element("e")).documentation[0].text).toBe("Hello");
});

test("an endless chain of includes, an endless body and a silent server each meet a limit", async () => {
  const schemas = [`${SITE}0.xsd`];
  let count = 0;
  const chain = () => new Response(xsd("a", `<xs:include schemaLocation="${++count}.xsd"/>`));
  expect(await firstError(loadContext({ schemas, fetch: chain }))).toContain("limits.documents, which is 500");
  expect(await firstError(loadContext({ schemas, fetch: chain, limits: { totalSize: 1000 } }))).toContain(
    "limits.totalSize",
  );

  const cancel = vi.fn();
  const endless = () => new Response(new ReadableStream({ pull: (body) => body.enqueue(new Uint8Array(1e6)), cancel }));
  expect(await firstError(loadContext({ schemas, fetch: endless }))).toContain("limits.fileSize");
  expect(cancel).toHaveBeenCalled();

  const silent = () => new Promise<Response>(() => {});
  expect(await firstError(loadContext({ schemas, fetch: silent, limits: { downloadTime: 1 } }))).toContain(
    "limits.downloadTime",
  );
});

const times = (count: number, part: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => part(index)).join("");
const wide = (count: number) => sequence(times(count, (index) => element(`a${index}`, "xs:string", OPTIONAL)));
const codes = (count: number) => simpleType("E", "xs:string", { enumeration: [...Array(count).keys()].map(String) });

test.each<[string, (count: number) => string]>([
  [
    "a group by its uses",
    (n) =>
      `<xs:group name="G">${wide(n)}</xs:group>${times(n, (i) => complexType(`T${i}`, '<xs:group ref="app:G"/>'))}`,
  ],
  [
    "a base by its restrictions",
    (n) => complexType("B", wide(n)) + times(n, (i) => complexType(`T${i}`, derived("restriction", "app:B"))),
  ],
  [
    "attributes by their uses",
    (n) =>
      `<xs:attributeGroup name="G">${times(n, (i) => `<xs:attribute name="a${i}"/>`)}</xs:attributeGroup>` +
      times(n, (i) => complexType(`T${i}`, '<xs:attributeGroup ref="app:G"/>')),
  ],
  [
    "substitutes by the references to their head",
    (n) =>
      element("h") +
      times(
        n,
        (i) =>
          element(`m${i}`, "xs:string", 'substitutionGroup="app:h"') +
          complexType(`T${i}`, sequence('<xs:element ref="app:h"/>')),
      ),
  ],
  ["an enumeration by its uses", (n) => codes(2 * n) + times(n, (i) => element(`e${i}`, "app:E"))],
  ["names that come again", (n) => complexType("T", sequence(times(n, (i) => element(`a${i % 2}`))))],
])("the work of multiplying %s is bounded", async (_, declarations) => {
  const limits = { work: 100_000 };
  await loadApp(declarations(20), { limits });
  expect(await firstError(loadApp(declarations(500), { limits }))).toBe(
    "The work of loading goes past limits.work, which is 100000.",
  );
});
