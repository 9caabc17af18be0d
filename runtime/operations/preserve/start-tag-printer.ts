import type { WriteFrame } from "../../engine/write/write-frame.js";
import type { Writer } from "../../engine/write/writer.js";
import { hasValue } from "../../objects/list-values.js";
import { basicType } from "../../values/datatypes/define-builtin.js";
import { Invalid } from "../../values/datatypes/simple-type.js";
import { isBlank } from "../../xml/chars.js";
import type { XmlName } from "../../xml/events.js";
import { type ExpandedName, expandedName, XMLNS_NAMESPACE, XSI_NAMESPACE } from "../../xml/expanded-name.js";
import { toRawName } from "../../xml/raw-name.js";
import { XSI_NIL, XSI_TYPE, xsiLocal } from "../../xml/xsi.js";
import type { Destination } from "./destination.js";
import type { Markup, SourceDocument, StartTagText } from "./markup.js";
import { partsOf, prefixIn, type TagPart, type TagParts } from "./tag-parts.js";

/** What no document can mean, for a prefix that a tag takes away. */
const UNDECLARED = "urn:xsdbind:undeclared";

/** Spells one start tag after another: as it was read where it says the same, and else like its neighbours. */
export class StartTagPrinter {
  /** The element's name, with its prefix. */
  qualified: string = "";
  readonly #destination: Destination;
  readonly #writer: Writer;
  #tag: StartTagText | undefined;
  #document: SourceDocument | undefined;
  #parts: TagParts | undefined;
  /** How many attributes the writer has given just as the tag has them; -1 once it has given another. */
  #matched = 0;
  /** From then on, all that it has given, by name key. */
  readonly #given = new Map<string, readonly [ExpandedName, string]>();
  /** The habits of the last tags that showed any. */
  #quote: string | undefined;
  #emptySpace = "";

  constructor(destination: Destination) {
    this.#destination = destination;
    this.#writer = destination.writer;
  }

  /** Settles the prefixes. A new element takes that of the `neighbour` before it, or its parent's. */
  begin(
    { name }: WriteFrame,
    markup: Markup | undefined,
    parent: WriteFrame | undefined,
    neighbour: XmlName | undefined,
    parentPrefix: string | undefined,
  ): void {
    const { names, registry } = this.#writer;
    const tag = (this.#tag = markup?.tag);
    this.#document = markup?.document;
    this.#quote ??= this.#document?.quote;
    if (this.#matched < 0) this.#given.clear();
    this.#matched = 0;
    this.#parts = tag && partsOf(tag, registry);
    if (tag) {
      // With all that it had in scope, a signed element is the same to either kind of canonical form.
      if (parent && tag.outer !== parent.scope) names.declare("", tag.scope.resolve("")!);
      for (const {
        spelled: { prefix, declares },
        name,
        value,
      } of this.#parts!.parts) {
        if (declares && !value && this.#isHome()) names.declare(declares, UNDECLARED);
        else if (prefix && declares === undefined) this.#bind(prefix, name.namespace);
      }
    }
    if (tag?.name.key === name.key) {
      this.qualified = tag.name.qualified;
      return this.#bind(this.#parts!.prefix, name.namespace);
    }
    const model = [tag?.name, neighbour].find((other) => other?.namespace === name.namespace);
    const wish = model ? prefixIn(model.qualified) : parentPrefix;
    if (model && (wish ? names.bound.get(wish) === undefined : !tag)) names.declare(wish!, name.namespace);
    const prefix =
      wish !== undefined && names.bound.get(wish) === name.namespace ? wish : names.prefixFor(name.namespace, true);
    this.qualified = prefix ? `${prefix}:${name.local}` : name.local;
  }

  spelling({ key }: ExpandedName): string | undefined {
    const parts = this.#parts?.parts;
    const next = parts?.[Math.max(this.#matched, 0)];
    return (next?.name.key === key ? next : parts?.find(({ name }) => name.key === key))?.value;
  }

  add(name: ExpandedName, text: string): void {
    const next = this.#matched < 0 ? undefined : this.#parts?.parts[this.#matched];
    if (next?.name.key === name.key && next.value === text) return void this.#matched++;
    this.#listGiven();
    this.#given.set(name.key, [name, text]);
  }

  #listGiven(): void {
    for (const { name, value } of this.#matched > 0 ? this.#parts!.parts.slice(0, this.#matched) : [])
      this.#given.set(name.key, [name, value]);
    this.#matched = -1;
  }

  /** The whole tag. */
  print(frame: WriteFrame, isEmpty: boolean): string {
    const tag = this.#tag;
    const given = this.#given;
    const parts = this.#parts;
    const { names } = this.#writer;
    if (parts?.isEmpty) this.#emptySpace = parts.space === " " ? " " : "";
    const isAsRead =
      this.#matched === parts?.parts.length && parts.isEmpty === isEmpty && tag!.name.qualified === this.qualified;
    if (isAsRead && this.#isHome() && !names.pending.size && !tag!.values) {
      if (this.#matched) this.#quote = parts.parts[0]!.quote;
      return tag!.raw;
    }
    this.#listGiven();
    let text = `<${this.qualified}`;
    let last: TagPart | undefined;
    for (const part of parts?.parts ?? []) {
      const kept = part.spelled.declares === undefined ? this.#attribute(frame, part) : this.#declaration(part);
      if (kept) last = part;
      text += kept;
    }
    if (last) this.#quote = last.quote;
    if (this.#document?.attributeLists && this.#isHome()) this.#leaveToDtd(frame);
    if (given.size || names.pending.size) text += this.#additions(last);
    const space = parts?.isEmpty === isEmpty ? parts.space : isEmpty ? this.#emptySpace : "";
    return `${text}${this.#destination.takes(space, this.#document) ? space : ""}${isEmpty ? "/>" : ">"}`;
  }

  #isHome(): boolean {
    return this.#document !== undefined && this.#document === this.#destination.home;
  }

  /** In its own file a name may rely on what no declaration says: on a DTD, or on an alias for no namespace. */
  #bind(prefix: string, namespace: string): void {
    const { names } = this.#writer;
    const bound = names.bound.get(prefix);
    if (bound !== namespace && !(this.#isHome() && bound === this.#tag!.scope.resolve(prefix)))
      names.declare(prefix, namespace);
  }

  #declaration({ spelled: { declares }, raw, value }: TagPart): string {
    const { names } = this.#writer;
    const document = this.#document;
    const meant = this.#tag!.scope.resolve(declares!) ?? (value ? undefined : UNDECLARED);
    const holds =
      this.#isHome() || (!(document!.hasAliases && value !== meant) && this.#destination.takes(raw, document));
    if (!holds || names.bound.get(declares!) !== meant) return "";
    names.pending.delete(declares!);
    return raw;
  }

  #attribute(frame: WriteFrame, part: TagPart): string {
    const given = this.#given;
    const destination = this.#destination;
    const document = this.#document;
    const found = given.get(part.name.key);
    if (found) given.delete(part.name.key);
    else if (!this.#saysNothing(frame, part)) return "";
    const {
      raw,
      quote,
      literal,
      spelled: { qualified },
    } = part;
    const text = found ? found[1] : part.value;
    const holds = destination.takes(raw, document);
    // Elsewhere no DTD normalises the value.
    if (text === part.value && holds && (this.#isHome() || !document!.attributeLists?.has(this.qualified))) return raw;
    const start = holds ? raw.slice(0, -literal.length - 1) : ` ${qualified}=${quote}`;
    return start + destination.attributeValue(part.name, text, quote, part, document) + quote;
  }

  /** Whether the objects have no place for an attribute because it changes nothing. */
  #saysNothing({ nil, placement, type, layout }: WriteFrame, { name, value }: TagPart): boolean {
    const writer = this.#writer;
    if (type === writer.registry.skipped && !placement.element.codec) return false;
    if (name.key === XSI_NIL.key)
      return (
        !nil &&
        (placement.element.nillable || writer.isLenient) &&
        basicType("boolean").parse(value, writer) === false &&
        placement.element.scope !== "none"
      );
    if (name.key === XSI_TYPE.key) return String(basicType("QName").parse(value, writer)) === type.name?.key;
    if (xsiLocal(name)) return !value;
    const use = layout?.attributes.get(name.key);
    return (
      use !== undefined &&
      (writer.tolerances.empty || writer.isLenient) &&
      isBlank(value) &&
      use.codec.parse(value, writer) instanceof Invalid
    );
  }

  /** What the DOCTYPE supplied, it supplies again. */
  #leaveToDtd(frame: WriteFrame): void {
    const given = this.#given;
    const tag = this.#tag;
    const writer = this.#writer;
    const parts = this.#parts;
    for (const qualified of this.#document!.attributeLists!.get(this.qualified)?.defaultedNames ?? []) {
      const { prefix, local } = toRawName(qualified)!;
      if (!tag?.values?.has(qualified)) continue;
      const { key } = expandedName(prefix && (tag.scope.resolve(prefix) ?? ""), local);
      const isSet = hasValue(frame.object?.[frame.layout?.attributes.get(key)?.field ?? ""]);
      const others = [
        frame.occurrence!.unknownAttributes,
        frame.object?.[frame.layout?.otherAttributes?.field ?? ""] as Map<string, string> | undefined,
      ];
      if (!parts!.parts.some(({ name }) => name.key === key) && given.get(key)?.[1] === tag.values.get(qualified))
        given.delete(key);
      else if (!isSet && !key.startsWith(`{${XSI_NAMESPACE}}`) && !others.some((map) => map?.has(key))) {
        writer.lose(
          new Invalid(
            "doctype-default",
            `${qualified} is not set, but the file's DOCTYPE gives it a default; set it, or pass doctype: false`,
          ),
        );
      }
    }
  }

  /** New attributes and declarations go last, set off and quoted like the one before them. */
  #additions(last: TagPart | undefined): string {
    const { names } = this.#writer;
    const tag = this.#tag;
    const destination = this.#destination;
    const quote = this.#quote ?? '"';
    const space = last && destination.takes(last.space, this.#document) ? last.space : " ";
    let attributes = "";
    for (const [name, text] of this.#given.values()) {
      const prefix = name.namespace && `${names.namePrefix(name.namespace, true)}:`;
      attributes += `${space}${prefix}${name.local}=${quote}${destination.attributeValue(name, text, quote)}${quote}`;
    }
    let declarations = "";
    for (const [prefix, namespace] of names.pending) {
      // A declaration that it had, and that is not in the tag, came from the DTD or from an alias.
      const isImplied =
        this.#isHome() &&
        tag?.scope.resolve(prefix) === namespace &&
        (!tag.outer || (tag.scope !== tag.outer && tag.scope.declared.has(prefix)));
      const name = expandedName(XMLNS_NAMESPACE, prefix);
      if (!isImplied)
        declarations += `${space}xmlns${prefix && ":"}${prefix}=${quote}${destination.attributeValue(name, namespace, quote)}${quote}`;
    }
    names.pending.clear();
    return declarations + attributes;
  }
}
