import type { Type } from "../model/components.js";
import type { Reflection } from "../operations/reflect/reflection.js";
import type { Invalid } from "../values/datatypes/simple-type.js";
import type { ExpandedName } from "../xml/expanded-name.js";
import type { Renames } from "./renames.js";
import type { Attribute, SourceElement } from "./source.js";
import type { Versions } from "./versions.js";

/** What all the steps of one migration share. */
export interface Migration {
  /** The target's. */
  readonly reflection: Reflection;
  readonly versions: Versions;
  readonly renames: Renames;
  /** Reports a fault at an element of the source, or at one of its attributes. */
  report(fault: Invalid, element: SourceElement, attribute?: ExpandedName): void;
}

/** An element of the result, before it is an instance. */
export interface Draft {
  readonly source: SourceElement;
  readonly name: ExpandedName;
  readonly type: Type;
  /** Set where the type must be named by `xsi:type`. */
  readonly typeName: ExpandedName | undefined;
  readonly attributes: Attribute[];
  content: (Draft | string)[];
  /** The prefixes that its values use. The source's other declarations are left behind. */
  readonly prefixes: Map<string, string>;
  /** The keys of the properties that lack a value because it was refused, which has been reported. */
  readonly refused: Set<string>;
}
