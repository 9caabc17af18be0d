import type { Atom, ValueScope } from "../../values/datatypes/simple-type.js";
import type { Test } from "../../model/components.js";
import type { TestDescriptor } from "../../model/descriptors.js";
import type { Linker } from "../../model/linker.js";
import { type CompiledTest, compileTest } from "../../xpath/compile.js";
import { XPathError } from "../../xpath/core/error.js";
import type { ElementNode } from "../../xpath/core/model.js";
import { regexMeterFor } from "./regex-meter.js";

const compiled = new WeakMap<Linker, Map<TestDescriptor, CompiledTest>>();

function compile({ descriptor, linker }: Test): CompiledTest {
  const known = compiled.get(linker) ?? new Map<TestDescriptor, CompiledTest>();
  let test = known.get(descriptor);
  if (!test) {
    const { "": defaultNamespace = "", ...namespaces } = descriptor.prefixes ?? {};
    test = compileTest(descriptor.test, {
      namespaces,
      defaultNamespace,
      hasValue: true,
      simpleType(name) {
        const type = linker.registry.type(name);
        return type?.kind === "simple" ? type : undefined;
      },
    });
    compiled.set(linker, known.set(descriptor, test));
  }
  return test;
}

/** Why a test does not hold, or undefined if it does. A dynamic error counts as false. */
export function failureOf(
  test: Test,
  node: ElementNode | undefined,
  value: readonly Atom[],
  scope: ValueScope,
): string | undefined {
  let cause = "";
  try {
    if (compile(test)(node, value, regexMeterFor(scope))) return undefined;
  } catch (error) {
    if (!(error instanceof XPathError)) throw error;
    cause = ` (${error.message})`;
  }
  const { test: expression, documentation } = test.descriptor;
  return `the assertion "${expression}" does not hold${cause}${documentation ? `: ${documentation}` : ""}`;
}
