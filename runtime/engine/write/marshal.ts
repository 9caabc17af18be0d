import { Registry } from "../../model/registry.js";
import { rootChild } from "../../model/root.js";
import { type Issue, ValidationError } from "../../xml/errors.js";
import { keepShapes } from "../../xml/v8-tuning.js";
import type { WriteOptions } from "./options.js";
import { WriteFrame } from "./write-frame.js";
import { Writer } from "./writer.js";

const writerSpecimens = (): object[] => [new Writer(new Registry([]), {}), new WriteFrame()];

export function writeDocument(registry: Registry, root: unknown, options: WriteOptions): string {
  keepShapes(writerSpecimens);
  const writer = new Writer(registry, options);
  writer.write(rootChild(registry, root, options, false));
  if (writer.issues.length) throw new ValidationError(writer.issues);
  return writer.head + writer.names.hoisted + writer.out.take();
}

/** Validating is writing: one path means that what passes here can be written, and reads back the same. */
export function validateTree(
  registry: Registry,
  root: unknown,
  options: WriteOptions,
  writer: Writer = new Writer(registry, options),
): Issue[] {
  writer.out.discards = true;
  writer.write(rootChild(writer.registry, root, options, true));
  return writer.issues;
}
