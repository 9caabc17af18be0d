import type { ComplexTypeDescriptor } from "../../runtime/model/descriptors.js";
import type { ExpandedName } from "../../runtime/xml/expanded-name.js";
import { once } from "../schema/build/particles.js";
import { ANY_TYPE } from "../schema/builtins.js";
import type * as xsd from "../schema/components.js";
import { lazily, type ModuleRestater } from "./restate-module.js";

/** Its content and attributes are restated only when asked for. Most types are just referred to, and lead to hundreds more. */
export function restateComplexType(
  name: ExpandedName,
  descriptor: ComplexTypeDescriptor,
  module: ModuleRestater,
): xsd.ComplexTypeDefinition {
  const baseName = descriptor.extends ?? descriptor.restricts;
  const base = baseName === undefined ? ANY_TYPE : module.type(baseName);
  // The descriptor of a type without a base class says all that the type has.
  const inherited = base.kind === "complex" && !base.builtin ? base : undefined;
  const extended = descriptor.extends ? inherited : undefined;
  const content = lazily(() => contentOf(descriptor, extended?.content, module));
  const attributes = lazily(() => {
    const own = module.attributeSet(descriptor);
    const uses = new Map(
      [...(inherited?.attributeUses ?? []), ...own.attributeUses].map((use) => [use.declaration.name.key, use]),
    );
    for (const prohibited of descriptor.prohibited ?? []) uses.delete(module.name(prohibited).key);
    return { uses: [...uses.values()], wildcard: own.attributeWildcard ?? extended?.attributeWildcard };
  });
  return {
    ...module.typeBase(name),
    kind: "complex",
    base,
    derivation: descriptor.extends ? "extension" : "restriction",
    abstract: descriptor.abstract ?? false,
    block: (descriptor.block ?? []) as xsd.Derivation[],
    // The runtime finds them in the existing descriptor.
    assertions: [],
    get content() {
      return content();
    },
    get attributeUses() {
      return attributes().uses;
    },
    get attributeWildcard() {
      return attributes().wildcard;
    },
  };
}

function contentOf(
  { value, content, mixed, openContent }: ComplexTypeDescriptor,
  extended: xsd.ContentType | undefined,
  module: ModuleRestater,
): xsd.ContentType {
  if (value) return { kind: "simple", type: module.simple(value.type) };
  if (extended?.kind === "simple") return extended;
  const first = extended?.kind === "elements" ? extended.particle : undefined;
  const ownParticle = content && module.particle(content);
  if (!first && !ownParticle && mixed === undefined && !openContent) return { kind: "empty" };
  const group = (kind: xsd.ModelGroup["kind"], particles: xsd.Particle[]): xsd.Particle =>
    once({ ...module.component, kind, name: undefined, particles });
  const [before, after] = [first?.term, ownParticle?.term];
  const particle =
    before?.kind === "all" && after?.kind === "all"
      ? { ...group("all", [...before.particles, ...after.particles]), min: ownParticle!.min }
      : first && ownParticle
        ? group("sequence", [first, ownParticle])
        : (first ?? ownParticle ?? group("sequence", []));
  return {
    kind: "elements",
    mixed: mixed !== undefined,
    particle,
    ownParticle,
    openContent: openContent && { mode: openContent.mode, wildcard: module.wildcard(openContent) },
  };
}
