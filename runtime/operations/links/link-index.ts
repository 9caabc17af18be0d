import { derivesFrom } from "../../model/derivation.js";
import { descend, type Descendant, describe } from "../../model/descend.js";
import { listNames } from "../../model/messages.js";
import { fieldsOf } from "../../objects/fields.js";
import type { Root } from "../../objects/generic.js";
import { hasValue } from "../../objects/list-values.js";
import type { XmlClass } from "../../objects/origin.js";
import { XmlObject } from "../../objects/xml-object.js";
import type { Issue } from "../../xml/errors.js";
import { XML_NAMESPACE } from "../../xml/expanded-name.js";
import { type Address, ownAddress, parseAddress, resolveBase } from "./address.js";
import { identifiersIn, identifyingValues } from "./identifiers.js";
import { attributeOf, isAssociation, XLINK } from "./scan.js";
import { listXLinks, type XLinkArc, type XLinkEnd } from "./xlinks.js";

/** The options of `indexLinks`. */
export interface LinkOptions {
  /** The document's own address, which relative links are resolved against. */
  readonly base?: string | undefined;
  /** Returns the parsed root of another document, for `resolveAsync`. It is called once for each address. */
  readonly load?: ((address: string) => Promise<Root> | Root) | undefined;
}

function narrow<T extends XmlObject>(object: XmlObject | undefined, type: XmlClass<T> | undefined): T | undefined {
  return !type || object instanceof type ? (object as T) : undefined;
}

/**
 * The IDs and links of a document, as `indexLinks` returns them. The index is a snapshot: after you change IDs or
 * links, call `indexLinks` again.
 *
 * @example
 * ```ts
 * import { readFileSync } from "node:fs";
 * import { indexLinks } from "xsdbind";
 * import { context, shop } from "./generated/index.js";
 *
 * const links = indexLinks(context.unmarshal(readFileSync("orders.xml")));
 * const first = links.byId("A1", shop.Order)!;
 * console.log(links.referrers(first).includes(links.byId("A3")!)); // => true
 * ```
 */
export class LinkIndex {
  /** Dangling local links, targets of the wrong type, and properties that have both a link and content, or neither. */
  readonly issues: readonly Issue[];
  /** The simple XLinks of the document. */
  readonly simpleLinks: readonly XLinkEnd[];
  /** The arcs of the document's extended XLinks. */
  readonly arcs: readonly XLinkArc[];
  private readonly root: XmlObject | undefined;
  private readonly load: LinkOptions["load"];
  /** Shared by the indexes of all the documents that one leads to. */
  private readonly documents: Map<string, Promise<LinkIndex>>;
  private readonly loaded: LinkIndex[];
  private readonly ids = new Map<string, XmlObject>();
  private readonly addresses = new Map<XmlObject, Address>();
  private readonly referring = new Map<XmlObject, Set<XmlObject>>();

  constructor(root: Root, options: LinkOptions, origin?: LinkIndex) {
    this.root = root instanceof XmlObject ? root : undefined;
    this.load = options.load;
    this.documents = origin?.documents ?? new Map();
    this.loaded = origin?.loaded ?? [];
    this.loaded.push(this);
    const own = ownAddress(options.base);
    if (own && !origin) this.documents.set(own, Promise.resolve(this));
    const bases = new WeakMap<Descendant, string>();
    const linking: Descendant[] = [];
    const idrefs: [Descendant, string][] = [];
    const fragments: [XmlObject, string][] = [];
    for (const node of descend(root)) {
      const base = resolveBase(
        attributeOf(node, XML_NAMESPACE, "base"),
        (node.parent && bases.get(node.parent)) ?? own,
      );
      if (base !== own) bases.set(node, base);
      for (const { role, text } of identifiersIn(identifyingValues(node))) {
        if (role === "idref") idrefs.push([node, text]);
        else if (role === "uri") fragments.push([node.object, text]);
        else if (!this.ids.has(text)) this.ids.set(text, node.object);
      }
      const href = attributeOf(node, XLINK, "href");
      if (href !== undefined) this.addresses.set(node.object, parseAddress(href, base, own));
      if (href !== undefined || attributeOf(node, XLINK, "type") || isAssociation(node)) linking.push(node);
    }
    this.issues = [
      ...linking.flatMap((node) => this.link(node)),
      ...idrefs.flatMap(([node, id]) => this.refer(node, id, "dangling-idref")),
    ];
    // A URI need not be meant as a link, so one that leads nowhere is no issue.
    for (const [object, uri] of fragments) this.addReferrer(this.targetOfFragment(uri), object);
    ({ simpleLinks: this.simpleLinks, arcs: this.arcs } = listXLinks(linking, ({ object }) =>
      this.targetOf(this.addresses.get(object)),
    ));
  }

  /** Returns the object with this ID. Returns `undefined` if there is none, or if it is not an instance of `type`. */
  byId<T extends XmlObject = XmlObject>(id: string, type?: XmlClass<T>): T | undefined {
    return narrow(this.ids.get(id), type);
  }

  /**
   * Returns the object that a property element contains, or else the object in this document that it links to. For an
   * IDREF or a `#id` URI, returns the target. Returns `undefined` if there is no such object, or if it is not an
   * instance of `type`.
   */
  resolve<T extends XmlObject = XmlObject>(
    property: XmlObject | string | null | undefined,
    type?: XmlClass<T>,
  ): T | undefined;
  /** Returns the target of each IDREF or `#id` URI in a list. */
  resolve<T extends XmlObject = XmlObject>(idrefs: readonly string[], type?: XmlClass<T>): (T | undefined)[];
  resolve(property: XmlObject | string | readonly string[] | null | undefined, type?: XmlClass): unknown {
    if (property instanceof XmlObject) {
      const index = this.indexOf(property);
      return narrow(index.inlineOf(property) ?? index.targetOf(index.addresses.get(property)), type);
    }
    const find = (text: string): unknown => narrow(this.ids.get(text) ?? this.targetOfFragment(text), type);
    return typeof property === "string" ? find(property) : property?.map(find);
  }

  /**
   * Like `resolve`, but also follows a link into another document. Rejects if that needs the option `load` and
   * `indexLinks` was not given it.
   */
  async resolveAsync<T extends XmlObject = XmlObject>(
    property: XmlObject | null | undefined,
    type?: XmlClass<T>,
  ): Promise<T | undefined> {
    const index = property ? this.indexOf(property) : this;
    const { document, ids = [] } = (property && index.addresses.get(property)) ?? {};
    if (document === undefined || index.inlineOf(property!)) return this.resolve(property, type);
    const { load } = this;
    if (!load) throw new Error(`the link leads to ${document}; to follow it, give indexLinks the option "load"`);
    let other = this.documents.get(document);
    if (!other) {
      other = (async () => new LinkIndex(await load(document), { base: document, load }, this))();
      this.documents.set(document, other);
      // A failure may pass, so it is not remembered.
      other.catch(() => this.documents.delete(document));
    }
    return narrow((await other).targetOf({ document: undefined, ids }), type);
  }

  /** Returns the objects in this document that link or refer to `object`. */
  referrers(object: XmlObject): XmlObject[] {
    return [...(this.referring.get(object) ?? [])];
  }

  /** A property may come from a document that a link has led to. */
  private indexOf(property: XmlObject): LinkIndex {
    return this.addresses.has(property) ? this : (this.loaded.find((index) => index.addresses.has(property)) ?? this);
  }

  private inlineOf(property: XmlObject): XmlObject | undefined {
    const node = describe(property);
    // A link such as MusicXML's has children that only describe it.
    if (this.addresses.has(property) && !isAssociation(node)) return undefined;
    return node.children.map(({ value }) => value).find((value) => value instanceof XmlObject);
  }

  private targetOf(address: Address | undefined): XmlObject | undefined {
    if (!address || address.document !== undefined) return undefined;
    return address.ids.length ? this.ids.get(this.idOf(address)) : this.root;
  }

  private idOf({ ids }: Address): string {
    return ids.find((id) => this.ids.has(id)) ?? ids[0]!;
  }

  private refer({ object, path }: Descendant, id: string, code: string): Issue[] {
    const target = this.ids.get(id);
    if (!target && /^[\w.:-]+\(/.test(id))
      return [{ code: "unsupported-pointer", message: `found "${id}"; expected a pointer to an ID`, path }];
    if (!target) return [{ code, message: `no element has the ID "${id}"`, path }];
    this.addReferrer(target, object);
    return [];
  }

  private addReferrer(target: XmlObject | undefined, object: XmlObject): void {
    if (target) this.referring.set(target, (this.referring.get(target) ?? new Set<XmlObject>()).add(object));
  }

  private targetOfFragment(uri: string): XmlObject | undefined {
    return /^\s*#./.test(uri) ? this.targetOf(parseAddress(uri, "", "")) : undefined;
  }

  private link(node: Descendant): Issue[] {
    const { object, path, layout, registry, children } = node;
    const address = this.addresses.get(object);
    const issues =
      address?.ids.length && address.document === undefined
        ? this.refer(node, this.idOf(address), "dangling-link")
        : [];
    if (!isAssociation(node)) return issues;
    const report = (code: string, message: string): number => issues.push({ code, message, path });
    // An attribute such as nilReason says why there is nothing.
    const explained =
      object.isNil() ||
      [...layout.attributes.values()].some(
        ({ name, field }) => name.namespace !== XLINK && hasValue(fieldsOf(object)[field]),
      );
    if (address && children.length)
      report("link-and-content", "found both xlink:href and content; expected one of them");
    if (!address && !children.length && !explained)
      report("empty-property", "found neither xlink:href nor content; expected one of them");
    const target = this.targetOf(address);
    const type = target && registry.typeOf(target.constructor);
    const heads = layout.model?.leaves.map(({ head }) => head) ?? [];
    if (type && !type.isAnyType && heads.length && heads.every((head) => head && !derivesFrom(type, head.type))) {
      const expected = listNames(heads.map((head) => registry.displayType(head!.type)));
      report("wrong-target", `the link leads to ${target.constructor.name}; expected ${expected}`);
    }
    return issues;
  }
}

/**
 * Indexes the IDs, IDREFs and XLinks of a document, so that you can follow them. Other documents are fetched only
 * through the option `load`. Broken links do not throw: they are listed in the index's `issues`.
 *
 * @example
 * ```ts
 * import { readFileSync } from "node:fs";
 * import { indexLinks } from "xsdbind";
 * import { context, shop } from "./generated/index.js";
 *
 * const book = context.unmarshal(readFileSync("orders.xml"), { as: shop.OrderBook });
 * const links = indexLinks(book);
 * const replaced = links.resolve(book.getOrder()[2]?.getReplaces(), shop.Order);
 * console.log(replaced?.getId()); // => A1
 * ```
 */
export function indexLinks(root: Root, options: LinkOptions = {}): LinkIndex {
  return new LinkIndex(root, options);
}
