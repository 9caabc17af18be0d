import path from "node:path";
import type { LoadOptions } from "./options.js";

export const DEFAULT_CACHE = "xsdbind-cache";

export function cacheFolderOf({ cache }: Pick<LoadOptions, "cache">): string {
  return path.resolve(cache ?? DEFAULT_CACHE);
}
