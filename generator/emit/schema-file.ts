import type { StatementStructures } from "ts-morph";
import type { BoundModule, ModuleBinding } from "../binding/bindings.js";
import { featuresOf } from "../binding/features.js";
import { withoutUndefined } from "../common/records.js";
import { constant } from "./classes-file.js";
import { commentText, docs } from "./doc-comments.js";
import { RULES_FILE } from "./emit-options.js";
import { Code, literal, memberName, PURE, stringLiteral } from "./literals.js";
import { classFiles, type SourceScope } from "./source-scope.js";

function classesExpression(bound: BoundModule, scope: SourceScope): Code | undefined {
  const files = bound.classes.length ? [...classFiles(bound).values()] : [];
  const names = files.map((file) =>
    scope.import(scope.internal(file), "*", false, files.length > 1 ? "classes" : bound.module.name),
  );
  if (!names.length) return undefined;
  const classes = names.length > 1 ? `({ ...${names.join(", ...")} })` : names[0]!;
  return new Code(scope.codegen > 1 ? `() => ${classes}` : classes);
}

function featuresExpression(bound: BoundModule, scope: SourceScope): Code | undefined {
  const members = (scope.codegen > 1 ? featuresOf(bound) : []).map((feature) => {
    const local = scope.runtime(feature);
    return local === feature ? local : `${feature}: ${local}`;
  });
  return members.length ? new Code(`{ ${members.join(", ")} }`) : undefined;
}

export function mappingsTable(mappings: BoundModule["mappings"], scope: SourceScope): Record<string, string | Code> {
  return Object.fromEntries(
    [...mappings].map(([name, how]) => [name, typeof how === "string" ? how : new Code(scope.adapter(how, false))]),
  );
}

function elementsType({ elements }: BoundModule, scope: SourceScope): string {
  const members = elements.map(({ declaration: { name, documentation }, valueType }) => {
    const comment = commentText(docs(documentation));
    const type = `${scope.runtime("XmlElement", true)}<${scope.type(valueType)}, ${stringLiteral(name.local)}>`;
    return `${comment}readonly ${memberName(name.local)}: ${type};`.replace(/^/gm, "  ");
  });
  return `{\n${members.join("\n")}\n}`;
}

/** Without what the runtime of release 0.2 does not know, and its types would refuse. */
function forOldRuntime(bound: BoundModule): BoundModule {
  const later = ["groups", "attributeGroups", "dtdElements", "markupEntities"];
  const known = Object.entries(bound.data).filter(([key]) => !later.includes(key));
  return { ...bound, data: Object.fromEntries(known) as BoundModule["data"] };
}

function split({ data }: BoundModule): { head: object; tables: object } {
  const { elements, attributes, simpleTypes, complexTypes, groups, attributeGroups, ...head } = data;
  return { head, tables: { elements, attributes, simpleTypes, complexTypes, groups, attributeGroups } };
}

/**
 * A module's descriptor without its tables.
 *
 * @param schemaOf Gives the code for the schema of another module.
 */
export function descriptorHead(
  bound: BoundModule,
  scope: SourceScope,
  schemaOf: (module: ModuleBinding) => string,
  classes?: Code,
): object {
  const imports = bound.imports.map(schemaOf);
  return withoutUndefined({
    ...split(bound).head,
    imports: imports.length ? new Code(`() => [${imports.join(", ")}]`) : undefined,
    classes,
    features: featuresExpression(bound, scope),
    mappings: bound.mappings.size ? mappingsTable(bound.mappings, scope) : undefined,
    xpath: bound.usesXPath ? new Code(scope.runtime("xpath", false, "xpath-v1")) : undefined,
    rules: scope.hasRules ? new Code(scope.import(scope.internal(RULES_FILE), "rules", false)) : undefined,
  });
}

/** The descriptors of a module, and the constants for its elements. */
export function schemaStatements(whole: BoundModule, scope: SourceScope): StatementStructures[] {
  const bound = scope.isOldRuntime ? forOldRuntime(whole) : whole;
  const schemaOf = (module: ModuleBinding): string =>
    module.sharedFrom
      ? `${scope.module(module, false)}.schema`
      : scope.import(scope.internal(`${module.name}/schema`), "schema", false, `${module.name}Schema`);
  const head = descriptorHead(bound, scope, schemaOf, classesExpression(bound, scope));
  const given = { ...head, ...withoutUndefined(split(bound).tables) };
  const schema = `${scope.classesKeepSchema(bound.module) ? PURE : ""}${scope.runtime("defineSchema")}(${literal(given)})`;
  const statements = [
    constant(
      "schema",
      schema,
      scope.runtime("SchemaModule", true),
      docs(undefined, "What the runtime knows of this namespace."),
    ),
  ];
  if (!bound.elements.length) return statements;
  const comment = docs(undefined, "The global elements, for choosing among several that a class or a property allows.");
  return [
    ...statements,
    constant("elements", `${PURE}${scope.runtime("defineElements")}(schema)`, elementsType(bound, scope), comment),
  ];
}
