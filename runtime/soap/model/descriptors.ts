// The data that `soap-services.ts` holds. Users commit it, so its meaning is fixed, and it may only gain optional keys.
// Every XML name is a name key: `{namespace}local`, or `local` for no namespace.
import type { Mapping } from "../../values/datatypes/mapping.js";

export type SoapVersion = "1.1" | "1.2";

/** A global element, or a type. The element for a type has the name of its part, unless `name` gives another. */
export type PartDescriptor = { readonly element: string } | { readonly type: string; readonly name?: string };

interface Encodable {
  /** For `use="encoded"`: the SOAP version whose encoding it is. */
  readonly encoding?: SoapVersion;
}

interface Addressable {
  /** For WS-Addressing, where it is not the default one. */
  readonly action?: string;
}

export interface MessageDescriptor extends Encodable, Addressable {
  /** In rpc style, the element around the parts. */
  readonly wrapper?: string;
  /** Those of the body, in order. */
  readonly parts: Readonly<Record<string, PartDescriptor>>;
  readonly headers?: Readonly<Record<string, PartDescriptor & Encodable>>;
}

export interface OperationDescriptor {
  /** As the WSDL spells it. */
  readonly name: string;
  readonly soapAction?: string;
  readonly input: MessageDescriptor;
  /** Absent for a one-way operation. */
  readonly output?: MessageDescriptor;
  readonly faults?: Readonly<Record<string, PartDescriptor & Encodable & Addressable>>;
}

/** An operation that its WSDL does not define fully. It keeps its name, and cannot be called. */
export interface BrokenOperation {
  readonly name: string;
  readonly isBroken: true;
}

/** One SOAP binding. */
export interface ServiceDescriptor {
  /** The binding's name in the WSDL. */
  readonly name: string;
  readonly version: SoapVersion;
  /** The address of its first port. */
  readonly endpoint?: string;
  /** What the default actions of WS-Addressing start with. Its last character is their delimiter. */
  readonly actionBase: string;
  /** Whether the WSDL demands WS-Addressing, and MTOM. */
  readonly addressing?: boolean;
  readonly mtom?: boolean;
  /** From an encoded array's type to that of its items. */
  readonly arrays?: Readonly<Record<string, string>>;
  /** How the parts that have a simple type are held, by the type's name. */
  readonly mappings?: Readonly<Record<string, Mapping>>;
  /** By the name of the method. */
  readonly operations: Readonly<Record<string, OperationDescriptor | BrokenOperation>>;
}

/** With its context, and with what the compiler knows of its operations. */
export interface ServiceOf<Operations, Context> extends ServiceDescriptor {
  readonly context: Context;
  readonly operations: ServiceDescriptor["operations"] & {
    readonly [Method in keyof Operations]: OperationDescriptor | BrokenOperation;
  };
  /** Never set. */
  readonly "~operations"?: Operations;
}
