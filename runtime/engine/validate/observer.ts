import type { ElementDeclaration, Type } from "../../model/components.js";
import type { ValueAssertions } from "../../model/descriptors.js";
import type { ExpandedName } from "../../xml/expanded-name.js";
import type { Frame } from "./frame.js";
import type { Validator } from "./validator.js";

/** A rule about more than one element. It sees the same events on read and on write. */
export interface Observer {
  /** Whether a watched element is open. Otherwise the observer is called only for elements that start a watch. */
  readonly watching: boolean;
  start(frame: Frame): void;
  /** The text of mixed or simple content. */
  text?(text: string): void;
  end(frame: Frame): void;
}

/** What XSD 1.1 needs of XPath. Bindings that use it bring it along, so the core never imports it. */
export interface XPathSupport extends ValueAssertions {
  /** The type that an element's alternatives select. */
  selectType(
    element: ElementDeclaration,
    attributes: readonly { readonly name: ExpandedName; readonly text: string }[],
    validator: Validator,
  ): Type;
  assertions(validator: Validator): Observer;
}
