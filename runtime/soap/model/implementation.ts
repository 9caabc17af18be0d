import type { GenericElement, Root } from "../../objects/generic.js";
import type { Given, GivenHeaders, Received, TableOf, UntypedOperations } from "./types.js";

/**
 * The second argument of an operation's implementation: the details of the request, and the headers of the response.
 */
export interface Invocation<Operation = UntypedOperations[string]> {
  /** The HTTP request. Its body has already been read. */
  readonly request: Request;
  /** The SOAP envelope, as XML text. */
  readonly text: string;
  /** The other parts of a multipart request, by Content-ID. */
  readonly attachments: ReadonlyMap<string, Uint8Array>;
  /** The SOAP headers that the WSDL declares, by part. */
  readonly headers: Partial<TableOf<Operation, "headers">>;
  /** The other SOAP headers, as free markup. */
  readonly otherHeaders: readonly GenericElement[];
  /** The SOAP and HTTP headers of the response. Add to them before you return. */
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

/** Your code for a service: a function for each operation, which takes the input and returns the output. */
export type Implementation<Operations = UntypedOperations> = {
  readonly [Name in keyof Operations]: (
    input: Operations[Name] extends { input: infer Input } ? Received<Input> : never,
    call: Invocation<Operations[Name]>,
  ) => Returned<Operations[Name]> | Promise<Returned<Operations[Name]>>;
};
