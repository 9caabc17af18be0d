import fs from "node:fs";
import { pathToFileURL } from "node:url";

const [bindings, document] = process.argv.slice(2);
const { context } = await import(pathToFileURL(bindings).href);
context.unmarshal(fs.readFileSync(document));
