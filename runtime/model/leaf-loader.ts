// What the reader's short cut needs to know, gathered from the components. Only the reader uses and changes these.
import type { Codec, SimpleType } from "../values/datatypes/simple-type.js";
import type { AttributeUse, Placement } from "./components.js";
import type { Layout } from "./layout.js";
import { hasMoreRules, isPlainAttribute, isPlainElement, type SimplePart, simplePartOf } from "./plain-parts.js";

export class AttributeLoader implements SimplePart {
  /** Of its name. */
  declare readonly key: string;
  declare readonly field: string;
  declare readonly type: SimpleType;
  declare readonly codec: Codec;
  declare readonly isRequired: boolean;
  /** Whether parsing its value is all that there is to do. */
  declare readonly isPlain: boolean;
  /** The attribute that came after this one last time. Checking a guess saves a look-up. */
  guessedNext: AttributeLoader | undefined = undefined;

  constructor(use: AttributeUse) {
    this.key = use.name.key;
    this.field = use.field;
    this.type = use.type;
    this.codec = use.codec;
    this.isRequired = use.required;
    this.isPlain = isPlainAttribute(use) && !hasMoreRules(use.type, use.valueConstraint);
  }
}

/** For an element at one place in a content model. */
export class LeafLoader {
  /** Whether it can be read without a frame, where it has no children. */
  declare readonly isPlain: boolean;
  /** Of its simple value, if it has one. */
  declare readonly type: SimpleType | undefined;
  declare readonly codec: Codec | undefined;
  declare readonly layout: Layout | undefined;
  declare readonly requiredCount: number;
  /** The attribute that came first last time. */
  guessedFirst: AttributeLoader | undefined = undefined;
  #attributes: Map<string, AttributeLoader> | undefined;

  constructor(placement: Placement) {
    const { element, property } = placement;
    const layout = element.type.kind === "complex" ? element.type.layout : undefined;
    const value = simplePartOf(placement);
    // A bare value of one of several elements needs an occurrence to say which.
    const isHeldAsItIs =
      property.shape === "entry" || (property.shape === "value" && (!!layout || property.only === placement));
    const needsFrame = element.constraints || layout?.model?.start.accepting === false;
    this.isPlain =
      isPlainElement(placement) && isHeldAsItIs && !needsFrame && !hasMoreRules(value?.type, element.valueConstraint);
    this.type = value?.type;
    this.codec = value?.codec;
    this.layout = layout;
    this.requiredCount = layout?.requiredAttributes.length ?? 0;
  }

  /** For an attribute that was not the one guessed, and so is the guess from now on. Undefined if it is not declared. */
  attributeAfter(previous: AttributeLoader | undefined, key: string): AttributeLoader | undefined {
    const known = (this.#attributes ??= new Map<string, AttributeLoader>());
    const use = known.has(key) ? undefined : this.layout!.attributes.get(key);
    if (use) known.set(use.name.key, new AttributeLoader(use));
    return previous ? (previous.guessedNext = known.get(key)) : (this.guessedFirst = known.get(key));
  }
}

export function leafLoaderOf(placement: Placement): LeafLoader {
  return (placement.loader ??= new LeafLoader(placement));
}
