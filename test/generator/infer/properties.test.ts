import fc from "fast-check";
import { parseXmlDocument } from "slimdom";
import { expect, test } from "vitest";
import { folderWith } from "../load/support.js";
import { checkWithLibxml2, infer, inferTexts } from "./support.js";

const RUNS = Number(process.env.XSDBIND_RUNS ?? 80);
const PREFIXES = `xmlns:p="urn:p" xmlns:q="urn:q" xmlns:xs="http://www.w3.org/2001/XMLSchema"
  xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"`;

const text = fc.constantFrom(
  ...["", " ", "x", "a b", "true", "1", "-0", "007", "+44", "10.50", ".5", "1e-7", "1.5E3", "3000000000", "1.5 2"],
  ...[
    "12345678901234567890",
    "2020-02-29",
    "2021-02-29",
    "2020-01-01T10:00:00.50Z",
    "10:00:00+02:00",
    "P1D",
    " 1",
    "&lt;é",
  ],
);
const attributes = fc.dictionary(fc.constantFrom("a", "id", "p:a", "q:b", "xml:lang"), text, { maxKeys: 2 });
const seldom = (value, otherwise) => fc.oneof({ weight: 1, arbitrary: value }, { weight: 7, arbitrary: otherwise });

/** Few names, so that the same one turns up in many places and forms. */
const documentsOf = (names, types) => {
  const { element } = fc.letrec((tie) => ({
    element: fc.record({
      name: fc.constantFrom(...names),
      attributes: fc.oneof(fc.constant({}), attributes),
      type: types.length ? fc.option(fc.constantFrom(...types), { freq: 2 }) : fc.constant(null),
      nil: seldom(fc.constant(true), fc.constant(false)),
      content: fc.oneof(
        { maxDepth: 3, depthIdentifier: "content" },
        fc.array(text, { maxLength: 1 }),
        fc.array(tie("element"), { maxLength: 6 }),
        fc.array(tie("element"), { maxLength: 3 }),
        fc.array(seldom(text, tie("element")), { maxLength: 3 }),
      ),
    }),
  }));
  return fc.array(
    element.map((root) => print(root, PREFIXES)),
    { minLength: 1, maxLength: 4 },
  );
};

function print(node, declarations = "") {
  if (typeof node === "string") return node;
  const { name, attributes, type, nil, content } = node;
  if (type === "xs:int") return `<${name} ${declarations} xsi:type="xs:int">5</${name}>`;
  const all = { ...attributes, ...(type && { "xsi:type": type }), ...(nil && { "xsi:nil": "true" }) };
  const spelled = Object.entries(all).map(([key, value]) => ` ${key}="${value}"`);
  return `<${name} ${declarations}${spelled.join("")}>${nil ? "" : content.map((child) => print(child)).join("")}</${name}>`;
}

/** What a document says: not its prefixes, the order of its attributes, or white space beside elements. */
function meaning(element) {
  const attributes = element.attributes.filter(({ name }) => !name.startsWith("xmlns"));
  const isLayout = element.children.length > 0 && element.childNodes.every((node) => !node.data?.trim());
  const isBlank = !element.children.length && !element.textContent.trim();
  return [
    `{${element.namespaceURI}}${element.localName}`,
    attributes.map(({ namespaceURI, localName, value }) => `{${namespaceURI}}${localName}=${value}`).sort(),
    isBlank ? [] : (isLayout ? element.children : element.childNodes).map((node) => node.data ?? meaning(node)),
  ];
}

const samples = fc.oneof(
  documentsOf(["a", "b", "c"], []),
  documentsOf(["a", "b", "c", "d", "e", "f", "g", "h"], []),
  documentsOf(["a", "p:a", "p:b", "q:b", "p:c"], []),
  documentsOf(["p:a", "p:b", "p:c", "p:d", "p:e"], ["p:T", "p:U", "p:AType"]),
  documentsOf(["a", "b", "p:a", "p:b", "q:c"], ["T", "p:T", "q:U", "xs:int"]),
);

test("random documents are valid under what is inferred from them, in any order, and come back whole", async () => {
  const at = folderWith();
  let run = 0;
  const property = fc.asyncProperty(samples, fc.constantFrom(0, 3), async (documents, enumerations) => {
    const out = at(String(run++));
    const { files, entry, context } = await infer(documents, out, { enumerations });
    expect([...(await inferTexts(documents.toReversed(), out, { enumerations })).files]).toEqual([...files]);
    checkWithLibxml2(entry, documents);
    for (const xml of documents) {
      const copy = context.marshal(context.unmarshal(xml));
      expect(meaning(parseXmlDocument(copy).documentElement)).toEqual(meaning(parseXmlDocument(xml).documentElement));
    }
  });
  await fc.assert(property, { numRuns: RUNS, seed: Number(process.env.XSDBIND_SEED ?? 1) });
}, 600_000);
