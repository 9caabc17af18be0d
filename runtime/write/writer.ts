import { STORED_SCOPE } from "../datatypes/compare.js";
import { type Atom, type Codec, Invalid, type PrintScope, type SimpleType } from "../datatypes/simple-type.js";
import { type Child, childrenOf, insertByRank } from "../model/children.js";
import { describeValue } from "../model/choose-element.js";
import { narrowedCodec } from "../model/codecs.js";
import type { AttributeUse, Placement, Property, Type } from "../model/components.js";
import { UNKNOWN } from "../model/placement.js";
import type { Registry } from "../model/registry.js";
import { GenericElement, TypedValue } from "../objects/generic.js";
import { type Fields, fieldsOf, type Kept, KEPT, type Note, notesOn } from "../objects/kept.js";
import { hasValue } from "../objects/list-values.js";
import { sameValue } from "../objects/same-value.js";
import { setFields, XmlObject } from "../objects/xml-object.js";
import { Frame } from "../validate/frame.js";
import { type ValidateOptions, Validator } from "../validate/validator.js";
import { isNCName } from "../xml/chars.js";
import { escapeAttribute, escapeText, firstForbiddenCharacter } from "../xml/escape.js";
import type { NamespaceScope } from "../xml/events.js";
import { type ExpandedName, expandedName, parseNameKey, XSI_NAMESPACE } from "../xml/expanded-name.js";
import { orderChildren } from "./order.js";
import { Prefixes } from "./prefixes.js";
import { checkDoctype, type Doctype, printDoctype } from "./prolog.js";
import type { RootOptions } from "./root.js";

export interface WriteOptions extends ValidateOptions, RootOptions {
  /** Spaces for each level, or the white space itself. Mixed content is never indented. */
  readonly indent?: number | string | undefined;
  /** From prefix to namespace, declared on the root; `""` sets the default namespace. */
  readonly prefixes?: Readonly<Record<string, string>> | undefined;
  /** From namespace to location, or the text of `xsi:schemaLocation`. It replaces the one that was read. */
  readonly schemaLocation?: string | Readonly<Record<string, string>> | undefined;
  /** False leaves out `<?xml …?>`. */
  readonly declaration?: boolean | undefined;
  /** Replaces the DOCTYPE that was read; false leaves it out. */
  readonly doctype?: Doctype | false | undefined;
  /** False writes what is not valid too, as long as it is XML and nothing is lost. */
  readonly validate?: boolean | undefined;
}

/** An element that is being written. */
export class WriteFrame extends Frame {
  child!: Child;
  object: Fields | undefined = undefined;
  children: readonly Child[] = NO_CHILDREN;
  next: number = 0;
  endTag: string = "";
  /** Where to `leave` the prefixes. */
  mark: number = 0;
  /** The nearest scope that was kept from reading. */
  scope: NamespaceScope | undefined = undefined;
  /** What goes before each child: a line break and its indentation, or nothing. */
  gap: string = "";
  text: string = "";
}

const NO_CHILDREN: readonly Child[] = [];
const XSI_TYPE = expandedName(XSI_NAMESPACE, "type");
const XSI_NIL = expandedName(XSI_NAMESPACE, "nil");
const HINTS = ["schemaLocation", "noNamespaceSchemaLocation"] as const;
/** Up to this depth, looking through the open elements finds a cycle sooner than a set would. */
const SHALLOW = 24;

/** Turns objects into XML text, validating as it goes. */
export class Writer extends Validator<WriteFrame> implements PrintScope {
  /** Up to the end of the root's name; prefixes are hoisted to here. */
  head: string = "";
  out: string = "";
  /** Whether something could not be written at all, which `validate: false` does not excuse. */
  lostSomething: boolean = false;
  readonly names: Prefixes;
  private readonly options: WriteOptions;
  private readonly indent: string;
  private readonly deepObjects = new Set<object>();
  private xml11 = false;
  private entities: ReadonlySet<string> | undefined = undefined;
  /** The attributes of the start tag in the making. */
  private attributes = "";
  /** The default namespace that a QName value in that tag relies on. */
  private reliesOn: string | undefined = undefined;

  constructor(registry: Registry, options: WriteOptions) {
    super(registry, options.validate === false ? { ...options, identity: false } : options);
    const { indent = "" } = options;
    this.options = options;
    this.names = new Prefixes(registry);
    this.indent = typeof indent === "number" ? " ".repeat(indent) : indent;
    if (/[^ \t]/.test(this.indent)) throw new TypeError("indent must be a number, spaces or tabs");
    if (options.validate === false) this.onIssue = () => {};
  }

  protected createFrame(): WriteFrame {
    return new WriteFrame();
  }

  resolve(prefix: string): string | undefined {
    return this.names.bound.get(prefix);
  }

  prefixes(): () => ReadonlyMap<string, string> {
    const bound = new Map(this.names.bound);
    return () => bound;
  }

  prefixFor(namespace: string, preferred?: string): string {
    const prefix = this.names.prefixFor(namespace, !namespace || preferred === "", preferred);
    if (!prefix) this.reliesOn ??= namespace;
    return prefix;
  }

  prefixOf({ namespace }: ExpandedName): string {
    return namespace && this.names.prefixFor(namespace, true);
  }

  declaresEntity(name: string): boolean {
    return this.entities?.has(name) ?? false;
  }

  isFull(): boolean {
    return false;
  }

  /** Reports what cannot be written, even without validation. */
  lose({ code, message }: Invalid, attribute?: ExpandedName): void {
    const { onIssue } = this;
    this.onIssue = undefined;
    this.lostSomething = true;
    this.reportInvalid({ code, message }, attribute);
    this.onIssue = onIssue;
  }

  /** Writes a child of the open element, or the root, with all that is in it. */
  write(child: Child): void {
    const outer = this.depth;
    this.start(child);
    while (this.depth > outer) {
      const frame = this.frames[this.depth]!;
      if (frame.next < frame.children.length) this.start(frame.children[frame.next++]!);
      else this.end(frame);
    }
  }

  /** Writes a start tag; a whole element if it has no children. With `keepOpen`, the caller brings the children. */
  start(child: Child, keepOpen: boolean = false): void {
    const parent = this.depth < 0 ? undefined : this.frames[this.depth];
    let { placement } = child;
    if (!placement) return this.writeText(parent!, child);
    if (placement instanceof Invalid) return this.lose(placement);
    if (parent) placement = this.admitChild(parent, child, placement);
    const { element } = placement;
    const frame = this.open(element.name, placement);
    const { note } = (frame.child = child);
    let value = note?.object ? this.standIn(note, child.value) : child.value;
    const object = value instanceof XmlObject ? fieldsOf(value) : undefined;
    const kept = object ? object[KEPT] : note;
    const given = this.typeOf(placement, value, note);
    frame.mark = this.names.mark;
    frame.scope = parent?.scope;
    frame.object = object;
    frame.text = frame.gap = "";
    if (given instanceof Invalid || (object && this.isOpenAlready(object))) {
      this.lose(given instanceof Invalid ? given : new Invalid("cycle", "the object is inside itself"));
      this.depth--;
      return;
    }
    if (value instanceof TypedValue) value = value.value;

    this.attributes = "";
    this.reliesOn = undefined;
    if (kept?.scope) {
      this.names.restore(kept.scope, frame.scope);
      frame.scope = kept.scope;
    }
    const hints = parent ? kept : this.startDocument(kept);
    if (!element.name.namespace) this.names.declare("", "");
    const type = given ?? element.type;
    frame.type = type;
    // Alternatives choose by the attributes, and the attributes are written by the type.
    if (element.alternatives) frame.layout = type.kind === "complex" ? type.layout : undefined;
    else this.govern(frame, element.type, type === element.type ? undefined : type);
    const properties = object && this.writeAttributes(frame, object);
    if (kept?.unknownAttributes) this.writeOtherAttributes(frame, kept.unknownAttributes);
    const declared = element.alternatives
      ? this.registry.xpath!.selectType(element, frame.attributes!, this)
      : element.type;
    if (element.alternatives) this.govern(frame, declared, given === declared ? undefined : given);
    if (frame.type !== declared) this.writeTypeName(frame.type);
    if (value === null || kept?.nil) {
      this.setNil(frame, true);
      this.addAttribute(XSI_NIL, "true");
    }
    if (hints)
      for (const hint of HINTS) if (hints[hint]) this.addAttribute(expandedName(XSI_NAMESPACE, hint), hints[hint]);
    if (frame.layout && (this.mindsAbsent(frame, this.required) || !object)) this.checkAbsent(frame, kept);
    this.startContent(frame);

    const { layout } = frame;
    let text = "";
    let atoms: readonly Atom[] | undefined;
    if (!layout || layout.value) {
      const simple = layout ? object?.[layout.value!.field] : value;
      if (!frame.nil || (layout && hasValue(simple))) {
        const type = layout ? layout.value!.type : (frame.type as SimpleType);
        const codec = layout
          ? layout.value!.codec
          : type === element.type
            ? placement.codec!
            : narrowedCodec(placement.holder, type);
        const spelling = layout ? kept?.notes && notesOn(kept, layout.value!.key, [simple])?.[0] : note;
        [text, atoms] = this.simpleContent(frame, type, codec, simple, spelling?.text, kept);
      }
    }
    let children = NO_CHILDREN;
    if (properties && !keepOpen && (properties.length || kept?.unknown)) {
      const listed = childrenOf(this.registry, layout!, object, properties);
      children = frame.state
        ? orderChildren(layout!.model!, listed, kept?.order, this.options.validate === false)
        : listed;
    }

    const tags = this.tagsFor(placement);
    const rest = this.names.take() + this.attributes;
    if (parent) this.out += parent.gap + tags.open;
    else this.head = this.prolog(kept, tags.open.slice(1)) + tags.open;
    frame.endTag = tags.close;
    if (children.length || keepOpen) {
      this.out += `${rest}>${text}`;
      frame.children = children;
      frame.next = 0;
      const indents = this.indent && !layout!.mixed && !layout!.value && (!parent || parent.gap);
      if (indents) frame.gap = (parent?.gap ?? "\n") + this.indent;
      if (object && this.depth >= SHALLOW) this.deepObjects.add(object);
    } else {
      this.out += text ? `${rest}>${text}${tags.close}` : `${rest}/>`;
      this.close(frame, atoms);
      this.names.leave(frame.mark);
    }
  }

  end(frame: WriteFrame): void {
    if (frame.layout!.mixed && frame.placement.element.valueConstraint?.fixed) this.checkFixedText(frame, frame.text);
    this.out += frame.gap ? frame.gap.slice(0, -this.indent.length) + frame.endTag : frame.endTag;
    if (this.depth >= SHALLOW) this.deepObjects.delete(frame.object!);
    frame.children = NO_CHILDREN;
    this.close(frame);
    this.names.leave(frame.mark);
  }

  /** How many required attributes the start tag in the making has. */
  private required = 0;

  private admitChild(parent: WriteFrame, { edge, value }: Child, own: Placement): Placement {
    if (edge) parent.state = edge.state;
    const admitted = edge
      ? edge.placement
      : own.property === UNKNOWN
        ? this.refuse(parent, own)
        : this.admit(parent, own.element.name);
    if (admitted?.property !== own.property) return own;
    // A bound instance is written by its own type, also where a wildcard would skip it.
    return admitted.element.type === this.registry.skipped && !(value instanceof GenericElement) ? own : admitted;
  }

  private refuse(parent: WriteFrame, { element }: Placement): undefined {
    this.report(
      "unknown-content",
      `${this.display(element.name)} was kept as it was read, since no property could hold it`,
    );
    parent.afterUnknown = true;
  }

  /** The element in full that a note holds, unless its value has been changed since. */
  private standIn({ object }: Note, value: unknown): unknown {
    if (object instanceof GenericElement) this.report("unknown-content", "found child elements; expected only text");
    return object ?? value;
  }

  /** The type that a value asks for, if it says. */
  private typeOf({ element, holder }: Placement, value: unknown, note: Note | undefined): Type | Invalid | undefined {
    const { registry } = this;
    let type: Type | undefined;
    if (value instanceof XmlObject) {
      if (element.type.kind === "complex" && element.type.class === value.constructor) return element.type;
      type =
        value instanceof GenericElement && value === note?.object
          ? registry.skipped
          : registry.typeOf(value.constructor);
      if (type) return type;
    } else if (value instanceof TypedValue) {
      if (!value.type && (element.codec || element.alternatives)) return undefined;
      type = value.type && registry.type(expandedName(value.type.namespace, value.type.local));
      return type?.kind === "simple"
        ? type
        : new Invalid("unknown-type", `${String(value.type)} is no known simple type`);
    } else if (value === null || holder.codec) return note?.type ? registry.type(parseNameKey(note.type)) : undefined;
    const expected =
      holder.type === registry.anyType ? "an instance or a TypedValue" : registry.displayType(element.type);
    return new Invalid("wrong-type", `found ${describeValue(value)}; expected ${expected}`);
  }

  private isOpenAlready(object: Fields): boolean {
    for (let depth = Math.min(this.depth, SHALLOW); depth--;) if (this.frames[depth]!.object === object) return true;
    return this.depth >= SHALLOW && this.deepObjects.has(object);
  }

  /** Applies the options for the root, and returns its schema locations. */
  private startDocument(kept: Kept | undefined): Kept | undefined {
    const {
      prefixes = {},
      schemaLocation,
      doctype = kept?.doctype,
      declaration = !this.options.fragment,
    } = this.options;
    this.xml11 = Boolean(declaration && kept?.xml11);
    if (doctype && !this.options.fragment) this.entities = checkDoctype(doctype);
    const { namespace: own } = this.frames[0]!.name;
    const isFree = !kept?.scope && !Object.values(prefixes).includes(own);
    if (isFree && this.registry.isUnprefixed(own)) this.names.declare("", own);
    for (const [prefix, namespace] of Object.entries(prefixes)) this.names.prefer(prefix, namespace);
    if (typeof schemaLocation !== "object") return schemaLocation === undefined ? kept : { schemaLocation };
    const { "": noNamespaceSchemaLocation = "", ...others } = schemaLocation;
    return { noNamespaceSchemaLocation, schemaLocation: Object.entries(others).flat().join(" ") };
  }

  private prolog(kept: Kept | undefined, root: string): string {
    const { fragment, declaration = !fragment, doctype = kept?.doctype } = this.options;
    const first = declaration ? `<?xml version="1.${this.xml11 ? 1 : 0}" encoding="UTF-8"?>\n` : "";
    return doctype && !fragment ? `${first}${printDoctype(doctype, root)}\n` : first;
  }

  private tagsFor(placement: Placement): NonNullable<Placement["tags"]> {
    const { namespace, local } = placement.element.name;
    const prefix = this.names.elementPrefix(namespace);
    if (this.reliesOn !== undefined && this.reliesOn !== this.resolve("")) {
      this.lose(
        new Invalid("invalid-value", "two QName values here need different default namespaces; give them prefixes"),
      );
    }
    if (placement.tags?.prefix === prefix) return placement.tags;
    const name = prefix ? `${prefix}:${local}` : local;
    return (placement.tags = { prefix, open: `<${name}`, close: `</${name}>` });
  }

  /** Writes an object's attributes, and returns the properties that may hold its children. */
  private writeAttributes(frame: WriteFrame, object: Fields): Property[] {
    const { members } = frame.layout!;
    const properties: Property[] = [];
    this.required = 0;
    for (const field in object) {
      const member = members.get(field);
      if (member?.kind === "child") insertByRank(properties, member);
      else if (member?.kind === "attribute") this.writeAttribute(frame, member, object[field], object[KEPT]);
      else if (member?.kind === "otherAttributes") this.writeOtherAttributes(frame, object[field]);
      else if (!member) this.checkUnused(frame, field);
    }
    return properties;
  }

  private checkUnused({ object, type }: WriteFrame, field: string): void {
    if (
      type.kind === "complex" &&
      type.dropped(field) &&
      setFields(object as unknown as XmlObject).some(([set]) => set === field)
    ) {
      this.lose(
        new Invalid("prohibited-property", `${field} is set, but ${this.registry.displayType(type)} does not allow it`),
      );
    }
  }

  private writeAttribute(frame: WriteFrame, use: AttributeUse, value: unknown, kept: Kept | undefined): void {
    if (!hasValue(value)) return;
    if (use.required) this.required++;
    const text = this.print(use.codec, value, kept?.notes && notesOn(kept, use.key, [value])?.[0]?.text, use.name);
    if (text === undefined) return;
    this.checkAttribute(frame, use, text, this.printedValid);
    this.addAttribute(use.name, text);
  }

  private writeOtherAttributes(frame: WriteFrame, attributes: unknown): void {
    if (attributes === undefined) return;
    if (!(attributes instanceof Map))
      return this.lose(new Invalid("wrong-type", `found ${describeValue(attributes)}; expected a Map`));
    const written = new Set<string>();
    for (const [key, text] of attributes as Map<unknown, unknown>) {
      const name = parseNameKey(String(key));
      const use = frame.layout?.attributes.get(name.key);
      const isOwn = attributes !== frame.object?.[KEPT]?.unknownAttributes && frame.layout?.otherAttributes;
      // Setting the property mends a value that could not be read.
      if (use && !isOwn && hasValue(frame.object![use.field])) continue;
      const reserved = name.key === "xmlns" || name.namespace === "http://www.w3.org/2000/xmlns/";
      const managed = isOwn && (use || (name.key === XSI_TYPE.key && frame.type !== this.registry.skipped));
      if (typeof text !== "string" || !isNCName(name.local) || reserved || managed || written.has(name.key)) {
        this.lose(
          new Invalid(
            "unexpected-attribute",
            `${describeValue(key)} with ${describeValue(text)} cannot be among the other attributes`,
          ),
        );
        continue;
      }
      written.add(name.key);
      if (isOwn) this.checkOtherAttribute(frame, name, text);
      else
        this.reportInvalid(
          new Invalid("unknown-content", `"${text}" was kept as it was read, since no property could hold it`),
          name,
        );
      this.addAttribute(name, text);
    }
  }

  private checkAbsent(frame: WriteFrame, kept: Kept | undefined): void {
    this.checkAbsentAttributes(frame, ({ name, field }) =>
      name.namespace === XSI_NAMESPACE
        ? this.attributes.includes(`:${name.local}=`) || name.local === "type"
        : hasValue(frame.object?.[field]) || Boolean(kept?.unknownAttributes?.has(name.key)),
    );
  }

  private writeTypeName(type: Type): void {
    if (type === this.registry.skipped) return;
    if (!type.name)
      return this.lose(
        new Invalid("wrong-type", `${this.registry.displayType(type)} has no name for xsi:type to give`),
      );
    const prefix = this.prefixFor(type.name.namespace);
    this.addAttribute(XSI_TYPE, prefix ? `${prefix}:${type.name.local}` : type.name.local);
  }

  private addAttribute(name: ExpandedName, text: string): void {
    const escaped = escapeAttribute(text, this.xml11) ?? this.forbid(text, name);
    const prefix = name.namespace && `${this.names.prefixFor(name.namespace, false)}:`;
    this.attributes += ` ${prefix}${name.local}="${escaped}"`;
  }

  /** Whether the text that `print` last gave passed its type. */
  private printedValid = true;

  /** The text of a value, even if it is not valid; undefined if it has none. `spelling` is how it was read. */
  private print(
    codec: Codec,
    value: unknown,
    spelling: string | undefined,
    attribute?: ExpandedName,
  ): string | undefined {
    const spelled = spelling !== undefined && sameValue(codec.parseUnchecked(spelling, this), value);
    const checked = spelled ? codec.parse(spelling, this) : codec.print(value, this);
    if ((this.printedValid = !(checked instanceof Invalid))) return spelled ? spelling : (checked as string);
    const text = spelled ? spelling : codec.printUnchecked(value, this);
    if (text instanceof Invalid) return void this.lose(checked as Invalid, attribute);
    this.reportInvalid(checked as Invalid, attribute);
    return text;
  }

  /** The escaped text of an element with simple content, and its atoms. */
  private simpleContent(
    frame: WriteFrame,
    type: SimpleType,
    codec: Codec,
    value: unknown,
    spelling: string | undefined,
    kept: Kept | undefined,
  ): [string, readonly Atom[] | undefined] {
    const fallback = frame.placement.element.valueConstraint?.text;
    const unset = !hasValue(value);
    if (frame.nil) this.report("nil-with-content", "found a value; expected nothing, as the element is nil");
    if (
      fallback !== undefined &&
      (unset || (spelling === "" && sameValue(codec.parse(fallback, STORED_SCOPE), value)))
    ) {
      return ["", this.checkValue(frame, type, fallback, STORED_SCOPE)];
    }
    if (unset && frame.layout) {
      if (!kept?.unknown) this.report("missing-value", `the value of ${this.display(frame.name)} is missing`);
      return ["", undefined];
    }
    const text = this.print(codec, value, spelling);
    if (text === undefined) return ["", undefined];
    if (!text && fallback)
      this.report("empty-value", `an empty value would be read as the element's default, "${fallback}"`);
    const atoms = this.printedValid ? this.checkValue(frame, type, text, this) : undefined;
    return [escapeText(text, this.xml11) ?? this.forbid(text), atoms];
  }

  private writeText(frame: WriteFrame, { property, value }: Child): void {
    const text = value as string;
    if (property === UNKNOWN) {
      if (frame.layout!.value && hasValue(frame.object![frame.layout!.value.field])) return;
      this.report("unknown-content", `${describeValue(text)} was kept as it was read, since no property could hold it`);
    } else if (frame.nil && text)
      this.report("nil-with-content", "found text; expected nothing, as the element is nil");
    if (frame.placement.element.valueConstraint) frame.text += text;
    this.observeText(text);
    this.out += escapeText(text, this.xml11) ?? this.forbid(text);
  }

  private forbid(text: string, attribute?: ExpandedName): string {
    const code = firstForbiddenCharacter(text, this.xml11)!.toString(16).toUpperCase().padStart(4, "0");
    this.lose(new Invalid("invalid-character", `found U+${code}, which XML cannot hold`), attribute);
    return "";
  }
}
