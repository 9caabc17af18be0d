import { countOf, printable } from "../diagnostics/format.js";
import { canHoldServices, type EmitOptions } from "../emit/emit-options.js";
import type { Compilation } from "./compile.js";

/** What a run has to say of its SOAP services: all that they lack, or that is not checked in them. */
export function serviceNotes(
  { wsdl, bindings: { soap }, rules }: Compilation,
  output: Pick<EmitOptions, "runtime">,
): string[] {
  const notes = [...(wsdl?.notes ?? [])];
  if (soap && !canHoldServices(output))
    notes.push(
      "The SOAP services are not generated, as the standalone runtime of the shared bindings has no SOAP. Generate both in one job.",
    );
  for (const { constant, source, data, operations } of soap?.services ?? []) {
    const pruned = source.operations.length - Object.keys(data.operations).length;
    if (pruned)
      notes.push(
        `${constant} lacks ${countOf(pruned, "operation")}, as roots does not list the elements of both input and output.`,
      );
    const parts = [...operations.values()].flatMap(({ input, output }) => [...input.parts, ...(output?.parts ?? [])]);
    if (rules.length && parts.some(({ component, encoding }) => component.kind !== "element" || encoding))
      notes.push(
        `Schematron rules do not check the parts of ${constant} that are encoded or have a type in place of an element.`,
      );
  }
  return notes.map(printable);
}
