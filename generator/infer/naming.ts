import { isNCName } from "../../runtime/xml/chars.js";
import { expandedName, type ExpandedName, XML_NAMESPACE } from "../../runtime/xml/expanded-name.js";
import { sorted } from "../common/ordering.js";

/** Hands out names that differ even where case is ignored, as class and file names must. */
export class FreeNames {
  readonly #taken = new Set<string>();

  constructor(taken: Iterable<string> = []) {
    for (const name of taken) this.#taken.add(name.toLowerCase());
  }

  /** @param nameFor Gives the name with a number in it, or with `""`. */
  claim(nameFor: (number: string) => string): string {
    let name = nameFor("");
    for (let number = 2; this.#taken.has(name.toLowerCase()); number++) name = nameFor(String(number));
    this.#taken.add(name.toLowerCase());
    return name;
  }
}

/** `OrderLineType` for `order` and `line`. */
export function claimTypeName(
  names: FreeNames,
  namespace: string,
  words: readonly string[],
  suffix = "Type",
): ExpandedName {
  const parts = words.flatMap((word) => word.split(/[-_.]/));
  const capitalised = parts.map((part) => part.replace(/^./u, (first) => first.toUpperCase())).join("");
  const stem = isNCName(capitalised) ? capitalised : words.join("");
  return expandedName(
    namespace,
    names.claim((number) => stem + number + suffix),
  );
}

/** For each namespace, the prefix that the samples declare most often, or else a word of its name. */
export function choosePrefixes(
  namespaces: Iterable<string>,
  declared: ReadonlyMap<string, ReadonlyMap<string, number>>,
): Map<string, string> {
  const favourite = (namespace: string): string | undefined => {
    const counts = declared.get(namespace) ?? new Map<string, number>();
    return sorted(counts.keys())
      .sort((a, b) => counts.get(b)! - counts.get(a)!)
      .find(Boolean);
  };
  const names = new FreeNames(["xs", "xml", "xmlns"]);
  const prefixes = new Map([[XML_NAMESPACE, "xml"]]);
  const rest = sorted(namespaces).filter((namespace) => namespace && namespace !== XML_NAMESPACE);
  for (const namespace of rest.sort((a, b) => Number(!favourite(a)) - Number(!favourite(b)))) {
    const wanted = favourite(namespace) ?? wordOf(namespace);
    prefixes.set(
      namespace,
      names.claim((number) => wanted + number),
    );
  }
  return prefixes;
}

/** `order` for `http://example.org/ns/order/v1.2`. */
function wordOf(namespace: string): string {
  const words = namespace.toLowerCase().match(/[a-z][a-z\d]+/g) ?? [];
  const isEmpty = /^(v\d*|r\d+|xml.*|xsd|ns|schemas?|namespaces?|main|https?|urn|www|com|org|net)$/;
  return words.findLast((word) => !isEmpty.test(word)) ?? "ns";
}
