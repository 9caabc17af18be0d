import { expandedName, XSD_NAMESPACE } from "../../xml/expanded-name.js";
import { isAtomic, type Item } from "../evaluation/sequence.js";
import type { Token } from "../syntax/tokens.js";
import type { Axis, ItemType, NodeTest, Reference } from "../syntax/tree.js";
import { TypeParser } from "../syntax/type-parser.js";
import { isNumeric } from "../values/atomic.js";

const matching = (matches: (item: Item) => boolean): ItemType => ({ kind: "extended", matches });

/** The namespace and the rest of `Q{namespace}local`. */
function splitBraces({ text, kind }: Token): [namespace: string, local: string] | undefined {
  const end = kind !== "string" && text.startsWith("Q{") ? text.indexOf("}") : -1;
  return end < 0 ? undefined : [text.slice(2, end).trim(), text.slice(end + 1)];
}

/** Adds `Q{}` names, and the types of functions, maps and arrays. What those take and hold is not checked. */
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
    return { kind: axis === "attribute" ? axis : "element", namespace: parts[0] };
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
    return isNumber ? matching((item) => isAtomic(item) && isNumeric(item)) : type;
  }

  #functionTest(keyword: "map" | "array" | "function"): ItemType {
    const { tokens } = this;
    let arity: number | undefined;
    tokens.expect("(");
    if (!tokens.accept("*"))
      for (arity = 0; !tokens.sees(")") && (!arity || tokens.accept(",")); arity++) this.sequenceType();
    tokens.expect(")");
    if (keyword === "function" && arity !== undefined) {
      tokens.expect("as");
      this.sequenceType();
    }
    return matching((item) => {
      if (item.kind !== "function") return false;
      return keyword === "function"
        ? item.arity === (arity ?? item.arity)
        : (keyword === "map" ? item.entries : item.members) !== undefined;
    });
  }

  #seesNamespaceTest(): boolean {
    return this.tokens.sees("namespace-node") && this.tokens.sees("(", 1);
  }

  #namespaceTest(): NodeTest {
    for (const text of ["namespace-node", "(", ")"]) this.tokens.expect(text);
    return { kind: "namespace" };
  }
}
