import { execFileSync } from "node:child_process";
import { randomBytes } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { buffer } from "node:stream/consumers";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { readInput } from "../../../../generator/cli/documents/input.js";
import { workspace } from "../../../support/bind.js";

const { folder } = workspace();

test.each([0, 1, 65_536, 65_537, 200_000])("a file of %i bytes is read whole, plain or gzipped", async (size) => {
  const file = path.join(folder(), "input");
  const content = randomBytes(size).fill("<", 0, Math.min(size, 1));
  for (const stored of [content, gzipSync(content)]) {
    fs.writeFileSync(file, stored);
    let counted = 0;
    expect((await buffer(readInput(file, (bytes) => (counted = bytes)))).equals(content)).toBe(true);
    expect(counted).toBe(stored.length);
  }
});

test.skipIf(process.platform === "win32")("a named pipe has no size, and is read as it comes", async () => {
  const pipe = path.join(folder(), "pipe");
  execFileSync("mkfifo", [pipe]);
  const chunks = readInput(pipe);
  const writer = fs.createWriteStream(pipe);
  writer.write("<a>");
  expect(String((await chunks.next()).value)).toBe("<a>");
  writer.end("</a>");
  expect(String(await buffer(chunks))).toBe("</a>");
});
