import { createRequire } from "node:module";
import type * as TsMorph from "ts-morph";

// An `import` would have Node search the whole package for its exports first, which takes a third longer.
export const { printStructure, Project, Scope, StructureKind, ts, VariableDeclarationKind } = createRequire(
  import.meta.url,
)("ts-morph") as typeof TsMorph;
