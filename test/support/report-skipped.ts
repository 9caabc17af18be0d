import type { Reporter, TestModule } from "vitest/node";

/** Names each skipped test in the form that `.ci/run` collects. Vitest's own summary only counts them. */
export default class ReportSkipped implements Reporter {
  onTestRunEnd(modules: readonly TestModule[]): void {
    for (const { children, relativeModuleId } of modules)
      for (const { fullName } of children.allTests("skipped"))
        console.log(`Skipped: ${relativeModuleId} > ${fullName}`);
  }
}
