// Checks documents against published Schematron rules, and compares the findings with Saxon's.
import fs from "node:fs";
import path from "node:path";
import type { Issue } from "xsdbind";
import { loadRules, SchemaError } from "xsdbind/generator";
import { brief, type Outcome } from "./checks.js";

/** The manifest gives `line` only for elements, and `text` where the rule has no id. */
interface Finding {
  id?: string;
  flag?: string;
  role?: string;
  line?: number;
  text?: string;
}

/** One line of the `manifest.jsonl` of `rules`. */
export interface RuleSet {
  suite: string;
  name: string;
  rules: string[];
  phase?: string;
  rulesValid: boolean;
  documents: { path: string; fired: Finding[] }[];
}

const withoutSpace = (text: string) => text.replace(/\s+/g, "");
const show = (value: object) => JSON.stringify(value).slice(0, 200);

const matches = (issue: Issue, { id, flag, role, line, text }: Finding) =>
  issue.rule === id &&
  issue.flag === flag &&
  (!role || issue.role === role) &&
  (!line || issue.line === line) &&
  (!text || withoutSpace(issue.message).includes(withoutSpace(text)));

/** The most specific findings choose first, so that a vague one does not take their issue. */
const bySpecificity = (a: Finding, b: Finding) =>
  (b.text?.length ?? 0) - (a.text?.length ?? 0) || (b.line ?? 0) - (a.line ?? 0);

function firstDifference(issues: readonly Issue[], fired: Finding[]): string | undefined {
  const unmatched = [...issues];
  for (const finding of fired.toSorted(bySpecificity)) {
    const index = unmatched.findIndex((issue) => matches(issue, finding));
    if (index < 0) return `missed ${show(finding)}`;
    unmatched.splice(index, 1);
  }
  return unmatched.length ? `also found ${show(unmatched[0])}` : undefined;
}

export async function runRules(folder: string, set: RuleSet): Promise<Outcome[]> {
  const at = (file: string) => path.join(folder, file);
  let rules: Awaited<ReturnType<typeof loadRules>> | undefined;
  let fault: unknown;
  try {
    rules = await loadRules({ rules: set.rules.map(at), offline: true, phase: set.phase });
  } catch (error) {
    fault = error;
  }
  const outcomes = set.documents.map(({ path: file, fired }): Outcome => {
    let failure: string | undefined;
    try {
      failure = rules ? firstDifference(rules.check(fs.readFileSync(at(file))), fired) : brief(fault);
    } catch (error) {
      failure = brief(error);
    }
    return { kind: "same findings", name: `${set.name} ${file}`, failure };
  });
  if (!set.rulesValid) {
    const failure = rules ? "it was accepted" : fault instanceof SchemaError ? undefined : brief(fault);
    outcomes.push({ kind: "bad rules refused", name: set.name, failure });
  }
  return outcomes;
}
