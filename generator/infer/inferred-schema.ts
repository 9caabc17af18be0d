import type { ExpandedName } from "../../runtime/xml/expanded-name.js";

/** The components of one namespace, in the order in which they are written. */
export interface InferredSchema {
  readonly namespace: string;
  readonly elements: InferredElement[];
  readonly attributes: InferredAttribute[];
  readonly complexTypes: InferredType[];
  readonly simpleTypes: InferredSimpleType[];
}

export interface InferredElement {
  readonly name: ExpandedName;
  /** Undefined for a reference, and for a member that has its head's type. */
  readonly type?: ExpandedName;
  readonly nillable?: boolean;
  readonly head?: ExpandedName;
}

export interface InferredAttribute {
  readonly name: ExpandedName;
  /** Undefined for a reference. */
  readonly type?: ExpandedName;
  readonly required?: boolean;
}

export type InferredParticle = { readonly optional: boolean; readonly repeated: boolean } & (
  | { readonly kind: "element"; readonly element: InferredElement }
  | { readonly kind: "any"; readonly namespace: string }
  | { readonly kind: "sequence" | "choice"; readonly particles: readonly InferredParticle[] }
);

export interface InferredType {
  readonly name: ExpandedName;
  readonly abstract: boolean;
  /** The type that it extends, which is a simple one if the content is simple and no complex type gives it. */
  readonly base: ExpandedName | undefined;
  readonly content: "simple" | "mixed" | "elements";
  /** The members of its own sequence. */
  readonly particles: readonly InferredParticle[];
  readonly attributes: readonly InferredAttribute[];
  /** The known namespaces of attributes that their schemas lack. */
  readonly otherAttributes: readonly string[];
}

export interface InferredSimpleType {
  readonly name: ExpandedName;
  /** An enumeration; without it, a list of decimals. */
  readonly values?: readonly string[];
}
