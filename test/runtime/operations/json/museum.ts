import fs from "node:fs";
import { loadFiles } from "../../../support/load.js";

export const SCHEMA = new URL("fixtures/museum.xsd", import.meta.url);
export const FIXTURES = ["values", "structure", "imperfect", "simple-root"];
export const { context, m } = await loadFiles([SCHEMA]);

export const storedXml = (name: string) => fs.readFileSync(new URL(`fixtures/${name}.xml`, import.meta.url), "utf8");
export const storedJson = (name: string) =>
  JSON.parse(fs.readFileSync(new URL(`fixtures/${name}.json`, import.meta.url), "utf8"));
