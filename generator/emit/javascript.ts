import { RUNTIME_FOLDER } from "./emit-options.js";
import { Project, ts } from "./ts-morph.js";

/** The comment lines that open a file. The compiler would drop them with a type, or put its own code above them. */
const PREAMBLE = /^(?:.+\n)+\n/;

/** Editors show those of the declarations. In the JavaScript they would be half of what Node has to read. */
const DOC_COMMENT = /^ *\/\*\*[^]*?\*\/\n/gm;

/** Gives the compiler's output the layout of its input: two spaces to a level, and blank lines between members. */
function tidy(text: string): string {
  return text
    .replace(/^(?: {4})+/gm, (indent) => indent.slice(indent.length / 2))
    .replace(/^( {2})?\}\n(?=\1[\w/])/gm, "$&\n");
}

/**
 * For each TypeScript file, its JavaScript and its declarations.
 *
 * @param only Leaves out the one or the other.
 */
export function toJavaScript(
  files: ReadonlyMap<string, string>,
  module: "esm" | "commonjs",
  only?: "code" | "declarations",
): Map<string, string> {
  const project = new Project({
    useInMemoryFileSystem: true,
    compilerOptions: {
      target: ts.ScriptTarget.ES2022,
      module: module === "esm" ? ts.ModuleKind.ES2022 : ts.ModuleKind.CommonJS,
      moduleResolution: ts.ModuleResolutionKind.Bundler,
      lib: ["lib.es2023.d.ts"],
      newLine: ts.NewLineKind.LineFeed,
      declaration: only !== "code",
      emitDeclarationOnly: only === "declarations",
      strict: true,
      // Packages are out of sight here, so each file must compile from its own text.
      isolatedModules: true,
      noCheck: true,
    },
  });
  const preambles = new Map<string, string>();
  for (const [file, text] of files) {
    const preamble = PREAMBLE.exec(text)![0];
    preambles.set(file, preamble);
    project.createSourceFile(`/${file}`, text.slice(preamble.length));
  }
  const emitted = project.emitToMemory().getFiles();
  return new Map(
    emitted.map(({ filePath, text }) => {
      const file = filePath.slice(1);
      const preamble = preambles.get(file.replace(/\.(js|d\.ts)$/, ".ts"))!;
      // The runtime has template literals, in which white space counts.
      if (file.startsWith(RUNTIME_FOLDER)) return [file, preamble + text];
      return [file, preamble + tidy(file.endsWith(".js") ? text.replace(DOC_COMMENT, "") : text)];
    }),
  );
}

/** The same, where `replacements` give the JavaScript of some files, and of further ones that get no declarations. */
export function toCompactJavaScript(
  files: ReadonlyMap<string, string>,
  replacements: ReadonlyMap<string, string>,
  module: "esm" | "commonjs",
): Map<string, string> {
  return new Map([
    ...toJavaScript(new Map([...files, ...replacements]), module, "code"),
    ...toJavaScript(files, module, "declarations"),
  ]);
}
