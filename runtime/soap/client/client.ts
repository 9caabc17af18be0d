import { listNames } from "../../model/messages.js";
import { SoapFault } from "../model/errors.js";
import type { LinkedService } from "../model/linked-service.js";
import type { Given, GivenHeaders, Received, TableOf, UntypedOperations } from "../model/types.js";
import { perform } from "./call.js";
import { type Endpoint, parseEndpoint } from "./endpoint.js";
import { type CallOptions, checkCallOptions, mergeOptions } from "./options.js";
import type { Answer } from "./response.js";

type InputOf<Operation> = Operation extends { input: infer Input } ? Given<Input> : never;
type OutputOf<Operation> = Operation extends { output: infer Output } ? Received<Output> : undefined;

/** The input may be left out where it needs nothing. */
type Arguments<Operation, Options = CallOptions<GivenHeaders<TableOf<Operation, "headers">>>> =
  Record<never, never> extends InputOf<Operation>
    ? [input?: InputOf<Operation>, options?: Options]
    : [input: InputOf<Operation>, options?: Options];

type FaultOf<Faults, Name extends keyof Faults> = Name extends unknown
  ? SoapFault<Faults[Name]> & { readonly faultName: Name }
  : never;

/** The method for one operation. */
export interface Method<Operation> {
  (...given: Arguments<Operation>): Promise<OutputOf<Operation>>;
  /** The same call, whose result also has the SOAP headers and the HTTP response. */
  withResponse(
    ...given: Arguments<Operation>
  ): Promise<Answer<OutputOf<Operation>, TableOf<Operation, "responseHeaders">>>;
  /** Whether an error is a fault that this operation declares, or the one of this name, with a valid detail. */
  isFault<Name extends keyof TableOf<Operation, "faults">>(
    error: unknown,
    name?: Name,
  ): error is FaultOf<TableOf<Operation, "faults">, Name>;
}

/**
 * What `createClient` returns: an async method for each operation. Each method also has `withResponse` and `isFault`.
 */
export type Client<Operations = UntypedOperations> = { readonly [Name in keyof Operations]: Method<Operations[Name]> };

type HeaderTables<Operations> = Extract<Operations[keyof Operations], { headers: unknown }>["headers"];
type KeysOf<Tables> = Tables extends unknown ? keyof Tables : never;
type ValueIn<Tables, Key> = Tables extends unknown ? (Key extends keyof Tables ? Tables[Key] : never) : never;

/** The options of `createClient`: the `CallOptions` that apply to every call, with the service's own header types. */
export type ClientOptions<Operations = UntypedOperations> = CallOptions<
  GivenHeaders<{ [Key in KeysOf<HeaderTables<Operations>>]: ValueIn<HeaderTables<Operations>, Key> }>
>;

/** A header that no operation declares would never be sent. */
function checkHeaderKeys({ descriptor, usable }: LinkedService, { headers }: CallOptions): void {
  if (!headers) return;
  const declared = new Set(usable.flatMap(([, { input }]) => Object.keys(input.headers ?? {})));
  const stranger = Object.keys(headers).find((key) => !declared.has(key));
  if (stranger === undefined) return;
  const known = declared.size ? `expected ${listNames([...declared])}. ` : "";
  throw new TypeError(
    `${descriptor.name} has no SOAP header "${stranger}"; ${known}HTTP headers go in httpHeaders, and undeclared ones in otherHeaders`,
  );
}

export function clientFor(service: LinkedService, clientOptions: CallOptions): Client {
  const { name, operations, endpoint: usualAddress } = service.descriptor;
  checkCallOptions(clientOptions, "createClient");
  checkHeaderKeys(service, clientOptions);
  let usualEndpoint: Endpoint | undefined;

  function methodFor(method: string): Method<UntypedOperations[string]> {
    async function withResponse(input?: unknown, ownOptions: CallOptions = {}): Promise<Answer> {
      checkCallOptions(ownOptions, "a call");
      const endpoint =
        ownOptions.endpoint === undefined
          ? (usualEndpoint ??= parseEndpoint(clientOptions.endpoint ?? usualAddress, name))
          : parseEndpoint(ownOptions.endpoint, name);
      const options = mergeOptions(clientOptions, ownOptions);
      return perform(
        { service, operation: service.operation(method), endpoint, options, clientOptions, ownOptions },
        input,
      );
    }
    function isFault(error: unknown, wanted?: string): error is never {
      if (!(error instanceof SoapFault) || error.detail == null || error.issues.length) return false;
      const isDeclared = service.operation(method).faults.some(({ key }) => key === error.faultName);
      return isDeclared && (wanted === undefined || wanted === error.faultName);
    }
    const call = async (input?: unknown, options?: CallOptions): Promise<unknown> =>
      (await withResponse(input, options)).output;
    return Object.assign(call, { withResponse, isFault });
  }

  return Object.fromEntries(Object.keys(operations).map((method) => [method, methodFor(method)]));
}
