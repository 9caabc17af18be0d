import path from "node:path";
import type { Context } from "xsdbind";
import { withFiles } from "../../../support/files.js";
import { loadFiles } from "../../../support/load.js";

/** @param rules The text of a Schematron schema. */
export function contextOfDtd(dtd: string, rules?: string): Promise<Context> {
  return withFiles({ "d.dtd": dtd, "r.sch": rules ?? "" }, async (folder) => {
    const options = rules ? { rules: [path.join(folder, "r.sch")] } : {};
    return (await loadFiles([path.join(folder, "d.dtd")], options)).context;
  });
}
