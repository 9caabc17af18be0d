import type { ExpandedName } from "../../runtime/xml/expanded-name.js";
import type * as xsd from "./components.js";

/** What a reference of each kind leads to. */
export interface ComponentsByKind {
  type: xsd.TypeDefinition;
  element: xsd.ElementDeclaration;
  attribute: xsd.AttributeDeclaration;
  group: xsd.ModelGroup;
  "attribute group": xsd.AttributeSet;
  "identity constraint": xsd.IdentityConstraint;
}

/** The components of bindings that exist already. They are complete, and are not checked again. */
export interface ExistingSchema {
  readonly namespaces: ReadonlySet<string>;
  find<Kind extends keyof ComponentsByKind>(kind: Kind, name: ExpandedName): ComponentsByKind[Kind] | undefined;
  namesIn(kind: keyof ComponentsByKind, namespace: string): ExpandedName[];
}
