import { addTo } from "../../../runtime/xml/add-to.js";
import { nameKey, XSI_NAMESPACE } from "../../../runtime/xml/expanded-name.js";
import { splitName } from "../documents.js";
import { childNames, type Dtd } from "./dtd.js";
import type { DtdNamespaces, ScopedElement } from "./namespaces.js";

/**
 * A DTD allows `xmlns:p` only on the elements for which it declares that attribute. The writer declares a prefix where it
 * is used, if the DTD gives it a namespace, and else on the root. This finds the elements that must declare one instead,
 * and those at which the default namespace changes.
 *
 * @returns By an element's name key, the namespace of each such prefix; `""` is the default namespace.
 */
export function prefixDeclarations(dtd: Dtd, namespaces: DtdNamespaces): Map<string, Record<string, string>> {
  const attributesOf = (element: string): string[] => [...(dtd.attributeLists.get(element)?.keys() ?? [])];
  const parents = new Map<string, string[]>();
  const users = new Map<string, string[]>();
  for (const element of dtd.elements.values()) {
    const children = element.model[0] === "ANY" ? dtd.elements.keys() : new Set(childNames(element));
    for (const child of children) addTo(parents, child, element.name);
    const prefixes = new Set([element.name, ...attributesOf(element.name)].map((name) => splitName(name).prefix));
    // Few documents use `xsi:`, and those must declare it themselves unless the DTD does.
    if (!namespaces.prefixes.has("xsi")) prefixes.delete("xsi");
    for (const prefix of prefixes) if (!/^(?:xml|xmlns|)$/.test(prefix)) addTo(users, prefix, element.name);
  }

  const declaring = new Map<string, string[]>();
  for (const [prefix, elements] of users) {
    const mayDeclare = (element: string): boolean => attributesOf(element).includes(`xmlns:${prefix}`);
    const namespace = namespaces.prefixes.get(prefix);
    // By itself the writer has only one prefix for `xsi:` attributes.
    const isChosen = namespace !== undefined && (namespace !== XSI_NAMESPACE || prefix === "xsi");
    const isSelfServing = (element: string): boolean => isChosen && mayDeclare(element);
    const inNeed = new Set(elements.filter((element) => !isSelfServing(element)));
    for (const element of inNeed) {
      if (mayDeclare(element)) addTo(declaring, element, prefix);
      else for (const parent of parents.get(element) ?? []) inNeed.add(parent);
    }
  }

  const defaultsWithin = new Map<string, string[]>();
  for (const { name, defaultNamespace } of namespaces.elements) addTo(defaultsWithin, name, defaultNamespace);
  const outermost = namespaces.elements[0]?.defaultNamespace;
  const changesDefault = ({ name, defaultNamespace }: ScopedElement): boolean => {
    const own = dtd.attributeLists.get(name)?.get("xmlns")?.value;
    // The writer takes the default away by itself where a name has no namespace.
    if (own === undefined || (!own && !name.includes(":"))) return false;
    const around = (parents.get(name) ?? []).flatMap((parent) => defaultsWithin.get(parent) ?? []);
    // An element that can be a root starts from the namespace that the writer makes the default by itself.
    return (around.length ? around : [name.includes(":") ? "" : outermost]).some((outer) => outer !== defaultNamespace);
  };

  const declarations = new Map<string, Record<string, string>>();
  for (const element of namespaces.elements) {
    const namespace = namespaces.ofElement(element);
    const pairs = (declaring.get(element.name) ?? [])
      .map((prefix) => [prefix, namespaces.ofPrefix(prefix, element.name)])
      .filter(([, uri]) => uri);
    if (changesDefault(element)) pairs.unshift(["", element.defaultNamespace]);
    if (namespace !== undefined && pairs.length)
      declarations.set(
        nameKey(namespace, splitName(element.name).local),
        Object.fromEntries(pairs) as Record<string, string>,
      );
  }
  return declarations;
}
