import type { Content, Instruction, LetDescriptor } from "../../runtime/operations/rules/descriptors.js";
import { isBlank } from "../../runtime/xml/chars.js";
import { nameKey } from "../../runtime/xml/expanded-name.js";
import { recordUnlessEmpty } from "../common/records.js";
import { ExpressionReader } from "./expression-reader.js";
import { readExtended } from "./extended-instructions.js";
import { checkAttributes, STRUCTURE, unsupported } from "./grammar.js";
import { type RuleElement, SCHEMATRON_15_NAMESPACE, textIn, XSLT_NAMESPACE } from "./rule-element.js";
import { isYes, obstacleIn, XSLT_TAGS } from "./xslt-attributes.js";

type Made = Exclude<Instruction, string>;

/** Reads variables, messages and XSLT's sequence constructors. */
export class ContentReader extends ExpressionReader {
  /** Stands for what cannot be run. It raises an error when it is reached. */
  stop(element: RuleElement, reason: string): Made {
    return this.from(element, { xsl: "unsupported", content: reason });
  }

  /** A `let`, `xsl:variable` or global `xsl:param`. */
  variable(element: RuleElement): LetDescriptor {
    const isLet = element.tag === "let";
    const isUnset = element.tag === "xsl:param" && isYes(element.attributes.get("required"));
    const obstacle = isUnset ? "a required parameter cannot be given a value" : obstacleIn(element);
    if (obstacle) return this.from(element, { let: this.name(element), content: [this.stop(element, obstacle)] });
    checkAttributes(element, this.reporter);
    const value = this.optionalExpression(element, isLet ? "value" : "select");
    const content = this.instructions(element);
    if (value !== undefined && content.length) {
      this.reporter.error("rules", `<${element.tag}> has both an expression and content.`, element.position);
    } else if (isLet && value === undefined && !content.length) {
      this.reporter.error("rules", "<let> needs the attribute value, or content.", element.position);
    }
    const as = this.optionalExpression(element, "as");
    // Content that gives nothing still makes a document.
    const hasContent = content.length > 0 || (value === undefined && element.children.length > 0);
    return this.from(element, { let: this.name(element), as, value, content: hasContent ? content : undefined });
  }

  /** Prose, in which white space counts and markup does not. */
  message(element: RuleElement): Content {
    const parts = this.#prose(element);
    if (parts.every((part) => typeof part === "string"))
      return parts
        .join("")
        .replace(/[ \t\r\n]+/g, " ")
        .trim();
    return parts.map((part) => (typeof part === "string" ? part.replace(/[ \t\r\n]+/g, " ") : part));
  }

  /** @param without The tags of the children that are no instructions. */
  instructions(parent: RuleElement, ...without: string[]): Instruction[] {
    const runs: (RuleElement | string)[] = [];
    for (const part of parent.content) {
      if (typeof part === "string" && typeof runs.at(-1) === "string") runs.push((runs.pop() as string) + part);
      else runs.push(part);
    }
    const isLeftOut = (part: RuleElement | string | undefined): boolean =>
      typeof part === "object" && without.includes(part.tag!);
    return runs.flatMap((part, index) => {
      if (typeof part !== "string") return isLeftOut(part) ? [] : this.#instruction(part, parent);
      const counts = !isBlank(part) || (parent.inherited.keepsSpace && !isLeftOut(runs[index + 1]));
      return counts ? this.#text(part, parent) : [];
    });
  }

  /** What the attribute `select` gives, or else the content. */
  selectOrContent(element: RuleElement): Instruction[] {
    const sequence = this.optionalExpression(element, "select");
    return sequence === undefined ? this.instructions(element) : [this.from(element, { sequence })];
  }

  #text(text: string, parent: RuleElement): Instruction[] {
    const content = parent.inherited.expandsText ? this.template(text, parent) : text;
    return [typeof content === "string" ? content : this.from(parent, { text: content, separator: "" })];
  }

  #prose(parent: RuleElement): Instruction[] {
    return parent.content.flatMap((part) => {
      if (typeof part === "string") return [part];
      const isInstruction =
        part.namespace === XSLT_NAMESPACE || ["name", "value-of", "let", ...STRUCTURE].includes(part.tag!);
      const isMarkup = !isInstruction && (part.tag !== undefined || parent.tag !== "property");
      return isMarkup ? this.#prose(part) : this.#instruction(part, parent);
    });
  }

  #instruction(element: RuleElement, parent: RuleElement): Instruction[] {
    const { tag = "", namespace } = element;
    if (tag === "xsl:fallback") return [];
    if (tag === "let" || tag === "xsl:variable") return [this.variable(element)];
    const isSlip =
      namespace === XSLT_NAMESPACE
        ? !XSLT_TAGS.includes(tag)
        : STRUCTURE.includes(tag) && !/^xsl:/.test(parent.tag ?? "xsl:");
    const obstacle = isSlip ? undefined : [element, ...partsOf(element)].map(obstacleIn).find(Boolean);
    if (obstacle) return [this.stop(element, obstacle)];
    const made = isSlip ? undefined : this.#supported(element);
    if (!made) unsupported(element, parent, XSLT_TAGS, this.reporter);
    return made ?? [];
  }

  /** Undefined for an element of XSLT that is no instruction. */
  #supported(element: RuleElement): Instruction[] | undefined {
    const made = (instruction: Made): Instruction[] => [this.from(element, instruction)];
    const extended = readExtended(element, this);
    if (extended) return made(extended);
    switch (element.tag) {
      case "name": {
        const path = this.optionalExpression(element, "path");
        // Within XSLT, a `name` with content is an element like any other.
        if (path === undefined && element.content.length) return made(this.#literalElement(element));
        checkAttributes(element, this.reporter);
        const isName = path === undefined || element.namespace === SCHEMATRON_15_NAMESPACE;
        return made(isName ? { textOf: `name(${path ?? ""})` } : { nameOf: path });
      }
      case "value-of":
        checkAttributes(element, this.reporter);
        return made({ textOf: this.expression(element, "select") });
      case "xsl:value-of": {
        const separator = this.optionalTemplate(element, "separator");
        if (typeof separator === "object")
          return [this.stop(element, "an expression in the attribute separator is not supported")];
        const select = this.optionalExpression(element, "select");
        if (select !== undefined) return made({ textOf: select, separator });
        return made({ text: this.instructions(element), separator: separator ?? "" });
      }
      case "xsl:text":
        return this.#text(textIn(element), element);
      case "xsl:sequence":
        return element.attributes.has("select")
          ? this.selectOrContent(element)
          : made({ choose: [{ content: this.instructions(element) }] });
      case "xsl:copy-of":
        return made({ sequence: this.expression(element, "select"), copies: true });
      case "xsl:message":
        // One that does not terminate has no bearing on a finding.
        return [];
      case "xsl:if":
        return made({ choose: [this.#branch(element)] });
      case "xsl:choose":
        return made({ choose: element.children.flatMap((child) => this.#choice(child, element)) });
      case "xsl:for-each":
        return made({ forEach: this.expression(element, "select"), content: this.instructions(element) });
      default:
        return element.namespace === XSLT_NAMESPACE ? undefined : made(this.#literalElement(element));
    }
  }

  #choice(element: RuleElement, parent: RuleElement): { when?: string; content: Content }[] {
    const isLast = element === parent.children.at(-1);
    if (element.tag === "xsl:when" || (element.tag === "xsl:otherwise" && isLast)) return [this.#branch(element)];
    unsupported(
      { ...element, tag: element.tag ?? element.local },
      parent,
      ["xsl:when", "xsl:otherwise"],
      this.reporter,
    );
    return [];
  }

  #branch(element: RuleElement): { when?: string; content: Content } {
    const when = element.tag === "xsl:otherwise" ? undefined : this.expression(element, "test");
    return this.from(element, { when, content: this.instructions(element) });
  }

  #literalElement(element: RuleElement): Made {
    const { namespace, local, prefix } = element;
    const given = [...element.attributes].filter(([key]) => !key.startsWith(`{${XSLT_NAMESPACE}}`));
    const values = given.map(([key, text]) => [key, this.template(text, element)] as const);
    const fixed = values.filter((pair): pair is readonly [string, string] => typeof pair[1] === "string");
    const computed = values.flatMap(([key, content]) => {
      const [, uri = "", name] = /^(?:\{(.*)\})?(.*)/s.exec(key)!;
      return typeof content === "string"
        ? []
        : [this.from<Made>(element, { xsl: "attribute", name: name!, namespace: uri, content })];
    });
    return {
      element: nameKey(namespace, local),
      prefix: prefix || undefined,
      attributes: recordUnlessEmpty(fixed),
      content: [...computed, ...this.instructions(element)],
    };
  }
}

/** The children that belong to an instruction itself. */
const partsOf = ({ children }: RuleElement): RuleElement[] =>
  children.filter(({ tag }) => /^xsl:(sort|when|otherwise|(non-)?matching-substring)$/.test(tag ?? ""));
