// The Schematron Validation Report Language (ISO/IEC 19757-3, annex D).
import type {
  PatternDescriptor,
  RuleDescriptor,
  RuleSetDescriptor,
} from "../../runtime/operations/rules/descriptors.js";
import { messageOf, type Positions } from "../../runtime/operations/rules/issues.js";
import type { Detail, Finding, RuleObserver } from "../../runtime/operations/rules/rule.js";
import { escapeAttribute, escapeText } from "../../runtime/xml/escape.js";
import { XML_NAMESPACE } from "../../runtime/xml/expanded-name.js";
import type { ChildNode } from "../../runtime/xpath/core/model.js";
import type { Node } from "../../runtime/xpath/evaluation/nodes.js";

type Attributes = Readonly<Record<string, string | undefined>>;

/** A document in XML 1.1 may have characters that the report cannot hold. */
// eslint-disable-next-line no-control-regex -- These are the control characters in question.
const printable = (text: string): string => text.replace(/[\0-\b\v\f\x0E-\x1F]/g, "\uFFFD");
const textXml = (text: string): string => escapeText(printable(text)) ?? "";

function tag(name: string, attributes: Attributes, content = ""): string {
  const given = Object.entries(attributes).flatMap(([key, value]) =>
    value === undefined ? [] : ` ${key}="${escapeAttribute(printable(value)) ?? ""}"`,
  );
  return `<${name}${given.join("")}${content ? `>${content}</${name}>` : "/>"}`;
}

/** Each element declares what it needs, so a copy means the same in the report. */
function copyXml(node: ChildNode): string {
  if (node.kind !== "element") return node.kind === "text" ? textXml(node.text) : "";
  const attributes = node.attributes.flatMap(({ name: { namespace, local }, text }, index) => {
    if (!namespace || namespace === XML_NAMESPACE) return [[namespace ? `xml:${local}` : local, text]];
    return [
      [`xmlns:a${index}`, namespace],
      [`a${index}:${local}`, text],
    ];
  });
  const all = { xmlns: node.name.namespace, ...Object.fromEntries(attributes) };
  return tag(node.name.local, all, node.children.map(copyXml).join(""));
}

function quoted(text: string): string {
  return text.includes("'") ? `concat('${text.replaceAll("'", `', "'", '`)}')` : `'${text}'`;
}

/** An XPath 1.0 expression that needs no prefixes. */
function locationOf(node: Node, positions: Positions): string {
  if (!node.parent || node.kind === "document" || node.kind === "namespace") return "/";
  const before = node.parent.kind === "document" ? "" : locationOf(node.parent, positions);
  if (node.kind !== "element" && node.kind !== "attribute") return `${before}/${node.kind}()[${positions.of(node)}]`;
  const { namespace, local } = node.name;
  const test = namespace ? `*[local-name()='${local}' and namespace-uri()=${quoted(namespace)}]` : local;
  return node.kind === "attribute" ? `${before}/@${test}` : `${before}/${test}[${positions.of(node)}]`;
}

function detailXml(kind: "diagnostic" | "property", { descriptor, content }: Detail): string {
  const { id, lang, role, scheme } = descriptor;
  const text = tag("svrl:text", { "xml:lang": lang }, content.children.map(copyXml).join(""));
  return tag(`svrl:${kind}-reference`, kind === "property" ? { property: id, role, scheme } : { diagnostic: id }, text);
}

/** Writes down what happens as rule sets are run. */
export class SvrlReport implements RuleObserver {
  readonly #sets: readonly RuleSetDescriptor[];
  readonly #positions: Positions;
  readonly #byPattern: Map<PatternDescriptor, string[]>;
  #lines: string[] = [];

  constructor(sets: readonly RuleSetDescriptor[], positions: Positions) {
    this.#sets = sets;
    this.#positions = positions;
    this.#byPattern = new Map(sets.flatMap(({ patterns }) => patterns.map((pattern) => [pattern, []])));
  }

  fired(pattern: PatternDescriptor, { context, id, role, flag }: RuleDescriptor): void {
    this.#lines = this.#byPattern.get(pattern)!;
    this.#lines.push(tag("svrl:fired-rule", { context, id, role, flag }));
  }

  found(finding: Finding): void {
    const { check, node, diagnostics, properties } = finding;
    const [name, test] = "report" in check ? ["successful-report", check.report] : ["failed-assert", check.assert];
    const children = [
      ...diagnostics.map((detail) => detailXml("diagnostic", detail)),
      ...properties.map((detail) => detailXml("property", detail)),
      tag("svrl:text", {}, textXml(messageOf(finding))),
    ];
    const attributes = {
      test,
      id: check.id,
      role: check.role,
      flag: check.flag,
      severity: check.severity,
      location: locationOf(node, this.#positions),
    };
    this.#lines.push(tag(`svrl:${name}`, attributes, `${children.map((child) => `\n    ${child}`).join("")}\n  `));
  }

  toString(): string {
    const prefixes = new Map(this.#sets.flatMap((set) => Object.entries(set.prefixes ?? {})));
    const lines = [
      ...[...prefixes].map(([prefix, uri]) => tag("svrl:ns-prefix-in-attribute-values", { prefix, uri })),
      ...[...this.#byPattern].flatMap(([{ id, title }, events]) => [
        tag("svrl:active-pattern", { id, name: title }),
        ...events,
      ]),
    ];
    const attributes = {
      "xmlns:svrl": "http://purl.oclc.org/dsdl/svrl",
      title: this.#sets.find(({ title }) => title)?.title,
      phase: this.#sets.find(({ phase }) => phase)?.phase,
    };
    const root = tag("svrl:schematron-output", attributes, `${lines.map((line) => `\n  ${line}`).join("")}\n`);
    return `<?xml version="1.0" encoding="UTF-8"?>\n${root}\n`;
  }
}
