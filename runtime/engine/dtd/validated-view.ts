import type { ElementDeclaration } from "../../model/components.js";
import type { Registry } from "../../model/registry.js";
import { collapse } from "../../values/datatypes/white-space.js";
import type { NamespaceScope, XmlAttributes, XmlHandler, XmlName } from "../../xml/events.js";
import { type ExpandedName, expandedName, XSI_NAMESPACE } from "../../xml/expanded-name.js";
import { childScope, prefixesInScope } from "../../xml/scope.js";
import { declarationKey, type KeptAttributes } from "./kept-attributes.js";

/** The prefixes that the document binds otherwise than the bindings do. */
type Respelled = ReadonlyMap<string, string>;

function respell(name: XmlName, respelled: Respelled, isAttribute: boolean): XmlName {
  const { qualified, local } = name;
  const prefix = qualified.slice(0, -local.length).slice(0, -1);
  const namespace = prefix || !isAttribute ? respelled.get(prefix) : undefined;
  return namespace === undefined ? name : { ...expandedName(namespace, local), qualified };
}

/** Passes on a document as a validating parser reports it: with defaults, normalised values, IDs and its own namespaces. */
export class ValidatedView implements XmlHandler {
  readonly ignoresBlanks: boolean = false;
  readonly #next: XmlHandler;
  readonly #registry: Registry;
  readonly #kept: () => KeptAttributes | undefined;
  /** For each open element, and for the document. */
  readonly #respelled: Respelled[] = [new Map()];
  readonly #scopes: NamespaceScope[] = [];
  /** For each open element, whether it may hold only elements. White space is then ignorable. */
  readonly #hasElementContent: boolean[] = [];

  /** @param kept Gives those of the element that is starting. */
  constructor(next: XmlHandler, registry: Registry, kept: () => KeptAttributes | undefined) {
    this.#next = next;
    this.#registry = registry;
    this.#kept = kept;
  }

  startElement(name: XmlName, attributes: XmlAttributes, scope: NamespaceScope): void {
    const element = this.#registry.isFromDtd(name.namespace) ? this.#registry.element(name) : undefined;
    const all = element ? this.#completed(element, attributes, scope) : attributes;
    const respelled = this.#enter(element, scope);
    const layout = element?.type.kind === "complex" ? element.type.layout : undefined;
    this.#hasElementContent.push(layout?.model !== undefined && !layout.mixed);
    if (!respelled.size) return this.#next.startElement(name, all, scope);
    const { count, values } = all;
    const names = all.names.slice(0, count).map((one) => respell(one, respelled, true));
    this.#next.startElement(respell(name, respelled, false), { count, names, values }, childScope(scope, respelled));
  }

  text(text: string): void {
    if (!this.#hasElementContent.at(-1) || collapse(text)) this.#next.text(text);
  }

  endElement(): void {
    this.#respelled.pop();
    this.#scopes.pop();
    this.#hasElementContent.pop();
    this.#next.endElement();
  }

  comment(text: string): void {
    this.#next.comment?.(text);
  }

  instruction(target: string, data: string): void {
    this.#next.instruction?.(target, data);
  }

  #enter(element: ElementDeclaration | undefined, scope: NamespaceScope): Respelled {
    const outer = this.#respelled.at(-1)!;
    const outerScope = this.#scopes.at(-1);
    const kept = element && this.#kept();
    let respelled = outer;
    if (kept || (outer.size && (scope !== outerScope || element?.dtd?.xmlns))) {
      const own = new Map([...outer].filter(([prefix]) => scope === outerScope || !scope.declared.has(prefix)));
      const xmlns = element?.dtd?.xmlns ?? {};
      for (const [prefix, { use }] of Object.entries(xmlns)) {
        const given = kept?.get(declarationKey(prefix));
        if (given !== undefined) own.set(prefix, given);
        else if (use === "fixed" || use === "default") own.delete(prefix);
      }
      // The element was given a declaration only to find it in the bindings.
      const around = outerScope?.resolve("") ?? "";
      if (!xmlns[""] && kept?.get(declarationKey("")) === around) own.set("", outer.get("") ?? around);
      respelled = own;
    }
    this.#respelled.push(respelled);
    this.#scopes.push(scope);
    return respelled;
  }

  #completed({ type, dtd }: ElementDeclaration, given: XmlAttributes, scope: NamespaceScope): XmlAttributes {
    const layout = type.kind === "complex" ? type.layout : undefined;
    const names = given.names
      .slice(0, given.count)
      .map((name) => (layout?.attributes.get(name.key)?.type.builtin === "ID" ? { ...name, isId: true } : name));
    const values = names.map(({ key }, index) => normalised(key, given.values[index]!));
    const supply = (name: ExpandedName, text: string): void => {
      if (names.some(({ key }) => key === name.key)) return;
      names.push({ ...name, qualified: this.#qualify(name, scope) });
      values.push(normalised(name.key, text));
    };
    for (const { name, valueConstraint } of layout?.defaultedAttributes ?? []) supply(name, valueConstraint!.text);
    for (const [local, text] of Object.entries(dtd?.xsi ?? {}))
      if (text !== null) supply(expandedName(XSI_NAMESPACE, local), text);
    return { count: names.length, names, values };

    function normalised(key: string, text: string): string {
      const use = layout?.attributes.get(key);
      return use && use.type.builtin !== "string" ? collapse(text) : text;
    }
  }

  #qualify({ namespace, local }: ExpandedName, scope: NamespaceScope): string {
    if (!namespace) return local;
    const bound = [...prefixesInScope(scope)].find(([prefix, uri]) => prefix && uri === namespace);
    return `${bound?.[0] ?? this.#registry.prefixes.get(namespace)}:${local}`;
  }
}
