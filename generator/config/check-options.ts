import { isObject } from "../common/records.js";
import type { Reporter } from "../diagnostics/diagnostic.js";
import { didYouMean } from "../diagnostics/suggest.js";
import { withDefaultLoadLimits } from "../load/options.js";
import type { GenerateOptions } from "./options.js";
import type { OptionPath, Origin } from "./origin.js";

type Fail = (path: OptionPath, message: string) => void;
type Check = (value: unknown, path: OptionPath, fail: Fail) => void;

/** `mappings["xs:decimal"].from`. */
function describePath(path: OptionPath): string {
  const steps = path.map((step) => (/^[a-z]\w*$/i.test(String(step)) ? `.${step}` : `[${JSON.stringify(step)}]`));
  return steps.join("").replace(/^\./, "") || "A job";
}

function describeValue(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value === "function") return "a function";
  return Array.isArray(value) ? "a list" : isObject(value) ? "an object" : String(value);
}

function expecting(expected: string, accepts: (value: unknown) => boolean, choices: readonly string[] = []): Check {
  return (value, path, fail) => {
    if (accepts(value)) return;
    const hint = typeof value === "string" ? didYouMean(value, choices) : "";
    fail(path, `${describePath(path)} must be ${expected}, not ${describeValue(value)}.${hint}`);
  };
}

function oneOf(choices: readonly string[], other: string = ""): Check {
  const names = [...choices.map((choice) => `"${choice}"`), ...(other ? [other] : [])];
  return expecting(
    `${names.slice(0, -1).join(", ")} or ${names.at(-1)}`,
    (value) => choices.includes(value as string),
    choices,
  );
}

const flag = expecting("true or false", (value) => typeof value === "boolean");
const text = expecting("a string that is not empty", (value) => typeof value === "string" && value !== "");
const count = expecting("a number, 0 or more", (value) => typeof value === "number" && value >= 0);
const anObject = expecting("an object", isObject);

const texts: Check = (value, path, fail) => {
  expecting("a list of strings", Array.isArray)(value, path, fail);
  if (Array.isArray(value)) for (const [index, item] of value.entries()) text(item, [...path, index], fail);
};

function tableOf(check: Check): Check {
  return (value, path, fail) => {
    anObject(value, path, fail);
    if (isObject(value)) for (const [key, item] of Object.entries(value)) check(item, [...path, key], fail);
  };
}

function objectWith(checks: Readonly<Record<string, Check>>, required: readonly string[] = []): Check {
  return (value, path, fail) => {
    if (!isObject(value)) return anObject(value, path, fail);
    const keys = Object.keys(checks);
    let hasUnknown = false;
    for (const [key, item] of Object.entries(value)) {
      if (item === undefined) continue;
      if (keys.includes(key)) checks[key]!(item, [...path, key], fail);
      else {
        const hint = didYouMean(key, keys) || ` The options are ${keys.join(", ")}.`;
        fail([...path, key], `There is no option ${describePath([...path, key])}.${hint}`);
        hasUnknown = true;
      }
    }
    // An unknown key is most likely the missing one, misspelt.
    for (const key of hasUnknown ? [] : required)
      if (value[key] === undefined) fail(path, `${describePath([...path, key])} is required.`);
  };
}

const adapter = objectWith({ from: text, name: text }, ["from"]);
const plainMapping = oneOf(["number", "string"], "an adapter's { from, name }");

const aFunction = expecting("a function", (value) => typeof value === "function");

/** A plugin may have further members, and may inherit these. */
const plugins: Check = (value, path, fail) => {
  if (!Array.isArray(value)) return expecting("a list of plugins", Array.isArray)(value, path, fail);
  const names = new Set<unknown>();
  for (const [index, plugin] of value.entries()) {
    const at = [...path, index];
    expecting("an object with a name and a function generate", isObject)(plugin, at, fail);
    if (!isObject(plugin)) continue;
    text(plugin.name, [...at, "name"], fail);
    aFunction(plugin.generate, [...at, "generate"], fail);
    if (plugin.name && names.has(plugin.name)) fail(at, `Two plugins have the name ${describeValue(plugin.name)}.`);
    names.add(plugin.name);
  }
};

const JOB: Record<keyof GenerateOptions, Check> = {
  schemas: texts,
  out: text,
  catalogs: texts,
  offline: flag,
  cache: text,
  refresh: flag,
  limits: objectWith(Object.fromEntries(Object.keys(withDefaultLoadLimits()).map((name) => [name, count]))),
  strict: flag,
  xsdVersion: oneOf(["1.0", "1.1"]),
  naming: oneOf(["jaxb", "camel"]),
  namespaces: tableOf(objectWith({ module: text, prefix: text })),
  classes: tableOf(text),
  properties: tableOf(text),
  mappings: tableOf((value, path, fail) => (isObject(value) ? adapter : plainMapping)(value, path, fail)),
  roots: texts,
  bindingFiles: texts,
  rules: texts,
  ruleSets: tableOf(texts),
  phase: text,
  embeddedRules: flag,
  skipPatterns: texts,
  shared: texts,
  format: flag,
  emit: oneOf(["ts", "js"]),
  compact: flag,
  module: oneOf(["esm", "commonjs"]),
  importExtension: oneOf([".js", ".ts", ""]),
  standalone: flag,
  annotations: flag,
  plugins,
  freshNames: flag,
  check: flag,
  force: flag,
};

/** Reports unknown keys, values of the wrong kind, and options that exclude each other. */
export function checkOptions(options: unknown, origin: Origin, reporter: Reporter): void {
  const fail: Fail = (path, message) => reporter.error("config", message, origin.locate(path));
  objectWith(JOB, ["schemas", "out"])(options, [], fail);
  if (!isObject(options)) return;
  const { emit, compact, module, importExtension, offline, refresh, roots } = options;
  if (compact && emit !== "js") fail(["compact"], 'compact needs emit: "js", since it packs the JavaScript.');
  if (module && emit !== "js") fail(["module"], 'module needs emit: "js"; for TypeScript, your tsconfig.json decides.');
  if (emit === "js" && importExtension === ".ts")
    fail(["importExtension"], 'With emit: "js" there are no .ts files to import.');
  if (offline && refresh) fail(["refresh"], "refresh downloads, and offline forbids that.");
  if (Array.isArray(roots) && !roots.length) fail(["roots"], "roots must name an element; leave it out to keep all.");
}
