import type { State } from "../../model/content-model.js";
import type { Atom, SimpleType } from "../../values/datatypes/simple-type.js";
import type { Placement, Type } from "../../model/components.js";
import type { Layout } from "../../model/layout.js";
import type { ExpandedName } from "../../xml/expanded-name.js";

/** An attribute as identity constraints and XPath see it. Defaults are among them. */
export interface SeenAttribute {
  readonly name: ExpandedName;
  readonly text: string;
  /** Undefined where it was not validated. */
  readonly type: SimpleType | undefined;
  readonly valid: boolean;
  /** Of a valid one. Without XPath, they may be left for a field to work out. */
  atoms: readonly Atom[] | undefined;
  readonly inheritable: boolean;
}

/** An open element. Frames are reused, one for each depth, so that an element allocates nothing but its object. */
export class Frame {
  name!: ExpandedName;
  placement!: Placement;
  /** The governing type. */
  type!: Type;
  layout: Layout | undefined = undefined;
  state: State | undefined = undefined;
  nil: boolean = false;
  /** Its place among the siblings of its name, from 1. */
  position: number = 1;
  /** Cached on first use. The paths of descendants build on it, so their cost does not grow with the depth. */
  path: string | undefined = undefined;
  /** Of its start tag; 0 where there is no text. */
  line: number = 0;
  column: number = 0;
  /** Collected only for an element that an observer wants. */
  attributes: SeenAttribute[] | undefined = undefined;
  /** Its valid simple value, where a rule has needed it. */
  atoms: readonly Atom[] | undefined = undefined;
  /** The IDs that stand for it. */
  ids: string[] | undefined = undefined;

  /** The name of the last child, and how many of that name there were. */
  lastChild: string | undefined = undefined;
  lastCount: number = 0;
  childCounts: Map<string, number> | undefined = undefined;

  /** Its type is not known, so nothing is said about its attributes and children. */
  muted: boolean = false;
  /** The children are known to be out of order, which is said once. */
  disordered: boolean = false;
  /** The last child was unknown. It may be a misspelling of the next required child, which is then not reported as missing. */
  afterUnknown: boolean = false;

  /** The position of one more child. Most types keep the children of one name together, and a running count is enough. */
  countChild(key: string): number {
    if (key === this.lastChild) return ++this.lastCount;
    if (
      this.lastChild !== undefined &&
      (this.disordered || this.afterUnknown || this.childCounts !== undefined || this.layout?.model?.interleaves)
    ) {
      (this.childCounts ??= new Map<string, number>()).set(this.lastChild, this.lastCount);
    }
    this.lastChild = key;
    return (this.lastCount = (this.childCounts?.get(key) ?? 0) + 1);
  }
}
