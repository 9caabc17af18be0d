import { type Issue, ValidationError } from "../../xml/errors.js";
import type { Registry } from "../../model/registry.js";
import { rootChild } from "../../model/root.js";
import type { WriteOptions } from "./options.js";
import { Writer } from "./writer.js";

export function marshal(registry: Registry, root: unknown, options: WriteOptions): string {
  const writer = new Writer(registry, options);
  writer.write(rootChild(registry, root, options, false));
  if (writer.issues.length) throw new ValidationError(writer.issues);
  return writer.head + writer.names.hoisted + writer.out.take();
}

/** Validating is writing: one path means that what passes here can be written, and reads back the same. */
export function validate(writer: Writer, root: unknown, options: WriteOptions): Issue[] {
  writer.out.discards = true;
  writer.write(rootChild(writer.registry, root, options, true));
  return writer.issues;
}
