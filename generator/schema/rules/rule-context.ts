import type { XsdVersion } from "../../../runtime/values/datatypes/simple-type.js";
import type { Reporter } from "../../diagnostics/diagnostic.js";
import type { ElementDeclaration } from "../components.js";
import type { ClaimedElements } from "./claimed-elements.js";
import type { WorkMeter } from "./work-meter.js";

/** What the constraints on components need of the build. */
export interface RuleContext {
  readonly version: XsdVersion;
  readonly reporter: Reporter;
  /** Set where the schemas are a stranger's. */
  readonly meter: WorkMeter | undefined;
  /** Components that an error left incomplete. Rules pass over them, so that one fault gives one message. */
  readonly broken: ReadonlySet<object>;
  /** By name key. */
  readonly globalElements: ReadonlyMap<string, ElementDeclaration>;
  /** The substitution groups worked out so far. */
  readonly substitutes: Map<ElementDeclaration, readonly ElementDeclaration[]>;
  readonly claimed: Map<ElementDeclaration, ClaimedElements>;
}
