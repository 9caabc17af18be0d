import { STORED_SCOPE } from "../../runtime/values/datatypes/stored-scope.js";
import { entryNames } from "../../runtime/model/entry-names.js";
import { mappingFor } from "../../runtime/values/datatypes/mapping.js";
import type { AttributeUse, ElementDeclaration, SimpleTypeDefinition, TypeDefinition } from "../schema/components.js";
import { storedText } from "../schema/stored-text.js";
import type { DefaultValue, MappingChoice, ModuleBinding, PropertyBinding, ValueType } from "./bindings.js";
import { fitsInto, substitutionGroup } from "./components.js";
import type { NamedTypes } from "./type-names.js";
import { builtin, union } from "./value-type.js";

/** A module or a SOAP service, whose mappings apply to the values that it declares. */
export type Mapper = Pick<ModuleBinding, "mappings">;

function mappingIn(module: Mapper, type: SimpleTypeDefinition["datatype"]): MappingChoice | undefined {
  return mappingFor(type, (key) => module.mappings.get(key));
}

/** Works out the TypeScript type of each value. */
export class ValueTypes {
  private readonly named: NamedTypes;
  private readonly modules: ReadonlyMap<string, ModuleBinding>;
  private readonly isKept: (component: object) => boolean;

  constructor(named: NamedTypes, modules: ReadonlyMap<string, ModuleBinding>, isKept: (component: object) => boolean) {
    this.named = named;
    this.modules = modules;
    this.isKept = isKept;
  }

  /** The values of a type that enumerates strings itself. */
  literals({ definition, datatype }: SimpleTypeDefinition, module: Mapper): string[] | undefined {
    const texts = definition?.kind === "restriction" && definition.facets.enumeration;
    if (!texts || datatype.representation !== "string" || mappingIn(module, datatype)) return undefined;
    const values = texts.map((text) => datatype.base!.parseUnchecked(text, STORED_SCOPE));
    return [...new Set(values.filter((value) => typeof value === "string"))];
  }

  /** `module` is the one whose mappings apply. With `spelledOut`, not the type's own alias but what it stands for. */
  simple(type: SimpleTypeDefinition, module: Mapper, spelledOut: boolean = false): ValueType {
    const { definition, datatype } = type;
    const mapping = mappingIn(module, datatype);
    if (mapping) return typeof mapping === "string" ? builtin(mapping) : { kind: "adapted", adapter: mapping };
    const literals = this.literals(type, module);
    const target = spelledOut ? undefined : this.named.aliases.get(type);
    // An alias is worth looking up only where it says more than `string` or `number` would.
    if (target && (literals || definition?.kind === "union") && target.module.mappings === module.mappings)
      return { kind: "named", target };
    if (literals) return union(literals.map((value) => ({ kind: "literal", value })));
    if (definition?.kind === "list") return { kind: "array", item: this.simple(definition.itemType, module) };
    if (definition?.kind === "union") return union(definition.memberTypes.map((member) => this.simple(member, module)));
    if (
      definition &&
      (datatype.variety !== "atomic" || datatype.facets.enumeration) &&
      datatype.representation === definition.base.datatype.representation
    ) {
      return this.simple(definition.base, module);
    }
    if (datatype.itemType) return { kind: "array", item: builtin("string") };
    return datatype.representation ? builtin(datatype.representation) : union([]);
  }

  ofType(type: TypeDefinition, module: Mapper): ValueType {
    if (type.kind === "simple") return this.simple(type, module);
    // xs:anyType has no class. Nor have the types of existing bindings, for which no code is written.
    const target = this.named.classes.get(type);
    return target ? { kind: "named", target } : builtin("AnyValue");
  }

  protected isMapped(type: SimpleTypeDefinition["datatype"], module: Mapper): boolean {
    return mappingIn(module, type) !== undefined;
  }

  /** Whose mappings an element follows. `user` is the module of the type that has it. */
  protected moduleOf(element: ElementDeclaration, user: Mapper): Mapper {
    return element.global ? this.modules.get(element.name.namespace)! : user;
  }

  ofElement(element: ElementDeclaration, user: Mapper): ValueType {
    const type = this.ofType(element.type, this.moduleOf(element, user));
    return element.nillable ? union([type, builtin("null")]) : type;
  }

  /** Of one item. */
  ofProperty(property: PropertyBinding): ValueType {
    const { role, shape, simpleType, terms, owner } = property;
    if (role === "otherAttributes") return builtin("Attributes");
    if (simpleType) return this.simple(simpleType, owner.module);
    if (shape === "any") return builtin("WildcardItem");
    const heads = terms.filter((term) => term.kind === "element").filter((head) => this.isKept(head));
    if (shape === "value") {
      const declared = heads.filter((head) => property.sources.includes(head));
      return union(declared.map((head) => this.ofElement(head, owner.module)));
    }
    const others = [
      ...(property.mixed ? [builtin("string")] : []),
      ...(heads.length < terms.length ? [builtin("WildcardEntry")] : []),
    ];
    const entries = [...this.entries(heads, owner.module), ...others];
    // A head without members is a hook for schemas yet to be written.
    return entries.length ? union(entries) : builtin("Entry");
  }

  private entries(heads: readonly ElementDeclaration[], user: ModuleBinding): ValueType[] {
    const admitted = heads.flatMap((head) =>
      substitutionGroup(head)
        .filter(this.isKept)
        .map((element) => ({ element, name: element.name, head: head.name })),
    );
    const names = entryNames(admitted);
    const firsts = new Map<string, ElementDeclaration>();
    return admitted.flatMap(({ element }) => {
      const first = firsts.get(element.name.key);
      if (element.abstract || (first && fitsInto(element.type, first.type))) return [];
      if (!first) firsts.set(element.name.key, element);
      const { key, namespace } = element.name;
      return [{ kind: "entry", name: names.get(key)!, namespace, value: this.ofElement(element, user) }];
    });
  }

  /** Whether a property's one value is an array. */
  isListValued({ simpleType, shape, terms, owner, max }: PropertyBinding): boolean {
    const [term] = terms;
    const type = simpleType ?? (shape === "value" && term?.kind === "element" ? term.type : undefined);
    return (
      max <= 1 && type?.kind === "simple" && type.datatype.variety === "list" && !mappingIn(owner.module, type.datatype)
    );
  }

  defaultOf({ valueConstraint, declaration }: AttributeUse, property: PropertyBinding): DefaultValue | undefined {
    if (!valueConstraint) return undefined;
    const { datatype } = property.simpleType!;
    const text = storedText(declaration.type, valueConstraint.text, valueConstraint.namespaces);
    const literal = datatype.parse(text, STORED_SCOPE);
    const plain =
      typeof literal !== "object" && !property.owner.module.mappings.size && declaration.type === property.simpleType;
    return plain ? { literal: literal as string } : "computed";
  }
}
