// The DTDs of MusicXML and JATS must bind and compile strictly. On real documents the verdicts must be those of
// `xmllint --dtdvalid`, and a valid one must come back whole and valid.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { globSync } from "tinyglobby";
import type { Context } from "xsdbind";
import { generate } from "xsdbind/generator";
import { losses, parse } from "./losses.js";
import { compile } from "../support/compile.js";
import { dataFolder } from "../support/files.js";

const data = dataFolder("wild/ and corpus/");
const WORK = fileURLToPath(new URL("../../.scratch/published-dtds", import.meta.url));
const SETS = [
  { name: "musicxml", dtd: "wild/dtd/musicxml/partwise.dtd", documents: "corpus/musicxml/scores/*" },
  { name: "jats", dtd: "wild/dtd/jats/JATS-journalpublishing1.dtd", documents: "wild/jats/docs/**/*.xml" },
];

function isValidForXmllint(dtd: string, input: string | Uint8Array): boolean {
  const env = { ...process.env, XML_CATALOG_FILES: path.join(data, "wild/catalog.xml") };
  const { status, error } = spawnSync("xmllint", ["--nonet", "--noout", "--dtdvalid", dtd, "-"], {
    input,
    env,
    stdio: ["pipe", "ignore", "ignore"],
  });
  assert.ifError(status === null ? error : undefined);
  return status === 0;
}

/** Tells whether the document is valid. */
function check(context: Context, dtd: string, bytes: Uint8Array): boolean {
  let copy: string | undefined;
  let refusal = "it is accepted";
  try {
    // Like xmllint, strictXml refuses a file that misstates its encoding.
    copy = context.marshal(context.unmarshal(bytes, { strictXml: true }));
  } catch (error) {
    if (!/^(Validation|XmlSyntax)Error$/.test((error as Error).name)) throw error;
    refusal = (error as Error).message.slice(0, 300);
  }
  assert.equal(copy !== undefined, isValidForXmllint(dtd, bytes), `xmllint disagrees: ${refusal}`);
  if (copy === undefined) return false;
  assert.deepEqual([...losses(parse(bytes), parse(copy))], []);
  assert(isValidForXmllint(dtd, copy), "the copy is not valid");
  return true;
}

fs.rmSync(WORK, { recursive: true, force: true });
for (const set of SETS) {
  const [dtd, out] = [path.join(data, set.dtd), path.join(WORK, set.name)];
  await generate({ schemas: [dtd], out, offline: true, strict: true, format: false });
  assert.deepEqual(compile([path.join(out, "index.ts")]), []);
  const { context } = await import(pathToFileURL(path.join(out, "index.ts")).href);
  const files = globSync(set.documents, { cwd: data, absolute: true });
  const counts = { valid: 0, invalid: 0, failed: 0 };
  for (const file of files) {
    try {
      counts[check(context, dtd, fs.readFileSync(file)) ? "valid" : "invalid"]++;
    } catch (error) {
      console.log(`FAIL ${path.basename(file)}: ${(error as Error).message.slice(0, 500)}`);
      counts.failed++;
    }
  }
  console.log(`${set.name}: compiles; ${counts.valid} valid and ${counts.invalid} invalid, as for xmllint`);
  if (counts.failed > 0 || counts.valid === 0) process.exitCode = 1;
}
