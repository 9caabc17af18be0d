import fs from "node:fs";
import path from "node:path";
import type { MappingChoice } from "../binding/bindings.js";
import type { NamespaceNames } from "../binding/name-record.js";
import type { NamespaceOptions } from "../binding/options.js";
import type { Naming } from "../binding/words.js";
import { isObject } from "../common/records.js";
import { restoredPath } from "../config/resolve-paths.js";
import { displayPath } from "../diagnostics/format.js";
import { RUNTIME_FOLDER } from "../emit/emit-options.js";
import type { InputFiles } from "../load/input-files.js";
import { DamagedNames, restoreNames } from "../names/stored-names.js";
import { parseManifest } from "../output/manifest.js";
import { findManifest } from "./find-manifest.js";
import { type BindingsRecord, type NamespaceRecord, type Renames, shortHash } from "./record.js";

export interface SharedNamespace {
  /** The folder or package, for messages. */
  readonly label: string;
  readonly record: NamespaceRecord;
  readonly binding: NamespaceOptions & {
    readonly sharedFrom: string;
    readonly naming: Naming;
    readonly mappings: ReadonlyMap<string, MappingChoice>;
  };
  readonly renames: Renames;
  readonly names: NamespaceNames | undefined;
}

export interface SharedBindings {
  readonly namespaces: ReadonlyMap<string, SharedNamespace>;
  /** The copy that they all import, if not the package. Its folder is absolute, or within a package. */
  readonly runtime: BindingsRecord["runtime"];
  /** Whether that copy is of a release that had no reflection. */
  readonly runtimeLacksReflection?: boolean;
  /** The hashes of the rules in `xs:appinfo` that any of them checks. */
  readonly embeddedRules: readonly string[];
}

export const NOTHING_SHARED: SharedBindings = { namespaces: new Map(), runtime: undefined, embeddedRules: [] };

function areSoundNames(uri: string, stored: unknown): boolean {
  try {
    restoreNames(uri, stored);
    return true;
  } catch (error) {
    if (error instanceof DamagedNames) return false;
    throw error;
  }
}

export function isBindingsRecord(value: unknown): value is BindingsRecord {
  const isNamespace = ([uri, one]: [string, unknown]): boolean =>
    isObject(one) &&
    (one.kept === undefined || areSoundNames(uri, one.kept)) &&
    typeof one.module === "string" &&
    typeof one.prefix === "string" &&
    Array.isArray(one.documents) &&
    isObject(one.types);
  return (
    isObject(value) &&
    typeof value.index === "string" &&
    Array.isArray(value.embeddedRules ?? []) &&
    isObject(value.namespaces) &&
    Object.entries(value.namespaces).every(isNamespace)
  );
}

/** The record, or what keeps it from being read. */
function readRecord(file: string, inputs: InputFiles): BindingsRecord | string {
  const result = inputs.read(file);
  if (result.kind !== "read")
    return `there is no ${displayPath(file)}. Generate them first; a package must publish that file`;
  const manifest = parseManifest(new TextDecoder().decode(result.bytes));
  if (manifest === "newer") return "a newer xsdbind wrote them";
  const record = typeof manifest === "object" && isObject(manifest.record) && manifest.record.bindings;
  return isBindingsRecord(record) ? record : `${displayPath(file)} is damaged. Generate them again`;
}

function restore(
  uri: string,
  record: NamespaceRecord,
  label: string,
  sharedFrom: string,
  folder: string,
): SharedNamespace {
  const mappings = Object.entries(record.mappings ?? {}).map(
    ([type, how]) => [type, typeof how === "string" ? how : { ...how, from: restoredPath(folder, how.from) }] as const,
  );
  const { module, prefix, naming = "jaxb", classes = {}, properties = {}, entryHeads } = record;
  return {
    label,
    record,
    binding: { module, prefix, naming, sharedFrom, mappings: new Map(mappings), entryHeads: new Set(entryHeads) },
    names: record.kept && restoreNames(uri, record.kept),
    renames: { classes: new Map(Object.entries(classes)), properties: new Map(Object.entries(properties)) },
  };
}

/** Why a namespace cannot be used together with those taken so far. */
function conflictOf(
  uri: string,
  { record }: SharedNamespace,
  taken: ReadonlyMap<string, SharedNamespace>,
): string | undefined {
  const identity = ({ module, documents, types }: NamespaceRecord): string => shortHash([module, documents, types]);
  for (const [otherUri, { record: other, label }] of taken) {
    if (otherUri === uri) {
      if ((!record.shared && !other.shared) || identity(record) !== identity(other))
        return `${label} has other bindings for "${uri}". Generate that namespace once, and share it with both`;
    } else if (other.module.toLowerCase() === record.module.toLowerCase() || other.prefix === record.prefix) {
      return `${label} uses the module name or prefix of "${uri}" for "${otherUri}". Change one with the option "namespaces"`;
    }
  }
  return undefined;
}

/** Manifests do not record this, so it looks for the file. A runtime known only by package name is assumed to have it. */
function lacksReflection(folder: string): boolean {
  return (
    path.isAbsolute(folder) &&
    fs.existsSync(folder) &&
    !fs.readdirSync(folder).some((file) => file.startsWith("reflect."))
  );
}

/** Reads the manifests of shared bindings, given as absolute folders or as packages. */
export function readShared(
  names: readonly string[],
  out: string,
  inputs: InputFiles,
  refuse: (message: string) => void,
): SharedBindings {
  const namespaces = new Map<string, SharedNamespace>();
  const runtimes: BindingsRecord["runtime"][] = [];
  const embeddedRules: string[] = [];
  let runtimeLacksReflection = false;
  for (const name of new Set(names)) {
    const label = displayPath(name);
    const fail = (reason: string): void => refuse(`The shared bindings ${label} cannot be used: ${reason}.`);
    const file = findManifest(name, out);
    const record =
      name === out
        ? "they are this job's own output"
        : file
          ? readRecord(file, inputs)
          : "there is no such folder or package";
    if (typeof record === "string") {
      fail(record);
      continue;
    }
    const folder = path.dirname(file!);
    const isPackage = !path.isAbsolute(name);
    for (const [uri, one] of Object.entries(record.namespaces)) {
      const namespace = restore(uri, one, label, isPackage ? name : path.join(name, record.index), folder);
      const conflict = conflictOf(uri, namespace, namespaces);
      if (conflict) fail(conflict);
      else if (!one.shared || !namespaces.has(uri)) namespaces.set(uri, namespace);
    }
    let runtime = record.runtime && { ...record.runtime, folder: restoredPath(folder, record.runtime.folder) };
    if (runtime && lacksReflection(runtime.folder)) runtimeLacksReflection = true;
    if (isPackage && runtime?.folder === path.join(folder, RUNTIME_FOLDER))
      runtime = { ...runtime, folder: `${name}/${RUNTIME_FOLDER}`, ending: ".js" };
    if (runtimes.length && runtimes[0]?.folder !== runtime?.folder)
      fail("they use another copy of the runtime than the first do");
    runtimes.push(runtime);
    embeddedRules.push(...(record.embeddedRules ?? []));
  }
  return { namespaces, runtime: runtimes[0], runtimeLacksReflection, embeddedRules };
}
