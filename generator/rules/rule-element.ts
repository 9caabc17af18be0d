import type { Reporter } from "../diagnostics/diagnostic.js";
import type { SourceElement } from "../load/documents.js";
import type { Reached } from "../load/locate/locator.js";

export const ISO_NAMESPACE = "http://purl.oclc.org/dsdl/schematron";
export const SCHEMATRON_15_NAMESPACE = "http://www.ascc.net/xml/schematron";
export const XSLT_NAMESPACE = "http://www.w3.org/1999/XSL/Transform";

/** An element of a Schematron file, with what it includes put in place. */
export interface RuleElement extends Omit<SourceElement, "children" | "content"> {
  /** The local name in Schematron's namespaces, `xsl:` and that name in XSLT's, and undefined in any other. */
  readonly tag: string | undefined;
  readonly children: readonly RuleElement[];
  readonly content: readonly (RuleElement | string)[];
  /** The file that its addresses are relative to. */
  readonly origin: Reached;
  readonly inherited: Inherited;
}

/** What XSLT's standard attributes on an element and its ancestors say. */
export interface Inherited {
  readonly defaultNamespace?: string | undefined;
  readonly expandsText?: boolean | undefined;
  readonly keepsSpace?: boolean | undefined;
  /** Whether an `xml:base` is in force. */
  readonly hasBase?: boolean | undefined;
  /** The namespaces that `extension-element-prefixes` names. */
  readonly extensions?: readonly (string | undefined)[] | undefined;
  /** Why what stands here cannot be run as it is meant. */
  readonly obstacle?: string | undefined;
  /** How many `xsl:import`s it is behind. */
  readonly importDepth?: number | undefined;
}

export function tagOf({ namespace, local }: Pick<SourceElement, "namespace" | "local">): string | undefined {
  if (namespace === ISO_NAMESPACE || namespace === SCHEMATRON_15_NAMESPACE) return local;
  return namespace === XSLT_NAMESPACE ? `xsl:${local}` : undefined;
}

export function withContent(
  element: Omit<RuleElement, "children" | "content">,
  content: RuleElement["content"],
): RuleElement {
  return { ...element, content, children: content.filter((part) => typeof part !== "string") };
}

export function childrenTagged({ children }: RuleElement, ...tags: string[]): RuleElement[] {
  return children.filter(({ tag }) => tag !== undefined && tags.includes(tag));
}

/** Undefined where it is absent or blank. */
export function attribute({ attributes }: RuleElement, name: string): string | undefined {
  return attributes.get(name)?.trim() || undefined;
}

export function requiredAttribute(element: RuleElement, name: string, reporter: Reporter): string | undefined {
  const value = attribute(element, name);
  if (value === undefined) reporter.error("rules", `<${element.tag}> needs the attribute ${name}.`, element.position);
  return value;
}

export function textIn({ content }: RuleElement): string {
  return content.map((part) => (typeof part === "string" ? part : textIn(part))).join("");
}

export function isAbstract(element: RuleElement): boolean {
  return attribute(element, "abstract") === "true";
}
