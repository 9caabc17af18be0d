import path from "node:path";
import type { Bound } from "../../support/bind.js";
import { compile, type CompileOptions } from "../../../generator/job/compile.js";
import { loadAdapter } from "../../../generator/job/load-adapter.js";
import { buildContext } from "../../../generator/memory/build-context.js";
import { parseNames, printNames } from "../../../generator/names/names-file.js";
import { historyNotes, rivalryNotes, serviceChanges } from "../../../generator/names/notes.js";
import { write } from "../../support/project.js";

export interface Version extends Bound {
  readonly record: string;
  readonly notes: string;
}

/** Binds one version after another in memory, and hands each the text of the record that the last one left. */
export function versionsIn(folder: string) {
  let record: string | undefined;
  return async (files: Record<string, string>, options: Partial<CompileOptions> = {}): Promise<Version> => {
    write(folder, files);
    const schemas = Object.keys(files).map((file) => path.join(folder, file));
    const earlierNames = record ? parseNames(record, "names.json").earlierNames : new Map();
    const { bindings, history } = await compile({ schemas, offline: true, ...options }, { earlierNames });
    const modules = bindings.modules.map(({ module }) => module);
    record = printNames(bindings.names!, new Map(modules.map(({ namespace, prefix }) => [namespace.uri, prefix])));
    const notes = [...rivalryNotes(modules), ...historyNotes(history, bindings.names!, serviceChanges([]))].join("\n");
    const context = await buildContext({ bindings, warnings: [] }, loadAdapter);
    return { ...context.modules, context, record, notes, bindings };
  };
}
