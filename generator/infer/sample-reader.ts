import { isBlank, isNCName } from "../../runtime/xml/chars.js";
import type { NamespaceScope, XmlAttributes, XmlHandler, XmlName } from "../../runtime/xml/events.js";
import { expandedName, type ExpandedName, XSI_NAMESPACE } from "../../runtime/xml/expanded-name.js";
import { withDefaultLimits } from "../../runtime/xml/limits.js";
import { Tokenizer } from "../../runtime/xml/tokenizer.js";
import { getOrAdd } from "../common/maps.js";
import { splitName } from "../load/documents.js";
import { ANY_TYPE } from "../schema/builtins.js";
import type { TypeDefinition } from "../schema/components.js";
import { allowsName } from "../schema/rules/wildcard-algebra.js";
import { type KnownSchemas, openingFor } from "./known-schemas.js";
import type { Observations, Owner, Place, Shape } from "./observations.js";
import { END, START } from "./successions.js";

/** Hears of a name that a known schema lacks, where the inferred schema will let it pass. */
export type OnUndeclared = (message: string, at: { readonly line: number; readonly column: number }) => void;

/** An element whose type is to be inferred. */
interface InferredFrame {
  readonly kind: "inferred";
  readonly shape: Shape;
  readonly owner: Owner;
  /** The known type that it will extend. */
  readonly base: TypeDefinition | undefined;
  readonly isNil: boolean;
  lastChild: string;
  text: string;
}

/** An element that a known schema governs; without a type, one that it has no place for. */
interface KnownFrame {
  readonly kind: "known";
  readonly type: TypeDefinition | undefined;
  lastLeaf: number;
}

type Frame = InferredFrame | KnownFrame;

const known = (type: TypeDefinition | undefined): KnownFrame => ({ kind: "known", type, lastLeaf: 0 });

/** Adds what one sample shows to the observations. It holds only the open elements. */
export class SampleReader implements XmlHandler {
  readonly ignoresBlanks = false;
  readonly tokenizer: Tokenizer = new Tokenizer(this, { limits: withDefaultLimits() });
  readonly #seen: Observations;
  readonly #known: KnownSchemas;
  readonly #onUndeclared: OnUndeclared;
  readonly #frames: Frame[] = [];
  readonly #scopes: NamespaceScope[] = [];

  constructor(seen: Observations, knownSchemas: KnownSchemas, onUndeclared: OnUndeclared) {
    this.#seen = seen;
    this.#known = knownSchemas;
    this.#onUndeclared = onUndeclared;
  }

  startElement(name: XmlName, attributes: XmlAttributes, scope: NamespaceScope): void {
    if (scope !== this.#scopes.at(-1)) this.#notePrefixes(scope);
    const parent = this.#frames.at(-1);
    if (!parent) this.#seen.rootNamespaces.add(name.namespace);
    const governor = parent?.kind === "inferred" ? this.#withinInferred(name, parent) : this.#withinKnown(name, parent);
    const frame = this.#frameFor(governor, attributes, scope);
    for (let index = 0; index < attributes.count; index++)
      this.#noteAttribute(attributes.names[index]!, attributes.values[index]!, frame);
    this.#frames.push(frame);
    this.#scopes.push(scope);
  }

  text(text: string): void {
    const frame = this.#frames.at(-1);
    if (frame?.kind !== "inferred") return;
    frame.shape.hasText ||= !isBlank(text);
    if (frame.lastChild === START) frame.text += text;
  }

  endElement(): void {
    this.#scopes.pop();
    const frame = this.#frames.pop()!;
    if (frame.kind === "known") return;
    const { shape, lastChild, text } = frame;
    shape.count++;
    if (frame.isNil && lastChild === START) return;
    shape.order.add(lastChild, END);
    if (lastChild !== START) return;
    shape.values.add(text);
    shape.hasBlank ||= text !== "" && isBlank(text);
  }

  #notePrefixes({ declared }: NamespaceScope): void {
    for (const [prefix, namespace] of declared) {
      const counts = getOrAdd(this.#seen.prefixes, namespace, () => new Map<string, number>());
      counts.set(prefix, (counts.get(prefix) ?? 0) + 1);
    }
  }

  #withinInferred(name: XmlName, parent: InferredFrame): Place | KnownFrame {
    const { shape, owner, base } = parent;
    const { key, namespace } = name;
    shape.order.add(parent.lastChild, key);
    parent.lastChild = key;
    const inherited = base && this.#known.contentOf(base).children.get(key)?.declaration;
    if (inherited) return known(inherited.type);
    if (this.#known.has(namespace)) {
      const declaration = this.#known.elements.get(key);
      if (declaration) return known(declaration.type);
      // An unqualified element can be declared in its parent's type, whatever schema has no namespace.
      if (namespace) {
        this.#noteUndeclared("element", name);
        return known(ANY_TYPE);
      }
    }
    const place = this.#seen.place(key, !namespace || namespace === owner.name.namespace ? owner : undefined);
    shape.children.set(key, place);
    return place;
  }

  /** A root is taken as a child of xs:anyType is. */
  #withinKnown(name: XmlName, parent = known(ANY_TYPE)): Place | KnownFrame {
    if (!parent.type) return parent;
    const content = this.#known.contentOf(parent.type);
    const child = content.children.get(name.key);
    const leaf = child?.leaf ?? openingFor(name, content, parent.lastLeaf);
    parent.lastLeaf = Math.max(leaf, parent.lastLeaf);
    if (child) return known(child.declaration.type);
    if (this.#known.has(name.namespace)) return known(this.#known.elements.get(name.key)?.type ?? ANY_TYPE);
    const opening = content.leaves[leaf];
    if (!opening) return known(undefined);
    const place = this.#seen.place(name.key, undefined);
    if (opening.kind === "element") place.heads.add(opening);
    return place;
  }

  #frameFor(governor: Place | KnownFrame, attributes: XmlAttributes, scope: NamespaceScope): Frame {
    const nil = xsiValue(attributes, "nil");
    const typeName = resolveName(xsiValue(attributes, "type"), scope);
    const isKnown = "kind" in governor;
    if (isKnown && !governor.type) return governor;
    if (!isKnown && nil !== undefined) governor.nillable = true;
    if (typeName && this.#known.has(typeName.namespace)) {
      if (!isKnown) governor.hasKnownType = true;
      return known(this.#known.types.get(typeName.key) ?? ANY_TYPE);
    }
    const open = (shape: Shape, owner: Owner, base: TypeDefinition | undefined): InferredFrame => {
      return { kind: "inferred", shape, owner, base, isNil: nil === "true" || nil === "1", lastChild: START, text: "" };
    };
    const base = isKnown ? governor.type : this.#headTypeAt(governor);
    if (!typeName) return isKnown ? governor : open(governor.shape, this.#seen.element(governor.name.key), base);
    const type = this.#seen.type(typeName.key);
    if (isKnown) type.knownBases.add(base!);
    else governor.types.add(type);
    return open(type.shape, type, base);
  }

  /** The type of the head that the element being opened stands in for. */
  #headTypeAt(place: Place): TypeDefinition | undefined {
    const parent = this.#frames.at(-1);
    if (parent?.kind !== "known" || place.heads.size === 0) return undefined;
    const content = this.#known.contentOf(parent.type!);
    const opening = content.leaves[openingFor(place.name, content, parent.lastLeaf)];
    return opening?.kind === "element" ? opening.type : undefined;
  }

  #noteAttribute(name: XmlName, value: string, frame: Frame): void {
    const { key, namespace } = name;
    if (namespace === XSI_NAMESPACE) return;
    const isInferred = namespace !== "" && !this.#known.has(namespace);
    if (frame.kind === "known") {
      const wildcard = frame.type?.kind === "complex" ? frame.type.attributeWildcard : undefined;
      if (isInferred && wildcard && allowsName(wildcard, name)) this.#seen.globalAttribute(key).add(value);
      return;
    }
    const attribute = frame.shape.attribute(key);
    attribute.count++;
    if (!namespace) attribute.values.add(value);
    else if (isInferred) this.#seen.globalAttribute(key).add(value);
    else if (!this.#known.attributes.has(key)) this.#noteUndeclared("attribute", name);
  }

  #noteUndeclared(kind: string, { qualified, namespace }: XmlName): void {
    // An inline schema is free markup, and breaks nothing.
    if (!this.#known.files.some((file) => file.namespace === namespace)) return;
    const { line, column } = this.tokenizer;
    this.#onUndeclared(`the schema for ${namespace} has no global ${kind} ${qualified}`, { line, column });
  }
}

function xsiValue({ count, names, values }: XmlAttributes, local: string): string | undefined {
  for (let index = 0; index < count; index++)
    if (names[index]!.local === local && names[index]!.namespace === XSI_NAMESPACE) return values[index]!.trim();
  return undefined;
}

/** Undefined for a text that is no name. Checking the sample then reports it. */
function resolveName(text: string | undefined, scope: NamespaceScope): ExpandedName | undefined {
  if (text === undefined) return undefined;
  const { prefix, local } = splitName(text);
  const namespace = scope.resolve(prefix);
  return namespace !== undefined && isNCName(local) ? expandedName(namespace, local) : undefined;
}
