import path from "node:path";
import type { LoadOptions } from "./options.js";

export function cacheFolderOf({ cache }: Pick<LoadOptions, "cache">): string {
  return path.resolve(cache ?? "xsdbind-cache");
}
