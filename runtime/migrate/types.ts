// Chooses the type that an element has in the target.
import { TreeBuilder } from "../engine/read/builder.js";
import { Reader } from "../engine/read/reader.js";
import type { ElementDeclaration, Type } from "../model/components.js";
import { mayStandIn } from "../model/derivation.js";
import { QName } from "../values/classes/qname.js";
import { basicType } from "../values/datatypes/define-builtin.js";
import { Invalid } from "../values/datatypes/simple-type.js";
import { expandedName, type ExpandedName } from "../xml/expanded-name.js";
import { XSI_TYPE } from "../xml/xsi.js";
import type { Draft, Migration } from "./draft.js";
import { ambiguity } from "./places.js";
import type { SourceElement } from "./source.js";
import { scopeOf } from "./values.js";

/** The element's own type, or that of the XSD 1.1 alternative which the attributes select. */
function declaredType(
  { reflection: { registry }, renames }: Migration,
  source: SourceElement,
  element: ElementDeclaration,
): Type {
  if (!element.alternatives) return element.type;
  const attributes = source.attributes.map(({ name, text }) => ({
    name: expandedName(name.namespace, renames.ofAttribute(source, name.local)),
    text,
  }));
  const reader = new Reader(registry, {}, new TreeBuilder());
  return reader.xpath!.selectType(element, attributes, reader);
}

type TypeName = Omit<ExpandedName, "key">;

/** What the source's `xsi:type` names, which its bindings need not know. */
function xsiTypeOf(source: SourceElement): TypeName | undefined {
  const text = source.attributes.find(({ name }) => name.key === XSI_TYPE.key)?.text;
  if (text === undefined) return undefined;
  const name = basicType("QName").parse(text, scopeOf(source));
  return name instanceof QName ? name : { namespace: "", local: text };
}

/** Such an `xsi:type` chooses nothing. In the target it names the declared type too, whatever that is called. */
export function namesDeclaredType(source: SourceElement): boolean {
  const name = xsiTypeOf(source);
  return name !== undefined && expandedName(name.namespace, name.local).key === source.declaration.type.name?.key;
}

/** The type that the source has in place of its declared one. */
function givenType({ versions }: Migration, source: SourceElement): TypeName | undefined {
  // The root has been written as a fragment, by its own type.
  const declared = source.parent ? undefined : versions.source.registry.element(source.name)?.type;
  if (declared && declared !== source.type) return source.type.name;
  return namesDeclaredType(source) ? undefined : xsiTypeOf(source);
}

function namesakesOf(
  { reflection: { registry }, versions, renames }: Migration,
  name: TypeName,
  fits: (type: Type) => boolean,
): readonly Type[] {
  const local = renames.ofName(name.local);
  const types = [...registry.prefixes.keys()]
    .filter((namespace) => versions.mayReplace(name.namespace, namespace))
    .flatMap((namespace) => registry.type(expandedName(namespace, local)) ?? []);
  return versions.closest(name.namespace, types.filter(fits), (type) => type.name!.namespace);
}

/** An `xsi:type` is matched by its local name. So is the declared type, where that of the target is abstract. */
export function typeFor(
  migration: Migration,
  source: SourceElement,
  element: ElementDeclaration,
): Pick<Draft, "type" | "typeName"> {
  const declared = declaredType(migration, source, element);
  if (declared === migration.reflection.registry.skipped) return { type: declared, typeName: undefined };
  const plain = { type: declared, typeName: namesDeclaredType(source) ? declared.name : undefined };
  const given = givenType(migration, source);
  const isAbstract = declared.kind === "complex" && declared.abstract;
  const wanted = given ?? (isAbstract ? source.type.name : undefined);
  if (!wanted) return plain;
  const found = namesakesOf(migration, wanted, (type) => mayStandIn(type, declared, element));
  if (found.length === 1) return found[0] === declared ? plain : { type: found[0]!, typeName: found[0]!.name };
  if (!given) return plain;
  const fault = found.length
    ? ambiguity(
        given.local,
        found.map(({ name }) => name!),
      )
    : new Invalid("no-place", `the target has no type ${given.local} for ${element.name.local}`);
  migration.report(fault, source, XSI_TYPE);
  return plain;
}
