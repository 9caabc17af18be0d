import { describe, expect, test } from "vitest";
import { cappedProcess } from "./capped.js";
import { EXCESSES } from "./excesses.js";
import { GROWTH_CASES } from "./growth-cases.js";

describe("under a heap of 256 MB", () => {
  const run = cappedProcess(256);

  test.each(Object.entries(EXCESSES))("a LimitError that names the limit ends %s", async (name, [limit]) => {
    const message = expect.stringMatching(new RegExp(`^\\d+:\\d+: .* limits\\.${limit}, which is \\d+`));
    expect(await run("readExcess", name)).toEqual({ name: "LimitError", limit, message });
  });

  test.each([
    ["declared elements", `${"<n>".repeat(1000)}<text>end</text>${"</n>".repeat(1000)}`],
    ["generic elements", `<n><x xmlns="urn:other">${"<x>".repeat(998)}end${"</x>".repeat(999)}</n>`],
  ])(
    "1,000 levels of %s are read, written, validated, walked, cloned, compared and pass through JSON",
    async (_, document) => {
      const result = await run("descend", document);
      expect(result).toEqual({ written: document, issues: [], visits: 999, equal: [true, true, false] });
    },
  );

  test.each(GROWTH_CASES.map(({ name }) => name))("at ten times the usual size: %s", async (name) => {
    const { read, written } = await run("grow", name);
    expect(written).toBe(read);
  });
});

describe("under a heap of 64 MB", () => {
  const run = cappedProcess(64);

  test("150 MB pass from reader to writer, with IDs, keys and assertions checked to the last member", async () => {
    const { issues, written } = await run("passThrough", 3000, 50_000);
    expect(issues).toEqual(["assertion /log/span[3000]"]);
    expect(written).toBeGreaterThan(149e6);
  });
});
