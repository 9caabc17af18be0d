// Every pair of options, document traits and edits. What is written must be well-formed for libxml2 and read back equal,
// unless it is refused for a reason that one of the ingredients gives. COMBINATION_SEED=n tries other third and fourth ones.
import fs from "node:fs";
import path from "node:path";
import { ParseOption, XmlDocument } from "libxml2-wasm";
import { describe, expect, test } from "vitest";
import { equals } from "xsdbind";
import { decodeDocument } from "../../../runtime/xml/decode.js";
import { ROOT, withFiles } from "../../support/files.js";
import { load } from "../../support/load.js";
import { Random } from "../random.js";
import { bytesOf, newDraft, RULES, SCHEMA } from "./document.js";
import { EDITS } from "./edits.js";
import type { Ingredient } from "./ingredient.js";
import { OUTPUTS, READ_OPTIONS, WRITE_OPTIONS } from "./options.js";
import { TRAITS } from "./traits.js";

const ALL = { ...READ_OPTIONS, ...TRAITS, ...EDITS, ...WRITE_OPTIONS, ...OUTPUTS };
const NAMES = Object.keys(ALL);
const SEED = Number(process.env.COMBINATION_SEED ?? 0);
const bound = await withFiles({ "r.sch": RULES }, (at) => load(SCHEMA, { rules: [path.join(at, "r.sch")] }));
const { context } = bound;

function merged(ingredients: Ingredient[], kind: "read" | "write") {
  const all = ingredients.map(({ [kind]: given }) => (typeof given === "function" ? given(bound) : given));
  const tolerate = all.flatMap((options) => options?.tolerate ?? []);
  return Object.assign({}, ...all, tolerate.length && { tolerate });
}

/** libxml2 reads XML 1.0 only. The one control character of these documents goes through it as a private one. */
const asVersion10 = (text: string) => text.replace("1.1", "1.0").replaceAll("\x85", "\n").replaceAll("&#1;", "\uE001");

/** What libxml2 makes of a document, with its entities and defaults applied. It throws unless that is well-formed. */
function throughLibxml2(written: string | Uint8Array): string {
  // This build of it has few encodings. `repertoires.check.ts` tries the bytes on xmllint.
  const text = (typeof written === "string" ? written : decodeDocument(written))
    .replace(/^\uFEFF/, "")
    .replace(/^<\?xml version="1\.1[^]*/, asVersion10)
    .replace(/^(<\?xml [^>]*) encoding="[^"]*"/, "$1");
  const option = ParseOption.XML_PARSE_NOENT | ParseOption.XML_PARSE_DTDATTR | ParseOption.XML_PARSE_NO_XXE;
  const document = XmlDocument.fromString(text, { option });
  try {
    const copy = document.root.toString({ format: false }).replace(/\uE001|&#xE001;/g, "&#1;");
    return copy.includes("&#1;") ? `<?xml version="1.1"?>${copy.replaceAll("\x85", "&#x85;")}` : copy;
  } finally {
    document.dispose();
  }
}

/** Throws if a combination goes wrong. False if it has nothing to check: a refusal, or traits that exclude each other. */
async function holds(ingredients: Ingredient[]): Promise<boolean> {
  const draft = newDraft();
  for (const { document } of ingredients) document?.(draft);
  const bytes = bytesOf(draft);
  if (!bytes) return false;
  const [read, write] = [merged(ingredients, "read"), merged(ingredients, "write")];
  const output = ingredients.findLast((one) => one.output)?.output ?? ((root) => context.toBytes(root, write));
  let root, written;
  try {
    root = context.unmarshal(bytes, read);
    for (const { edit } of ingredients) root = edit?.(root, bound) ?? root;
    written = await output(root, write, bound);
  } catch (error) {
    const said = `${error.issues?.map(({ code }) => code)} ${error.message}`;
    if (ingredients.some(({ refusals }) => refusals?.test(said))) return false;
    throw error;
  }

  const fail = (what: string) => {
    throw new Error(`${what}:\n${typeof written === "string" ? written : decodeDocument(written)}`);
  };
  const saysTheSame = (document, options) => {
    try {
      const back = context.unmarshal(document, options);
      return equals(write.element ? bound.t.elements.r.of(back) : back, root) || "it differs";
    } catch (error) {
      return error.message;
    }
  };
  const ours = saysTheSame(written, read);
  if (ours !== true) fail(`read back, ${ours}`);
  const keepsGivenEntity =
    read.entities && Buffer.from(written).toString("latin1").replaceAll("\0", "").includes("&nbsp;");
  if (!ingredients.some(({ beyondLibxml2 }) => beyondLibxml2) && !keepsGivenEntity) {
    const theirs = saysTheSame(throughLibxml2(written), { ...read, limits: undefined });
    if (theirs !== true) fail(`through libxml2, ${theirs}`);
  }
  if (keepsGivenEntity && (write.standalone || write.doctype !== undefined))
    fail("it has an entity that nothing declares");
  const isUntouched = ingredients.every(
    (one) => !one.edit && !one.output && !Object.values(WRITE_OPTIONS).includes(one),
  );
  if (read.preserve && isUntouched && !bytes.includes("cr;") && !bytes.includes("c\0r\0;") && !bytes.equals(written))
    fail("its bytes have changed");
  return true;
}

describe.each(NAMES)("%s", (first) => {
  test("goes with each of the others", async () => {
    const random = new Random(SEED * NAMES.length + NAMES.indexOf(first));
    const failures: string[] = [];
    let written = 0;
    for (const second of NAMES) {
      // Each pair comes up three times: alone, with `preserve`, and with that and two more.
      const isAlone = NAMES.indexOf(first) <= NAMES.indexOf(second);
      const more = isAlone ? [] : ["preserve", random.pick(Object.keys(TRAITS)), random.pick(NAMES)];
      for (const names of isAlone
        ? [
            [first, second],
            [first, second, "preserve"],
          ]
        : [[first, second, ...more]]) {
        const chosen = NAMES.filter((name) => names.includes(name));
        await holds(chosen.map((name) => ALL[name])).then(
          (isWritten) => (written += Number(isWritten)),
          (error) => failures.push(`${chosen.join(" + ")}: ${error.message}`),
        );
      }
    }
    expect(failures.slice(0, 2)).toEqual([]);
    expect(written).toBeGreaterThan(0);
  });
});

test("every read and write option is among the ingredients", () => {
  const files = ["engine/read/options", "engine/write/options", "engine/validate/options", "model/root"];
  const declared = files.flatMap((file) =>
    [...fs.readFileSync(path.join(ROOT, `runtime/${file}.ts`), "utf8").matchAll(/^ {2}readonly (\w+)\?/gm)].map(
      ([, key]) => key,
    ),
  );
  const tried = Object.keys({ ...merged(Object.values(ALL), "read"), ...merged(Object.values(ALL), "write") });
  expect(new Set(tried)).toEqual(new Set(declared));
});
