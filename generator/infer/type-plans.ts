import type { ExpandedName } from "../../runtime/xml/expanded-name.js";
import type { TypeDefinition } from "../schema/components.js";
import { valueTypeOf } from "../schema/rules/type-derivation.js";
import { hasChildren } from "./declarations.js";
import type { KnownSchemas } from "./known-schemas.js";
import type { NamedType, Shape } from "./observations.js";
import { Successions } from "./successions.js";
import type { InferredType } from "./inferred-schema.js";

/** Which part of a shape one complex type declares, the rest being its base's. */
export interface TypePlan {
  readonly name: ExpandedName;
  readonly shape: Shape;
  readonly abstract: boolean;
  /** Undefined where the type has no base, or just a simple type that its texts decide. */
  readonly base: ExpandedName | undefined;
  readonly content: InferredType["content"];
  readonly order: Successions;
  readonly attributes: readonly string[];
}

const NO_CHILDREN = new Successions();

/** A type for all of a shape, or for what it adds to a type of a known schema. */
export function planType(
  name: ExpandedName,
  shape: Shape,
  base: TypeDefinition | undefined,
  known: KnownSchemas,
): TypePlan {
  const attributes = [...shape.attributes.keys()];
  const whole = {
    name,
    shape,
    abstract: false,
    base: undefined,
    content: contentOf(shape),
    order: shape.order,
    attributes,
  };
  if (!base?.name) return whole;
  const uses = base.kind === "complex" ? base.attributeUses : [];
  const inherited = new Set(uses.map(({ declaration }) => declaration.name.key));
  const extension = { ...whole, base: base.name, attributes: attributes.filter((key) => !inherited.has(key)) };
  if (valueTypeOf(base)) return { ...extension, content: "simple", order: NO_CHILDREN };
  const content = base.kind === "complex" ? base.content : undefined;
  const isMixed = content?.kind === "elements" ? content.mixed : whole.content !== "elements";
  return {
    ...extension,
    content: isMixed ? "mixed" : "elements",
    order: shape.order.after(known.contentOf(base).children),
  };
}

function contentOf(shape: Shape): TypePlan["content"] {
  if (hasChildren(shape)) return shape.hasText ? "mixed" : "elements";
  return shape.hasText || shape.hasBlank ? "simple" : "elements";
}

/**
 * Splits the plan for a whole family into a base and its extensions. The base has what elements without xsi:type had,
 * and what all the types share. Where no split of the children allows every sample, the base has them all.
 */
export function planFamily(whole: TypePlan, untyped: Shape, types: readonly NamedType[]): TypePlan[] {
  const shared = (namesOf: (shape: Shape) => Iterable<string>): Set<string> => {
    const [first, ...others] = types.map(({ shape }) => new Set(namesOf(shape)));
    const common = others.length > 0 ? [...first!].filter((name) => others.every((other) => other.has(name))) : [];
    return new Set([...namesOf(untyped), ...common]);
  };
  const baseAttributes = shared(({ attributes }) => attributes.keys());
  const own = whole.order.names;
  const leading = leadingPart(
    shared(({ order }) => [...order.names].filter((name) => own.has(name))),
    whole.order,
  );
  // Empty content has no room even for white space.
  const losesBlank = leading.size === 0 && whole.shape.hasBlank;
  const splits =
    whole.content === "elements" &&
    !losesBlank &&
    [...untyped.order.names].every((name) => leading.has(name) || !own.has(name));

  const base = {
    ...whole,
    abstract: untyped.count === 0,
    order: splits ? whole.order.upTo(leading) : whole.order,
    attributes: whole.attributes.filter((key) => baseAttributes.has(key)),
  };
  const inBases = new Set([...whole.shape.order.names].filter((name) => leading.has(name) || !own.has(name)));
  const extensions = types.map(({ name, shape }) => ({
    name,
    shape,
    abstract: false,
    base: whole.name,
    content: whole.content,
    order: splits ? shape.order.after(inBases) : NO_CHILDREN,
    attributes: whole.attributes.filter((key) => shape.attributes.has(key) && !baseAttributes.has(key)),
  }));
  return [base, ...extensions];
}

/** Those of the candidates that never come after another name. */
function leadingPart(candidates: ReadonlySet<string>, order: Successions): Set<string> {
  const later = new Set([...order.names].filter((name) => !candidates.has(name)));
  for (const name of later) for (const follower of order.followersOf(name)) later.add(follower);
  return new Set([...candidates].filter((name) => !later.has(name)));
}
