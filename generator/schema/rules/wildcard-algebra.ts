import type { ExpandedName } from "../../../runtime/xml/expanded-name.js";
import { parseNameKey } from "../../../runtime/xml/expanded-name.js";
import type { Wildcard } from "../components.js";

const STRENGTH = { skip: 0, lax: 1, strict: 2 };

const isKeyword = (name: string): boolean => name.startsWith("##");

export function allowsNamespace(wildcard: Wildcard, namespace: string): boolean {
  return wildcard.namespaces.includes(namespace) === (wildcard.variety === "only");
}

/** cvc-wildcard-name, which takes no notice of `##defined` and `##definedSibling`. */
export function allowsName(wildcard: Wildcard, name: ExpandedName): boolean {
  return allowsNamespace(wildcard, name.namespace) && !wildcard.notNames.includes(name.key);
}

export function isWeaker(a: Wildcard, b: Wildcard): boolean {
  return STRENGTH[a.process] < STRENGTH[b.process];
}

/** cos-ns-subset. */
export function isSubset(sub: Wildcard, sup: Wildcard): boolean {
  const namespacesFit =
    sub.variety === "only"
      ? sub.namespaces.every((namespace) => allowsNamespace(sup, namespace))
      : sup.variety === "not" && sup.namespaces.every((namespace) => !allowsNamespace(sub, namespace));
  return namespacesFit && sup.notNames.every((name) => excludes(sub, name));
}

function excludes(wildcard: Wildcard, name: string): boolean {
  return isKeyword(name) ? wildcard.notNames.includes(name) : !allowsName(wildcard, parseNameKey(name));
}

export function overlap(a: Wildcard, b: Wildcard): boolean {
  const { variety, namespaces } = intersection(a, b);
  return variety === "not" || namespaces.length > 0;
}

/** cos-aw-union. All else is taken from `a`. */
export function union(a: Wildcard, b: Wildcard): Wildcard {
  const notNames = both(a.notNames, b.notNames).filter((name) => excludes(a, name) && excludes(b, name));
  const variety = a.variety === "not" || b.variety === "not" ? "not" : "only";
  const allows = (namespace: string): boolean => allowsNamespace(a, namespace) || allowsNamespace(b, namespace);
  const namespaces = both(a.namespaces, b.namespaces).filter((item) => allows(item) === (variety === "only"));
  return { ...a, variety, namespaces, notNames };
}

/** cos-aw-intersect. All else is taken from `a`. */
export function intersection(a: Wildcard, b: Wildcard): Wildcard {
  const variety = a.variety === "not" && b.variety === "not" ? "not" : "only";
  const allows = (namespace: string): boolean => allowsNamespace(a, namespace) && allowsNamespace(b, namespace);
  const namespaces = both(a.namespaces, b.namespaces).filter((item) => allows(item) === (variety === "only"));
  const notNames = both(a.notNames, b.notNames).filter(
    (name) => isKeyword(name) || allows(parseNameKey(name).namespace),
  );
  return { ...a, variety, namespaces, notNames };
}

/** XSD 1.0 can exclude one namespace at most, and only together with names that have none. */
export function isExpressibleInXsd10({ variety, namespaces }: Wildcard): boolean {
  return variety === "only" || namespaces.length === 0 || (namespaces.includes("") && namespaces.length <= 2);
}

function both(a: readonly string[], b: readonly string[]): string[] {
  return [...new Set([...a, ...b])];
}
