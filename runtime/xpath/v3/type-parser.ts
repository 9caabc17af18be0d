import { expandedName, XSD_NAMESPACE } from "../../xml/expanded-name.js";
import { atomize, type FunctionItem, isAtomic, type Item, type Sequence } from "../evaluation/sequence.js";
import type { Scope } from "../expressions/scope.js";
import { compileSequenceTest } from "../expressions/sequence-types.js";
import type { Token } from "../syntax/tokens.js";
import type { Axis, ItemType, NodeTest, Reference, SequenceType } from "../syntax/tree.js";
import { TypeParser } from "../syntax/type-parser.js";
import { isNumeric } from "../values/atomic.js";
import { cast } from "../values/cast.js";

const matching = (compile: (scope: Scope) => (item: Item) => boolean): ItemType => ({ kind: "extended", compile });

/** `xs:numeric` is a union whose first member is `xs:double`, so an untyped argument becomes that. */
const NUMERIC: ItemType = {
  kind: "extended",
  compile: () => (item: Item) => isAtomic(item) && isNumeric(item),
  convert: (items: Sequence) =>
    Array.from(atomize(items), (value) => (value.kind === "untypedAtomic" ? cast(value, "double") : value)),
};

/** @param types Of a map's keys and values, or of an array's members. Empty for `*`. */
function collectionTest(keyword: "map" | "array", types: readonly SequenceType[]): ItemType {
  return matching((scope) => {
    const [first, second] = types.map((type) => compileSequenceTest(type, scope));
    return (item) => {
      const { members, entries } = item as FunctionItem;
      if (keyword === "array") return members !== undefined && (!first || members.every(first));
      return (
        entries !== undefined &&
        (!first || [...entries.values()].every(([key, value]) => first([key]) && second!(value)))
      );
    };
  });
}

/** The namespace and the rest of `Q{namespace}local`. */
function splitBraces({ text, kind }: Token): [namespace: string, local: string] | undefined {
  const end = kind !== "string" && text.startsWith("Q{") ? text.indexOf("}") : -1;
  return end < 0 ? undefined : [text.slice(2, end).trim(), text.slice(end + 1)];
}

/** Adds `Q{}` names, and the types of functions, maps and arrays. Of a function's signature, only the arity is checked. */
export class TypeParser3 extends TypeParser {
  override reference(defaultNamespace?: string): Reference {
    const parts = this.tokens.peek().kind === "name" && splitBraces(this.tokens.peek());
    if (!parts) return super.reference(defaultNamespace);
    const { text, offset } = this.tokens.next();
    return { name: expandedName(...parts), text, offset };
  }

  override seesKindTest(): boolean {
    return super.seesKindTest() || this.#seesNamespaceTest();
  }

  override nodeTest(axis: Axis): NodeTest {
    if (this.#seesNamespaceTest()) return this.#namespaceTest();
    const parts = this.tokens.peek().kind === "wildcard" && splitBraces(this.tokens.peek());
    if (!parts) return super.nodeTest(axis);
    this.tokens.next();
    return { kind: axis === "attribute" || axis === "namespace" ? axis : "element", namespace: parts[0] };
  }

  protected override itemType(): ItemType {
    const { tokens } = this;
    if (this.#seesNamespaceTest()) return this.#namespaceTest();
    if (tokens.accept("(")) {
      const inner = this.itemType();
      tokens.expect(")");
      return inner;
    }
    const keyword = tokens.sees("(", 1) && tokens.accept("map", "array", "function");
    if (keyword) return this.#functionTest(keyword);
    const type = super.itemType();
    const isNumber =
      type.kind === "atomic" && type.type.name.namespace === XSD_NAMESPACE && type.type.name.local === "numeric";
    return isNumber ? NUMERIC : type;
  }

  #functionTest(keyword: "map" | "array" | "function"): ItemType {
    const { tokens } = this;
    tokens.expect("(");
    const types = tokens.accept("*") ? undefined : this.#arguments(keyword);
    tokens.expect(")");
    if (keyword !== "function") return collectionTest(keyword, types ?? []);
    if (types) {
      tokens.expect("as");
      this.sequenceType();
    }
    return matching(() => (item) => item.kind === "function" && (!types || item.arity === types.length));
  }

  #arguments(keyword: "map" | "array" | "function"): SequenceType[] {
    const { tokens } = this;
    if (keyword === "function" && tokens.sees(")")) return [];
    const types = [this.sequenceType()];
    if (keyword === "map") {
      tokens.expect(",");
      types.push(this.sequenceType());
    }
    while (keyword === "function" && tokens.accept(",")) types.push(this.sequenceType());
    return types;
  }

  #seesNamespaceTest(): boolean {
    return this.tokens.sees("namespace-node") && this.tokens.sees("(", 1);
  }

  #namespaceTest(): NodeTest {
    for (const text of ["namespace-node", "(", ")"]) this.tokens.expect(text);
    return { kind: "namespace" };
  }
}
