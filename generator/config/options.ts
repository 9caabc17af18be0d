import type { XsdVersion } from "../../runtime/values/datatypes/simple-type.js";
import type { Naming } from "../binding/words.js";
import type { LoadLimits } from "../load/options.js";
import type { RulesOptions } from "../rules/options.js";
import type { Plugin } from "./plugin.js";

/** Names an export of yours, with `parse(text)` and `print(value)`, that converts the values of a simple type. */
export interface AdapterOption {
  /** The module to import: a path that starts with `.`, an absolute path, or a package name. */
  readonly from: string;
  /** The name of the export. Without it, the default export is used. */
  readonly name?: string | undefined;
}

/** The names to use for one namespace. */
export interface NamespaceOption {
  /** The name of the namespace's generated file, and of its export in the index. */
  readonly module?: string | undefined;
  /** The prefix that the namespace gets in written documents. */
  readonly prefix?: string | undefined;
}

/** Which schemas to bind, and how. */
export interface SchemaOptions extends RulesOptions {
  /** Schema, DTD or WSDL files, folders, globs and addresses. */
  readonly schemas: readonly string[];
  /** OASIS XML catalogs, in the order in which they are searched. */
  readonly catalogs?: readonly string[] | undefined;
  /** Makes no request: a remote file must be in a catalog or in the cache. */
  readonly offline?: boolean | undefined;
  /** The folder for downloads; `xsdbind-cache` by default. */
  readonly cache?: string | undefined;
  /** Downloads every remote file again, and accepts what has changed. */
  readonly refresh?: boolean | undefined;
  /** Overrides for the limits on loading, such as the size and number of files. */
  readonly limits?: Partial<LoadLimits> | undefined;
  /** Reports every violation of the XSD specification as an error, including those that are otherwise warnings. */
  readonly strict?: boolean | undefined;
  /** The version of XSD to apply. By default, it is detected from the schemas. */
  readonly xsdVersion?: XsdVersion | undefined;
  /**
   * The naming style. For SHORT-NAME, `jaxb` (the default) generates `getSHORTNAME`, as xjc does; `camel` generates
   * `getShortName`.
   */
  readonly naming?: Naming | undefined;
  /**
   * The module name and prefix of each namespace:
   * `{ "http://www.opengis.net/citygml/building/2.0": { module: "building", prefix: "bldg" } }`.
   */
  readonly namespaces?: Readonly<Record<string, NamespaceOption>> | undefined;
  /** New names for classes and named types: `{ "gml.PointType": "Point" }`. */
  readonly classes?: Readonly<Record<string, string>> | undefined;
  /** New names for properties: `{ "gml.PointType.pos": "position" }`. */
  readonly properties?: Readonly<Record<string, string>> | undefined;
  /** The JavaScript type or adapter for the values of a simple type: `{ "xs:decimal": "number" }`. */
  readonly mappings?: Readonly<Record<string, "number" | "string" | AdapterOption>> | undefined;
  /** Keeps only what these global elements can reach: `["gml:Point"]`. */
  readonly roots?: readonly string[] | undefined;
  /** JAXB binding files (.xjb). */
  readonly bindingFiles?: readonly string[] | undefined;
  /** Keeps `xs:documentation` and `xs:appinfo` for reflection: in `schema-annotations.ts`, or on a loaded context. */
  readonly annotations?: boolean | undefined;
}

/**
 * The options of `generate`, and of one job in a config file. Paths are relative to the config file, or else to the
 * working directory.
 */
export interface GenerateOptions extends SchemaOptions {
  /** The folder for the bindings. */
  readonly out: string;
  /** Folders or packages of existing bindings. Their namespaces are imported instead of being generated again. */
  readonly shared?: readonly string[] | undefined;
  /** Formats the output with Prettier, using your Prettier config. The default is `true`. */
  readonly format?: boolean | undefined;
  /** `js` writes JavaScript with declarations; `ts` by default. */
  readonly emit?: "ts" | "js" | undefined;
  /** With `emit: "js"`: packs the JavaScript, so that it starts faster and bundles smaller. The declarations stay the same. */
  readonly compact?: boolean | undefined;
  /** The module format for `emit: "js"`. By default, it follows the `type` of the nearest package.json. */
  readonly module?: "esm" | "commonjs" | undefined;
  /**
   * The extension of relative imports. By default, existing output keeps its extension, and new output gets the one
   * that the project needs.
   */
  readonly importExtension?: ".js" | ".ts" | "" | undefined;
  /** Puts the runtime beside the bindings, so that they import no package. */
  readonly standalone?: boolean | undefined;
  /** Plugins that add files to the output. A job with plugins is never skipped as unchanged. */
  readonly plugins?: readonly Plugin[] | undefined;
  /** Chooses all names as a first run would, instead of keeping those in `xsdbind.names.json`. */
  readonly freshNames?: boolean | undefined;
  /** Writes nothing, and reports what would change. */
  readonly check?: boolean | undefined;
  /** Generates even if no input has changed. */
  readonly force?: boolean | undefined;
}

/** What a config file exports: the options of one run of the generator, or a list of them, which run in order. */
export type Config = GenerateOptions | readonly GenerateOptions[];

/**
 * Returns its argument unchanged. Use it in `xsdbind.config.ts`, so that your editor checks and completes the options.
 *
 * @example
 * ```ts
 * import { defineConfig } from "xsdbind/generator";
 *
 * export default defineConfig({
 *   schemas: ["shop.xsd"],
 *   out: "src/bindings",
 *   mappings: { "xs:decimal": "number" },
 * });
 * ```
 */
export function defineConfig(config: Config): Config {
  return config;
}
