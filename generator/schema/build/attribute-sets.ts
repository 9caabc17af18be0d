import { expandedName, XML_NAMESPACE } from "../../../runtime/xml/expanded-name.js";
import { getOrAdd } from "../../common/maps.js";
import type { Definition } from "../assembly/definitions.js";
import type { AttributeSet, AttributeUse, Wildcard } from "../components.js";
import { childOf, componentOf, type SchemaNode } from "../grammar/schema-node.js";
import { checkAttributeRestriction, distinctUses } from "../rules/attribute-rules.js";
import { intersection, isExpressibleInXsd10 } from "../rules/wildcard-algebra.js";
import { buildAttributeUse, usedBuiltinAttribute } from "./attributes.js";
import { scopeOf, type Context, type Scope } from "./build-context.js";
import { checkImported, existingComponent, readReference, resolve } from "./resolve-references.js";
import { buildWildcard } from "./wildcards.js";

/** The attribute children of a type or an attribute group, with references to groups not yet followed. */
export interface AttributeEntries {
  readonly items: readonly (AttributeUse | Definition | AttributeSet)[];
  readonly wildcard: Wildcard | undefined;
  /** Name keys. */
  readonly prohibited: ReadonlySet<string>;
  readonly hasGap: boolean;
}

const SPECIAL_ATTRS = expandedName(XML_NAMESPACE, "specialAttrs");

/** The attributes that the children of `node` give a complex type, with the document's default attributes if wanted. */
export function ownAttributes(
  node: SchemaNode,
  withDefaults: boolean,
  scope: Scope,
): AttributeSet & Pick<AttributeEntries, "prohibited"> {
  const entries = readEntries(node, scope);
  const defaults = withDefaults ? defaultAttributes(scope) : [];
  if (!defaults) scope.context.progress.gaps++;
  const all = { ...entries, items: [...entries.items, ...(defaults ?? [])] };
  return { ...expand(all, node, undefined, scope.context), prohibited: entries.prohibited };
}

/** Undefined after an error. */
export function defaultAttributes(scope: Scope): AttributeEntries["items"] | undefined {
  const { root } = scope.use;
  const text = root.attributes.get("defaultAttributes");
  return text === undefined ? [] : referredGroup(text, root, scope);
}

/** ag-props-correct, and src-redefine.7.2 for a redefinition. */
export function checkAttributeGroup(definition: Definition, context: Context): AttributeSet {
  const { node, redefines } = definition;
  const gaps = context.progress.gaps;
  const set = expand(groupEntries(definition, context), node, definition, context);
  const checked = { ...set, attributeUses: distinctUses(set.attributeUses, "ag", node.position, context) };
  if (redefines) {
    const original = context.progress.nested(node.position, () => checkAttributeGroup(redefines.original, context));
    if (redefines.references.length === 0 && context.progress.gaps === gaps) {
      context.later.check.push(() => checkAttributeRestriction(checked, original, node.position, context));
    }
  }
  return checked;
}

function groupEntries(definition: Definition, context: Context): AttributeEntries {
  return getOrAdd(context.attributeGroups, definition, () =>
    readEntries(definition.node, scopeOf(definition, context)),
  );
}

function readEntries(parent: SchemaNode, scope: Scope): AttributeEntries {
  const items: AttributeEntries["items"][number][] = [];
  const prohibited = new Set<string>();
  let hasGap = parent.faulty;
  for (const node of parent.children) {
    if (node.tag === "attribute") {
      const use = buildAttributeUse(node, scope);
      if (!use) hasGap = true;
      else if (node.attributes.get("use") === "prohibited") prohibited.add(use.declaration.name.key);
      else items.push(use);
    } else if (node.tag === "attributeGroup") {
      const group = referredGroup(node.attributes.get("ref")!, node, scope);
      if (group) items.push(...group);
      else hasGap = true;
    }
  }
  const any = childOf(parent, "anyAttribute");
  return { items, wildcard: any && buildWildcard(any, scope), prohibited, hasGap };
}

function referredGroup(text: string, node: SchemaNode, scope: Scope): AttributeEntries["items"] | undefined {
  const reference = readReference(text, node, scope);
  if (
    reference?.name.key === SPECIAL_ATTRS.key &&
    !scope.context.assembly.definitions["attribute group"].has(SPECIAL_ATTRS.key)
  ) {
    checkImported(reference, scope);
    return ["base", "lang", "space", "id"]
      .flatMap((local) => usedBuiltinAttribute(expandedName(XML_NAMESPACE, local), scope.context) ?? [])
      .map((declaration) => ({
        ...componentOf(node),
        declaration,
        required: false,
        valueConstraint: undefined,
        inheritable: false,
      }));
  }
  const existing = existingComponent("attribute group", reference, scope);
  if (existing) return [existing];
  const definition = resolve("attribute group", reference, scope);
  return definition && [definition];
}

/** Follows references to groups, each group once. `owner` is the group that `entries` belong to, if any. */
function expand(
  entries: AttributeEntries,
  node: SchemaNode,
  owner: Definition | undefined,
  context: Context,
): AttributeSet {
  const { reporter, progress, version } = context;
  const attributeUses: AttributeUse[] = [];
  const seen = new Set<object | undefined>([owner]);
  let attributeWildcard: Wildcard | undefined;
  const visit = ({ items, wildcard, hasGap }: Omit<AttributeEntries, "prohibited">): void => {
    context.meter?.spend(items.length, node.position);
    if (hasGap) progress.gaps++;
    if (wildcard) attributeWildcard = attributeWildcard ? intersection(attributeWildcard, wildcard) : wildcard;
    for (const item of items) {
      if ("declaration" in item) {
        attributeUses.push(item);
      } else if (!seen.has(item)) {
        seen.add(item);
        if ("node" in item) progress.nested(node.position, () => visit(groupEntries(item, context)));
        else visit({ items: item.attributeUses, wildcard: item.attributeWildcard, hasGap: false });
      } else if (item === owner && version === "1.0") {
        const message = `The attribute group "${owner.name.local}" refers to itself, which XSD 1.0 does not allow.`;
        reporter.tolerate("src-attribute_group.3", message, node.position);
      }
    }
  };
  visit(entries);
  if (attributeWildcard && version === "1.0" && !isExpressibleInXsd10(attributeWildcard)) {
    const message = "XSD 1.0 cannot express the intersection of these attribute wildcards.";
    reporter.tolerate(owner ? "src-attribute_group.2" : "src-ct.4", message, node.position);
  }
  return { attributeUses, attributeWildcard };
}
