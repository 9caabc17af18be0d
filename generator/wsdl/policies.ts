// What a binding demands beside its messages, by an extension element or a policy.
import type { SourceElement } from "../load/documents.js";
import { attributeOf } from "./definitions.js";

export const ADDRESSING_EXTENSIONS: readonly string[] = [
  "http://www.w3.org/2007/05/addressing/metadata",
  "http://www.w3.org/2006/05/addressing/wsdl",
];

/** Policies and their attributes have had several namespaces. */
const byLocalName = ({ attributes }: SourceElement, local: RegExp): string | undefined =>
  [...attributes].find(([key]) => local.test(key.replace(/.*\}/, "")))?.[1].trim();

export function demandsOf(
  binding: SourceElement,
  roots: readonly SourceElement[],
): { addressing: boolean; mtom: boolean } {
  const policies = roots.flatMap(({ children }) => children.filter(({ local }) => local === "Policy"));
  const referredTo = (uri: string | undefined): SourceElement[] =>
    policies.filter((policy) => `#${byLocalName(policy, /^id$/i)}` === uri);
  const found = new Set([
    ...binding.children.filter(({ namespace }) => namespace !== binding.namespace),
    ...(byLocalName(binding, /^PolicyURIs$/)?.split(/\s+/) ?? []).flatMap(referredTo),
  ]);
  for (const element of found) {
    const inner = element.local === "PolicyReference" ? referredTo(attributeOf(element, "URI")) : element.children;
    for (const one of inner) found.add(one);
  }
  const demanded = [...found].filter((element) => !/^(true|1)$/.test(byLocalName(element, /^Optional$/) ?? ""));
  return {
    addressing: demanded.some(
      ({ namespace, local }) => ADDRESSING_EXTENSIONS.includes(namespace) && /^(Using)?Addressing$/.test(local),
    ),
    mtom: demanded.some(({ local }) => local === "OptimizedMimeSerialization"),
  };
}
