import type { Descendant } from "../../model/descend.js";
import type { XmlObject } from "../../objects/xml-object.js";
import { addTo } from "../../xml/add-to.js";
import { attributeOf, XLINK } from "./scan.js";

/** An element with XLink attributes. `href`, `role`, `arcrole`, `title`, `show` and `actuate` are their values. */
export interface XLinkElement {
  /** The object that has the attributes. */
  readonly object: XmlObject;
  /** The path of the element, in the form that issues use. */
  readonly path: string;
  readonly href: string | undefined;
  readonly role: string | undefined;
  readonly arcrole: string | undefined;
  readonly title: string | undefined;
  readonly show: string | undefined;
  readonly actuate: string | undefined;
}

/** A simple link, or an end of an arc. */
export interface XLinkEnd extends XLinkElement {
  /** The value of `xlink:label`. */
  readonly label: string | undefined;
  /** What `href` leads to, if that is in this document; a resource is its own target. */
  readonly target: XmlObject | undefined;
}

/** An arc of an extended XLink. */
export interface XLinkArc extends XLinkElement {
  /** The extended link that contains the arc. */
  readonly link: XmlObject;
  /** The locators and resources that `xlink:from` names, or all of them if the arc has no such attribute. */
  readonly from: readonly XLinkEnd[];
  /** The locators and resources that `xlink:to` names, or all of them if the arc has no such attribute. */
  readonly to: readonly XLinkEnd[];
}

function describeElement(node: Descendant): XLinkElement {
  const [href, role, arcrole, title, show, actuate] = ["href", "role", "arcrole", "title", "show", "actuate"].map(
    (local) => attributeOf(node, XLINK, local),
  );
  return { object: node.object, path: node.path, href, role, arcrole, title, show, actuate };
}

/** Sorts the elements that have an `xlink:type` or an `xlink:href` into simple links and arcs. */
export function listXLinks(
  nodes: readonly Descendant[],
  targetOf: (node: Descendant) => XmlObject | undefined,
): { simpleLinks: XLinkEnd[]; arcs: XLinkArc[] } {
  const typeOf = (node: Descendant): string => attributeOf(node, XLINK, "type") ?? "simple";
  const simpleLinks: XLinkEnd[] = [];
  const endsByLink = new Map<XmlObject, Map<string | undefined, XLinkEnd[]>>();
  const inExtended = (node: Descendant): boolean => node.parent !== undefined && typeOf(node.parent) === "extended";
  for (const node of nodes) {
    const type = typeOf(node);
    const label = attributeOf(node, XLINK, "label");
    const end = { ...describeElement(node), label, target: type === "resource" ? node.object : targetOf(node) };
    if (type === "simple" && end.href !== undefined) simpleLinks.push(end);
    if ((type !== "locator" && type !== "resource") || label === undefined || !inExtended(node)) continue;
    const ends = endsByLink.get(node.parent!.object) ?? new Map<string | undefined, XLinkEnd[]>();
    endsByLink.set(node.parent!.object, ends);
    for (const key of [label, undefined]) addTo(ends, key, end);
  }
  const arcs = nodes
    .filter((node) => typeOf(node) === "arc" && inExtended(node))
    .map((node) => {
      const link = node.parent!.object;
      const ends = (side: string): XLinkEnd[] => endsByLink.get(link)?.get(attributeOf(node, XLINK, side)) ?? [];
      return { ...describeElement(node), link, from: ends("from"), to: ends("to") };
    });
  return { simpleLinks, arcs };
}
