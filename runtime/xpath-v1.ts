// What generated code imports where a schema has assertions or type alternatives. Versioned like `codegen-v1`.
import { Assertions } from "./operations/assertions/assertions.js";
import { NodeFactory } from "./operations/assertions/nodes.js";
import { failureOf } from "./operations/assertions/tests.js";
import { Invalid, type ValueCheck } from "./values/datatypes/simple-type.js";
import type { XPathSupport } from "./engine/validate/observer.js";

export const xpath: XPathSupport = {
  valueCheck(test) {
    const check: ValueCheck = (atoms, scope) => {
      const failure = failureOf(test, undefined, atoms, scope);
      return failure === undefined ? undefined : new Invalid("assertion", failure);
    };
    return Object.assign(check, { test: test.descriptor.test });
  },

  selectType(element, attributes, validator) {
    const inherited = validator.frames.slice(0, validator.depth).flatMap((frame) => frame.attributes ?? []);
    const visible = [...inherited.filter(({ inheritable }) => inheritable), ...attributes];
    // The nearest attribute of a name hides the others. They are untyped, as the type is yet to be chosen.
    const untyped = new Map(visible.map(({ name, text }) => [name.key, { name, text }]));
    const node = new NodeFactory(validator).element(validator.frames[validator.depth]!.name, untyped.values());
    return (
      element.alternatives!.find(({ when }) => !when || failureOf(when, node, [], validator) === undefined)?.type ??
      element.type
    );
  },

  assertions: (validator) => new Assertions(validator),
};
