import type { Mapping } from "../../runtime/values/datatypes/mapping.js";
import type { AdapterImport } from "../binding/bindings.js";

/** Imports an adapter of the user's, which may be written in TypeScript. */
export async function loadAdapter({ from, name }: AdapterImport): Promise<Mapping> {
  const { createJiti } = await import("jiti");
  const exported = await createJiti(`${process.cwd()}/`).import<Record<string, Mapping>>(from);
  return exported[name]!;
}
