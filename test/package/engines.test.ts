import semver from "semver";
import { expect, test } from "vitest";
import { ROOT } from "../support/files.js";
import { read } from "../support/project.js";

test("every Node that the package admits is one that its dependencies admit", () => {
  const { packages } = JSON.parse(read(ROOT, "package-lock.json"));
  const { engines } = JSON.parse(read(ROOT, "package.json"));
  const installed = Object.keys(packages).filter(
    (name) => !["dev", "devOptional", "optional"].some((kind) => packages[name][kind]),
  );
  expect(installed).toContain("node_modules/yargs");
  // The earliest that is admitted of each major version.
  const admitted = Array.from({ length: 12 }, (_, n) =>
    engines.node.split("||").map((range) => `${range} ${18 + n}.x`),
  ).flat();
  const versions = admitted.flatMap((range) => semver.minVersion(range) ?? []);
  const refusing = installed.filter(
    (name) => !versions.every((version) => semver.satisfies(version, packages[name].engines?.node ?? "*")),
  );
  expect([versions.length > 0, refusing]).toEqual([true, []]);
});
