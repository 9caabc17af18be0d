// The build's last step, after rolldown has written the code and tsc the declarations.
import fs from "node:fs";
import path from "node:path";
import { joinRuntime } from "../generator/standalone/join-runtime.js";
import { PREBUILT_FOLDER } from "../generator/standalone/runtime-copy.js";

function write(file: string, text: string): void {
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(file, text);
}

// The runtime has one set of declarations, or a class would be two types to a project of both module formats. They
// count as CommonJS, which both formats can import, and each ES entry exports them again.
write("dist/types/runtime/package.json", '{ "type": "commonjs" }\n');
for (const file of fs.readdirSync("dist/runtime").filter((name) => name.endsWith(".js")))
  write(`dist/runtime/${file.replace(/js$/, "d.ts")}`, `export * from "../types/runtime/${file}";\n`);

// As text, since they are to be copied, not imported.
for (const [file, text] of joinRuntime("runtime")) write(`${PREBUILT_FOLDER}/${file}.txt`, text);
