import type { XsdVersion } from "../../runtime/values/datatypes/simple-type.js";
import type { Naming } from "../binding/words.js";
import type { LoadLimits } from "../load/options.js";
import type { RulesOptions } from "../rules/options.js";
import type { Plugin } from "./plugin.js";

/** An export of yours, with `parse(text)` and `print(value)`, that converts a simple type's values. */
export interface AdapterOption {
  /** A path that starts with `.`, an absolute path, or a package. */
  readonly from: string;
  /** `default` where it is left out. */
  readonly name?: string | undefined;
}

export interface NamespaceOption {
  /** The name of its file, and its name in the index. */
  readonly module?: string | undefined;
  /** What documents are written with. */
  readonly prefix?: string | undefined;
}

/** Which schemas to bind, and how. */
export interface SchemaOptions extends RulesOptions {
  /** Schema, DTD or WSDL files, folders, globs and addresses. */
  readonly schemas: readonly string[];
  /** OASIS XML catalogs, in the order in which they are asked. */
  readonly catalogs?: readonly string[] | undefined;
  /** Makes no request: a remote file must be in a catalog or in the cache. */
  readonly offline?: boolean | undefined;
  /** The folder for downloads; `xsdbind-cache` by default. */
  readonly cache?: string | undefined;
  /** Downloads every remote file again, and accepts what has changed. */
  readonly refresh?: boolean | undefined;
  readonly limits?: Partial<LoadLimits> | undefined;
  /** Makes an error of every broken rule of XSD. */
  readonly strict?: boolean | undefined;
  /** Recognised from the schemas by default. */
  readonly xsdVersion?: XsdVersion | undefined;
  /** For SHORT-NAME, `jaxb` (the default) gives `getSHORTNAME`, as xjc does; `camel` gives `getShortName`. */
  readonly naming?: Naming | undefined;
  /** By namespace: `{ "http://www.opengis.net/citygml/building/2.0": { module: "building", prefix: "bldg" } }`. */
  readonly namespaces?: Readonly<Record<string, NamespaceOption>> | undefined;
  /** New names for classes and named types: `{ "gml.PointType": "Point" }`. */
  readonly classes?: Readonly<Record<string, string>> | undefined;
  /** New names for properties: `{ "gml.PointType.pos": "position" }`. */
  readonly properties?: Readonly<Record<string, string>> | undefined;
  /** What to hold a simple type's values as: `{ "xs:decimal": "number" }`. */
  readonly mappings?: Readonly<Record<string, "number" | "string" | AdapterOption>> | undefined;
  /** Keeps only what these global elements can reach: `["gml:Point"]`. */
  readonly roots?: readonly string[] | undefined;
  /** JAXB binding files (.xjb). */
  readonly bindingFiles?: readonly string[] | undefined;
  /** Keeps `xs:documentation` and `xs:appinfo` for reflection: in `schema-annotations.ts`, or on a loaded context. */
  readonly annotations?: boolean | undefined;
}

/** One job. Paths are relative to the config file, or to the working directory where there is none. */
export interface GenerateOptions extends SchemaOptions {
  /** The folder for the bindings. */
  readonly out: string;
  /** Folders or packages of bindings that are used in place of generating their namespaces again. */
  readonly shared?: readonly string[] | undefined;
  /** Formats with prettier, as your config says; `true` by default. */
  readonly format?: boolean | undefined;
  /** `js` writes JavaScript with declarations; `ts` by default. */
  readonly emit?: "ts" | "js" | undefined;
  /** With `emit: "js"`: packs the JavaScript, so that it starts faster and bundles smaller. The declarations stay the same. */
  readonly compact?: boolean | undefined;
  /** With `emit: "js"`. By default, what the nearest package.json makes of a .js file. */
  readonly module?: "esm" | "commonjs" | undefined;
  /** What relative imports end in. An existing output keeps its own; a new one gets what the project needs. */
  readonly importExtension?: ".js" | ".ts" | "" | undefined;
  /** Puts the runtime beside the bindings, so that they import no package. */
  readonly standalone?: boolean | undefined;
  /** Code of yours that adds files to the output. A job with plugins is never skipped as unchanged. */
  readonly plugins?: readonly Plugin[] | undefined;
  /** Names everything as a first run would, in place of keeping the names in `xsdbind.names.json`. */
  readonly freshNames?: boolean | undefined;
  /** Writes nothing, and reports what would change. */
  readonly check?: boolean | undefined;
  /** Does all the work even where no input has changed. */
  readonly force?: boolean | undefined;
}

/** One job, or several, which run in order. */
export type Config = GenerateOptions | readonly GenerateOptions[];

/** Gives a config file its types. */
export function defineConfig(config: Config): Config {
  return config;
}
