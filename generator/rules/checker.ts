import fs from "node:fs";
import path from "node:path";
import type { DocumentRules } from "../../runtime/model/document-rules.js";
import { documentRules } from "../../runtime/operations/rules/define-rules.js";
import type { RuleSetDescriptor } from "../../runtime/operations/rules/descriptors.js";
import { Positions } from "../../runtime/operations/rules/issues.js";
import { readTree } from "../../runtime/operations/rules/read-tree.js";
import type { RuleObserver } from "../../runtime/operations/rules/rule.js";
import { issuesOf, type OpenDocument, RuleSet } from "../../runtime/operations/rules/rule-set.js";
import { RuleSession } from "../../runtime/operations/rules/session.js";
import { type Issue, XmlSyntaxError } from "../../runtime/xml/errors.js";
import { type Limits, withDefaultLimits } from "../../runtime/xml/limits.js";
import { fail } from "../../runtime/xpath/core/error.js";
import { firstSymlink, isContainedPath } from "../load/contained-path.js";
import { SvrlReport } from "./svrl.js";

/** The options of the methods `check` and `svrl` of loaded rules. */
export interface CheckOptions {
  /** The input's path or name: for error messages, for `base-uri()`, and for finding what a pattern's `documents` names. */
  readonly file?: string | undefined;
  /** Overrides for the default limits. */
  readonly limits?: Partial<Limits> | undefined;
}

/** Checks documents against compiled Schematron rules. */
export interface RuleChecker {
  /**
   * Checks a document, and returns every finding, including warnings. Throws an `XmlSyntaxError` if the document is not
   * well-formed, or a `LimitError`.
   */
  check(input: string | Uint8Array, options?: CheckOptions): Issue[];
  /** Like `check`, but also returns the findings as a report in SVRL, Schematron's report format. */
  svrl(input: string | Uint8Array, options?: CheckOptions): { report: string; findings: Issue[] };
}

/** The document that is being checked chooses these files, so they must be in or below one folder. */
function openerIn(folder: string): OpenDocument {
  return (address, { numbering, options }) => {
    const relative = path.posix.normalize(address);
    const file = path.join(folder, relative);
    const isThere = isContainedPath(relative) && !firstSymlink(folder, relative) && fs.existsSync(file);
    if (!isThere || !fs.statSync(file).isFile()) fail("FODC0002", `there is no file "${address}" within the folder`);
    try {
      return readTree(fs.readFileSync(file), numbering, { ...options, file: address }, false, path.resolve(file));
    } catch (error) {
      if (error instanceof XmlSyntaxError) fail("FODC0002", error.message);
      throw error;
    }
  };
}

/** @param folder Where `documents` are looked for when the input has no path. */
export function rulesOf(descriptors: readonly RuleSetDescriptor[], folder?: string): RuleChecker {
  const sets = descriptors.map((descriptor) => new RuleSet(descriptor));

  function run(input: string | Uint8Array, { file, limits }: CheckOptions = {}, observer?: RuleObserver): Issue[] {
    if (typeof input !== "string" && !ArrayBuffer.isView(input))
      throw new TypeError("the input must be a string or bytes");
    const options = { file, limits: withDefaultLimits(limits) };
    const numbering = { next: 0 };
    const address = file && (file.includes("://") ? file : path.resolve(file));
    const session = new RuleSession(readTree(input, numbering, options, true, address), numbering, options);
    const home = file === undefined ? folder : path.dirname(file);
    return issuesOf(sets, session, observer, home === undefined ? undefined : openerIn(home));
  }

  return {
    check: (input, options) => run(input, options),
    svrl(input, options) {
      const report = new SvrlReport(descriptors, new Positions());
      const findings = run(input, options, report);
      return { report: report.toString(), findings };
    },
  };
}

/** Rules for a context, which also report in SVRL on each document that they check. */
export function reportingRules(
  descriptors: readonly RuleSetDescriptor[],
  onSvrl: (report: string) => void,
): DocumentRules {
  return documentRules(descriptors, (sets, session) => {
    const report = new SvrlReport(descriptors, new Positions());
    const findings = issuesOf(sets, session, report);
    onSvrl(report.toString());
    return findings;
  });
}
