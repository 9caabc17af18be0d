import { MESSAGE_KEYS, type MessageOptions } from "../model/options.js";

export interface HandlerOptions extends MessageOptions {
  /** Hears of each unexpected error, of which the caller learns nothing. By default it is `console.error`. */
  readonly onError?:
    | ((error: unknown, about: { readonly request: Request; readonly operation: string | undefined }) => unknown)
    | undefined;
  /** What `GET ?wsdl` answers with. */
  readonly wsdl?: string | Uint8Array | undefined;
}

export const HANDLER_KEYS: readonly string[] = ["onError", "wsdl", ...MESSAGE_KEYS];
