import { format } from "prettier";
import type { Root } from "../../runtime/objects/generic.js";
import type { JsonObject } from "../../runtime/objects/json-types.js";
import { equals } from "../../runtime/operations/tree/equals.js";
import { ValidationError } from "../../runtime/xml/errors.js";
import { literal } from "../emit/literals.js";
import type { LoadedContext } from "../memory/build-context.js";
import { DocumentBuilder } from "./document-builder.js";
import { ProgramScope } from "./program-scope.js";

/** Undefined unless running it gives an equal document that is as valid as the original. */
function fromPlainData(context: LoadedContext, root: Root, json: JsonObject, bindings: string): string | undefined {
  const scope = new ProgramScope(context);
  const issuesOf = (one: Root): number =>
    context.validate(one, { rules: false, tolerate: ["unknown", "empty"] }).length;
  try {
    const built = new DocumentBuilder(context, scope).build(root, json);
    const isExact = built && equals(built.value, root) && issuesOf(built.value as Root) <= issuesOf(root);
    return isExact ? scope.print(built, bindings) : undefined;
  } catch (error) {
    if (error instanceof ValidationError) return undefined;
    throw error;
  }
}

function fromJsonForm(context: LoadedContext, json: JsonObject, bindings: string): string {
  const scope = new ProgramScope(context);
  const code = `${scope.context()}.fromJSON(${literal(json)}, { validate: false })`;
  return scope.print({ code, value: undefined }, bindings);
}

/** A TypeScript module whose default export is the document. It imports the generated index from `bindings`. */
export async function printProgram(context: LoadedContext, root: Root, bindings: string): Promise<string> {
  const json = context.toJSON(root);
  const text = fromPlainData(context, root, json, bindings) ?? fromJsonForm(context, json, bindings);
  return format(text, { parser: "babel-ts", printWidth: 100 });
}
