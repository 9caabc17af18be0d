import type { StatementStructures } from "ts-morph";
import { annotationData } from "../binding/annotation-data.js";
import type { Bindings } from "../binding/bindings.js";
import { proseConstant } from "./classes-file.js";
import { docs } from "./doc-comments.js";
import { literal, PURE } from "./literals.js";
import type { SourceScope } from "./source-scope.js";

/** Without extension. No module can have this name, as one could have `annotations`. */
export const ANNOTATIONS_FILE = "schema-annotations";

/** The index does not import this file, so that only the programs which want it load it. */
export function annotationStatements(bindings: Bindings, scope: SourceScope): StatementStructures[] {
  const call = `${PURE}${scope.runtime("defineAnnotations", false, "reflect")}(${literal(annotationData(bindings))})`;
  const comment = docs(undefined, "The `xs:documentation` and `xs:appinfo` of these schemas, for reflection's views.");
  return [proseConstant("annotations", call, scope.runtime("Annotations", true, "reflect"), comment)];
}
