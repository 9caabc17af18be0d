// Prints the milliseconds that importing takes, and those of the first document. Without bindings, it is fast-xml-parser's.
import fs from "node:fs";
import { pathToFileURL } from "node:url";

const [document, bindings] = process.argv.slice(2);
const bytes = fs.readFileSync(document);
const start = performance.now();
const { context, XMLParser } = await import(bindings ? pathToFileURL(bindings).href : "fast-xml-parser");
const imported = performance.now();
if (context) context.unmarshal(bytes);
else new XMLParser().parse(bytes.toString());
console.log(JSON.stringify({ importing: imported - start, reading: performance.now() - imported }));
