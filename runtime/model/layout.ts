import { fieldName } from "../objects/fields.js";
import type { SimpleType } from "../values/datatypes/simple-type.js";
import { WIDEST_FAST_CLASS } from "../xml/v8-tuning.js";
import { XSI_TYPE } from "../xml/xsi.js";
import { narrowedCodec } from "./codecs.js";
import type { ComplexType } from "./complex-type.js";
import { ContentModel } from "./content-model.js";
import type { ComplexTypeDescriptor, PropertyKind } from "./descriptors.js";
import { linkParticles } from "./link-particles.js";
import { createProperty } from "./placement.js";
import type { FieldPlan } from "./write-plans.js";
import type * as model from "./components.js";

/** A complex type's attributes and content, its base's included, and the properties that hold them. */
export class Layout {
  /** By name key. */
  readonly attributes: Map<string, model.AttributeUse>;
  readonly requiredAttributes: readonly model.AttributeUse[];
  readonly defaultedAttributes: readonly model.AttributeUse[];
  /** Whether `xsi:type` is a required attribute, and so is written even for the declared type. */
  readonly requiresTypeName: boolean;
  /** Whether an absent attribute can still be a reference. */
  readonly defaultsRefer: boolean;
  readonly otherAttributes: model.AttributeWildcard | undefined;
  readonly value: model.SimpleContent | undefined;
  /** In the order of writing. */
  readonly properties: readonly model.Property[];
  readonly propertyByKey: ReadonlyMap<string, model.Property>;
  /** The property that holds the text of mixed content. */
  readonly mixed: model.Property | undefined;
  /** Undefined for empty and for simple content. */
  readonly model: ContentModel | undefined;
  /** By field. */
  readonly members: Map<string, model.TypeMember>;
  /** Whether its class, or a base of that, has very many properties. */
  readonly isWide: boolean;
  readonly assertions: readonly model.Test[];
  /** How this type and all its bases hold their values, by property and, for entries, element. */
  readonly holders: Map<string, model.Holder>;
  /** The types whose content this one strings together: its base's if it is an extension, then itself. */
  readonly parts: readonly ComplexType[];
  /** By field, as far as they have been needed. */
  plans: Map<string, FieldPlan> | undefined = undefined;

  constructor(type: ComplexType) {
    const { descriptor, linker } = type;
    const base = type.base?.kind === "complex" && !type.base.isAnyType ? type.base.layout : undefined;
    const extended = type.derivation === "extension" ? base : undefined;
    this.parts = [...(extended?.parts ?? []), type];
    this.holders = new Map(base?.holders);
    const last = <K extends keyof ComplexTypeDescriptor>(key: K): ComplexTypeDescriptor[K] | undefined =>
      this.parts.findLast((part) => part.descriptor[key])?.descriptor[key];
    const simpleMember = (key: string, type: SimpleType): Omit<model.SimpleContent, "kind"> => {
      const holder = this.holders.get(key) ?? linker.holder(type);
      this.holders.set(key, holder);
      return {
        key,
        field: fieldName(key),
        type,
        codec: narrowedCodec(holder, type),
        holder: holder as model.SimpleContent["holder"],
      };
    };

    this.attributes = new Map(base?.attributes);
    for (const name of descriptor.prohibited ?? []) this.attributes.delete(linker.name(name).key);
    for (const use of descriptor.attributes ?? []) {
      const declaration = linker.attribute(linker.name(use.name), use);
      const member = simpleMember(use.property ?? declaration.name.local, declaration.type);
      const required = use.required ?? false;
      this.attributes.set(declaration.name.key, {
        kind: "attribute",
        ...declaration,
        ...member,
        required,
      });
    }
    const uses = [...this.attributes.values()];
    this.requiredAttributes = uses.filter((use) => use.required);
    this.requiresTypeName = this.attributes.get(XSI_TYPE.key)?.required ?? false;
    this.defaultedAttributes = uses.filter((use) => use.valueConstraint && !use.required);
    this.defaultsRefer = this.defaultedAttributes.some((use) => use.type.hasReferences);

    const wildcard = last("anyAttribute");
    const key = wildcard?.property ?? "otherAttributes";
    this.otherAttributes = wildcard && {
      kind: "otherAttributes",
      key,
      field: fieldName(key),
      wildcard,
    };

    const { value } = descriptor;
    this.value = value
      ? { kind: "value", ...simpleMember(value.property ?? "value", linker.type(value.type) as SimpleType) }
      : extended?.value;

    const kinds = new Map<string, PropertyKind>(
      this.parts.flatMap((part) => Object.entries(part.descriptor.children ?? {})),
    );
    const properties = new Map([...kinds].map(([key, kind], rank) => [key, createProperty(key, kind, rank)]));
    this.properties = [...properties.values()];
    this.propertyByKey = properties;
    this.mixed = properties.get(last("mixed")!);
    const open = last("openContent");
    const root = linkParticles(this.parts, properties, this.holders);
    const hasElements = !this.value && (root.children.length || this.mixed || open);
    this.model = hasElements
      ? new ContentModel(root, linker.registry, open, properties.get(open?.property ?? ""))
      : undefined;

    const members = [...uses, this.otherAttributes, this.value, ...this.properties];
    this.members = new Map(members.flatMap((member) => (member ? [[member.field, member]] : [])));
    this.isWide = members.length > WIDEST_FAST_CLASS || base?.isWide === true;
    const assertions = descriptor.assertions?.map((test) => linker.test(test));
    this.assertions = [...(base?.assertions ?? []), ...(assertions ?? [])];
  }
}
