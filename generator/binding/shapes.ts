// What the compiler is told of a class, so that it can check plain data and type the JSON form.
import { type Branch, type Demands, demandsOf, type KeyedParticle } from "../../runtime/operations/data/branches.js";
import { XSI_NAMESPACE } from "../../runtime/xml/expanded-name.js";
import type { ElementDeclaration } from "../schema/components.js";
import type { ClassBinding, PropertyBinding, ShapeMember, ValueType } from "./bindings.js";
import type { ClassMembers } from "./class-members.js";
import { lacksClass, substitutionGroup } from "./components.js";
import { type ContentNode, groupOf, termOf } from "./content-tree.js";
import type { ShapeTypes } from "./shape-types.js";
import { generic, literalType, signatureOf, union } from "./value-type.js";

/** The compiler multiplies the branches of a class's choices. Those that would take it past this are left to validation. */
const MOST_COMBINATIONS = 1024;

/** The members of a larger substitution group are not named at each use of its head. */
const MOST_NAMES = 12;

const NEVER: ValueType = { kind: "union", members: [] };

/** By key, with all that is inherited. */
type Shape = Map<string, ShapeMember>;

/** What the content that one type declares says of its properties. */
interface Content extends Demands {
  readonly elements: ReadonlyMap<PropertyBinding, ReadonlySet<ElementDeclaration>>;
}

function contentOf(tree: ContentNode): Content {
  const elements = new Map<PropertyBinding, Set<ElementDeclaration>>();
  function keyed(node: ContentNode, outer: PropertyBinding | undefined): KeyedParticle {
    const property = node.property ?? outer;
    const { min, max } = node.particle;
    const kind = groupOf(node)?.kind ?? "leaf";
    const term = kind === "leaf" ? termOf(node) : undefined;
    if (term?.kind === "element") elements.set(property!, (elements.get(property!) ?? new Set()).add(term));
    return {
      kind,
      min,
      max,
      key: term && property!.key,
      children: node.children.map((child) => keyed(child, property)),
    };
  }
  return { ...demandsOf(keyed(tree, undefined)), elements };
}

/** The head that a bare value stands for in a property of entries, as runtime/operations/data/short-forms.ts finds it. */
function headOf(
  { shape, mixed, terms }: PropertyBinding,
  elements: readonly ElementDeclaration[],
): ElementDeclaration | undefined {
  const [head, second] = new Set(elements);
  const hasOnlyElements = shape === "entry" && !mixed && terms.every(({ kind }) => kind === "element");
  return hasOnlyElements && !second && !head?.abstract ? head : undefined;
}

/** Whether a bare value for a class says which element its only property holds. */
function isWrapped(property: PropertyBinding, elements: readonly ElementDeclaration[]): boolean {
  if (property.max > 1) return false;
  return property.shape === "value"
    ? new Set(elements.map(({ type }) => type)).size === 1
    : !!headOf(property, elements);
}

function choiceType(branches: readonly Branch[]): ValueType {
  const keys = (list: readonly string[]): ValueType => union(list.map(literalType));
  return union(
    branches.map(({ needs, allows }) => {
      const others = allows.filter((key) => !needs.includes(key));
      return generic("Branch", keys(needs), ...(others.length ? [keys(others)] : []));
    }),
  );
}

/** Gives each class the members in which its shape differs from its base's. */
export class Shapes {
  private readonly types: ShapeTypes;
  private readonly shapes = new Map<ClassBinding, Shape>();
  /** Each class's own content, preceded by that of the types that it extends. */
  private readonly contents = new Map<ClassBinding, readonly Content[]>();

  constructor(types: ShapeTypes) {
    this.types = types;
  }

  /** Must be called for the base class first. Empty where the base's shape serves as it is. */
  ownMembers(binding: ClassBinding, members: ClassMembers): ShapeMember[] {
    const { base, type } = binding;
    const shape = this.shapeOf(binding, members);
    const inherited: Shape = (base && this.shapes.get(base)) ?? new Map();
    this.shapes.set(binding, shape);
    const differs = ({ key, optional, type }: ShapeMember): boolean => {
      const before = inherited.get(key);
      return before?.optional !== optional || signatureOf(before.type) !== signatureOf(type);
    };
    const dropped = [...inherited.keys()].filter((key) => !shape.has(key));
    const own = [
      ...[...shape.values()].filter(differs),
      ...dropped.map((key) => ({ key, optional: false, type: NEVER })),
    ];
    if (base && !own.length && base.type.abstract === type.abstract) return [];
    return [
      ...(base ? [{ key: "$base", optional: false, type: { kind: "named", target: base } } as const] : []),
      ...(type.abstract || (!base && !own.length)
        ? [{ key: "$abstract", optional: false, type: { kind: "builtin", name: `${type.abstract}` } } as const]
        : []),
      ...own,
    ];
  }

  private shapeOf(binding: ClassBinding, members: ClassMembers): Shape {
    const { base, type } = binding;
    const extended = (type.derivation === "extension" && base && this.contents.get(base)) || [];
    const contents = members.tree ? [...extended, contentOf(members.tree)] : extended;
    this.contents.set(binding, contents);

    const shape: Shape = new Map();
    const add = (key: string, type: ValueType, optional: boolean = false): unknown =>
      shape.set(key, { key, optional, type });
    const required = new Set(contents.flatMap((content) => content.required));
    let wrapped: PropertyBinding | undefined;
    for (const property of members.children) {
      const elements = contents.flatMap((content) => [...(content.elements.get(property) ?? [])]);
      add(property.key, this.childType(property, elements), !required.has(property.key));
      if (members.children.length === 1 && isWrapped(property, elements)) wrapped = property;
    }
    if (members.value) add(members.value.key, this.types.ofSimpleProperty(members.value, members.value.simpleType!));
    let needsAttribute = false;
    for (const [{ required, valueConstraint, declaration }, property] of members.attributes) {
      // `create` fills in a fixed value, and the writer the `xsi:` attributes.
      const isNeeded = required && valueConstraint?.kind !== "fixed" && declaration.name.namespace !== XSI_NAMESPACE;
      needsAttribute ||= isNeeded;
      add(property.key, this.types.ofSimpleProperty(property, declaration.type), !isNeeded);
    }
    if (members.otherAttributes) add(members.otherAttributes.key, members.otherAttributes.valueType, true);
    const bare = members.value ?? (type.abstract ? undefined : wrapped);
    if (bare && !needsAttribute) add("$bare", literalType(bare.key));

    let combinations = 1;
    let count = 0;
    for (const branches of contents.flatMap(({ choices }) => choices)) {
      if (combinations * branches.length > MOST_COMBINATIONS) continue;
      combinations *= branches.length;
      add(`$choice${++count}`, choiceType(branches));
    }
    return shape;
  }

  private childType(property: PropertyBinding, elements: readonly ElementDeclaration[]): ValueType {
    let item = property.shape === "value" ? this.bareType(property, elements) : this.types.ofItems(property);
    const head = headOf(property, elements);
    if (head) item = union([item, generic("BareHead", this.types.ofElement(head, property.owner.module))]);
    return property.max > 1 ? { kind: "array", item } : item;
  }

  private bareType(property: PropertyBinding, elements: readonly ElementDeclaration[]): ValueType {
    const declared = property.terms[0] as ElementDeclaration;
    return union(
      [...new Set(elements)].map((element) => {
        // Under a restriction, data makes the narrower class; a simple value is held as the base holds it.
        const value = this.types.ofElement(lacksClass(element.type) ? declared : element, property.owner.module);
        const wrapper = element.abstract || element.members.length ? "Head" : "Child";
        const group = substitutionGroup(element);
        const names = (group.length <= MOST_NAMES ? group : [element]).map(({ name }) => literalType(name.local));
        return generic(wrapper, union(names), value);
      }),
    );
  }
}
