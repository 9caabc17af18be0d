// A program and JSON documents of release 0.1, with what that release made of them. Never regenerate them.
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { read } from "../build/support.js";
import { workspace } from "../support/bind.js";
import { compile } from "../support/compile.js";
import { run } from "./0.1-program/program.js";
import { context } from "./0.1/bindings/index.js";

const STORED = fileURLToPath(new URL("0.1-program", import.meta.url));
const { folder } = workspace();

test("the stored program compiles", () => expect(compile([`${STORED}/program.ts`], { types: ["node"] })).toEqual([]));

test("the stored program says what it said", async () => expect(await run(folder())).toBe(read(STORED, "output.txt")));

test.each(["port", "imperfect"])("the stored JSON of %s opens whole", (name) => {
  const json = JSON.parse(read(STORED, `${name}.json`));
  const root = context.fromJSON(json, { validate: name === "port" });
  expect(context.marshal(root, { validate: false })).toBe(read(STORED, `${name}.written.xml`));
  expect(context.toJSON(root)).toEqual(json);
});
