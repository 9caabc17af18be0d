import { MESSAGE_KEYS, type MessageOptions } from "../model/options.js";

/** The options of `createHandler`. */
export interface HandlerOptions extends MessageOptions {
  /**
   * Called for each unexpected error. The error's details are not sent to the caller. The default is `console.error`.
   */
  readonly onError?:
    | ((error: unknown, about: { readonly request: Request; readonly operation: string | undefined }) => unknown)
    | undefined;
  /** The WSDL document to return for `GET ?wsdl`. */
  readonly wsdl?: string | Uint8Array | undefined;
}

export const HANDLER_KEYS: readonly string[] = ["onError", "wsdl", ...MESSAGE_KEYS];
