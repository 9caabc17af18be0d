// The functions that XSLT adds to XPath, and those of XPath that only a host can supply.
import { withDefaultLimits } from "../../xml/limits.js";
import { nameKey } from "../../xml/expanded-name.js";
import { fail, quote, UNSUPPORTED } from "../../xpath/core/error.js";
import { contextItem, type Evaluate } from "../../xpath/evaluation/context.js";
import { findFunction } from "../../xpath/functions/library.js";
import { nodeOrContext } from "../../xpath/functions/nodes.js";
import { average } from "../../xpath/functions/numbers.js";
import { regex } from "../../xpath/functions/regex.js";
import {
  atomics,
  define,
  defineText,
  type FunctionDefinition,
  items,
  omissible,
  oneNode,
  oneString,
  optionalNumeric,
  type Result,
} from "../../xpath/functions/signature.js";
import { itemText } from "../../xpath/functions/strings.js";
import type { DocumentNode } from "../../xpath/core/model.js";
import { documentOf, lastOrderIn } from "../../xpath/evaluation/node-index.js";
import { inDocumentOrder, type Node } from "../../xpath/evaluation/nodes.js";
import { isNode, type Sequence } from "../../xpath/evaluation/sequence.js";
import type { Atomic } from "../../xpath/values/atomic.js";
import { shortQuotient } from "../../xpath/values/short-quotient.js";
import type { RuleSetDescriptor } from "./descriptors.js";
import type { Inspector } from "./environment.js";
import { formatNumber } from "./format-number.js";
import type { Key } from "./keys.js";
import { readTree } from "./read-tree.js";
import { activationOf } from "./session.js";

/** Stored documents outlive a session, whose nodes count from 0, so theirs count from far below. */
const storedNumbering = { next: -(2 ** 30) };

/** A regular expression that is written out is checked with the rules, and not first on some document. */
function checkingPattern(name: string): FunctionDefinition {
  return {
    ...findFunction(name)!,
    specialise(_, operands) {
      const [pattern, flags] = [operands[1], operands[name === "replace" ? 3 : 2]];
      if (pattern?.kind !== "literal" || (flags && flags.kind !== "literal")) return undefined;
      return void regex(pattern.text, flags?.text ?? "");
    },
  };
}

export class XsltFunctions {
  readonly #set: RuleSetDescriptor;
  readonly #keys: ReadonlyMap<string, Key>;
  readonly #inspector: Inspector | undefined;
  readonly #documents = new Map<string, DocumentNode>();

  constructor(set: RuleSetDescriptor, keys: ReadonlyMap<string, Key>, inspector: Inspector | undefined) {
    this.#set = set;
    this.#keys = keys;
    this.#inspector = inspector;
  }

  /** @param source The descriptor in which the call stands. */
  find(name: string, source: object): FunctionDefinition | undefined {
    switch (name) {
      case "current":
        return { parameters: [], reads: "run", call: (_, context) => contextItem(activationOf(context).context) };
      case "key":
        return this.#key();
      case "generate-id":
        return defineText([nodeOrContext], (node) => (node ? `n${node.order}` : ""));
      case "format-number":
        return defineText([optionalNumeric, oneString], formatNumber);
      case "avg":
        return average(shortQuotient);
      case "static-base-uri": {
        const reason = "the function static-base-uri is not supported";
        this.#inspector?.unsupported(source, reason);
        return define([], () => fail(UNSUPPORTED, reason));
      }
      case "doc":
      case "document":
        return this.#naming(source, false, (addresses) => inDocumentOrder(addresses.map((one) => this.#open(one))));
      case "doc-available":
        return this.#naming(source, true, ([address]) => address !== undefined && this.#isStored(address));
      case "string-join":
        // As in XPath 3.1, which no look at an expression could tell from 2.0 here.
        return defineText([atomics, oneString], (parts, separator) => Array.from(parts, itemText).join(separator));
      case "matches":
      case "tokenize":
      case "replace":
        return this.#inspector && checkingPattern(name);
      default:
        return undefined;
    }
  }

  #naming(source: object, isOptional: boolean, body: (addresses: string[]) => Result): FunctionDefinition {
    return {
      ...define([items], (addresses) => body(Array.from(addresses, itemText))),
      specialise: ([addresses]) => void this.#inspector?.address(source, addresses as Evaluate, isOptional),
    };
  }

  #isStored(address: string): boolean {
    const { documents = {}, absentDocuments } = this.#set;
    if (Object.hasOwn(documents, address)) return true;
    if (absentDocuments?.includes(address) === false)
      fail(UNSUPPORTED, `${quote(address)} was not known when the rules were compiled`);
    return false;
  }

  #open(address: string): DocumentNode {
    let document = this.#documents.get(address);
    if (!document) {
      if (!this.#isStored(address)) fail("FODC0002", `${quote(address)} was not found when the rules were compiled`);
      document = readTree(this.#set.documents![address]!, storedNumbering, { limits: withDefaultLimits() });
      this.#documents.set(address, document);
    }
    return document;
  }

  #keyNamed(name: string): Key {
    const [local, prefix] = name.trim().split(":").reverse();
    const namespace = prefix === undefined ? "" : (this.#set.prefixes?.[prefix] ?? prefix);
    return this.#keys.get(nameKey(namespace, local!)) ?? fail("XTDE1260", `there is no key ${quote(name)}`);
  }

  #key(): FunctionDefinition {
    return {
      parameters: [oneString, atomics, Object.assign(omissible(oneNode), { readsFocus: "root" as const })],
      specialise: (_, [name]) => void (name?.kind === "literal" && this.#keyNamed(name.text)),
      call: (values, context) => {
        const [name, sought, top] = values as [string, Sequence<Atomic>, Node | undefined];
        const start = top ?? contextItem(context);
        const document = (isNode(start) && documentOf(start)) || fail("XTDE1270", "key() needs a node of a document");
        const found = this.#keyNamed(name).find(sought, document, activationOf(context).session);
        if (!top || top === document) return found;
        const last = lastOrderIn(top);
        return found.filter(({ order }) => order >= top.order && order <= last);
      },
    };
  }
}
