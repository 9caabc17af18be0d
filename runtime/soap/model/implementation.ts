import type { GenericElement, Root } from "../../objects/generic.js";
import type { Given, GivenHeaders, Received, TableOf, UntypedOperations } from "./types.js";

/** What an implementation is told beside its input, and where it puts the headers of its answer. */
export interface Invocation<Operation = UntypedOperations[string]> {
  /** Its body has been read. */
  readonly request: Request;
  /** The envelope. */
  readonly text: string;
  /** The other parts of a multipart request, by Content-ID. */
  readonly attachments: ReadonlyMap<string, Uint8Array>;
  /** The SOAP headers that the WSDL declares, by part. */
  readonly headers: Partial<TableOf<Operation, "headers">>;
  /** The other SOAP headers, as free markup. */
  readonly otherHeaders: readonly GenericElement[];
  /** Fill these in before you return. */
  readonly response: {
    readonly headers: GivenHeaders<TableOf<Operation, "responseHeaders">>;
    readonly otherHeaders: Root[];
    readonly httpHeaders: Headers;
  };
}

type Returned<Operation> = Operation extends { output: infer Output }
  ? // eslint-disable-next-line @typescript-eslint/no-invalid-void-type -- it is the result of a function
    Given<Output> | (Record<never, never> extends Given<Output> ? void : never)
  : unknown;

/** A function for each operation. */
export type Implementation<Operations = UntypedOperations> = {
  readonly [Name in keyof Operations]: (
    input: Operations[Name] extends { input: infer Input } ? Received<Input> : never,
    call: Invocation<Operations[Name]>,
  ) => Returned<Operations[Name]> | Promise<Returned<Operations[Name]>>;
};
