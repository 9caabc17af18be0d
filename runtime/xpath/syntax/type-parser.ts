import { type ExpandedName, expandedName, XML_NAMESPACE } from "../../xml/expanded-name.js";
import { isNCName } from "../../xml/chars.js";
import type { Dialect } from "./dialect.js";
import type { Tokens } from "./tokens.js";
import type { Axis, ItemType, NodeTest, Reference, SequenceType } from "./tree.js";

const KIND_TESTS = [
  "node",
  "text",
  "comment",
  "processing-instruction",
  "document-node",
  "element",
  "attribute",
  "schema-element",
  "schema-attribute",
] as const;

/** Making a name is slow, and a rule set uses each many times. */
const recentNames = new Map<string, ExpandedName>();
const KEPT_NAMES = 2000;

/** The namespace of a prefix in an expression; for `""`, the default one for elements and types. */
export function staticNamespace(context: Dialect, prefix: string): string | undefined {
  if (prefix === "") return context.defaultNamespace;
  if (prefix === "xml") return XML_NAMESPACE;
  return (Object.hasOwn(context.namespaces, prefix) && context.namespaces[prefix]) || undefined;
}

/** Reads names, node tests and sequence types. */
export class TypeParser {
  protected readonly tokens: Tokens;
  private readonly context: Dialect;

  constructor(tokens: Tokens, context: Dialect) {
    this.tokens = tokens;
    this.context = context;
  }

  reference(defaultNamespace = this.context.defaultNamespace): Reference {
    if (this.tokens.peek().kind !== "name") this.tokens.unexpected("a name");
    const { text, offset } = this.tokens.next();
    const colon = text.indexOf(":");
    const namespace = colon < 0 ? defaultNamespace : this.namespace(text.slice(0, colon), offset);
    let name = recentNames.get(text);
    if (name?.namespace !== namespace) {
      if (recentNames.size >= KEPT_NAMES) recentNames.clear();
      recentNames.set(text, (name = expandedName(namespace, text.slice(colon + 1))));
    }
    return { name, text, offset };
  }

  seesKindTest(): boolean {
    return this.tokens.sees("(", 1) && KIND_TESTS.includes(this.tokens.peek().text as "node");
  }

  nodeTest(axis: Axis): NodeTest {
    if (this.seesKindTest()) return this.kindTest();
    const kind = axis === "attribute" || axis === "namespace" ? axis : "element";
    if (this.tokens.peek().kind !== "wildcard") return this.nameOrStar(kind);
    const { text, offset } = this.tokens.next();
    if (text.startsWith("*")) return { kind, local: text.slice(2) };
    return { kind, namespace: this.namespace(text.slice(0, -2), offset) };
  }

  sequenceType(): SequenceType {
    const start = this.tokens.peek().offset;
    const item = this.itemType();
    const occurrence = (item.kind !== "empty-sequence" && this.tokens.accept("?", "*", "+")) || "";
    return { item, occurrence, text: this.tokens.textFrom(start) };
  }

  protected itemType(): ItemType {
    if (this.seesKindTest()) return this.kindTest();
    const kind = this.tokens.sees("(", 1) && this.tokens.accept("item", "empty-sequence");
    if (!kind) return { kind: "atomic", type: this.reference() };
    this.tokens.expect("(");
    this.tokens.expect(")");
    return { kind };
  }

  private kindTest(): NodeTest {
    const keyword = this.tokens.accept(...KIND_TESTS)!;
    this.tokens.expect("(");
    if (keyword === "schema-element" || keyword === "schema-attribute") {
      // XSD 1.1, 3.13.6.2: the in-scope element and attribute declarations are empty.
      const { text, offset } = this.reference();
      return this.tokens.fail("XPST0008", `no declaration of ${text} is in scope`, offset);
    }
    const test = this.tokens.sees(")") ? { kind: keyword } : this.kindTestArguments(keyword);
    this.tokens.expect(")");
    return test;
  }

  private kindTestArguments(kind: NodeTest["kind"]): NodeTest {
    const { tokens } = this;
    if (kind === "element" || kind === "attribute") {
      const test = this.nameOrStar(kind);
      if (!tokens.accept(",")) return test;
      return { ...test, type: this.reference(), nillable: kind === "element" && !!tokens.accept("?") };
    }
    if (kind === "document-node" && (tokens.sees("element") || tokens.sees("schema-element"))) {
      return { kind, element: this.kindTest() };
    }
    if (kind === "processing-instruction") {
      const target = tokens.peek();
      if (!isNCName(target.text.trim())) {
        tokens.fail(target.kind === "string" ? "XPTY0004" : "XPST0003", "expected a name without a prefix");
      }
      return { kind, local: tokens.next().text.trim() };
    }
    return { kind };
  }

  private nameOrStar(kind: NodeTest["kind"]): NodeTest {
    if (this.tokens.accept("*")) return { kind };
    const { namespace, local, key } = this.reference(kind === "element" ? this.context.defaultNamespace : "").name;
    return { kind, namespace, local, key };
  }

  private namespace(prefix: string, offset: number): string {
    return (
      staticNamespace(this.context, prefix) ??
      this.tokens.fail("XPST0081", `the prefix ${prefix} is not declared`, offset)
    );
  }
}
