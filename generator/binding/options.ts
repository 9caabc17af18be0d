import type { ElementDeclaration } from "../schema/components.js";
import type { WsdlServices } from "../wsdl/services.js";
import type { AliasBinding, ClassBinding, MappingChoice, PropertyBinding } from "./bindings.js";
import type { ClassMembers } from "./class-members.js";
import type { NameRecord } from "./name-record.js";
import type { ServiceNames } from "./service-names.js";
import type { Naming } from "./words.js";

export interface NamespaceOptions {
  readonly module?: string | undefined;
  readonly prefix?: string | undefined;
  /** Where its bindings have been generated already: a package's name, or the absolute path of an index. */
  readonly sharedFrom?: string | undefined;
  /** For shared bindings: the name keys of the heads that had members when those were generated. */
  readonly entryHeads?: ReadonlySet<string> | undefined;
  /** `naming` and `mappings` override those of the job. */
  readonly naming?: Naming | undefined;
  readonly mappings?: ReadonlyMap<string, MappingChoice> | undefined;
}

/** Where a user's wishes override the binding rules. Renames are asked for once every default name is settled. */
export interface BindingOptions {
  readonly naming?: Naming | undefined;
  /** By namespace. */
  readonly namespaces?: ReadonlyMap<string, NamespaceOptions> | undefined;
  /** By the name key of a simple type. That of `xs:integer` covers the integers that would be bigint. */
  readonly mappings?: ReadonlyMap<string, MappingChoice> | undefined;
  /** Default names that are settled already. A name in here goes to no other component, even if its own has gone. */
  readonly keptNames?: NameRecord | undefined;
  readonly wsdl?: WsdlServices | undefined;
  readonly keptServiceNames?: ServiceNames | undefined;
  /** Keeps only what these can reach. */
  readonly roots?: readonly ElementDeclaration[] | undefined;
  /** For a class of existing bindings: gives it the properties that it has there. Bases are processed first. */
  readonly adoptMembers?: ((binding: ClassBinding, base: ClassMembers | undefined) => ClassMembers) | undefined;
  readonly renameType?: ((binding: ClassBinding | AliasBinding) => string | undefined) | undefined;
  readonly renameProperty?: ((binding: PropertyBinding) => string | undefined) | undefined;
}
