import type { Atom } from "../../values/datatypes/simple-type.js";
import type { ExpandedName } from "../../xml/expanded-name.js";

/** A type as far as `instance of` needs it. */
export interface TypeAnnotation {
  readonly name: ExpandedName | undefined;
  readonly base: TypeAnnotation | undefined;
}

interface NodeBase {
  /** Undefined at the root of the tree under test. */
  readonly parent: ParentNode | undefined;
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
  readonly children: ChildNode[];
  /** Where the tree has one. An assertion's has not. */
  readonly document?: DocumentNode;
  /** Its child elements by their keys, once a path has grouped them. */
  groups?: Map<string, ElementNode[]> | undefined;
  /** The prefixes in scope. */
  namespaces(): ReadonlyMap<string, string>;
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

export interface CommentNode extends NodeBase {
  readonly kind: "comment";
  readonly text: string;
}

export interface InstructionNode extends NodeBase {
  readonly kind: "processing-instruction";
  readonly name: ExpandedName;
  readonly prefix: "";
  readonly text: string;
}

/** Its lists are in document order, and its maps are by a name's key. */
export interface DocumentNode extends NodeBase {
  readonly kind: "document";
  readonly children: ChildNode[];
  /** Lets a compiled expression recognise the document without keeping it alive. */
  readonly identity: symbol;
  /** The path or URI that it was read from. */
  readonly file: string | undefined;
  readonly elements: readonly ElementNode[];
  readonly elementsByName: ReadonlyMap<string, readonly ElementNode[]>;
  readonly attributesByName: ReadonlyMap<string, readonly AttributeNode[]>;
}

export type ParentNode = ElementNode | DocumentNode;
export type ChildNode = ElementNode | TextNode | CommentNode | InstructionNode;
export type XPathNode = DocumentNode | ChildNode | AttributeNode;
