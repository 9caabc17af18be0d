import type { ReadOptions } from "../../engine/read/options.js";
import { Tolerances } from "../../engine/validate/tolerance.js";
import type { ElementDeclaration } from "../../model/components.js";
import { own } from "../../model/linker.js";
import type { Root } from "../../objects/generic.js";
import { type Issue, LimitError, type TextPosition, ValidationError } from "../../xml/errors.js";
import { type ExpandedName, expandedName } from "../../xml/expanded-name.js";
import { type Limits, withDefaultLimits } from "../../xml/limits.js";
import type { LinkedService, Part } from "../model/linked-service.js";
import type { MessageOptions } from "../model/options.js";
import { type Divert, type Envelope, readEnvelope } from "./envelope.js";
import { type Node, replay } from "./node.js";
import { PartReader } from "./part-reader.js";

/** What the steps of reading one message share: its options, and the issues so far. */
export class Reception {
  readonly service: LinkedService;
  readonly options: ReadOptions & MessageOptions;
  readonly limits: Limits;
  readonly issues: Issue[] = [];

  constructor(service: LinkedService, options: MessageOptions & Pick<ReadOptions, "attachments">) {
    this.service = service;
    this.options = options.validate === false && !options.onIssue ? { ...options, onIssue() {} } : options;
    this.limits = withDefaultLimits(options.limits);
  }

  readEnvelope(text: string, divert: Divert): Envelope {
    const { strictXml, entities } = this.options;
    return readEnvelope(text, { limits: this.limits, strictXml, entities: (name) => own(entities, name) }, divert);
  }

  aliased({ namespace, local }: ExpandedName): ExpandedName {
    return expandedName(own(this.options.aliases, namespace) ?? namespace, local);
  }

  report(code: string, message: string, { name, line, column }: Node): void {
    const issue = { code, message, path: `/${name.qualified}`, line, column };
    if (this.options.onIssue) this.options.onIssue(issue);
    else if (this.issues.push(issue) > this.limits.issues) throw new LimitError("issues", this.limits.issues, issue);
  }

  /** For an element that the message has no part for. */
  reportUnknown(node: Node, expected: string): void {
    const tolerances = new Tolerances(this.service.registry, this.options.tolerate);
    if (tolerances.lets(node.name)) return;
    this.report(
      "unexpected-element",
      `found ${node.name.key}; expected ${expected}${tolerances.hintFor(node.name)}`,
      node,
    );
  }

  /** @param isDocument Whether the bindings' Schematron rules apply, which are for the elements of a body. */
  open(element: ElementDeclaration, locator: TextPosition, isDocument: boolean): PartReader {
    const options = isDocument && element.scope === "global" ? this.options : { ...this.options, rules: false };
    return new PartReader(this.service.registry, element, options, locator);
  }

  finish(reader: PartReader): unknown {
    const value = reader.value();
    for (const issue of reader.issues) this.issues.push(issue);
    return value;
  }

  readLiteral(node: Node, { element }: Pick<Part, "element">, isDocument: boolean = false): unknown {
    const locator = { line: 0, column: 0 };
    const reader = this.open(element, locator, isDocument);
    replay(node, reader.handler, locator);
    return this.finish(reader);
  }

  /** As a `GenericElement`, in which nothing is checked. */
  readFree(node: Node): Root {
    const { registry } = this.service;
    const { namespace, local } = node.name;
    return this.readLiteral(node, {
      element: registry.undeclared(expandedName(namespace, local), registry.skipped),
    }) as Root;
  }

  /** For a message that leaves nothing to return, which neither `onIssue` nor `validate: false` excuses. */
  fail(message: string, { name, line, column }: Node): never {
    this.throwIssues();
    throw new ValidationError([{ code: "missing-element", message, path: `/${name.qualified}`, line, column }]);
  }

  throwIssues(): void {
    if (this.issues.length) throw new ValidationError(this.issues);
  }
}
