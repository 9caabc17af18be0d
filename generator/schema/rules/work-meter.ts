// A small schema can take very long to check and to bind, since its parts multiply: a group by the types that use it, a
// substitution group by the references to its head. The meter adds up such products before that work is done. It counts
// and does not time, so that a schema gets the same verdict on every machine.
import type { SimpleType } from "../../../runtime/values/datatypes/simple-type.js";
import type { SourcePosition } from "../../diagnostics/diagnostic.js";
import type { SourceElement } from "../../load/documents.js";
import { pastLimit } from "../../load/options.js";
import type { AttributeUse, ComplexTypeDefinition, SimpleTypeDefinition, TypeDefinition } from "../components.js";
import { SchemaTooLarge } from "../limits.js";
import { leavesOf } from "./occurrences.js";
import type { RuleContext } from "./rule-context.js";
import { substitutionGroup } from "./substitution-groups.js";
import { itemOrMemberTypes, namedIn } from "./type-derivation.js";

/** The steps for one element of a schema document, and for one member of a type. */
const PER_ELEMENT = 20;
const PER_MEMBER = 10;
/** This many pairs of things that are compared with each other make one step. */
const PAIRS = 20;
/** And this many enumerated values, each time that their type is used. */
const VALUES = 4;

const lengthOf = (texts: readonly string[] = []): number => texts.reduce((sum, { length }) => sum + length + 1, 0);

export class WorkMeter {
  readonly #limit: number;
  readonly #weights = new Map<SimpleType, number>();
  readonly #properties = new Map<TypeDefinition | undefined, number>();
  #spent = 0;
  #documents = 0;

  constructor(limit: number) {
    this.#limit = limit;
  }

  spend(steps: number, at: SourcePosition): void {
    if ((this.#spent += steps) <= this.#limit) return;
    throw new SchemaTooLarge("limit", `The work of loading ${pastLimit("work", { work: this.#limit })}.`, at);
  }

  /** Each time that a document is taken in, which for a chameleon may be often. */
  countDocument(root: SourceElement): void {
    this.spend(++this.#documents, root.position);
    const pending = [root];
    for (let element; (element = pending.pop());) {
      if (element.local === "annotation") continue;
      this.spend(PER_ELEMENT, element.position);
      for (const child of element.children) pending.push(child);
    }
  }

  /** The particles or the attributes of one type, each of which may be compared with every other. */
  countMembers(count: number, at: SourcePosition): void {
    this.spend(count * (PER_MEMBER + count / PAIRS), at);
  }

  countAttributes(uses: readonly AttributeUse[], at: SourcePosition): void {
    this.countMembers(uses.length, at);
    for (const { declaration } of uses) this.countUse(declaration.type, at);
  }

  /** Once the substitution groups are known. */
  countChildren(type: ComplexTypeDefinition, context: RuleContext): void {
    const { content, base, attributeUses, position } = type;
    if (content.kind === "simple") this.countUse(content.type, position);
    const terms = content.kind === "elements" ? leavesOf(content.particle).map(({ term }) => term) : [];
    const elements = terms.filter((term) => term.kind === "element");
    // Wildcards, and names that come again, are the slowest to compare.
    const awkward = terms.length - new Set(elements.map(({ name }) => name.key)).size;
    // A restriction inherits the properties that it drops.
    const properties = Math.max(terms.length + attributeUses.length, this.#properties.get(base) ?? 0);
    this.#properties.set(type, properties);
    this.spend(awkward * terms.length + properties, position);
    for (const head of elements)
      for (const member of substitutionGroup(head, context)) this.countUse(member.type, position);
  }

  countSimpleType(step: NonNullable<SimpleTypeDefinition["definition"]>, at: SourcePosition): void {
    const parts = namedIn(step);
    const weight = parts.reduce((sum, { datatype }) => sum + this.#weightOf(datatype), 0);
    this.spend((weight * parts.length) / VALUES, at);
  }

  /** A default, fixed or enumerated value, which is matched against its type. */
  countValue({ length }: string, { datatype }: SimpleTypeDefinition, at: SourcePosition): void {
    this.spend(((length + 1) * this.#patternWeightOf(datatype)) / PAIRS, at);
  }

  /** For an element or an attribute of this type. */
  countUse(type: TypeDefinition, at: SourcePosition): void {
    this.spend(1 + (type.kind === "simple" ? this.#weightOf(type.datatype) / VALUES : 0), at);
  }

  /** Its member types and enumerated values. */
  #weightOf(type: SimpleType): number {
    let weight = this.#weights.get(type);
    if (weight === undefined) {
      weight = itemOrMemberTypes(type).reduce(
        (sum, part) => sum + this.#weightOf(part),
        1 + (type.facets.enumeration?.length ?? 0),
      );
      this.#weights.set(type, weight);
    }
    return weight;
  }

  #patternWeightOf(type: SimpleType): number {
    let weight = itemOrMemberTypes(type).reduce((sum, part) => sum + this.#patternWeightOf(part), 1);
    for (let at: SimpleType | undefined = type; at?.facets.pattern; at = at.base) weight += lengthOf(at.facets.pattern);
    return weight;
  }
}
