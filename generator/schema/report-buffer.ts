import type { Reporter, SourcePosition } from "../diagnostics/diagnostic.js";

/** Holds back the reports of a build until it is known to be the one that counts. */
export class ReportBuffer implements Reporter {
  hasErrors = false;
  readonly #reports: ((reporter: Reporter) => void)[] = [];

  error(code: string, message: string, at: SourcePosition): void {
    this.hasErrors = true;
    this.#reports.push((reporter) => reporter.error(code, message, at));
  }

  tolerate(code: string, message: string, at: SourcePosition): void {
    this.#reports.push((reporter) => reporter.tolerate(code, message, at));
  }

  warn(code: string, message: string, at: SourcePosition): void {
    this.#reports.push((reporter) => reporter.warn(code, message, at));
  }

  replay(reporter: Reporter): void {
    for (const report of this.#reports) report(reporter);
  }
}
