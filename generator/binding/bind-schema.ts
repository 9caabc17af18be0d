import type { SchemaData } from "../../runtime/model/descriptors.js";
import { addTo } from "../../runtime/xml/add-to.js";
import { parseNameKey } from "../../runtime/xml/expanded-name.js";
import { sortedBy } from "../common/ordering.js";
import { recordUnlessEmpty } from "../common/records.js";
import type { Reporter } from "../diagnostics/diagnostic.js";
import type { ElementDeclaration, ModelGroup, Schema, TypeDefinition } from "../schema/components.js";
import { mayGainEntries, propertyId } from "./added-entries.js";
import type { AliasBinding, Bindings, BoundModule, ClassBinding, ModuleBinding } from "./bindings.js";
import { bindMembers, type ClassMembers } from "./class-members.js";
import { lacksClass } from "./components.js";
import { describeAttribute, describeComplexType, describeElement } from "./descriptors.js";
import { TypeNames } from "./exported-names.js";
import { describeGroups } from "./group-descriptors.js";
import { KeptNames } from "./kept-names.js";
import { assignParts, basesFirst } from "./load-order.js";
import { bindModules, FIXED_PREFIXES } from "./modules.js";
import { narrowedProperties } from "./narrowing.js";
import type { BindingOptions } from "./options.js";
import { nameProperties } from "./property-names.js";
import { reachableFrom } from "./reachable.js";
import { References, sparse, typeKey } from "./references.js";
import { applyRenames } from "./renames.js";
import { bindServices } from "./services.js";
import { ShapeTypes } from "./shape-types.js";
import { Shapes } from "./shapes.js";
import { noteSplitElements } from "./split-elements.js";
import { type NamedTypes, nameTypes } from "./type-names.js";
import { generic, literalType, union } from "./value-type.js";
import { ValueTypes } from "./value-types.js";
import { isShortEnough } from "./words.js";

/** What the steps below share. */
interface Job {
  readonly schema: Schema;
  readonly modules: ReadonlyMap<string, ModuleBinding>;
  readonly names: TypeNames;
  readonly named: NamedTypes;
  readonly groups: ReadonlySet<ModelGroup>;
  readonly members: ReadonlyMap<ClassBinding, ClassMembers>;
  readonly types: ValueTypes;
  readonly isKept: (component: object) => boolean;
}

/** Decides the modules, classes, properties and names for a schema that has no errors. */
export function bindSchema(schema: Schema, options: BindingOptions, reporter: Reporter): Bindings {
  const modules = bindModules(schema, options);
  const names = new TypeNames(options.keptNames);
  const earlier = options.keptNames && new KeptNames(schema, options.keptNames);
  const named = nameTypes(modules, names, earlier);
  for (const binding of named.classes.values())
    binding.base = binding.type.base && named.classes.get(binding.type.base);
  const classes = basesFirst(named.classes.values());
  const aliases = [...named.aliases.values()];

  const keptStemsOf = earlier?.stems(classes);
  const members = new Map<ClassBinding, ClassMembers>();
  for (const binding of classes) {
    const base = binding.base && members.get(binding.base);
    if (binding.type.isExisting) {
      members.set(binding, options.adoptMembers!(binding, base));
      continue;
    }
    // Shared bindings were made without knowing the members that others add.
    const entryHeads = options.namespaces?.get(binding.module.namespace.uri)?.entryHeads;
    const holdsEntries = ({ name, global, type, abstract, members }: ElementDeclaration): boolean =>
      lacksClass(type) && (abstract || (entryHeads ? global && entryHeads.has(name.key) : members.length > 0));
    members.set(binding, bindMembers(binding, base, holdsEntries));
    nameProperties(
      binding,
      (namespace) => modules.get(namespace)?.prefix ?? FIXED_PREFIXES.get(namespace),
      keptStemsOf?.(binding),
    );
  }
  const typeBindings = [...classes, ...aliases];
  earlier?.noteDefaults(typeBindings);
  applyRenames(classes, aliases, names, options, reporter);

  // Pruning comes after naming, so that it renames nothing.
  const reached = options.roots && reachableFrom(options.roots, schema);
  const isKept = (component: object): boolean => reached?.has(component) ?? true;
  const groups = new Set(schema.namespaces.flatMap((namespace) => namespace.groups));
  const job = { schema, modules, names, named, groups, members, types: new ValueTypes(named, modules, isKept), isKept };
  const keptClasses = classes.filter(({ type }) => isKept(type));
  const keptAliases = aliases.filter(({ type }) => isKept(type!));
  assignParts(keptClasses);
  for (const alias of keptAliases) typeAlias(alias, job);
  for (const binding of keptClasses) keptAliases.push(...typeClass(binding, job));
  // Last, so that these names take none from an earlier release.
  const shapes = new Shapes(new ShapeTypes(named, modules, isKept));
  for (const binding of keptClasses) {
    const own = shapes.ownMembers(binding, members.get(binding)!);
    if (own.length) binding.shape = { name: names.claimHelper(binding.module, [binding.name, "Shape"]), members: own };
  }
  noteSplitElements(keptClasses.map((binding) => members.get(binding)!));

  const [classesIn, aliasesIn] = [byModule(keptClasses.filter(({ type }) => !type.isExisting)), byModule(keptAliases)];
  const prunedIn = byModule(typeBindings.filter(({ type }) => !isKept(type!)));
  const helpersOf = (module: ModuleBinding): Map<string, string> =>
    names.helpersOf(module, new Set(prunedIn.get(module)?.map(({ name }) => name)));
  return {
    names: earlier?.record(modules.values(), typeBindings, helpersOf, options),
    soap: options.wsdl?.services.length
      ? bindServices(options.wsdl, options, { types: job.types, classes: named.classes, isKept })
      : undefined,
    modules: sortedBy(modules.values(), ({ name }) => name).map((module) =>
      assemble(module, classesIn.get(module) ?? [], aliasesIn.get(module) ?? [], job),
    ),
  };
}

function byModule<T extends { readonly module: ModuleBinding }>(bindings: readonly T[]): Map<ModuleBinding, T[]> {
  const groups = new Map<ModuleBinding, T[]>();
  for (const binding of bindings) addTo(groups, binding.module, binding);
  return groups;
}

function typeAlias(alias: AliasBinding, { types, names }: Job): void {
  const literals = types.literals(alias.type!, alias.module);
  alias.valueType = types.simple(alias.type!, alias.module, true);
  alias.values = literals && { name: names.claimHelper(alias.module, [alias.name, "Values"]), literals };
}

/** Gives each property its type. Returns the aliases made for unions of entries. */
function typeClass(binding: ClassBinding, { types, names, members }: Job): AliasBinding[] {
  const { module, name, properties, base } = binding;
  const aliases: AliasBinding[] = [];
  if (properties.length) binding.initName = names.claimHelper(module, [name, "Init"]);
  for (const property of properties) {
    const known = types.ofProperty(property);
    const isOpen = mayGainEntries(property) && known.kind !== "builtin";
    const added = generic("AddedEntries", literalType(propertyId(property)));
    const valueType = (property.valueType = isOpen ? union([known, added]) : known);
    property.listValued = types.isListValued(property);
    property.default = property.attribute && types.defaultOf(property.attribute, property);
    if (property.shape === "entry" && known.kind === "union") {
      const target = {
        module,
        type: undefined,
        name: names.claimHelper(
          module,
          [name, property.stem, "Entry"],
          isShortEnough(name + property.stem, module.naming) ? [] : [`${name}Entry`],
        ),
        valueType,
        values: undefined,
      };
      property.valueType = { kind: "named", target };
      aliases.push(target);
    }
  }
  if (base) binding.narrowed.push(...narrowedProperties(binding, members.get(binding)!, members.get(base)!, types));
  return aliases;
}

/** An anonymous type in a group that no type uses has no class. */
function isBound(component: ElementDeclaration | TypeDefinition, { isKept, named }: Job): boolean {
  if (component.kind === "element") return isKept(component);
  if (component.builtin || component.isExisting) return true;
  return isKept(component) && (component.kind === "simple" || named.classes.has(component));
}

function assemble(module: ModuleBinding, classes: ClassBinding[], aliases: AliasBinding[], job: Job): BoundModule {
  const { namespace } = module;
  const { isKept, schema } = job;
  const names = new References(job.modules, job.named.classes);
  const table = <T, D>(items: readonly T[], entry: (item: T) => [string, D]): Record<string, D> | undefined =>
    recordUnlessEmpty(items.map(entry));
  const elements = namespace.elements.filter(isKept);
  const simpleTypes = namespace.types.filter((type) => type.kind === "simple").filter(isKept);
  const tables = {
    elements: table(elements, (element) => [
      element.name.local,
      describeElement(element, names, element.heads.filter(isKept)),
    ]),
    attributes: table(namespace.attributes, (attribute) => [
      attribute.name.local,
      describeAttribute(attribute, attribute, names),
    ]),
    simpleTypes: table(simpleTypes, (type) => [type.name!.local, names.simpleType(type)]),
    complexTypes: table(classes, (binding) => [
      typeKey(binding),
      describeComplexType(binding, job.members.get(binding)!, names),
    ]),
  };
  const groups = describeGroups(namespace, {
    // What only a group refers to is no reason to import a module.
    names: new References(job.modules, job.named.classes, names.prefixes),
    named: job.groups,
    isBound: (component) => isBound(component, job),
  });
  const mappings = new Map([...module.mappings].map(([key, choice]) => [names.name(parseNameKey(key)), choice]));
  const data = sparse<SchemaData>({
    namespace: namespace.uri,
    prefix: module.prefix,
    unprefixed: module.unprefixed,
    prefixes: Object.fromEntries([...names.prefixes].map(([uri, prefix]) => [prefix, uri])),
    version: schema.version === "1.1" && schema.version,
    entities: recordUnlessEmpty(namespace.entities),
    markupEntities: recordUnlessEmpty(namespace.markupEntities),
    impliedPrefixes: recordUnlessEmpty(namespace.impliedPrefixes),
    declaredPrefixes: recordUnlessEmpty(namespace.declaredPrefixes),
    dtdElements: namespace.dtdElements && Object.fromEntries(namespace.dtdElements),
    ...tables,
    ...groups,
  });
  return {
    module,
    classes,
    aliases,
    elements: elements.map((declaration) => ({ declaration, valueType: job.types.ofElement(declaration, module) })),
    data,
    mappings,
    imports: [...names.imports].filter((other) => other !== module),
    usesXPath: names.usesXPath,
  };
}
