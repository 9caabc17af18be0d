// The functions of XPath 3.1 that need a host, those of XSLT, and those that are known and cannot be offered.
import { XmlSyntaxError } from "../../../xml/errors.js";
import { type ExpandedName, expandedName, XSD_NAMESPACE } from "../../../xml/expanded-name.js";
import { fail, UNSUPPORTED } from "../../../xpath/core/error.js";
import type { Sequence } from "../../../xpath/evaluation/sequence.js";
import { builtinTypeNamed } from "../../../xpath/expressions/static-context.js";
import { findFunction } from "../../../xpath/functions/library.js";
import {
  define,
  defineTest,
  defineText,
  type FunctionDefinition,
  items,
  omissible,
  oneInteger,
  oneString,
  optionalString,
  orContextItem,
  type Parameter,
  type Result,
  text,
} from "../../../xpath/functions/signature.js";
import { itemText } from "../../../xpath/functions/strings.js";
import { FUNCTION_NAMESPACE } from "../../../xpath/syntax/parser.js";
import { findFunction3 } from "../../../xpath/v3/library.js";
import { copyOf, documentHolding } from "../construct.js";
import type { Unit } from "../environment.js";
import { readTree } from "../read-tree.js";
import { activationOf, type RuleSession } from "../session.js";
import { analyzeString } from "./analyze-string.js";
import { REGEX_GROUPS } from "./loop-state.js";

/** Standard functions that read files, run other programs, or that rules have had no use for. */
const LEFT_OUT =
  /^(unparsed-(text|entity).*|(available-)?environment-variables?|uri-collection|json-.*|parse-(json|ietf-date)|xml-to-json|serialize|transform|load-xquery-module|random-number-generator|collation-key|function-(lookup|name)|system-property|available-system-properties|(element|type|stream)-available|snapshot|accumulator-.*|current-(merge.*|output-uri))$/;

/** Java classes, and the extensions of processors. A function that is missing from any other namespace is a slip. */
const FOREIGN_NAMESPACE =
  /^java:|^\w+(\.\w+)*\.[A-Z]\w*$|^https?:\/\/(www\.)?(saxon\.sf\.net|icl\.com|exslt\.org|expath\.org|xml\.apache\.org|oxygenxml\.com)\b|^urn:schemas-microsoft-com:/;

function inSession<Values extends unknown[]>(
  parameters: Parameter<unknown>[],
  body: (session: RuleSession, ...values: Values) => Result,
): FunctionDefinition {
  return { parameters, call: (values, context) => body(activationOf(context).session, ...(values as Values)) };
}

function parseXml(session: RuleSession, xml: string | undefined, isFragment: boolean): Result {
  if (xml === undefined) return undefined;
  session.spend(xml.length);
  try {
    const { limits } = session.options;
    if (!isFragment) return readTree(xml, session.numbering, { limits });
    const wrapped = readTree(`<_>${xml.replace(/^<\?xml\s[^>]*>/, "")}</_>`, session.numbering, { limits });
    return documentHolding(wrapped.elements[0]!.children, session);
  } catch (error) {
    if (error instanceof XmlSyntaxError) fail("FODC0006", `the text is not well-formed XML: ${error.reason}`);
    throw error;
  }
}

function isAvailable(qualified: string, arity: bigint | undefined, unit: Unit): boolean {
  const [, braced, prefix, local = ""] = /^(?:Q\{([^}]*)\}|([^:]*):)?(.*)/s.exec(qualified.trim())!;
  const name = expandedName(
    braced ??
      (prefix === undefined
        ? FUNCTION_NAMESPACE
        : (unit.prefixes[prefix] ?? fail(UNSUPPORTED, `function-available needs an ns for the prefix ${prefix}`))),
    local,
  );
  const takes = (count: number): boolean => {
    if (name.namespace === XSD_NAMESPACE) return count === 1 && builtinTypeNamed(name) !== undefined;
    const standard = name.namespace === FUNCTION_NAMESPACE ? findFunction(local) : undefined;
    const found = supported(name, count, unit) ?? unit.function(name, count, unit) ?? standard;
    return Boolean(
      found &&
      count >= found.parameters.filter(({ omitted }) => !omitted).length &&
      (found.variadic || count <= found.parameters.length),
    );
  };
  return arity === undefined ? Array.from({ length: 10 }, (_, count) => count).some(takes) : takes(Number(arity));
}

function supported(name: ExpandedName, arity: number, unit: Unit): FunctionDefinition | undefined {
  if (name.key === "{http://exslt.org/common}node-set") return define([items], (all) => all);
  switch (name.namespace === FUNCTION_NAMESPACE && name.local) {
    case REGEX_GROUPS:
      return defineText([items, oneInteger], (groups, number) =>
        number >= 0 && number < groups.length ? itemText(groups.at(Number(number))!) : "",
      );
    case "analyze-string":
      return inSession([text, oneString, omissible(oneString, "")], (session, ...values: [string, string, string]) =>
        analyzeString(...values, session),
      );
    case "parse-xml":
    case "parse-xml-fragment":
      return inSession([optionalString], (session, xml?: string) => parseXml(session, xml, name.local !== "parse-xml"));
    case "copy-of":
      return inSession([orContextItem(items)], (session, all: Sequence) =>
        Array.from(all, (item) => copyOf(item, session)),
      );
    case "function-available":
      return defineTest([oneString, omissible(oneInteger)], (qualified, count) => isAvailable(qualified, count, unit));
    default:
      return findFunction3(name, arity);
  }
}

function isLeftOut({ namespace, local }: ExpandedName, arity: number): boolean {
  if (namespace !== FUNCTION_NAMESPACE) return FOREIGN_NAMESPACE.test(namespace);
  return LEFT_OUT.test(local) || (local === "format-number" && arity === 3) || (local === "document" && arity === 2);
}

export function findXsltFunction(
  name: ExpandedName,
  arity: number,
  unit: Unit,
  source: object,
): FunctionDefinition | undefined {
  if (unit.ownFunctions.some((own) => own.name === name.key && own.parameters.length === arity)) return undefined;
  const found = supported(name, arity, unit);
  if (found || !isLeftOut(name, arity)) return found;
  const reason = `the function ${name.namespace === FUNCTION_NAMESPACE ? name.local : name.key}#${arity} is not supported`;
  unit.inspector?.unsupported(source, reason);
  return { parameters: Array.from({ length: arity }, () => items), body: () => fail(UNSUPPORTED, reason) };
}
