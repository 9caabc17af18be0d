import type { ComplexType } from "../../model/complex-type.js";
import type {
  AttributeUse,
  Placement,
  Property,
  SimpleContent,
  Type,
  ValueConstraint,
} from "../../model/components.js";
import { derivesFrom } from "../../model/derivation.js";
import type { Layout } from "../../model/layout.js";
import type { Registry } from "../../model/registry.js";
import type { JsonObject } from "../../objects/json-types.js";
import type { SimpleType } from "../../values/datatypes/simple-type.js";
import { XSD_NAMESPACE, XSI_NAMESPACE } from "../../xml/expanded-name.js";
import { choiceSchema, demandsIn, itemBounds } from "./content-schema.js";
import { anyOf, keywords, requiring } from "./keywords.js";
import { constantOf, simpleSchema } from "./simple-schema.js";

/** The schemas' prose: by namespace, then by the key of a type, or by that and a property's, as in `Order/placed`. */
export type Documentation = Readonly<Record<string, Readonly<Record<string, string>>>>;

export interface BuilderSettings {
  /** The keyword under which definitions stand. */
  readonly folder: "$defs" | "definitions";
  /** The reference to the whole schema: `#`, or its place in a larger document. */
  readonly location: string;
  readonly tags: boolean;
  readonly documentation: Documentation;
}

const OBJECT = { type: "object" };
const NIL = { type: "object", properties: { $nil: { const: true } }, required: ["$nil"] };
const NOT_RENAMED = { type: "object", properties: { $element: false } };

const notRetyped = ({ id }: ComplexType): JsonObject => ({ type: "object", properties: { $type: { enum: [id.key] } } });

const tagged = (tag: string, values: readonly string[]): JsonObject => ({
  type: "object",
  properties: { [tag]: { enum: [...values] } },
  required: [tag],
});

/** A nil element has none of its content. */
function withoutDemandsWhenNil({ required, allOf, ...rest }: JsonObject): JsonObject {
  if (rest.$ref) return { anyOf: [rest, NIL] };
  return { ...rest, anyOf: [keywords({ ...OBJECT, ...requiring((required ?? []) as string[]), allOf }), NIL] };
}

/** Describes the JSON form of some types, and of all that they lead to. */
export class SchemaBuilder {
  private readonly registry: Registry;
  private readonly settings: BuilderSettings;
  /** The name of each definition, by what it is for. */
  private readonly names = new Map<unknown, string>();
  /** A work list, not recursion: types can lead further than the call stack. */
  private readonly wanted = new Map<string, () => JsonObject>();
  private readonly derived = new Map<ComplexType, ComplexType[]>();

  constructor(registry: Registry, settings: BuilderSettings) {
    this.registry = registry;
    this.settings = settings;
  }

  /** A whole schema. The root's own keywords are at the top, where form builders look for them. */
  build(root: ComplexType): JsonObject {
    const own = root.abstract ? this.instanceOf(root) : this.exactly(root);
    const mayBeNil = this.registry.globalElements().some(({ nillable, type }) => nillable && derivesFrom(root, type));
    const top = mayBeNil && this.settings.tags ? withoutDemandsWhenNil(own) : own;
    const definitions: [string, JsonObject][] = [];
    for (const [name, make] of this.wanted) definitions.push([name, make()]);
    return { ...top, ...(definitions.length && { [this.settings.folder]: Object.fromEntries(definitions) }) };
  }

  private define(subject: unknown, wish: string, make: () => JsonObject): JsonObject {
    let name = this.names.get(subject);
    if (name === undefined) {
      name = wish;
      for (let number = 2; this.wanted.has(name); number++) name = `${wish}${number}`;
      this.names.set(subject, name);
      this.wanted.set(name, make);
    }
    return { $ref: `${this.settings.location}/${this.settings.folder}/${encodeURIComponent(name)}` };
  }

  /** Draft 7 ignores whatever stands beside a reference. */
  private annotated(schema: JsonObject, notes: JsonObject): JsonObject {
    const mustWrap = schema.$ref && this.settings.folder === "definitions" && Object.keys(notes).length;
    return { ...(mustWrap ? { allOf: [schema] } : schema), ...notes };
  }

  /**
   * Fastify takes draft 7, and refuses to start if a property under `anyOf` has a `default`. Its Ajv also finds that in a
   * definition, unless the definition holds a reference. So a value with a default refers to its type.
   */
  private hasGuardedDefault(schema: JsonObject): boolean {
    return this.settings.folder === "definitions" && "default" in schema;
  }

  private prose(type: Type, property: string = ""): string | undefined {
    const id = type.kind === "complex" ? type.id : type.name;
    const texts = id && this.settings.documentation[id.namespace];
    const key = `${id?.local}${property && "/"}${property}`;
    if (texts && Object.hasOwn(texts, key)) return texts[key];
    return property && type.base ? this.prose(type.base, property) : undefined;
  }

  private reference(type: ComplexType): JsonObject {
    return this.define(type, type.class.name, () => this.exactly(type));
  }

  private derivedFrom(base: ComplexType): ComplexType[] {
    if (!this.derived.has(base))
      this.derived.set(
        base,
        this.registry.complexTypes().filter((type) => type !== base && !type.abstract && derivesFrom(type, base)),
      );
    return this.derived.get(base)!;
  }

  /** An instance of a type, or of the derived one that `$type` names. */
  private instanceOf(type: ComplexType): JsonObject {
    const others = this.settings.tags || type.abstract ? this.derivedFrom(type) : [];
    if (!others.length && !type.abstract) return this.reference(type);
    return this.define(type.id, `${type.class.name}OrDerived`, () =>
      anyOf([
        ...(type.abstract ? [] : [{ allOf: [notRetyped(type), this.reference(type)] }]),
        ...others.map((other) => ({ allOf: [tagged("$type", [other.id.key]), this.reference(other)] })),
      ]),
    );
  }

  private exactly(type: ComplexType): JsonObject {
    const { layout } = type;
    const { required, choices } = demandsIn(layout);
    const properties = [...layout.members.values()].map((member) => {
      const schema =
        member.kind === "otherAttributes"
          ? { type: "object", additionalProperties: { type: "string" } }
          : member.kind === "child"
            ? this.childProperty(layout, member)
            : this.simpleProperty(member);
      return [member.key, this.annotated(schema, keywords({ description: this.prose(type, member.key) }))] as const;
    });
    // What `xsi:` attributes say is in the tags.
    const attributes = layout.requiredAttributes
      .filter(({ name }) => name.namespace !== XSI_NAMESPACE)
      .map(({ key }) => key);
    const content = [...required, ...(layout.value ? [layout.value.key] : [])];
    const needed = [...content, ...attributes];
    return keywords({
      type: "object",
      title: type.class.name,
      description: this.prose(type),
      properties: Object.fromEntries(properties),
      required: needed.length ? needed : undefined,
      allOf: choices.length ? choices.map(choiceSchema) : undefined,
      patternProperties: { "^\\$": true },
      additionalProperties: false,
    });
  }

  /** @param held The type whose JSON form the value has, which a restriction does not change. */
  private simple(type: SimpleType, held: SimpleType, constraint: ValueConstraint | undefined): JsonObject {
    const isAlike = (a: SimpleType, b: SimpleType): boolean =>
      a.itemType && b.itemType
        ? isAlike(a.itemType, b.itemType)
        : a.representation === b.representation && a.variety === b.variety;
    const shown = isAlike(type, held) ? type : held;
    const value = constraint && constantOf(shown, constraint.text);
    const notes = keywords({ [constraint?.fixed ? "const" : "default"]: value });
    const isShared = shown.name && shown.name.namespace !== XSD_NAMESPACE;
    if (!isShared && !this.hasGuardedDefault(notes)) return { ...simpleSchema(shown), ...notes };
    const make = (): JsonObject => ({ ...simpleSchema(shown), ...keywords({ description: this.prose(shown) }) });
    return this.annotated(this.define(shown, shown.name?.local ?? "Value", make), notes);
  }

  private orTagged(schema: JsonObject): JsonObject {
    if (!this.settings.tags) return schema;
    const make = (): JsonObject => ({ ...OBJECT, description: "A simple value with tags.", ...requiring(["$value"]) });
    return { anyOf: [schema, this.define("tagged", "TaggedValue", make)] };
  }

  private simpleProperty(member: AttributeUse | SimpleContent): JsonObject {
    const { type, holder } = member;
    const schema = this.simple(type, holder.type, member.kind === "attribute" ? member.valueConstraint : undefined);
    // Simple content has a tag too where an empty element took its default.
    return type.needsSpelling || type.primitive === "anyURI" || member.kind === "value"
      ? this.orTagged(schema)
      : schema;
  }

  private element({ element, holder }: Placement): JsonObject {
    const { type, nillable, valueConstraint } = element;
    if (holder.codec) {
      const held = holder.type as SimpleType;
      const schema = this.simple(type.kind === "simple" ? type : held, held, valueConstraint);
      return this.orTagged(nillable ? anyOf([schema, { type: "null" }]) : schema);
    }
    const nil = nillable ? [{ type: "null" }, NIL] : [];
    return anyOf([type.kind === "simple" || type.isAnyType ? OBJECT : this.instanceOf(type), ...nil]);
  }

  private childProperty(layout: Layout, property: Property): JsonObject {
    const item = property.shape === "value" ? this.bareItem(property) : this.entryItem(layout, property);
    return property.list ? { type: "array", items: item, ...itemBounds(layout, property) } : item;
  }

  /** The first element goes without saying; `$element` names any other. */
  private bareItem({ placements }: Property): JsonObject {
    const [first, ...others] = placements.values() as Iterable<Placement> as [Placement, ...Placement[]];
    if (!others.length || first.holder.codec) return this.element(first);
    const subject = JSON.stringify([first, ...others].map(({ element, entryName }) => [element.name.key, entryName]));
    const notRenamed = anyOf([NOT_RENAMED, ...(first.element.nillable ? [{ type: "null" }] : [])]);
    return this.define(subject, `${first.element.name.local}OrSubstitute`, () =>
      anyOf([
        ...(first.element.abstract ? [] : [{ allOf: [notRenamed, this.element(first)] }]),
        ...others
          .filter(({ element }) => !element.abstract)
          .map((other) => ({ allOf: [tagged("$element", [other.entryName]), this.element(other)] })),
      ]),
    );
  }

  private entryItem(layout: Layout, property: Property): JsonObject {
    if (property.shape === "any") return OBJECT;
    const entry = (name: JsonObject, value: JsonObject): JsonObject => ({
      ...OBJECT,
      properties: { name, value: this.hasGuardedDefault(value) ? { allOf: [value] } : value },
      required: ["name", "value"],
      additionalProperties: false,
    });
    const declared = layout
      .model!.leaves.filter((leaf) => leaf.property === property)
      .flatMap((leaf) => [...leaf.placements.values()]);
    return anyOf([
      ...(property === layout.mixed ? [{ type: "string" }] : []),
      ...declared
        .filter(({ element }) => !element.abstract)
        .map((one) => entry({ const: one.entryName }, this.element(one))),
      ...(property.wildcards.length ? [entry({ type: "string", pattern: "^\\{" }, {})] : []),
    ]);
  }
}
