// The one file that holds all the classes and descriptors of compact bindings.
import type { StatementStructures } from "ts-morph";
import { TABLES, type TypeName, type TypeRow } from "../../../runtime/compact/compact-module.js";
import { classNameOf } from "../../../runtime/model/complex-type.js";
import type { BoundModule, ModuleBinding, PropertyBinding } from "../../binding/bindings.js";
import { constant } from "../classes-file.js";
import { docs } from "../doc-comments.js";
import { Code, literal, PURE } from "../literals.js";
import { descriptorHead } from "../schema-file.js";
import type { SourceScope } from "../source-scope.js";
import { AccessorTable, PARAMETERS } from "./accessor-table.js";
import { pack } from "./pack.js";

/** Without extension. No module can have this name. */
export const COMPACT_FILE = "xsdbind-compact";
/** A function that reads an export, in a call that a bundler can drop. */
export const EXPORT_OF = "exportOf";
const COMMONS = "commons";

/** The name by which the file exports a module, or one of its constants. No import can have it. */
export function compactName({ name }: ModuleBinding, constantName?: string): string {
  return constantName ? `$${name}$${constantName}` : `$${name}`;
}

export const valuesOf = ({ aliases }: BoundModule): { name: string; literals: readonly string[] }[] =>
  aliases.flatMap(({ values }) => values ?? []);

export function declaredInCompactFile(own: readonly BoundModule[]): string[] {
  const exported = own.flatMap((bound) =>
    [undefined, ...valuesOf(bound).map(({ name }) => name)].map((name) => compactName(bound.module, name)),
  );
  return [COMMONS, EXPORT_OF, ...PARAMETERS, ...exported];
}

/** What is to be packed of a module, and the modules of its base classes. */
interface Contents {
  readonly tables: [name: string, table: object][];
  readonly typeNames: TypeName[];
  readonly rows: TypeRow[];
  readonly bases: ModuleBinding[];
}

function contentsOf({ data, classes }: BoundModule, accessors: AccessorTable): Contents {
  const byName = new Map(classes.map((binding) => [binding.name, binding]));
  const bases = [...new Set(classes.flatMap(({ base }) => base?.module ?? []))];
  const types = Object.entries(data.complexTypes ?? {}).map(([key, type]) => ({
    key,
    type,
    name: classNameOf(key, type),
  }));
  const listed = (properties: readonly PropertyBinding[], isNarrowed: boolean): TypeRow[1] =>
    properties.map((property) => [property.stem, property.key, accessors.indexOf(property, isNarrowed)]);
  return {
    tables: TABLES.flatMap((name) => (data[name] ? [[name, data[name]]] : [])),
    typeNames: types.map(({ key, name }) => (key === name ? key : [key, name])),
    rows: types.map(({ type, name }) => {
      const { properties, narrowed, base } = byName.get(name)!;
      const all = [...listed(properties, false), ...listed(narrowed, true)];
      return base ? [type, all, [base.name, bases.indexOf(base.module)]] : [type, all];
    }),
    bases,
  };
}

function moduleStatements(
  bound: BoundModule,
  { tables, typeNames, rows, bases }: Contents,
  packed: (value: object) => string,
  scope: SourceScope,
): StatementStructures[] {
  const exportsOf = (module: ModuleBinding): string =>
    module.sharedFrom ? scope.module(module, false) : compactName(module);
  const values = valuesOf(bound).map((one) => ({ ...one, local: compactName(bound.module, one.name) }));
  const description = {
    head: descriptorHead(bound, scope, (module) => `${exportsOf(module)}.schema`),
    tables: Object.fromEntries(tables.map(([name, table]) => [name, packed(table)])),
    ...(rows.length && { typeNames: packed(typeNames), types: rows.map(packed).join(" ") }),
    ...(bases.length && { bases: new Code(`() => [${bases.map(exportsOf).join(", ")}]`) }),
    ...(values.length && { constants: Object.fromEntries(values.map(({ name, local }) => [name, new Code(local)])) }),
  };
  const call = `${PURE}${scope.runtime("defineCompactModule")}(${COMMONS}, ${literal(description)})`;
  return [
    ...values.map(({ local, literals }) => constant(local, literal(literals), undefined, [])),
    constant(compactName(bound.module), call, undefined, []),
  ];
}

export function compactStatements(own: readonly BoundModule[], scope: SourceScope): StatementStructures[] {
  const accessors = new AccessorTable(scope);
  const contents = own.map((bound) => contentsOf(bound, accessors));
  const values = contents.flatMap(({ tables, typeNames, rows }) => [
    ...tables.map(([, table]) => table),
    typeNames,
    ...rows,
  ]);
  const { dictionary, packed } = pack(values);
  const texts = new Map(values.map((value, index) => [value, packed[index]!]));
  const comment = docs(undefined, "The classes and descriptors are packed. The .d.ts files say what they are.");
  return [
    constant(COMMONS, literal({ accessors: accessors.functions, ...dictionary }), undefined, comment),
    constant(EXPORT_OF, "(module, name) => module[name]", undefined, []),
    ...own.flatMap((bound, index) => moduleStatements(bound, contents[index]!, (value) => texts.get(value)!, scope)),
  ];
}
