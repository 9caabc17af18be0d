import type { Annotations } from "../../runtime/reflect.js";
import { compile, type CompileOptions } from "../job/compile.js";
import { loadAdapter } from "../job/load-adapter.js";
import { buildContext, type LoadedContext } from "../memory/build-context.js";
import type { EarlierNames } from "../names/names-file.js";

export type LoadContextOptions = CompileOptions;

/** The context that `generate` would write for these schemas, built in memory. Rejects with a `SchemaError`. */
export function loadContext(
  options: LoadContextOptions & { readonly annotations: true },
): Promise<LoadedContext & { readonly annotations: Annotations }>;
export function loadContext(options: LoadContextOptions): Promise<LoadedContext>;
export async function loadContext(options: LoadContextOptions): Promise<LoadedContext> {
  for (const key of ["shared", "extends", "fetch"]) {
    if (![(options as unknown as Record<string, unknown>)[key] ?? []].flat().length) continue;
    throw new TypeError(
      `loadContext of xsdbind/generator has no option "${key}"; to build on generated bindings, use loadContext of xsdbind/load with "extends"`,
    );
  }
  return loadContextKeeping(options, undefined);
}

/** The same with the names that an output has kept. */
export async function loadContextKeeping(
  options: LoadContextOptions,
  earlier: EarlierNames | undefined,
): Promise<LoadedContext> {
  const { bindings, warnings, rules: sets } = await compile(options, earlier);
  const rules = sets.length ? (await import("../../runtime/rules-v1.js")).defineRules(sets) : undefined;
  return buildContext({ bindings, warnings, rules, annotations: options.annotations }, loadAdapter);
}
