import type { WriteFrame } from "../../engine/write/write-frame.js";
import type { Writer } from "../../engine/write/writer.js";
import { basicType } from "../../values/datatypes/define-builtin.js";
import { Invalid } from "../../values/datatypes/simple-type.js";
import { isBlank } from "../../xml/chars.js";
import type { XmlName } from "../../xml/events.js";
import { type ExpandedName, expandedName, qualify, XMLNS_NAMESPACE } from "../../xml/expanded-name.js";
import { toRawName } from "../../xml/raw-name.js";
import { XSI_NIL, XSI_TYPE, xsiLocal } from "../../xml/xsi.js";
import type { Gate } from "./gate.js";
import type { Markup, SourceDocument, StartTagText } from "./markup.js";
import { partsOf, prefixIn, type TagPart, type TagParts } from "./tag-parts.js";

/** What no document can mean, for a prefix that a tag takes away. */
const UNDECLARED = "urn:xsdbind:undeclared";

type NewAttribute = readonly [name: ExpandedName, qualified: string, text: string];

const emptySpaceOf = ({ space }: TagParts): string => (space === " " ? " " : "");

/** Spells one start tag after another: as it was read where it says the same, and else like its neighbours. */
export class StartTagPrinter {
  /** The element's name, with its prefix. */
  qualified: string = "";
  readonly #gate: Gate;
  readonly #writer: Writer;
  #prefix = "";
  #tag: StartTagText | undefined;
  #document: SourceDocument | undefined;
  #parts: TagParts | undefined;
  /** How many attributes the writer has given just as the tag has them; -1 once it has given another. */
  #matched = 0;
  /** From then on, all that it has given, by name key. */
  readonly #given = new Map<string, readonly [ExpandedName, string]>();
  /** How many namespace declarations the tag has been given. */
  #declarations = 0;
  /** The habits of the last tags that showed any. */
  #quote: string | undefined;
  #emptySpace = "";

  constructor(gate: Gate) {
    this.#gate = gate;
    this.#writer = gate.writer;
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
      this.#prefix = this.#parts!.prefix;
      return this.#bind(this.#parts!.prefix, name.namespace);
    }
    if (names.forbidsPrefix(name.namespace)) {
      names.declare("", name.namespace);
      return this.#spellName(name, "");
    }
    const model = [tag?.name, neighbour].find((other) => other?.namespace === name.namespace);
    const wish = model ? prefixIn(model.qualified) : parentPrefix;
    if (model && (wish ? names.bound.get(wish) === undefined : !tag)) names.declare(wish!, name.namespace);
    const isWished = wish !== undefined && names.bound.get(wish) === name.namespace;
    this.#spellName(name, isWished ? wish : names.prefixFor(name.namespace, true));
  }

  #spellName({ local }: ExpandedName, prefix: string): void {
    this.#prefix = prefix;
    this.qualified = qualify(prefix, local);
  }

  /** Follows the attributes and the value. A QName among them may have taken the default namespace away from the name. */
  settleName({ name, reliesOn }: WriteFrame): void {
    if (reliesOn !== "") return;
    const writer = this.#writer;
    if (!this.#prefix && name.namespace) this.#spellName(name, writer.names.prefixFor(name.namespace, true));
    if (!this.#gate.hasNoNamespace)
      writer.lose(new Invalid("invalid-value", "a QName in no namespace cannot be written where that has an alias"));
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

  /** For a tag that is written just as it was read. */
  learnHabits(tag: TagParts): void {
    if (tag.parts.length) this.#quote = tag.parts[0]!.quote;
    if (tag.isEmpty) this.#emptySpace = emptySpaceOf(tag);
  }

  /** The whole tag. */
  print(frame: WriteFrame, isEmpty: boolean): string {
    const tag = this.#tag;
    const parts = this.#parts;
    const { names, tag: written } = this.#writer;
    const isAsRead =
      this.#matched === parts?.parts.length && parts.isEmpty === isEmpty && tag!.name.qualified === this.qualified;
    if (isAsRead && this.#gate.takesAll(this.#document) && !names.pending.size && !tag!.values && !written.isWatched) {
      this.learnHabits(parts);
      written.count = this.#matched;
      written.finish(frame, this.qualified, tag!.raw, 0);
      return tag!.raw;
    }
    if (parts?.isEmpty) this.#emptySpace = emptySpaceOf(parts);
    this.#listGiven();
    const kept = (parts?.parts ?? []).map(
      (part) => part.spelled.declares === undefined && this.#attribute(frame, part),
    );
    this.#leaveToDoctype(frame);
    const added = [...this.#given.values()].map(([name, text]) => this.#newAttribute(name, text));
    written.settle(this.qualified);

    let text = `<${this.qualified}`;
    let last: TagPart | undefined;
    this.#declarations = 0;
    for (const [index, part] of (parts?.parts ?? []).entries()) {
      const spelled = kept[index] === false ? this.#declaration(part) : kept[index]!;
      if (spelled) last = part;
      text += spelled;
    }
    if (last) this.#quote = last.quote;
    if (added.length || names.pending.size) text += this.#additions(last, added);
    const space = parts?.isEmpty === isEmpty ? parts.space : isEmpty ? this.#emptySpace : "";
    text += `${this.#gate.takes(space, this.#document) ? space : ""}${isEmpty ? "/>" : ">"}`;
    written.finish(frame, this.qualified, text, this.#declarations);
    return text;
  }

  #isHome(): boolean {
    return this.#gate.isHome(this.#document);
  }

  #bind(prefix: string, namespace: string): void {
    if (!this.#gate.takesPrefix(prefix, namespace, this.#tag!, this.#document))
      this.#writer.names.declare(prefix, namespace);
  }

  #declaration(part: TagPart): string {
    const { names } = this.#writer;
    const document = this.#document!;
    const { spelled, raw, value } = part;
    const declares = spelled.declares!;
    const meant = this.#tag!.scope.resolve(declares) ?? (value ? undefined : UNDECLARED);
    const holds =
      (this.#isHome() || value === meant) && this.#gate.takesAttribute(part, this.#tag!, document, this.qualified);
    if (!holds || (names.bound.get(declares) !== meant && names.pending.get(declares) !== value)) return "";
    names.pending.delete(declares);
    this.#declarations++;
    return raw;
  }

  #attribute(frame: WriteFrame, part: TagPart): string {
    const gate = this.#gate;
    const document = this.#document!;
    const { raw, quote, literal, name, spelled } = part;
    const found = this.#given.get(name.key);
    if (found) this.#given.delete(name.key);
    else if (!this.#saysNothing(frame, name, part.value)) return "";
    const text = found ? found[1] : part.value;
    this.#writer.tag.add(name, spelled.qualified, text);
    if (text === part.value && gate.takesAttribute(part, this.#tag!, document, this.qualified)) return raw;
    const start = gate.takes(raw, document) ? raw.slice(0, -literal.length - 1) : ` ${spelled.qualified}=${quote}`;
    return start + gate.attributeValue(name, text, quote, part, document) + quote;
  }

  #newAttribute(name: ExpandedName, text: string): NewAttribute {
    const { names, tag } = this.#writer;
    const qualified = qualify(name.namespace && names.namePrefix(name.namespace, true), name.local);
    tag.add(name, qualified, text);
    return [name, qualified, text];
  }

  /** Whether the objects have no place for an attribute because it changes nothing. */
  #saysNothing({ nil, placement, type, layout, occurrence }: WriteFrame, name: ExpandedName, value: string): boolean {
    const writer = this.#writer;
    if (type === writer.registry.skipped && !placement.element.codec) return false;
    if (name.key === XSI_NIL.key)
      return (
        !nil &&
        (placement.element.nillable || writer.isLenient) &&
        basicType("boolean").parse(value, writer) === false &&
        placement.element.scope !== "none"
      );
    if (name.key === XSI_TYPE.key)
      return occurrence?.showsType !== false && String(basicType("QName").parse(value, writer)) === type.name?.key;
    if (xsiLocal(name)) return !value;
    const use = layout?.attributes.get(name.key);
    return (
      use !== undefined &&
      (writer.tolerances.empty || writer.isLenient) &&
      isBlank(value) &&
      use.codec.parse(value, writer) instanceof Invalid
    );
  }

  /** The defaults that the file's DOCTYPE gave this tag when it was read, and gives it again. */
  #suppliedDefaults(): ReadonlyMap<string, string> | undefined {
    const isAsRead = this.#isHome() && this.#tag!.name.qualified === this.qualified;
    return isAsRead ? this.#document!.attributeLists?.get(this.qualified)?.defaults : undefined;
  }

  #leaveToDoctype(frame: WriteFrame): void {
    const defaults = this.#suppliedDefaults();
    if (!defaults?.size) return;
    const { tag, registry } = this.#writer;
    const inTag = new Set(this.#parts!.parts.map(({ spelled }) => spelled.qualified));
    for (const [qualified, supplied] of defaults) {
      const { prefix, local, declares } = toRawName(qualified)!;
      if (declares !== undefined || inTag.has(qualified)) continue;
      const name = expandedName(
        prefix && (this.#tag!.scope.resolve(prefix) ?? registry.impliedPrefixes.get(prefix)!),
        local,
      );
      const given = this.#given.get(name.key);
      if (given ? given[1] !== supplied : !this.#saysNothing(frame, name, supplied)) continue;
      this.#given.delete(name.key);
      tag.add(name, qualified, supplied);
    }
  }

  /** Whether a declaration goes without saying, as it did when the tag was read: by the DOCTYPE, or by an alias. */
  #isImplied(prefix: string, namespace: string): boolean {
    if (!this.#isHome() || this.#parts!.parts.some(({ spelled }) => spelled.declares === prefix)) return false;
    const { scope, outer, name } = this.#tag!;
    // What the tag declares without spelling it, the DTD of the bindings has supplied.
    const isFromDtd = this.#writer.registry.isFromDtd(name.namespace) && name.qualified === this.qualified;
    const isSupplied = isFromDtd && scope !== outer && scope.declared.has(prefix);
    if (scope.resolve(prefix) !== namespace) return isSupplied && !prefix && !this.#prefix;
    if (isSupplied || this.#suppliedDefaults()?.has(prefix ? `xmlns:${prefix}` : "xmlns")) return true;
    return !prefix && this.#writer.depth === 0 && !this.#gate.hasNoNamespace;
  }

  /** New attributes and declarations go last, set off and quoted like the one before them. */
  #additions(last: TagPart | undefined, attributes: readonly NewAttribute[]): string {
    const { pending } = this.#writer.names;
    const gate = this.#gate;
    const quote = this.#quote ?? '"';
    const space = last && gate.takes(last.space, this.#document) ? last.space : " ";
    const declarations = [...pending]
      .filter(([prefix, namespace]) => !this.#isImplied(prefix, namespace))
      .map(([prefix, namespace]): NewAttribute => [
        expandedName(XMLNS_NAMESPACE, prefix),
        prefix ? `xmlns:${prefix}` : "xmlns",
        gate.namespace(namespace),
      ]);
    this.#declarations += declarations.length;
    pending.clear();
    return [...declarations, ...attributes]
      .map(
        ([name, qualified, text]) => `${space}${qualified}=${quote}${gate.attributeValue(name, text, quote)}${quote}`,
      )
      .join("");
  }
}
