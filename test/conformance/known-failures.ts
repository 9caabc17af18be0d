import fs from "node:fs";
import type { Check } from "./checks.js";

/** From the name of a set or a document to the reason why it fails. A set stands for its documents too. */
function readKnownFailures(): Map<string, string> {
  const lines = fs.readFileSync(new URL("known-failures.tsv", import.meta.url), "utf8").split("\n");
  const rows = lines
    .filter((line) => line && !line.startsWith("#"))
    .map((line) => line.split("\t") as [string, string]);
  const unexplained = rows.find(([, reason]) => !reason);
  if (unexplained) throw new Error(`known-failures.tsv gives no reason for ${unexplained[0]}`);
  return new Map(rows);
}

/** What differs from the list: a failure that is not on it, or a pass that is. */
export function surprisesIn(checks: Check[]): string[] {
  const known = readKnownFailures();
  const failing = new Set(checks.filter(({ failure }) => failure).map(({ name }) => name));
  const isExplained = ({ name, failure }: Check) =>
    known.has(name) || (failure === "no bindings" && known.has(name.split(" ")[0]));
  const passing = new Set(checks.map(({ name }) => name).filter((name) => known.has(name) && !failing.has(name)));
  return [
    ...checks
      .filter((check) => check.failure && !isExplained(check))
      .map(({ name, kind, failure }) => `FAIL ${name} (${kind}): ${failure}`),
    ...[...passing].map((name) => `UNEXPECTED PASS ${name}: take it out of known-failures.tsv`),
  ];
}
