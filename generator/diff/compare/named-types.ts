// The types that a document can name in xsi:type.
import type { TypeView } from "../../../runtime/reflect.js";
import type { Comparison } from "../model/comparison.js";
import { type Both, bothWays, breaksIf, each, type Finding } from "../model/finding.js";
import { isBuiltin, type Version } from "../model/version.js";

/** As much of an element as decides which types it can have. */
export interface Typed {
  readonly type: TypeView;
  readonly block: readonly string[];
  readonly derivedTypes: readonly TypeView[];
}

export const isAbstract = (type: TypeView): boolean => type.kind === "complex" && type.isAbstract;

/** By shared name key. The declared type is among them. */
function nameableTypes(version: Version, { type, block, derivedTypes }: Typed): Map<string, TypeView> {
  const isUrType = type === version.builtin("anyType") || type === version.builtin("anySimpleType");
  const simpleTypes = isUrType && !block.includes("restriction") ? version.schema.simpleTypes : [];
  const types = [type, ...derivedTypes, ...simpleTypes].filter((one) => one.name && !isAbstract(one));
  return new Map(types.map((one) => [version.shared(one.name!).key, one]));
}

export interface NamedTypes {
  readonly findings: readonly Finding[];
  /** The types that have the same name in both versions. */
  readonly pairs: readonly { readonly step: string; readonly types: Both<TypeView> }[];
}

export function matchNamedTypes(comparison: Comparison, elements: Both<Typed>): NamedTypes {
  const { versions } = comparison;
  const nameable = each(elements, (element, side) => nameableTypes(versions[side], element));
  const nameOf = (type: TypeView, side: 0 | 1): string => comparison.display(versions[side].shared(type.name!));
  const findings = bothWays(nameable, (own, other, side) => {
    const declared = elements[side].type;
    const version = versions[side];
    // Nearly every type derives from a built-in one. There, one that declarations use is taken to have been renamed.
    const mayBeRenamed = (type: TypeView): boolean =>
      isBuiltin(declared) &&
      version.inventory.usedTypes.has(type) &&
      !versions[1 - side]!.hasType(version.shared(type.name!));
    return [...own].flatMap(([key, type]): Finding[] => {
      if (other.has(key) || type === declared || isBuiltin(type) || mayBeRenamed(type)) return [];
      const message = `xsi:type can ${side ? "now" : "no longer"} name ${nameOf(type, side)}`;
      return [{ step: "", message, verdicts: [breaksIf(side === 0), breaksIf(side === 1)], cause: key }];
    });
  });
  const pairs = [...nameable[0]].flatMap(([key, old]) => {
    const fresh = nameable[1].get(key);
    if (!fresh || (old === elements[0].type && fresh === elements[1].type)) return [];
    return { step: `[xsi:type=${nameOf(old, 0)}]`, types: [old, fresh] as const };
  });
  return { findings: findings.flat(), pairs };
}
