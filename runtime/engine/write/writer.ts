import type { Child } from "../../model/children.js";
import type { Placement, Type } from "../../model/components.js";
import { describeValue } from "../../model/messages.js";
import { UNKNOWN } from "../../model/placement.js";
import type { Registry } from "../../model/registry.js";
import { type Fields, fieldsOf, KEPT } from "../../objects/fields.js";
import { GenericElement, TypedValue } from "../../objects/generic.js";
import { hasValue } from "../../objects/list-values.js";
import { standInOf } from "../../objects/occurrence.js";
import { XmlObject } from "../../objects/xml-object.js";
import { Invalid, type PrintScope } from "../../values/datatypes/simple-type.js";
import { escapeAttribute, escapeText, firstForbiddenCharacter } from "../../xml/escape.js";
import type { ExpandedName } from "../../xml/expanded-name.js";
import { mindsAbsent } from "../validate/check-attributes.js";
import { govern } from "../validate/check-element.js";
import { Validator } from "../validate/validator.js";
import { type DocumentSettings, startDocument } from "./document.js";
import type { WriteOptions } from "./options.js";
import { Output } from "./output.js";
import { Prefixes } from "./prefixes.js";
import { simpleContent } from "./print-value.js";
import { type ShortCut, shortCutFor } from "./short-cut.js";
import { memoOf, tagsFor } from "./tags.js";
import { typeOfValue } from "./value-type.js";
import { WriteFrame } from "./write-frame.js";
import * as attributes from "./write-attributes.js";

/** Up to this depth, looking through the open elements finds a cycle sooner than a set would. */
const SHALLOW = 24;

/** Turns objects into XML text, validating as it goes. */
export class Writer extends Validator<WriteFrame> implements PrintScope {
  /** Up to the end of the root's name; prefixes are hoisted to here. */
  head: string = "";
  readonly out: Output = new Output();
  readonly names: Prefixes;
  private readonly options: WriteOptions;
  private readonly indent: string;
  private readonly deepObjects = new Set<object>();
  private document: DocumentSettings | undefined = undefined;

  constructor(registry: Registry, options: WriteOptions) {
    super(registry, options.validate === false ? { ...options, identity: false } : options);
    const { indent = "" } = options;
    this.options = options;
    this.names = new Prefixes(registry);
    this.indent = typeof indent === "number" && indent >= 0 && indent < 100 ? " ".repeat(indent) : String(indent);
    if (/[^ \t]/.test(this.indent)) throw new TypeError("indent must be a number from 0 to 99, spaces or tabs");
    if (options.validate === false) this.onIssue = () => {};
  }

  get xml11(): boolean {
    return this.document!.xml11;
  }

  protected createFrame(): WriteFrame {
    return new WriteFrame();
  }

  resolve(prefix: string): string | undefined {
    return this.names.bound.get(prefix);
  }

  prefixes(): () => ReadonlyMap<string, string> {
    const bound = new Map([...this.names.bound].filter((entry): entry is [string, string] => entry[1] !== undefined));
    return () => bound;
  }

  prefixFor(namespace: string, preferred?: string): string {
    const prefix = this.names.prefixFor(namespace, !namespace || preferred === "", preferred);
    if (!prefix) this.frames[this.depth]!.reliesOn ??= namespace;
    return prefix;
  }

  prefixOf({ namespace }: ExpandedName): string {
    return namespace && this.names.prefixFor(namespace, true);
  }

  declaresEntity(name: string): boolean {
    return this.document!.entities?.has(name) ?? false;
  }

  isFull(): boolean {
    return false;
  }

  /** Reports what cannot be written at all, which `validate: false` does not excuse. */
  lose(fault: Invalid, attribute?: ExpandedName): void {
    const { onIssue } = this;
    this.onIssue = undefined;
    this.reportInvalid(fault, attribute);
    this.onIssue = onIssue;
  }

  /** For text, or for the value of an attribute. */
  escape(text: string, attribute?: ExpandedName): string {
    const { xml11 } = this;
    const escaped = attribute ? escapeAttribute(text, xml11) : escapeText(text, xml11);
    if (escaped !== undefined) return escaped;
    const code = firstForbiddenCharacter(text, xml11)!.toString(16).toUpperCase().padStart(4, "0");
    this.lose(new Invalid("invalid-character", `found U+${code}, which XML cannot hold`), attribute);
    return "";
  }

  /** Writes a child of the open element, or the root, with all that is in it. */
  write(child: Child): void {
    const outer = this.depth;
    this.start(child, false);
    while (this.depth > outer) {
      const frame = this.frames[this.depth]!;
      const next = frame.children.take(this.registry, frame);
      if (!next) this.end(frame);
      else if (!this.writeLeaf(frame, next)) this.start(next, false);
    }
  }

  private writeLeaf(parent: WriteFrame, { edge, placement, value, note }: Child): boolean {
    if (!edge || note || this.observed || this.depth + 1 >= this.limits.depth) return false;
    const admitted = edge.placement;
    const memo = memoOf(admitted);
    if (memo.shortCut === undefined) memo.shortCut = shortCutFor(admitted);
    const text =
      admitted.property === (placement as Placement).property && (memo.shortCut as ShortCut | null)?.(this, value);
    if (!text) return false;
    parent.state = edge.state;
    parent.afterUnknown = false;
    parent.countChild(admitted.element.name.key);
    this.out.add(parent.gap + text);
    return true;
  }

  /** Writes a start tag; a whole element if it has no children. With `keepOpen`, the caller brings the children. */
  start(child: Child, keepOpen: boolean): void {
    const parent = this.depth < 0 ? undefined : this.frames[this.depth];
    const own = child.placement;
    if (!own) return this.writeText(parent!, child);
    if (!child.edge && own instanceof Invalid) return this.lose(own);
    const placement = parent ? this.admitChild(parent, child, own as Placement) : (own as Placement);
    const frame = this.open(placement.element.name, placement);
    frame.child = child;
    const given = this.takeValue(frame);
    if (given === false) return void this.depth--;
    frame.children.clear();
    this.writeStartTag(frame, parent, given);

    const { layout, object } = frame;
    const held = child.value;
    const text =
      layout && !layout.value
        ? ""
        : simpleContent(this, frame, !layout && held instanceof TypedValue ? held.value : held);
    const staysOpen =
      keepOpen ||
      (object !== undefined && frame.children.settle(this.registry, frame, this.options.validate === false));

    const tags = tagsFor(placement, this.names);
    if (frame.reliesOn !== undefined && frame.reliesOn !== this.resolve("")) {
      this.lose(
        new Invalid("invalid-value", "two QName values here need different default namespaces; give them prefixes"),
      );
    }
    const rest = this.names.take() + frame.attributeText;
    const ending = staysOpen || text ? ">" : "/>";
    if (!parent) {
      this.head = this.document!.prolog(tags.open.slice(1)) + tags.open;
      this.out.add(rest + ending);
    } else this.out.add(parent.gap + (rest ? tags.open + rest + ending : ending === ">" ? tags.bare : tags.empty));
    if (staysOpen) {
      if (text) this.out.add(text);
      frame.endTag = tags.close;
      frame.gap =
        this.indent && !layout!.mixed && !layout!.value && (!parent || parent.gap)
          ? (parent?.gap ?? "\n") + this.indent
          : "";
      if (object && this.depth >= SHALLOW) this.deepObjects.add(object);
    } else {
      if (text) this.out.add(text + tags.close);
      this.close(frame);
      this.names.leave(frame.mark);
    }
  }

  end(frame: WriteFrame): void {
    if (frame.layout!.mixed && frame.placement.element.valueConstraint?.fixed) this.checkFixedText(frame, frame.text);
    this.out.add(frame.gap ? frame.gap.slice(0, -this.indent.length) + frame.endTag : frame.endTag);
    if (this.depth >= SHALLOW) this.deepObjects.delete(frame.object!);
    this.close(frame);
    this.names.leave(frame.mark);
  }

  private admitChild(parent: WriteFrame, { edge, value }: Child, own: Placement): Placement {
    if (own.property === UNKNOWN) {
      this.reportInvalid(attributes.keptAsRead(this.display(own.element.name)));
      parent.afterUnknown = true;
      return own;
    }
    if (edge) {
      parent.state = edge.state;
      parent.afterUnknown = false;
    }
    const admitted = edge ? edge.placement : this.admit(parent, own.element.name);
    if (admitted?.property !== own.property) return own;
    // A bound instance is written by its own type, also where a wildcard would skip it.
    return admitted.element.type === this.registry.skipped && !(value instanceof GenericElement) ? own : admitted;
  }

  /** Finds the element's object, and returns the type that it asks for, if any. False if it cannot be written. */
  private takeValue(frame: WriteFrame): Type | undefined | false {
    const { placement } = frame;
    const { note } = frame.child;
    const value = (note && standInOf(note)) ?? frame.child.value;
    const { type } = placement.element;
    // The two common cases come first, as `instanceof` is slow where it sees many classes.
    const isDeclared = type.kind === "complex" && value != null && (value as object).constructor === type.class;
    const isPlain = !note && typeof value !== "object" && placement.holder.codec !== undefined;
    const object = (frame.object =
      isDeclared || (!isPlain && value instanceof XmlObject) ? fieldsOf(value as object) : undefined);
    frame.kept = object ? object[KEPT] : note;
    if (isPlain) return undefined;
    const given = isDeclared ? type : typeOfValue(this.registry, placement, value, note);
    if (!isDeclared && given instanceof Invalid) this.lose(given);
    else if (object && !(isDeclared && type.layout.value) && this.isOpenAlready(object))
      this.lose(new Invalid("cycle", "the object is inside itself"));
    else return given as Type | undefined;
    return false;
  }

  private isOpenAlready(object: Fields): boolean {
    for (let depth = Math.min(this.depth, SHALLOW); depth--;) if (this.frames[depth]!.object === object) return true;
    return this.depth >= SHALLOW && this.deepObjects.has(object);
  }

  /** Settles the prefixes, the type and the attributes. */
  private writeStartTag(frame: WriteFrame, parent: WriteFrame | undefined, given: Type | undefined): void {
    const { names } = this;
    const { object, kept, placement } = frame;
    const { element } = placement;
    frame.mark = names.mark;
    frame.attributeText = frame.text = "";
    frame.required = 0;
    frame.reliesOn = undefined;
    frame.scope = kept?.scope ?? parent?.scope;
    if (kept?.scope) names.restore(kept.scope, parent?.scope);
    if (!parent) this.document = startDocument(this, this.options, kept);
    if (!element.name.namespace) names.leaveDefault();

    let declared = element.type;
    if (element.alternatives) {
      // Alternatives choose by the attributes, and the attributes are written by the type.
      frame.type = given ?? declared;
      frame.layout = frame.type.kind === "complex" ? frame.type.layout : undefined;
    } else govern(this, frame, declared, given === declared ? undefined : given);
    if (object) attributes.writeAttributes(this, frame, object);
    if (kept) attributes.writeUndeclared(this, frame, kept.unknownAttributes, false);
    if (element.alternatives) {
      declared = this.xpath!.selectType(element, frame.attributes!, this);
      govern(this, frame, declared, given === declared ? undefined : given);
    }
    if (frame.type !== declared || frame.layout?.requiresTypeName) attributes.writeTypeName(this, frame, declared);
    const { value } = frame.child;
    if (kept?.nil || (!object && (value === null || (given && (value as TypedValue).value === null))))
      attributes.writeNil(this, frame);
    const locations = parent ? kept : this.document!.locations;
    if (locations) attributes.writeSchemaLocations(this, frame, locations);
    if (mindsAbsent(frame, frame.required)) attributes.checkAbsent(this, frame);
    this.startContent(frame);
  }

  private writeText(frame: WriteFrame, { property, value }: Child): void {
    const text = value as string;
    if (property === UNKNOWN) {
      // Setting the value mends one that could not be read.
      if (frame.layout!.value && hasValue(frame.object![frame.layout!.value.field])) return;
      this.reportInvalid(attributes.keptAsRead(describeValue(text)));
    } else if (frame.nil && text)
      this.report("nil-with-content", "found text; expected nothing, as the element is nil");
    if (frame.placement.element.valueConstraint) frame.text += text;
    this.observeText(text);
    this.out.add(this.escape(text));
  }
}
