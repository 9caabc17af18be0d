// The option `prefixes`.
import type { Registry } from "../../model/registry.js";
import type { WriteOptions } from "./options.js";
import type { Binding, Prefixes } from "./prefixes.js";
import type { WriteFrame } from "./write-frame.js";
import type { Writer } from "./writer.js";

export function askedBindings(registry: Registry, { prefixes }: WriteOptions): Binding[] {
  return Object.entries(prefixes ?? {}).map(([key, value]) => {
    // A key that can be no prefix is a namespace: other tools have this table the other way round.
    const isReversed = /[:/]/.test(key) ? !/[:/]/.test(value) : !value && registry.prefixes.has(key);
    return isReversed ? [value, key] : [key, value];
  });
}

export function declareRootPrefixes({ names, registry }: Writer, { name: { namespace }, scope }: WriteFrame): void {
  const { asked } = names;
  names.rootHasNamespace = namespace !== "";
  if (!scope && !asked.some(([, uri]) => uri === namespace) && registry.isUnprefixed(namespace))
    names.declare("", namespace);
  for (const [prefix, uri] of asked) {
    // A default namespace that the root leaves alone is declared where it starts.
    if (prefix || uri === namespace || !names.declaresAtStart(uri)) names.declare(prefix, uri);
  }
}

/** Once the root has declared all that it needs. */
export function checkRootPrefixes({ asked, bound }: Prefixes): void {
  for (const [prefix, namespace] of asked) {
    const taken = bound.get(prefix);
    if (prefix && taken !== namespace)
      throw new TypeError(
        `the prefix "${prefix}" cannot be bound to "${namespace}"${taken ? `: it is taken for "${taken}"` : ""}`,
      );
  }
}
