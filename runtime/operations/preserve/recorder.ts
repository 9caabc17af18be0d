import { recordSlots, TreeBuilder } from "../../engine/read/builder.js";
import type { ReadListener } from "../../engine/read/listener.js";
import type { ReadFrame } from "../../engine/read/read-frame.js";
import { Reader } from "../../engine/read/reader.js";
import { Registry } from "../../model/registry.js";
import type { Entry } from "../../objects/generic.js";
import type { Occurrence } from "../../objects/occurrence.js";
import type { TextPosition } from "../../xml/errors.js";
import type { NamespaceScope, XmlAttributes, XmlName } from "../../xml/events.js";
import { toRawName } from "../../xml/raw-name.js";
import { ROOT_SCOPE } from "../../xml/scope.js";
import type { Tokenizer } from "../../xml/tokenizer.js";
import { detach, keepShapes } from "../../xml/v8-tuning.js";
import { breaksLine, gapIn, NOTHING_BETWEEN, splitBetween, stepBetween } from "./between.js";
import { type KnownTag, KnownTags, remember } from "./known-tags.js";
import {
  type Between,
  type Loose,
  Markup,
  packPlace,
  PreservedOccurrence,
  type SourceDocument,
  StartTagText,
} from "./markup.js";
import { encodingOf, NO_PROLOG, splitProlog } from "./prolog.js";
import { RawText } from "./raw-text.js";
import { SourceBytes } from "./source-bytes.js";
import { partsOf } from "./tag-parts.js";

const LONGEST_SHARED_VALUE = 12;

const READS_OTHERWISE = /[&<\r\x85\u2028]/;

/** The simple value of a finished element. */
function valueOf({ layout, object }: ReadFrame, item: unknown): unknown {
  if (layout) return object![layout.value!.field];
  return typeof item === "object" ? (item as Partial<Entry> | null)?.value : item;
}

// V8 gives a class room for the fields that its first few instances get. A root has several that no other has.
const occurrenceSpecimens = (): object[] =>
  Array.from({ length: 10 }, () =>
    Object.assign(new PreservedOccurrence(new Markup(undefined, undefined)), { children: undefined }),
  );

/** One of each shape that recording works with. */
function specimens(): object[] {
  const registry = new Registry([]);
  const name = toRawName("a")!.inNamespace("");
  const tags = new KnownTags();
  // As above, the rare field must not be among the first few.
  const texts = Array.from({ length: 10 }, () => new StartTagText('<a a="">', name, ROOT_SCOPE, undefined));
  const [shared, unshared] = texts;
  unshared!.isUnshared = true;
  const rare: Partial<Markup>[] = [{ content: "" }, { after: "" }, { opening: "" }];
  return [
    new MarkupRecorder(new Reader(registry, {}, new TreeBuilder()), false),
    [tags, tags.named(name).add(shared!), partsOf(shared!, registry), unshared],
    rare.map((fields) => Object.assign(new Markup(undefined, undefined), fields)),
  ];
}

/** Listens to a reader, and gives each element and each text the markup that it was read from. */
export class MarkupRecorder implements ReadListener {
  readonly #tokenizer: Tokenizer;
  readonly #registry: Registry;
  readonly #raw = new RawText();
  readonly #document: SourceDocument;
  readonly #tags = new KnownTags();
  readonly #betweens = new Map<string, Between>();
  /** The last of them, by length. */
  readonly #indents = Array<Between>(128).fill(NOTHING_BETWEEN);
  readonly #texts = new Map<string, string>();
  readonly #plainText: Markup;

  /** What came before the present tag, until it has been given to something. */
  #between = "";
  #loose: Loose[] | undefined;
  /** The element of the tag before the present one, and whether that was its start tag. */
  #previous: PreservedOccurrence | undefined;
  #previousOpened = false;
  /** The start tags of the open elements, and of the one that ended last. */
  readonly #openTags: KnownTag[] = [];
  #endedTag: KnownTag | undefined;
  #isEmptyElement = false;
  /** The last element whose children have been looked at for the step of indentation. */
  #askedForIndent: Occurrence | undefined;
  /** The list that `#loose` was, once it has gone to a start tag. No other markup shares it. */
  #givenLoose: Loose[] | undefined;

  constructor({ intake, registry }: Reader, isStreamed: boolean) {
    keepShapes(occurrenceSpecimens);
    if (registry.modules.size) keepShapes(specimens);
    this.#tokenizer = intake.tokenizer;
    const bytes = new SourceBytes(isStreamed);
    this.#tokenizer.addTap(this.#raw, (piece, encoding) => bytes.add(piece, encoding));
    this.#registry = registry;
    this.#document = {
      prolog: NO_PROLOG,
      epilog: "",
      encoding: "",
      bytes,
      xml11: false,
      aliases: intake.aliases,
      spellings: new Map(),
      hasUnsafeEntities: false,
      attributeLists: undefined,
      doctypeExpansion: 0,
      expansions: this.#tokenizer.expansions,
      lineEnd: "\n",
      indent: undefined,
      quote: undefined,
    };
    this.#plainText = new Markup(this.#document, undefined);
  }

  tag(): void {
    const raw = this.#raw;
    if (this.#isEmptyElement) raw.between = raw.tag = "";
    else raw.take(this.#tokenizer.tagStart, this.#tokenizer.tagEnd);
    this.#between = raw.between;
    if (raw.hasUnsafeEntities) this.#document.hasUnsafeEntities = true;
    this.#isEmptyElement = raw.tag.charCodeAt(raw.tag.length - 2) === 47;
  }

  text(frame: ReadFrame): Occurrence {
    const between = this.#between;
    const loose = this.#loose;
    let markup = this.#plainText;
    if (loose || READS_OTHERWISE.test(between)) {
      markup = new Markup(this.#document, undefined);
      markup.before = { ...NOTHING_BETWEEN, loose };
      markup.content = this.#intern(between);
    }
    this.#between = "";
    this.#loose = undefined;
    recordSlots(frame);
    return new PreservedOccurrence(markup);
  }

  start(frame: ReadFrame, parent: ReadFrame | undefined, attributes: XmlAttributes): void {
    const known = this.#startTag(frame.name as XmlName, frame.scope, parent?.scope, attributes);
    this.#openTags.push(known);
    frame.occurrence = this.#begin(known, parent, frame);
    this.#previousOpened = true;
  }

  leaf(parent: ReadFrame, name: XmlName, attributes: XmlAttributes, text: string, value: unknown): Occurrence {
    const raw = this.#raw;
    this.tag();
    const known = this.#startTag(name, parent.scope, parent.scope, attributes);
    const occurrence = this.#begin(known, parent, this.#tokenizer);
    const { markup } = occurrence;
    if (this.#isEmptyElement) markup.end = "";
    else {
      // The text has no line end and no reference, and so is spelled as it reads.
      const textEnd = this.#tokenizer.tagEnd + text.length;
      raw.take(textEnd, textEnd + markup.end.length);
    }
    if (value !== undefined) occurrence.source = this.#sourceOf(text, value);
    this.#endedTag = known;
    this.#previousOpened = this.#isEmptyElement = false;
    return occurrence;
  }

  /** Makes the occurrence of the element whose start tag has come. */
  #begin({ tag, usualEnd }: KnownTag, parent: ReadFrame | undefined, position: TextPosition): PreservedOccurrence {
    const markup = new Markup(this.#document, tag);
    markup.end = usualEnd;
    if (parent) {
      if (!parent.slots) recordSlots(parent);
      markup.before = this.#takeBetween(parent, false);
      if (this.#raw.opensEntity) this.#raw.firstChild = parent.slots!.length;
      if (this.#document.indent === undefined) this.#learnIndent(parent, markup);
    } else markup.before = this.#startDocument();
    const occurrence = (this.#previous = new PreservedOccurrence(markup));
    occurrence.place = packPlace(position);
    return occurrence;
  }

  end(frame: ReadFrame, item: unknown): void {
    const occurrence = frame.occurrence as PreservedOccurrence;
    const between = this.#between;
    const raw = this.#raw;
    const known = this.#openTags.pop();
    if (item === undefined) return this.#keepAbsent(frame, occurrence.markup);
    const hasValue = frame.layout ? frame.layout.value : !frame.object;
    if (hasValue) occurrence.source = this.#sourceOf(frame.text, valueOf(frame, item));
    if (!hasValue || frame.slots) occurrence.markup.tail = this.#takeBetween(frame, true);
    else if (between !== frame.text) occurrence.markup.content = detach(between);
    if (raw.tag.length !== occurrence.markup.end.length) occurrence.markup.end = raw.tag && this.#intern(raw.tag);
    if (raw.folds.length) this.#takeFolds(frame);
    this.#previous = occurrence;
    this.#endedTag = known;
    this.#previousOpened = false;
  }

  finish(): void {
    const document = this.#document;
    const raw = this.#raw;
    const rest = detach(raw.rest());
    const { after } = splitBetween(`${rest}\n`);
    this.#previous!.markup.after = after;
    document.epilog = rest.slice(after.length);
    document.bytes.isComplete = true;
    this.#settleHabits();
  }

  #settleHabits(): void {
    const document = this.#document;
    const raw = this.#raw;
    document.lineEnd = /^\r\n?$/.test(raw.lineEnd ?? "") ? raw.lineEnd! : "\n";
    document.encoding = encodingOf(document.prolog, this.#tokenizer.encoding, raw.isAscii);
  }

  #startDocument(): Between {
    const document = this.#document;
    const tokenizer = this.#tokenizer;
    const { prolog, lead } = splitProlog(detach(this.#between), tokenizer.hasByteOrderMark);
    const { version, attributeLists, doctypeExpansion } = tokenizer;
    Object.assign(document, { prolog, xml11: version === "1.1", attributeLists, doctypeExpansion });
    this.#raw.mindsAscii = /ascii|ansi/i.test(prolog.declaration);
    this.#settleHabits();
    return { ...NOTHING_BETWEEN, lead };
  }

  #learnIndent(parent: ReadFrame, { before }: Markup): void {
    if (!breaksLine(gapIn(before.lead)) || this.#askedForIndent === parent.occurrence) return;
    this.#askedForIndent = parent.occurrence;
    const outer = (parent.occurrence as PreservedOccurrence).markup;
    this.#settleHabits();
    this.#document.indent = stepBetween(outer.tag!.outer ? gapIn(outer.before.lead) : "\n", gapIn(before.lead));
  }

  #startTag(
    name: XmlName,
    scope: NamespaceScope,
    outer: NamespaceScope | undefined,
    { count, names, values }: XmlAttributes,
  ): KnownTag {
    const ofName = this.#tags.named(name);
    const known = ofName.find(this.#raw.tag);
    if (known?.tag.scope === scope && known.tag.outer === outer) return known;
    const { qualified } = name;
    const raw = ofName.keep(this.#raw.tag);
    const differ = count > 0 && (/[&\t\n\r\x85\u2028]/.test(raw) || this.#tokenizer.attributeLists?.has(qualified));
    const tag = new StartTagText(raw, name, scope, outer);
    if (differ)
      tag.values = new Map(names.slice(0, count).map((one, index) => [one.qualified, detach(values[index]!)]));
    if (scope !== outer && this.#document.aliases.size) this.#learnSpellings(tag);
    this.#document.quote ??= /["']/.exec(raw)?.[0];
    return ofName.add(tag);
  }

  #learnSpellings(tag: StartTagText): void {
    const { aliases, spellings } = this.#document;
    for (const { spelled, value } of partsOf(tag, this.#registry).parts) {
      const namespace = aliases.get(value) ?? value;
      if (spelled.declares !== undefined && value && !spellings.has(namespace)) spellings.set(namespace, value);
    }
  }

  /** Shares out what stands before the present tag within an element, and returns what is left for that tag. */
  #takeBetween(within: ReadFrame, isTail: boolean): Between {
    const previous = this.#previous;
    const loose = this.#loose;
    let raw = this.#between;
    let between = this.#indents[raw.length & 127]!;
    // Comparing a text is quicker than hashing it.
    if (between.lead !== raw || between.after || between.loose) between = this.#betweens.get(raw)!;
    // There the value's own text stands between the children.
    if (within.layout?.value) between = { ...NOTHING_BETWEEN, lead: detach(raw) };
    else this.#indents[raw.length & 127] = between ??= remember(this.#betweens, (raw = detach(raw)), splitBetween(raw));
    if (
      isTail &&
      !this.#previousOpened &&
      between.lead.includes("<") &&
      !between.loose &&
      !within.layout?.value &&
      !breaksLine(gapIn(raw))
    ) {
      between = { ...NOTHING_BETWEEN, after: between.lead };
    }
    if (this.#raw.folds.length) this.#takeFolds(within);
    if (previous && between.after) previous.markup[this.#previousOpened ? "opening" : "after"] = between.after;
    if (previous && !this.#previousOpened) previous.markup = this.#endedTag!.share(previous.markup);
    if (!loose) return between;
    this.#loose = undefined;
    loose.push({ raw: previous ? "" : between.after }, ...(between.loose ?? []));
    return { ...between, loose: (this.#givenLoose = loose) };
  }

  #takeFolds({ occurrence }: ReadFrame): void {
    const folds = ((occurrence as PreservedOccurrence).markup.folds ??= []);
    for (const fold of this.#raw.folds.splice(0)) folds.push(fold);
  }

  #keepAbsent({ placement }: ReadFrame, { before, tag }: Markup): void {
    const { lead } = before;
    const own = lead.lastIndexOf(">") + 1;
    const raw = detach(lead.slice(own) + tag!.raw + this.#between + this.#raw.tag);
    // A run of such elements hands one list on, since copying it each time would take quadratic time.
    this.#loose = before.loose && before.loose === this.#givenLoose ? this.#givenLoose : [...(before.loose ?? [])];
    this.#loose.push({ raw: lead.slice(0, own) }, { raw, absent: { tag: tag!, property: placement.property.key } });
    this.#previous = undefined;
  }

  /** A string value is most often its own text, which then costs nothing more. */
  #sourceOf(text: string, value: unknown): string {
    return value === text ? (value as string) : text.length > LONGEST_SHARED_VALUE ? detach(text) : this.#intern(text);
  }

  #intern(text: string): string {
    return this.#texts.get(text) ?? remember(this.#texts, (text = detach(text)), text);
  }
}
