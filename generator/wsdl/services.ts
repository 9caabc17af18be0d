import type { SoapVersion } from "../../runtime/soap/model/descriptors.js";
import type { ExpandedName } from "../../runtime/xml/expanded-name.js";
import type { ComplexTypeDefinition, ElementDeclaration, TypeDefinition } from "../schema/components.js";

/** The SOAP bindings of some WSDL files, with their parts resolved to the components of the schema. */
export interface WsdlServices {
  readonly services: readonly WsdlService[];
  /** From the type of each encoded array to that of its items. */
  readonly arrays: ReadonlyMap<ComplexTypeDefinition, TypeDefinition>;
  /** Sentences on what was passed over. */
  readonly notes: readonly string[];
}

export interface WsdlService {
  /** The binding's. */
  readonly name: string;
  readonly documentation: string | undefined;
  readonly version: SoapVersion;
  readonly endpoint: string | undefined;
  readonly actionBase: string;
  readonly addressing: boolean;
  readonly mtom: boolean;
  readonly operations: readonly (WsdlOperation | BrokenWsdlOperation)[];
}

export interface WsdlOperation {
  readonly name: string;
  /** Tells overloaded operations apart: the name, and that of the input's message in parentheses. */
  readonly id: string;
  readonly documentation: string | undefined;
  readonly soapAction: string;
  readonly input: WsdlMessage;
  readonly output: WsdlMessage | undefined;
  readonly faults: readonly (WsdlPart & { readonly action: string })[];
}

/** It is named like the others, so that its name is the same once the WSDL has been mended. */
export interface BrokenWsdlOperation extends Pick<WsdlOperation, "name" | "id"> {
  readonly isBroken: true;
}

export interface WsdlMessage {
  readonly wrapper: ExpandedName | undefined;
  readonly encoding: SoapVersion | undefined;
  readonly parts: readonly WsdlPart[];
  readonly headers: readonly WsdlPart[];
  readonly action: string;
}

export interface WsdlPart {
  readonly key: string;
  /** The name of its element. */
  readonly name: ExpandedName;
  readonly component: ElementDeclaration | TypeDefinition;
  readonly encoding: SoapVersion | undefined;
}
