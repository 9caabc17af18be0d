// These start many processes, which is too slow for `npm test`.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { CheckPool } from "../../../../generator/cli/documents/check-pool.js";
import { ORDER } from "../../../support/load.js";
import { workspace } from "../../../support/bind.js";
import { FILES } from "./files.js";
import { commandLine, SHOP } from "./run.js";

const folder = workspace().folder(FILES);
const run = commandLine(folder);
const shop = ["--offline", "--schema", SHOP];
const worker = path.join(folder, "dist/generator/cli/documents/check-worker.js");
const setup = { worker, load: { schemas: [SHOP] }, options: { identity: true } };

test("gives its verdict though standard error is closed", async () => {
  const files = Array(20).fill("good.xml");
  expect((await run(["validate", ...shop, ...files], { closeStderr: true })).status).toBe(0);
});

test("other threads check from the back, and leave to the main one what they cannot hold or read", async () => {
  const files = ["good.xml", "bad.xml", "noisy.xml", "absent.xml", "good.xml.gz"].map((name) =>
    path.join(folder, name),
  );
  const pool = new CheckPool(files, { ...setup, jobs: 2 });
  await pool.finished;
  const results = await Promise.all(files.map((_, index) => pool.take(index)));
  await pool.close();
  expect(results.map((faults) => faults?.map(({ line }) => line))).toEqual([
    undefined,
    [8, 16],
    undefined,
    undefined,
    [],
  ]);
});

test("other threads join in once the first files have been slow", async () => {
  onTestFinished(() => void vi.restoreAllMocks());
  vi.spyOn(os, "availableParallelism").mockReturnValue(2);
  const usage = vi.spyOn(process, "cpuUsage").mockReturnValue({ user: 1e6, system: 0 });
  const pool = new CheckPool(Array(5).fill(path.join(folder, "good.xml")), { ...setup, jobs: undefined });
  const takeWhenIdle = (index) => pool.finished.then(() => pool.take(index));
  const results = [await takeWhenIdle(0)];
  usage.mockReturnValue({ user: 3e6, system: 0 });
  for (const index of [1, 2, 3, 4]) results.push(await takeWhenIdle(index));
  await pool.close();
  expect(results).toEqual([undefined, undefined, [], [], []]);
});

test("reports in the order given, with any number of threads", async () => {
  const files = Array(400).fill(["good.xml", "bad.xml", "absent.xml", "broken.xml"]).flat();
  const [one, two] = await Promise.all(["1", "2"].map((jobs) => run(["validate", ...shop, "--jobs", jobs, ...files])));
  expect(two).toEqual(one);
  expect(one.stderr.match(/^good.xml: valid\nbad.xml: 2 issues$/gm)).toHaveLength(400);
});

test("-o replaces a file through its link and keeps its mode, but not for a bad document", async () => {
  const [file, link] = [path.join(folder, "kept.json"), path.join(folder, "link.json")];
  fs.writeFileSync(file, "before", { mode: 0o600 });
  fs.symlinkSync(file, link);
  expect((await run(["convert", ...shop, "bad.xml", "--to", "json", "-o", link])).status).toBe(1);
  expect(fs.readFileSync(file, "utf8")).toBe("before");
  expect(await run(["convert", ...shop, "good.xml", "--to", "json", "-o", link])).toMatchObject({
    status: 0,
    stdout: "",
  });
  expect([JSON.parse(fs.readFileSync(file, "utf8")).id, fs.statSync(file).mode & 0o777]).toEqual(["A1", 0o600]);
});

test.skipIf(process.platform === "win32")("fails where only a part fits, and -o then leaves nothing", async () => {
  fs.mkdirSync(path.join(folder, "full"));
  for (const target of ["> cut.json", "-o full/cut.json"]) {
    const result = await run(["convert", ...shop, "long.xml", "--to", "json"], {
      shell: `ulimit -f 9; "$@" ${target}`,
    });
    expect(result).toMatchObject({ status: 1, stderr: expect.stringMatching(/^cannot write .*too large\n$/) });
  }
  expect(fs.readdirSync(path.join(folder, "full"))).toEqual([]);
});

test.concurrent("both commands take --alias and --tolerate, and foreign markup comes back", async () => {
  const input = ORDER.replace("urn:example:shop", "urn:old?v=1").replace(
    "<note>",
    '<x:extra xmlns:x="urn:x">kept</x:extra><note>',
  );
  const flags = [...shop, "-", "--alias", "urn:old?v=1=urn:example:shop", "--tolerate", "empty,foreign"];
  expect(await run(["validate", ...flags], { input })).toMatchObject({ status: 0, stdout: "" });
  const json = await run(["convert", ...flags, "--to", "json"], { input });
  const xml = await run(["convert", ...flags, "--to", "xml"], { input: json.stdout });
  expect(xml).toEqual({ status: 0, stdout: expect.stringMatching(/urn:example:shop[^]*>kept</), stderr: "" });
});
