import { builtinType } from "../../values/datatypes/builtins.js";
import type { SimpleType } from "../../values/datatypes/simple-type.js";
import { type ExpandedName, XSD_NAMESPACE } from "../../xml/expanded-name.js";
import type { Evaluate } from "../evaluation/context.js";
import type { FunctionDefinition } from "../functions/signature.js";
import type { Dialect } from "../syntax/dialect.js";
import type { Divide } from "../values/numeric.js";

/** A variable that is declared outside the expression. */
export interface HostVariable {
  readonly evaluate: Evaluate;
  /** Whether its value can differ from one run to the next within a session. */
  readonly isLocal: boolean;
}

/** What a language that embeds XPath adds to it. */
export interface Host {
  variable(name: ExpandedName): HostVariable | undefined;
  /** Is asked before the standard library. */
  function(name: ExpandedName, arity: number): FunctionDefinition | undefined;
  /** Paths from the root, by their text, so that expressions with the same names in scope work each out only once. */
  readonly sharedPaths: Map<string, Evaluate>;
}

/** What an expression may refer to. */
export interface StaticContext extends Dialect {
  /** Whether `$value` is in scope, as in assertions but not in type alternatives. */
  readonly hasValue: boolean;
  /** A double that is cast to `xs:decimal` gives its exact value, as in Saxon, and not the digits that it prints as. */
  readonly exactDoubles?: boolean | undefined;
  /** In place of the division of decimals that keeps 34 digits. */
  readonly divide?: Divide | undefined;
  readonly host?: Host | undefined;
  /** A simple type by name, built in or not. */
  simpleType(name: ExpandedName): SimpleType | undefined;
}

/** The `simpleType` of a context that knows no schema. */
export function builtinTypeNamed({ namespace, local }: ExpandedName): SimpleType | undefined {
  return namespace === XSD_NAMESPACE ? builtinType(local, "1.1") : undefined;
}
