import type { StatementStructures } from "ts-morph";
import { fieldName } from "../../runtime/objects/fields.js";
import type { AliasBinding, ClassBinding } from "../binding/bindings.js";
import { accessors, fieldType, getter, inputType } from "./accessors.js";
import { classDocs, type Docs, docs, simpleTypeDocs } from "./doc-comments.js";
import { literal } from "./literals.js";
import type { SourceScope } from "./source-scope.js";
import { Scope, StructureKind, VariableDeclarationKind } from "./ts-morph.js";

export function constant(
  name: string,
  initializer: string,
  type: string | undefined,
  comment: Docs,
): StatementStructures {
  const declarations = [{ name, type, initializer }];
  return {
    kind: StructureKind.VariableStatement,
    isExported: true,
    declarationKind: VariableDeclarationKind.Const,
    declarations,
    docs: comment,
  };
}

/** A constant full of a schema's prose. Each text is a shape of its own to the formatter, which cannot wrap them anyway. */
export function proseConstant(...parts: Parameters<typeof constant>): StatementStructures {
  return { ...constant(...parts), leadingTrivia: "// prettier-ignore\n" };
}

export function aliasStatements(
  { name, type, valueType, values }: AliasBinding,
  scope: SourceScope,
): StatementStructures[] {
  const comment = type ? simpleTypeDocs(type, scope) : [];
  const alias: StatementStructures = {
    kind: StructureKind.TypeAlias,
    isExported: true,
    name,
    type: scope.type(valueType),
    docs: comment,
  };
  if (!values) return [alias];
  return [
    alias,
    constant(
      values.name,
      literal(values.literals),
      `readonly ${name}[]`,
      docs(undefined, `The values of \`${name}\`.`),
    ),
  ];
}

function initInterface(binding: ClassBinding, scope: SourceScope): StatementStructures {
  let base = binding.base;
  while (base && !base.initName) base = base.base;
  return {
    kind: StructureKind.Interface,
    isExported: true,
    name: binding.initName!,
    extends: base ? [scope.named({ ...base, name: base.initName! }, true)] : [],
    properties: binding.properties.map((property) => ({
      name: property.key,
      hasQuestionToken: true,
      type: `${inputType(property, scope)} | undefined`,
    })),
    docs: docs(undefined, `Initial values for \`${binding.name}\`.`),
  };
}

function shapeInterface({ name, shape }: ClassBinding, scope: SourceScope): StatementStructures {
  return {
    kind: StructureKind.Interface,
    isExported: true,
    name: shape!.name,
    properties: shape!.members.map(({ key, optional, type }) => ({
      name: key,
      hasQuestionToken: optional,
      type: scope.type(type),
    })),
    docs: docs(undefined, `What \`DataOf\` and \`JsonOf\` know of \`${name}\`.`),
  };
}

function standardStatement({ module }: ClassBinding, scope: SourceScope): string {
  const schema = scope.import(scope.internal(`${module.name}/schema`), "schema", false);
  return `return ${scope.runtime("standardOf")}(this, ${schema});`;
}

export function classStatements(binding: ClassBinding, scope: SourceScope): StatementStructures[] {
  const { name, base, type, properties, narrowed, initName } = binding;
  const declared = { hasDeclareKeyword: true, scope: Scope.Protected };
  const fields = properties.map((property) => ({
    ...declared,
    name: fieldName(property.key),
    type: `${fieldType(property, scope)} | undefined`,
  }));
  // Without a member of its own, TypeScript could not tell it from its base, and `instanceof` would narrow to `never`.
  const brand = { ...declared, isReadonly: true, name: `$${binding.module.name}$${name}`, type: "never" };
  const standard = { isStatic: true, name: '"~standard"' };
  const standardType = `${scope.runtime("StandardProperties", true)}<${name}>`;
  // A class that extends another of its module reaches the schema through that one.
  const keepsSchema = scope.classesKeepSchema(binding.module) && base?.module !== binding.module;
  const shape = scope.codegen > 1 ? binding.shape : undefined;
  const shapeFields = shape
    ? [
        {
          name: '"~shape"',
          hasDeclareKeyword: true,
          isReadonly: true,
          type: `${scope.runtime("Shaped", true)}<${shape.name}>`,
        },
      ]
    : [];
  const declaration: StatementStructures = {
    kind: StructureKind.Class,
    isExported: true,
    isAbstract: type.abstract,
    name,
    extends: base ? scope.named(base, false) : scope.runtime("XmlObject"),
    docs: classDocs(binding, scope),
    properties: [
      ...(keepsSchema ? [] : [{ ...standard, hasDeclareKeyword: true, isReadonly: true, type: standardType }]),
      ...shapeFields,
      ...(fields.length ? fields : [brand]),
    ],
    getAccessors: keepsSchema
      ? [{ ...standard, returnType: standardType, statements: standardStatement(binding, scope) }]
      : [],
    ctors: initName
      ? [{ parameters: [{ name: "init", hasQuestionToken: true, type: initName }], statements: "super(init);" }]
      : [],
    methods: [
      ...properties.flatMap((property) => accessors(property, scope)),
      ...narrowed.map((property) => ({ ...getter(property, scope), hasOverrideKeyword: true })),
    ],
  };
  return [
    declaration,
    ...(initName ? [initInterface(binding, scope)] : []),
    ...(shape ? [shapeInterface(binding, scope)] : []),
  ];
}
