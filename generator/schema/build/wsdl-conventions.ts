import { XSD_NAMESPACE } from "../../../runtime/xml/expanded-name.js";
import { SOAP_ENCODING } from "../../load/documents.js";
import { ANY_TYPE } from "../builtins.js";
import type { ContentType, ElementDeclaration, Particle, TypeDefinition } from "../components.js";
import { componentOf } from "../grammar/schema-node.js";
import type { Context } from "./build-context.js";
import type { Reference } from "./resolve-references.js";

// What the toolkits that write WSDL files mean, where XSD would read something else.

/** An element of free markup for `ref="xs:schema"`, unless the schema for schemas is loaded. */
export function inlineSchema({ text, name, node }: Reference, context: Context): ElementDeclaration | undefined {
  if (name.key !== `{${XSD_NAMESPACE}}schema` || context.assembly.definitions.element.has(name.key)) return undefined;
  const message = `No loaded schema declares "${text}", so it is bound as free markup.`;
  context.reporter.tolerate("src-resolve", message, node.position);
  return {
    kind: "element",
    name,
    global: false,
    type: ANY_TYPE,
    abstract: false,
    nillable: false,
    valueConstraint: undefined,
    block: [],
    final: [],
    heads: [],
    members: [],
    identityConstraints: [],
    alternatives: [],
    ...componentOf(node),
  };
}

/** .NET puts a strict wildcard after an inline schema, for data that only that schema declares. */
export function withDataOfInlineSchema(sequence: readonly Particle[]): Particle[] {
  return sequence.map((particle, index) => {
    const { term } = particle;
    const before = sequence[index - 1]?.term;
    const followsSchema = before?.kind === "element" && !before.global && before.name.namespace === XSD_NAMESPACE;
    if (!followsSchema || term.kind !== "wildcard" || term.process !== "strict") return particle;
    return { ...particle, term: { ...term, process: "lax" } };
  });
}

/** A restriction of a SOAP-encoded array that only names its items' type still has items (WSDL 1.1, section 2.2). */
export function itemsOfEncodedArray(base: TypeDefinition): ContentType | undefined {
  if (base.kind !== "complex" || base.content.kind !== "elements") return undefined;
  for (let type: TypeDefinition | undefined = base; type?.kind === "complex"; type = type.base) {
    if (type.name?.key === `{${SOAP_ENCODING}}Array`) return { ...base.content, ownParticle: base.content.particle };
  }
  return undefined;
}
