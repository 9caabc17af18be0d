import path from "node:path";
import { fileURLToPath } from "node:url";

export const BENCH = fileURLToPath(new URL(".", import.meta.url));
export const PROJECT = path.join(BENCH, "../..");
/** Ignored by git, and inside the project, so that the bindings there find the built `xsdbind`. */
export const CACHE = path.join(PROJECT, ".scratch/bench");
