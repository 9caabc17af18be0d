import type { Annotations } from "../../runtime/reflect.js";
import { compile, type CompileOptions } from "../job/compile.js";
import { loadAdapter } from "../job/load-adapter.js";
import { buildContext, type LoadedContext } from "../memory/build-context.js";
import type { EarlierNames } from "../names/names-file.js";

/** The options of `loadContext`: which schemas to load, and how to bind them. */
export type LoadContextOptions = CompileOptions;

/**
 * Loads schemas, and builds in memory the context that `generate` would write for them. The classes have no static
 * types. This function needs Node; in a browser, or to extend generated bindings, use `loadContext` of `xsdbind/load`.
 *
 * With `annotations: true`, the context also has the schemas' documentation. Rejects with a `SchemaError` if a schema
 * cannot be loaded or has errors.
 *
 * @example
 * ```ts
 * import { readFileSync } from "node:fs";
 * import { loadContext } from "xsdbind/generator";
 *
 * const context = await loadContext({ schemas: ["shop.xsd"], offline: true });
 * const order = context.unmarshal(readFileSync("order.xml"));
 * console.log(context.toJSON(order).id); // => A1
 * ```
 */
export function loadContext(
  options: LoadContextOptions & { readonly annotations: true },
): Promise<LoadedContext & { readonly annotations: Annotations }>;
/**
 * Loads schemas, and builds their context in memory. Rejects with a `SchemaError` if a schema cannot be loaded or has
 * errors.
 */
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
