import type {
  FunctionDescriptor,
  KeyDescriptor,
  LetDescriptor,
  PatternDescriptor,
  RuleSetDescriptor,
} from "../../runtime/operations/rules/descriptors.js";
import { XSD_NAMESPACE } from "../../runtime/xml/expanded-name.js";
import { FUNCTION_NAMESPACE } from "../../runtime/xpath/syntax/parser.js";
import type { Reporter } from "../diagnostics/diagnostic.js";
import { instantiated } from "./abstract-patterns.js";
import { ContentReader } from "./content-reader.js";
import { compact, type Sources } from "./expression-reader.js";
import { checkGrammar, unsupported } from "./grammar.js";
import { PatternReader } from "./pattern-reader.js";
import { readReached } from "./reach.js";
import { attribute, childrenTagged, isAbstract, requiredAttribute, type RuleElement } from "./rule-element.js";
import { type Selection, titleOf } from "./selection.js";
import { readFunction, readKey } from "./xslt-declarations.js";

/** A schema, and what its rules may use of other schemas where it lacks a prefix or an abstract rule. */
export interface RuleSchema {
  readonly root: RuleElement;
  readonly library: readonly RuleElement[];
}

const XPATH1_BINDINGS = ["xslt", "xslt1", "xpath"];
const BINDINGS = [...XPATH1_BINDINGS, "xslt2", "xpath2", "xslt3", "xpath3", "xpath31"];

/** Rule sets use these without declaring them, because the stylesheets that run them do. */
const IMPLIED_PREFIXES = { xs: XSD_NAMESPACE, xsd: XSD_NAMESPACE, fn: FUNCTION_NAMESPACE };

/** The implied prefixes of XPath 3.1. Each is added only if the rules use it. */
function laterPrefixes(text: string): Record<string, string> {
  const used = ["map", "array", "math"].filter((prefix) => new RegExp(`\\b${prefix}:\\w`).test(text));
  return Object.fromEntries(used.map((prefix) => [prefix, `${FUNCTION_NAMESPACE}/${prefix}`]));
}

function isXPath1(schema: RuleElement, reporter: Reporter): boolean {
  const binding = attribute(schema, "queryBinding") ?? "xslt";
  if (!BINDINGS.includes(binding.toLowerCase())) {
    const message = `The query binding "${binding}" is not supported; expected one of ${BINDINGS.join(", ")}.`;
    reporter.error("rules-unsupported", message, schema.position);
  }
  return XPATH1_BINDINGS.includes(binding.toLowerCase());
}

function declaredPrefixes({ root, library }: RuleSchema, reporter: Reporter): Map<string, string> {
  const prefixes = new Map<string, string>();
  for (const ns of [...childrenTagged(root, "ns"), ...library.filter(({ tag }) => tag === "ns")]) {
    const [prefix, uri] = [requiredAttribute(ns, "prefix", reporter), requiredAttribute(ns, "uri", reporter)];
    if (prefix === undefined || uri === undefined) continue;
    if (!prefixes.has(prefix)) prefixes.set(prefix, uri);
    else if (prefixes.get(prefix) !== uri && !library.includes(ns)) {
      reporter.error("rules", `The prefix ${prefix} stands for "${prefixes.get(prefix)}" already.`, ns.position);
    }
  }
  return prefixes;
}

/** A label such as `$level` is a variable since the edition of 2025. Before, it is one only if there is such a `let`. */
function variableLabelsOf(schema: RuleElement): (label: string | undefined) => boolean {
  const declares = (element: RuleElement, name: string): boolean =>
    element.tag === "let"
      ? attribute(element, "name") === name
      : element.children.some((child) => declares(child, name));
  return (label) =>
    label?.[0] === "$" && (attribute(schema, "schematronEdition") === "2025" || declares(schema, label.slice(1)));
}

/** Reads one schema into what the runtime needs of it. */
export class SetReader {
  readonly #root: RuleElement;
  readonly #content: ContentReader;
  readonly #patterns: PatternReader;
  readonly #sources: Sources;
  readonly #reporter: Reporter;

  constructor(schema: RuleSchema, sources: Sources, reporter: Reporter) {
    this.#root = schema.root;
    this.#content = new ContentReader(declaredPrefixes(schema, reporter), sources, reporter);
    this.#patterns = new PatternReader(
      [...schema.root.children, ...schema.library],
      this.#content,
      reporter,
      variableLabelsOf(schema.root),
    );
    this.#sources = sources;
    this.#reporter = reporter;
  }

  read(selection: Selection): RuleSetDescriptor {
    const [root, content, reporter] = [this.#root, this.#content, this.#reporter];
    for (const element of [root, ...childrenTagged(root, "diagnostics", "properties", "rules")])
      checkGrammar(element, reporter);
    const declared = childrenTagged(root, "pattern", "group");
    const all = declared.filter((one) => !isAbstract(one)).map((one) => instantiated(one, declared, reporter));
    const phase = selection.phaseOf(root);
    const active = selection.activeAmong(all, phase);

    const lets = childrenTagged(root, "let", "param").map((one) => ({ ...one, tag: "let" }));
    const globals = new Map(this.#patterns.lets(lets).map((one) => [one.let, one]));
    for (const one of this.#patterns.lets(phase?.children ?? [])) globals.set(one.let, one);
    const patterns = this.#readPatterns(active, globals);
    const { functions, keys } = this.#readDeclarations(all, active, globals, patterns);
    const text = JSON.stringify([[...globals.values()], functions, keys, patterns]);
    // One with a name serves only a call with three arguments, which is stopped by itself.
    for (const format of text.includes("format-number") ? childrenTagged(root, "xsl:decimal-format") : [])
      if (!format.attributes.has("name")) unsupported(format, root, [], reporter);

    const set = {
      title: titleOf(root),
      phase: phase && attribute(phase, "id"),
      xpath1: isXPath1(root, reporter) || undefined,
      prefixes: {
        ...IMPLIED_PREFIXES,
        ...laterPrefixes(text),
        ...Object.fromEntries(content.prefixes),
      },
      lets: [...globals.values()],
      functions,
      keys,
      patterns,
    };
    return compact(set, "patterns");
  }

  /** A pattern's variable is also in scope elsewhere, as in a stylesheet, unless another pattern has a namesake. */
  #readPatterns(active: readonly RuleElement[], globals: Map<string, LetDescriptor>): PatternDescriptor[] {
    const letsOf = new Map(active.map((pattern) => [pattern, this.#patterns.lets(pattern.children)]));
    const variables = [...letsOf.values()].flat();
    for (const variable of variables) {
      const earlier = globals.get(variable.let);
      if (earlier) this.#patterns.declaredTwice(this.#sources.get(variable)!, this.#sources.get(earlier)!);
    }
    const unique = variables.filter((one) => !variables.some((other) => other !== one && other.let === one.let));
    for (const variable of unique) globals.set(variable.let, variable);
    return active.flatMap((pattern) => {
      checkGrammar(pattern, this.#reporter);
      const descriptor = {
        id: attribute(pattern, "id"),
        title: titleOf(pattern),
        documents: this.#content.optionalExpression(pattern, "documents"),
        lets: letsOf.get(pattern)!.filter((one) => !unique.includes(one)),
        rules: this.#patterns.rules(pattern),
      };
      // In a group, a node is checked by every rule that it matches.
      const parts =
        pattern.tag === "group" ? descriptor.rules.map((rule) => ({ ...descriptor, rules: [rule] })) : [descriptor];
      return parts.map((part) => this.#content.from(pattern, part, "rules"));
    });
  }

  /**
   * Reads the functions, keys and variables that the running patterns can reach, so that no other can be at fault. The
   * variables are XSLT's, and those of patterns that do not run; they are added to `globals`.
   */
  #readDeclarations(
    all: readonly RuleElement[],
    active: readonly RuleElement[],
    globals: Map<string, LetDescriptor>,
    patterns: readonly PatternDescriptor[],
  ): { functions: FunctionDescriptor[]; keys: KeyDescriptor[] } {
    const [root, content] = [this.#root, this.#content];
    const holders = [root, ...all].flatMap((parent) => [parent, ...childrenTagged(parent, "rule")]);
    const holderOf = new Map(
      holders.flatMap((holder) => childrenTagged(holder, "xsl:key", "key").map((key) => [key, holder])),
    );
    const borrowed = all
      .filter((one) => !active.includes(one))
      .flatMap((pattern) => childrenTagged(pattern, "let", "xsl:variable"));
    const ofXslt = [
      ...childrenTagged(root, "xsl:variable", "xsl:param"),
      ...[root, ...all].flatMap((parent) => childrenTagged(parent, "xsl:function")),
    ];
    const functions = new Map<string, FunctionDescriptor>();
    const keys: KeyDescriptor[] = [];

    const declarations = [
      ...ofXslt.sort((a, b) => importDepthOf(a) - importDepthOf(b)),
      ...borrowed,
      ...holderOf.keys(),
    ];
    readReached([patterns, [...globals.values()]], declarations, (element) => {
      if (holderOf.has(element)) return keys[keys.push(readKey(element, holderOf.get(element)!, content)) - 1];
      if (element.tag === "xsl:function") {
        const descriptor = readFunction(element, content.prefixes, this.#sources, this.#reporter);
        return this.#declare(
          functions,
          `${descriptor.name}#${descriptor.parameters.length}`,
          element,
          () => descriptor,
        );
      }
      if (borrowed.includes(element) && globals.has(content.name(element))) return undefined;
      return this.#declare(globals, content.name(element), element, () => content.variable(element));
    });
    return { functions: [...functions.values()], keys };
  }

  /** An imported declaration gives way to the importer's, and a file that is included twice declares nothing new. */
  #declare<T extends object>(table: Map<string, T>, name: string, element: RuleElement, read: () => T): T | undefined {
    const earlier = this.#sources.get(table.get(name)!);
    if (!earlier) return table.set(name, read()).get(name);
    if (earlier.position !== element.position && importDepthOf(earlier) === importDepthOf(element))
      this.#patterns.declaredTwice(element, earlier);
    return undefined;
  }
}

const importDepthOf = ({ inherited }: RuleElement): number => inherited.importDepth ?? 0;
