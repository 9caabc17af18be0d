import { type Context, createContext } from "../../runtime/context.js";
import type { Mapping } from "../../runtime/values/datatypes/mapping.js";
import { defineElements, defineSchema, type SchemaModule } from "../../runtime/codegen-v1.js";
import type { XmlElement } from "../../runtime/objects/xml-element.js";
import type { BoundModule, ModuleBinding } from "../binding/bindings.js";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { compile, type CompileOptions } from "../job/compile.js";
import { type LoadedClass, makeClasses } from "./classes.js";

export type LoadContextOptions = CompileOptions;

/** The classes of one namespace, by name, and the constants for its global elements, as a generated module has them. */
export type LoadedModule = Readonly<Record<string, LoadedClass>> & {
  readonly elements: Readonly<Record<string, XmlElement>>;
};

export interface LoadedContext extends Context {
  /** By the names that the generated index gives them. */
  readonly modules: Readonly<Record<string, LoadedModule>>;
  readonly warnings: readonly Diagnostic[];
}

async function mappingsOf({ mappings }: BoundModule): Promise<Record<string, Mapping>> {
  const loaded = [...mappings].map(async ([type, how]): Promise<[string, Mapping]> => {
    if (typeof how === "string") return [type, how];
    const { createJiti } = await import("jiti");
    const exported = await createJiti(`${process.cwd()}/`).import<Record<string, Mapping>>(how.from);
    return [type, exported[how.name]!];
  });
  return Object.fromEntries(await Promise.all(loaded));
}

/** The context that `generate` would write for these schemas, built in memory. Rejects with a `SchemaError`. */
export async function loadContext(options: LoadContextOptions): Promise<LoadedContext> {
  const { bindings, warnings, rules: sets } = await compile(options);
  const rules = sets.length ? (await import("../../runtime/rules-v1.js")).defineRules(sets) : undefined;
  const made = makeClasses(bindings.modules.flatMap(({ classes }) => classes));
  const schemas = new Map<ModuleBinding, SchemaModule>();
  const modules: [string, LoadedModule][] = [];
  for (const bound of bindings.modules) {
    const classes = Object.fromEntries(bound.classes.map((binding) => [binding.name, made.get(binding)!]));
    const schema = defineSchema({
      ...bound.data,
      classes,
      rules,
      imports: () => bound.imports.map((module) => schemas.get(module)!),
      mappings: await mappingsOf(bound),
      xpath: bound.usesXPath ? (await import("../../runtime/xpath-v1.js")).xpath : undefined,
    });
    schemas.set(bound.module, schema);
    modules.push([bound.module.name, { ...classes, elements: defineElements(schema) } as LoadedModule]);
  }
  return Object.assign(createContext([...schemas.values()]), { modules: Object.fromEntries(modules), warnings });
}
