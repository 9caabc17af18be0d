import type { XsdVersion } from "../../../runtime/values/datatypes/simple-type.js";
import { splitItems } from "../../../runtime/values/datatypes/white-space.js";
import type { Reporter } from "../../diagnostics/diagnostic.js";
import type { AbsentDocument, Assembly, Definition, DocumentUse } from "../assembly/definitions.js";
import type {
  AttributeDeclaration,
  ComplexTypeDefinition,
  ElementDeclaration,
  IdentityConstraint,
  ModelGroup,
  SimpleTypeDefinition,
} from "../components.js";
import type { ExistingSchema } from "../existing.js";
import { type SchemaNode } from "../grammar/schema-node.js";
import type { ClaimedElements } from "../rules/claimed-elements.js";
import type { RuleContext } from "../rules/rule-context.js";
import type { WorkMeter } from "../rules/work-meter.js";
import type { AttributeEntries } from "./attribute-sets.js";
import { Memo, Progress } from "./build-once.js";

/** A component that is still being filled in. */
export type Draft<T> = { -readonly [Key in keyof T]: T[Key] };

/** A complex type is handed out before it is filled in, because its content may lead back to it. */
export interface ComplexTypeDraft {
  readonly type: Draft<ComplexTypeDefinition>;
  readonly node: SchemaNode;
  readonly scope: Scope;
}

export interface BuildSetting {
  readonly version: XsdVersion;
  readonly existing: ExistingSchema | undefined;
  readonly meter: WorkMeter | undefined;
}

/** The state of one build. */
export class Context implements RuleContext {
  readonly version: XsdVersion;
  readonly reporter: Reporter;
  readonly assembly: Assembly;
  readonly existing: ExistingSchema | undefined;
  readonly meter: WorkMeter | undefined;
  readonly progress = new Progress();

  readonly simpleTypes = new Memo<Definition, SimpleTypeDefinition>(this.progress);
  readonly complexTypeDrafts = new Map<Definition, ComplexTypeDraft>();
  readonly complexTypes = new Memo<ComplexTypeDraft, ComplexTypeDefinition>(this.progress);
  readonly elements = new Memo<Definition, ElementDeclaration>(this.progress);
  readonly attributes = new Memo<Definition, AttributeDeclaration>(this.progress);
  readonly groups = new Memo<Definition, ModelGroup>(this.progress);
  readonly attributeGroups = new Map<Definition, AttributeEntries>();
  readonly identityConstraints = new Map<string, IdentityConstraint>();
  readonly globalElements = new Map<string, ElementDeclaration>();
  /** The built-in `xml:` and `xsi:` attributes that were referred to, by name key. */
  readonly builtinAttributes = new Map<string, AttributeDeclaration>();
  readonly substitutes = new Map<ElementDeclaration, readonly ElementDeclaration[]>();
  readonly claimed = new Map<ElementDeclaration, ClaimedElements>();
  /** The size of each model group and union, once references are expanded. */
  readonly sizes = new Map<ModelGroup | SimpleTypeDefinition, number>();

  /** The particles of all model groups so far. */
  readonly particleCount = { written: 0, expanded: 0 };

  readonly broken = new Set<object>();
  /** The names that each absent document left unresolved. */
  readonly unresolved = new Map<AbsentDocument, Set<string>>();
  suggestions = 0;

  /** Work that waits: for the current definition, for all components, and for all links between them. */
  readonly later: Readonly<Record<"fill" | "link" | "check", (() => void)[]>> = { fill: [], link: [], check: [] };

  constructor(assembly: Assembly, { version, existing, meter }: BuildSetting, reporter: Reporter) {
    this.existing = existing;
    this.meter = meter;
    this.assembly = assembly;
    this.version = version;
    this.reporter = reporter;
  }
}

/** Where a node stands. */
export interface Scope {
  readonly context: Context;
  readonly use: DocumentUse;
  readonly redefines: Definition["redefines"];
  /** Whether the nearest complex type restricts a type other than `anyType`. */
  readonly inRestriction: boolean;
}

export function scopeOf({ use, redefines }: Definition, context: Context): Scope {
  return { context, use, redefines, inRestriction: false };
}

/** `block` or `final`, with the document's default. */
export function derivationSet<Word extends string>(
  node: SchemaNode,
  attribute: "block" | "final",
  words: readonly Word[],
  { use }: Scope,
): Word[] {
  const tokens = splitItems(node.attributes.get(attribute) ?? use.root.attributes.get(`${attribute}Default`) ?? "");
  return words.filter((word) => tokens.includes(word) || tokens.includes("#all"));
}
