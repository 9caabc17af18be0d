// Too slow for `npm test`. The examples of the bundler plugins use the built package; all others use the sources.
import fs from "node:fs";
import path from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";
import { workspace } from "../support/bind.js";
import { errorsIn, programOf } from "../support/compile.js";
import { entries, type Example, examples, publicDeclarations } from "./api-examples.js";
import { pages } from "./pages.js";
import { furnish, printedBy, SAMPLE_OPTIONS } from "./working-folder.js";

const at = workspace().folder();
// No example schema has an encoded array, so `itemsOf` uses the manual's rpc/encoded service.
const people = pages.flatMap(({ blocks }) => blocks).filter(({ argument }) => argument === "people.wsdl");
await furnish(at, [...people, ...examples.map(({ block }) => block)]);

const moduleOf = ({ file, block }: Example): string => path.join(at, `${file.replaceAll("/", "-")}-${block.line}.ts`);
// Each line keeps the number that it has in the source.
for (const example of examples)
  fs.writeFileSync(moduleOf(example), "\n".repeat(example.block.line) + example.block.text);

const program = programOf([...entries.values(), ...examples.map(moduleOf)], SAMPLE_OPTIONS);
const declarations = publicDeclarations(program);

const commentOf = (node: ts.Declaration): ts.JSDoc | undefined => ts.getJSDocCommentsAndTags(node).find(ts.isJSDoc);

function hasExample(node: ts.Declaration): boolean {
  const isModule = ({ comment }: ts.JSDocTag): boolean => /^```ts\n/.test(ts.getTextOfJSDocComment(comment) ?? "");
  return commentOf(node)?.tags?.some((tag) => tag.tagName.text === "example" && isModule(tag)) ?? false;
}

test("the search for public declarations finds each kind", () => {
  expect(declarations.map(({ name }) => name)).toEqual(
    expect.arrayContaining([
      "xsdbind: create",
      "xsdbind: Context.unmarshal",
      "xsdbind: Decimal",
      "xsdbind: GenericElement",
      "xsdbind/load: loadContext",
      "xsdbind/unplugin: default",
    ]),
  );
});

test("every public function, class and method of Context has an example, on its first overload", () => {
  expect(declarations.filter(({ nodes }) => !hasExample(nodes[0]!)).map(({ name }) => name)).toEqual([]);
});

test("each of their overloads has a description", () => {
  const bare = declarations.filter(({ nodes }) => nodes.some((node) => !commentOf(node)?.comment));
  expect(bare.map(({ name }) => name)).toEqual([]);
});

test("every example compiles", () => {
  expect(errorsIn(program)).toEqual([]);
});

for (const example of examples) {
  test(`${example.file}:${example.block.line} runs, and prints what it shows`, async () => {
    expect((await printedBy(moduleOf(example))).trimEnd()).toBe(example.output.join("\n"));
  });
}
