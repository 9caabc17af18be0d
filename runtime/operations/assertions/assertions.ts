import type { Frame } from "../../engine/validate/frame.js";
import type { Observer } from "../../engine/validate/observer.js";
import type { Validator } from "../../engine/validate/validator.js";
import type { ElementNode } from "../../xpath/core/model.js";
import { NodeFactory } from "./nodes.js";
import { failureOf } from "./tests.js";

/** Checks `xs:assert` (cvc-assertion). It holds the subtree of an element that has one, and nothing else. */
export class Assertions implements Observer {
  private readonly validator: Validator;
  private readonly nodes: NodeFactory;
  private open: ElementNode | undefined;

  constructor(validator: Validator) {
    this.validator = validator;
    this.nodes = new NodeFactory(validator);
  }

  get watching(): boolean {
    return this.open !== undefined;
  }

  start({ name, attributes = [], layout }: Frame): void {
    if (this.open || layout?.assertions.length) this.open = this.nodes.element(name, attributes, this.open);
  }

  text(text: string): void {
    if (this.open) this.nodes.text(text, this.open);
  }

  end({ type, layout, nil, atoms }: Frame): void {
    const node = this.open;
    if (!node) return;
    const parent = node.parent as ElementNode | undefined;
    // An assertion sees its element as the root of a tree, and without a type, as that is what is being decided.
    const root: { parent: unknown } = node;
    root.parent = undefined;
    // A value that is not valid has had its own issue.
    const tests = layout?.value && !atoms && !nil ? [] : (layout?.assertions ?? []);
    for (const test of tests) {
      const failure = failureOf(test, node, atoms ?? [], this.validator);
      if (failure) this.validator.report("assertion", failure);
    }
    root.parent = this.open = parent;
    node.type = type;
    node.atoms = nil ? [] : atoms;
    node.nilled = nil;
  }
}
