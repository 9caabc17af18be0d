/** One file of the standalone runtime. It holds the modules that its entries reach and no earlier part holds. */
export interface RuntimePart {
  readonly name: "core" | "samples" | "xpath" | "rules" | "soap-core";
  /** Each becomes a file of its own, which only exports. */
  readonly entries: readonly string[];
}

/** Each part needs those before it, except that `soap-core` does not need XPath and the rules. */
export const RUNTIME_PARTS: readonly RuntimePart[] = [
  { name: "core", entries: ["index", "codegen-v1", "codegen-v2", "reflect"] },
  { name: "samples", entries: ["sample"] },
  { name: "xpath", entries: ["xpath-v1"] },
  { name: "rules", entries: ["rules-v1"] },
  { name: "soap-core", entries: ["soap"] },
];
