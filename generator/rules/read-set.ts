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
import { compact, ContentReader, type Sources } from "./content-reader.js";
import { checkGrammar } from "./grammar.js";
import { PatternReader } from "./pattern-reader.js";
import { attribute, childrenTagged, isAbstract, requiredAttribute, type RuleElement } from "./rule-element.js";
import { type Selection, titleOf } from "./selection.js";
import { readFunction, readKey } from "./xslt-declarations.js";

/** A schema, and what its rules may use of other schemas where it lacks a prefix or an abstract rule. */
export interface RuleSchema {
  readonly root: RuleElement;
  readonly library: readonly RuleElement[];
}

const XPATH1_BINDINGS = ["xslt", "xslt1", "xpath"];
const BINDINGS = [...XPATH1_BINDINGS, "xslt2", "xpath2"];

/** Rule sets use these without declaring them, because the stylesheets that run them do. */
const IMPLIED_PREFIXES = { xs: XSD_NAMESPACE, xsd: XSD_NAMESPACE, fn: FUNCTION_NAMESPACE };

function isXPath1(schema: RuleElement, reporter: Reporter): boolean {
  const binding = attribute(schema, "queryBinding") ?? "xslt";
  if (!BINDINGS.includes(binding.toLowerCase())) {
    const message = `The query binding "${binding}" is not supported; expected xslt, xslt2, xpath or xpath2.`;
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
    this.#patterns = new PatternReader([...schema.root.children, ...schema.library], this.#content, reporter);
    this.#sources = sources;
    this.#reporter = reporter;
  }

  read(selection: Selection): RuleSetDescriptor {
    const [root, content, reporter] = [this.#root, this.#content, this.#reporter];
    for (const element of [root, ...childrenTagged(root, "diagnostics", "properties")]) checkGrammar(element, reporter);
    const declared = childrenTagged(root, "pattern");
    const all = declared.filter((one) => !isAbstract(one)).map((one) => instantiated(one, declared, reporter));
    const phase = selection.phaseOf(root);
    const active = selection.activeAmong(all, phase);

    const globals = new Map(this.#patterns.lets(root.children).map((one) => [one.let, one]));
    for (const one of this.#patterns.lets(phase?.children ?? [])) globals.set(one.let, one);
    const patterns = this.#readPatterns(active, globals);
    const keys = [root, ...all].flatMap((parent) => this.#keysIn(parent));
    const functions = this.#functionsIn([root, ...all]);
    this.#borrowLets(
      all.filter((one) => !active.includes(one)),
      globals,
      [patterns, keys, functions],
    );

    const set = {
      title: titleOf(root),
      phase: phase && attribute(phase, "id"),
      xpath1: isXPath1(root, reporter) || undefined,
      prefixes: { ...IMPLIED_PREFIXES, ...Object.fromEntries(content.prefixes) },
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
    return active.map((pattern) => {
      checkGrammar(pattern, this.#reporter);
      const descriptor = {
        id: attribute(pattern, "id"),
        title: titleOf(pattern),
        documents: this.#content.optionalExpression(pattern, "documents"),
        lets: letsOf.get(pattern)!.filter((one) => !unique.includes(one)),
        rules: this.#patterns.rules(pattern),
      };
      return this.#content.from(pattern, descriptor, "rules");
    });
  }

  /** Adds those variables of patterns that do not run which the rest may be reading. */
  #borrowLets(inactive: readonly RuleElement[], globals: Map<string, LetDescriptor>, readers: unknown): void {
    const offered = new Set(inactive.flatMap((pattern) => childrenTagged(pattern, "let", "xsl:variable")));
    const pending = offered.size ? [JSON.stringify([readers, [...globals.values()]])] : [];
    for (const text of pending) {
      const read = new Set(text.match(/(?<=\$)[\p{L}\p{N}._:-]+/gu));
      for (const element of offered) {
        if (!read.has(attribute(element, "name")!) || globals.has(this.#content.name(element))) continue;
        const variable = this.#content.variable(element);
        globals.set(variable.let, variable);
        pending.push(JSON.stringify(variable));
      }
    }
  }

  #keysIn(parent: RuleElement): KeyDescriptor[] {
    return [parent, ...childrenTagged(parent, "rule")].flatMap((holder) =>
      childrenTagged(holder, "xsl:key", "key").map((key) => readKey(key, holder, this.#content, this.#reporter)),
    );
  }

  #functionsIn(parents: readonly RuleElement[]): FunctionDescriptor[] {
    const functions = new Map<string, FunctionDescriptor>();
    for (const element of parents.flatMap((parent) => childrenTagged(parent, "xsl:function"))) {
      const descriptor = readFunction(element, this.#content.prefixes, this.#sources, this.#reporter);
      const signature = `${descriptor.name}#${descriptor.parameters.length}`;
      const earlier = this.#sources.get(functions.get(signature)!);
      // A file that is included twice declares nothing new.
      if (earlier && earlier.position !== element.position) this.#patterns.declaredTwice(element, earlier);
      functions.set(signature, descriptor);
    }
    return [...functions.values()];
  }
}
