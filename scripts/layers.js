// The layers of the source, and the ESLint rule that holds every import to them, of types too.
import path from "node:path";
import { fileURLToPath } from "node:url";

/** From the bottom up. A folder may import only those on earlier lines; folders on one line may not import each other. */
const RUNTIME = [
  "xml",
  "values/classes values/patterns",
  "values/datatypes",
  "objects xpath/core",
  "model xpath/syntax",
  "engine/dtd compact",
  "engine/validate xpath/values",
  "engine/read engine/write xpath/evaluation",
  "xpath/regex",
  "xpath/functions",
  "xpath/expressions",
  "xpath",
  "xpath/v3/formats",
  "xpath/v3",
  "operations/*",
  "operations/rules/xslt3",
  "operations/data",
  "sample/values",
  "sample migrate differences soap/model",
  "soap/http",
  "soap/read soap/write",
  "soap/client soap/server soap/mock",
  ".",
];

const GENERATOR = [
  "common",
  "diagnostics",
  "load",
  "load/remote",
  "load/locate",
  "load/dtd",
  "load/graph",
  "schema",
  "schema/grammar",
  "schema/assembly schema/rules",
  "schema/build",
  "wsdl",
  "binding output",
  "emit infer memory existing",
  "emit/format emit/compact program standalone rules jaxb",
  "config",
  "names",
  "shared",
  "customise",
  "job",
  "context plugin runtime-loading",
  "diff/model",
  "diff/values diff/content",
  "diff/compare",
  "diff",
  "cli/documents",
  "cli",
  ".",
];

const ROOT = fileURLToPath(new URL("..", import.meta.url));
const LAYERS = [
  ...RUNTIME.map((line) => line.split(" ").map((folder) => path.posix.join("runtime", folder))),
  ...GENERATOR.map((line) => line.split(" ").map((folder) => path.posix.join("generator", folder))),
];

const folderOf = (file) => path.relative(ROOT, path.dirname(file)).replaceAll(path.sep, "/");
const lineOf = (name) => LAYERS.findIndex((layer) => layer.includes(name));
/** A folder that is named is not among those that `*` stands for. */
const layerOf = (folder) => (lineOf(folder) < 0 ? lineOf(`${path.posix.dirname(folder)}/*`) : lineOf(folder));

/** XPath stands on the values alone, and only the operations that need it know of it. */
function crossesXPath(from, to) {
  const [isFrom, isTo] = [from, to].map((folder) => folder.startsWith("runtime/xpath"));
  return isFrom ? !isTo && !/^runtime\/(xml|values)/.test(to) : isTo && /^runtime\/(model|engine)/.test(from);
}

function faultOf(file, specifier) {
  const from = folderOf(file);
  if (!specifier.startsWith(".")) return from.startsWith("runtime") && "The runtime depends on nothing.";
  const to = folderOf(path.resolve(path.dirname(file), specifier));
  const stranger = [from, to].find((folder) => layerOf(folder) < 0);
  if (stranger !== undefined) return `${stranger} has no layer; give it one in scripts/layers.js.`;
  return from !== to && (layerOf(to) >= layerOf(from) || crossesXPath(from, to)) && `${from} may not import ${to}.`;
}

export const layers = {
  meta: { type: "problem", schema: [] },
  create(context) {
    function check(node) {
      const specifier = (node.source ?? node.argument?.literal)?.value;
      const message = typeof specifier === "string" && faultOf(context.filename, specifier);
      if (message) context.report({ node, message });
    }
    return { "ImportDeclaration, ImportExpression, ExportNamedDeclaration, ExportAllDeclaration, TSImportType": check };
  },
};
