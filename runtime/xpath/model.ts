import type { Atom, SimpleType } from "../values/datatypes/simple-type.js";
import type { ExpandedName } from "../xml/expanded-name.js";

/** A type as far as `instance of` needs it. */
export interface TypeAnnotation {
  readonly name: ExpandedName | undefined;
  readonly base: TypeAnnotation | undefined;
}

interface NodeBase {
  /** Undefined at the root of the tree under test. */
  readonly parent: ElementNode | undefined;
  /** Grows in document order. */
  readonly order: number;
}

interface NamedNode extends NodeBase {
  readonly name: ExpandedName;
  readonly prefix: string;
  /** Undefined where the node is untyped. */
  type: TypeAnnotation | undefined;
  /** The typed value. Undefined gives the string value as `xs:untypedAtomic`. */
  atoms: readonly Atom[] | undefined;
}

export interface ElementNode extends NamedNode {
  readonly kind: "element";
  readonly attributes: AttributeNode[];
  readonly children: (ElementNode | TextNode)[];
  /** The prefixes in scope. */
  readonly namespaces: () => ReadonlyMap<string, string>;
  nilled: boolean;
}

export interface AttributeNode extends NamedNode {
  readonly kind: "attribute";
  readonly text: string;
}

export interface TextNode extends NodeBase {
  readonly kind: "text";
  text: string;
}

export type XPathNode = ElementNode | AttributeNode | TextNode;

/** What an expression may refer to. */
export interface StaticContext {
  readonly namespaces: Readonly<Record<string, string>>;
  /** For element and type names without a prefix. */
  readonly defaultNamespace: string;
  /** Whether `$value` is in scope, as in assertions but not in type alternatives. */
  readonly hasValue: boolean;
  /** A simple type by name, built in or not. */
  simpleType(name: ExpandedName): SimpleType | undefined;
}

/** The effective boolean value of an expression. A dynamic error is thrown as an `XPathError`. */
export type CompiledTest = (node: ElementNode | undefined, value: readonly Atom[]) => boolean;
