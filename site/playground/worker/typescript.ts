import type { Bindings } from "../../../generator/binding/bindings.js";
import { emitBindings } from "../../../generator/emit/emit-bindings.js";
import { Formatter } from "../../../generator/emit/format/formatter.js";
import type { Input, Output } from "../protocol.js";
import { compile, NEEDS_SCHEMA } from "./schema.js";

/** Imports between the files are relative, so any folder will do. */
const OUT = "/generated";

const emitted = new WeakMap<Bindings, ReadonlyMap<string, string>>();

/** One generated file. Formatting takes most of the time, so the other files are left unformatted. */
export async function generatedFile({ files, choice }: Input): Promise<Output> {
  const { bound } = await compile(files);
  if (!bound) return { note: NEEDS_SCHEMA };
  const texts = emitted.get(bound.bindings) ?? new Map(emitBindings(bound.bindings, { out: OUT, extension: ".js" }));
  emitted.set(bound.bindings, texts);
  const choices = [...texts.keys()];
  const file = choice !== undefined && texts.has(choice) ? choice : choices[0]!;
  const formatter = await Formatter.create(OUT);
  return { choices, choice: file, text: await formatter.format(file, texts.get(file)!) };
}
