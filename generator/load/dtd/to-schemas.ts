import path from "node:path";
import type { DtdElementDescriptor } from "../../../runtime/model/descriptors.js";
import { XSI_NAMESPACE } from "../../../runtime/xml/expanded-name.js";
import { getOrAdd } from "../../common/maps.js";
import type { Reporter, SourcePosition } from "../../diagnostics/diagnostic.js";
import { startOf } from "../../diagnostics/format.js";
import { contentHash } from "../content-hash.js";
import { type SchemaDocument, type SourceElement, splitName } from "../documents.js";
import { childNames, type Dtd, type DtdAttribute, type ElementType } from "./dtd.js";
import { ElementTraits } from "./element-traits.js";
import { DtdNamespaces, type ScopedElement } from "./namespaces.js";
import { prefixDeclarations } from "./prefix-declarations.js";
import { type Attributes, SchemaBuilder } from "./schema-builder.js";

const OCCURRENCES: ReadonlyMap<string | undefined, Attributes> = new Map([
  ["?", { minOccurs: "0" }],
  ["*", { minOccurs: "0", maxOccurs: "unbounded" }],
  ["+", { maxOccurs: "unbounded" }],
]);
const ANY_NUMBER = OCCURRENCES.get("*")!;
const FOREIGN = { namespace: "##other", processContents: "skip" };

/** Schemas that accept what a DTD does, one for each namespace. That of the likely root comes first. */
export function schemasOfDtd(dtd: Dtd, reporter: Reporter): SchemaDocument[] {
  if (dtd.elements.size > 0) return new Translation(dtd, reporter).documents();
  reporter.error("not-a-schema", "This DTD declares no element.", startOf(dtd.file));
  return [];
}

class Translation {
  readonly #dtd: Dtd;
  readonly #reporter: Reporter;
  readonly #namespaces: DtdNamespaces;
  readonly #traits: ElementTraits;
  /** By namespace, and then by local name. */
  readonly #dtdElements = new Map<string, Map<string, DtdElementDescriptor>>();
  readonly #xs = new SchemaBuilder();
  /** The prefixes that the DTD's names have. */
  readonly #usedPrefixes = new Map<string, string>();
  /** The names of what has been defined or warned of. */
  readonly #done = new Set<string>();

  constructor(dtd: Dtd, reporter: Reporter) {
    this.#dtd = dtd;
    this.#reporter = reporter;
    this.#namespaces = new DtdNamespaces(dtd);
    this.#traits = new ElementTraits(dtd, this.#namespaces);
  }

  documents(): SchemaDocument[] {
    const { file, elements, entities, markupEntities } = this.#dtd;
    const scoped = this.#namespaces.elements;
    const main = this.#namespaces.ofElement(scoped[0]!) ?? "";
    this.#xs.definitionsOf(main);
    for (const [prefix, at] of this.#namespaces.standIns) {
      const message = `No xmlns:${prefix} attribute has a default, so new documents get "${this.#namespaces.prefixes.get(prefix)}". Those that are read keep their own value.`;
      this.#reporter.warn("unbound-prefix", message, at);
    }
    const order = new Map([...elements.keys()].map((name, index) => [name, index]));
    const declared = scoped.filter(({ name }) => order.has(name));
    for (const element of declared.sort((a, b) => order.get(a.name)! - order.get(b.name)!)) this.#define(element);

    const impliedPrefixes = new Map(this.#namespaces.prefixes);
    const outermost = scoped[0]!.defaultNamespace;
    if (outermost) impliedPrefixes.set("", outermost);
    const declaredPrefixes = prefixDeclarations(this.#dtd, this.#namespaces);
    const [first, ...others] = this.#xs.documents(file, this.#usedPrefixes).map((document) => ({
      ...document,
      dtdElements: this.#dtdElementsOf(document.root.attributes.get("targetNamespace") ?? ""),
    }));
    return [{ ...first!, dtd: { entities, markupEntities, impliedPrefixes, declaredPrefixes } }, ...others];
  }

  #dtdElementsOf(namespace: string): Map<string, DtdElementDescriptor> {
    return getOrAdd(this.#dtdElements, namespace, () => new Map<string, DtdElementDescriptor>());
  }

  #isFirst(name: string): boolean {
    return !this.#done.has(name) && !!this.#done.add(name);
  }

  /** Notes the namespace of a name's prefix, or warns that there is none. */
  #isBound(name: string, namespace: string | undefined, at: SourcePosition): namespace is string {
    const { prefix } = splitName(name);
    if (namespace === undefined && this.#isFirst(`xmlns:${prefix}`)) {
      const message = `No xmlns:${prefix} attribute has a default, so names such as "${name}" are bound as free markup.`;
      this.#reporter.warn("unbound-prefix", message, at);
    }
    if (prefix && namespace && !this.#usedPrefixes.has(prefix)) this.#usedPrefixes.set(prefix, namespace);
    return namespace !== undefined;
  }

  #define(scoped: ScopedElement): void {
    const xs = this.#xs;
    const element = this.#dtd.elements.get(scoped.name)!;
    const { position: at, model } = element;
    const namespace = this.#namespaces.ofElement(scoped);
    const { local } = splitName(scoped.name);
    // A DTD may offer an element both with a prefix and without.
    if (!this.#isBound(scoped.name, namespace, at) || !this.#isFirst(`{${namespace}}${local}`)) return;
    const traits = this.#traits.of(scoped, namespace);
    if (traits) this.#dtdElementsOf(namespace).set(local, traits);
    const attributes = this.#attributesOf(element);
    const isText = model[1] === "#PCDATA" && childNames(element).length === 0;
    const isString = isText && attributes.length === 0;
    const mixed = !isText && (model[0] === "ANY" || model[1] === "#PCDATA") && "true";
    const content = isText
      ? [xs.node("simpleContent", at, {}, [xs.node("extension", at, { base: "xs:string" }, attributes)])]
      : [...this.#particlesOf(element, scoped.defaultNamespace), ...attributes];
    const type = isString ? [] : [xs.node("complexType", at, { mixed }, content)];
    const parts = [...xs.annotation(element.comments, at), ...type];
    xs.definitionsOf(namespace).push(xs.node("element", at, { name: local, type: isString && "xs:string" }, parts));
  }

  #particlesOf(element: ElementType, defaultNamespace: string): SourceElement[] {
    const xs = this.#xs;
    const { model, position: at } = element;
    const particle = (name: string, occurs?: Attributes): SourceElement =>
      this.#particle(this.#namespaces.enter(name, defaultNamespace), at, occurs);
    if (model[0] === "EMPTY") return [];
    if (model[0] === "ANY") return [xs.node("sequence", at, {}, [xs.node("any", at, ANY_NUMBER)])];
    if (model[1] === "#PCDATA") {
      const choices = [...new Set(childNames(element))].map((name) => particle(name));
      return [xs.node("choice", at, ANY_NUMBER, choices)];
    }
    const groups = [{ kind: "", members: [] as SourceElement[] }];
    for (const [index, token] of model.entries()) {
      const occurs = OCCURRENCES.get(model[index + 1]);
      if (token === "(") groups.push({ kind: "sequence", members: [] });
      else if (token === "|") groups.at(-1)!.kind = "choice";
      else if (token === ")") {
        const { kind, members } = groups.pop()!;
        groups.at(-1)!.members.push(xs.node(kind, at, occurs, members));
      } else if (token !== "," && !OCCURRENCES.has(token)) groups.at(-1)!.members.push(particle(token, occurs));
    }
    return groups[0]!.members;
  }

  #particle(child: ScopedElement, at: SourcePosition, occurs: Attributes = {}): SourceElement {
    const xs = this.#xs;
    const namespace = this.#namespaces.ofElement(child);
    if (!this.#isBound(child.name, namespace, at)) return xs.node("any", at, { ...FOREIGN, ...occurs });
    if (this.#dtd.elements.has(child.name))
      return xs.node("element", at, { ref: xs.qualifiedName(namespace, splitName(child.name).local), ...occurs });
    if (this.#isFirst(child.name))
      this.#reporter.warn("undeclared-element", `"${child.name}" is not declared, so no document can have it.`, at);
    // A choice of nothing matches nothing.
    return xs.node("choice", at, occurs);
  }

  #attributesOf(element: ElementType): SourceElement[] {
    const nodes: SourceElement[] = [];
    let wildcard: SourceElement | undefined;
    for (const attribute of this.#dtd.attributeLists.get(element.name)?.values() ?? []) {
      const { name, position } = attribute;
      const { prefix } = splitName(name);
      if (name === "xmlns" || prefix === "xmlns") continue;
      const namespace = prefix && this.#namespaces.ofPrefix(prefix, element.name);
      // XSD cannot declare these, so they are among the element's traits.
      if (namespace === XSI_NAMESPACE) continue;
      if (!this.#isBound(name, namespace, position)) wildcard = this.#xs.node("anyAttribute", position, FOREIGN);
      else nodes.push(namespace ? this.#qualifiedAttribute(attribute, namespace) : this.#attribute(attribute));
    }
    return wildcard ? [...nodes, wildcard] : nodes;
  }

  /** Each element declares such an attribute in its own way, which XSD allows through a group in that namespace. */
  #qualifiedAttribute(attribute: DtdAttribute, namespace: string): SourceElement {
    const xs = this.#xs;
    const { position, ...declaration } = attribute;
    const name = `${splitName(attribute.name).local}-${contentHash(JSON.stringify([path.basename(this.#dtd.file), declaration])).slice(0, 12)}`;
    const ref = xs.qualifiedName(namespace, name);
    if (this.#isFirst(`group ${ref}`)) {
      const member = this.#attribute(attribute, "qualified");
      xs.definitionsOf(namespace).push(xs.node("attributeGroup", position, { name }, [member]));
    }
    return xs.node("attributeGroup", position, { ref });
  }

  #attribute(
    { name, type, required, fixed, value, comments, position: at }: DtdAttribute,
    form?: string,
  ): SourceElement {
    const typed = this.#typeOf(type, at);
    const attributes = {
      name: splitName(name).local,
      type: typeof typed === "string" && typed,
      form,
      use: required && "required",
      [fixed ? "fixed" : "default"]: value,
    };
    const inline = typeof typed === "string" ? [] : [typed];
    return this.#xs.node("attribute", at, attributes, [...this.#xs.annotation(comments, at), ...inline]);
  }

  /** The name of a built-in type, or an `xs:simpleType`. */
  #typeOf(type: DtdAttribute["type"], at: SourcePosition): string | SourceElement {
    const xs = this.#xs;
    const simpleType = (way: string, attributes: Attributes, parts: SourceElement[]): SourceElement =>
      xs.node("simpleType", at, {}, [xs.node(way, at, attributes, parts)]);
    if (typeof type !== "string") {
      const values = [...new Set(type)].map((value) => xs.node("enumeration", at, { value }));
      return simpleType("restriction", { base: "xs:NMTOKEN" }, values);
    }
    const { unparsedEntities } = this.#dtd;
    if (!type.startsWith("ENTIT") || unparsedEntities.length === 0) return `xs:${type === "CDATA" ? "string" : type}`;
    // xs:ENTITY knows only the entities that a document declares itself.
    const entity = xs.node("simpleType", at, {}, [xs.node("restriction", at, { base: "xs:ENTITY" })]);
    const either = simpleType("union", {}, [this.#typeOf(unparsedEntities, at) as SourceElement, entity]);
    return type === "ENTITY" ? either : simpleType("list", {}, [either]);
  }
}
