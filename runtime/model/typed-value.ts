import { TypedValue } from "../objects/generic.js";
import { withHome } from "../objects/home.js";
import { QName } from "../values/classes/qname.js";
import { XSD_NAMESPACE } from "../xml/expanded-name.js";
import type { Type } from "./components.js";
import type { Registry } from "./registry.js";

/** A simple value with its `xsi:type`. It keeps hold of the bindings that know the type. */
export function typedValueOf(registry: Registry, { name }: Type, value: unknown): TypedValue {
  const typed = new TypedValue(name && new QName(name.namespace, name.local), value);
  return withHome(typed, registry.homeOfNamespace(name?.namespace ?? XSD_NAMESPACE));
}
