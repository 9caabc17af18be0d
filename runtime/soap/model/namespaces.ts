import type { SoapVersion } from "./descriptors.js";

export const ENVELOPES: Readonly<Record<SoapVersion, string>> = {
  "1.1": "http://schemas.xmlsoap.org/soap/envelope/",
  "1.2": "http://www.w3.org/2003/05/soap-envelope",
};

export const ENCODINGS: Readonly<Record<SoapVersion, string>> = {
  "1.1": "http://schemas.xmlsoap.org/soap/encoding/",
  "1.2": "http://www.w3.org/2003/05/soap-encoding",
};

export const MEDIA_TYPES: Readonly<Record<SoapVersion, string>> = { "1.1": "text/xml", "1.2": "application/soap+xml" };

export const RPC_NAMESPACE = "http://www.w3.org/2003/05/soap-rpc";
export const ADDRESSING_NAMESPACE = "http://www.w3.org/2005/08/addressing";
export const SECURITY_NAMESPACE = "http://docs.oasis-open.org/wss/2004/01/oasis-200401-wss-wssecurity-secext-1.0.xsd";
/** The name of the header of WS-Security, for the option `understands`. */
export const WS_SECURITY: string = `{${SECURITY_NAMESPACE}}Security`;
export const UTILITY_NAMESPACE = "http://docs.oasis-open.org/wss/2004/01/oasis-200401-wss-wssecurity-utility-1.0.xsd";

/** The version that has this namespace in `ENVELOPES` or `ENCODINGS`. */
export function versionIn(table: typeof ENVELOPES, namespace: string): SoapVersion | undefined {
  return namespace === table["1.1"] ? "1.1" : namespace === table["1.2"] ? "1.2" : undefined;
}

/** The default actions of WS-Addressing 1.0 Metadata, section 4.4.4. */
export function defaultAction(base: string, operation: string, message: "input" | "output" | "one-way"): string {
  return base + operation + { input: "Request", output: "Response", "one-way": "" }[message];
}

export function defaultFaultAction(base: string, operation: string, fault: string): string {
  return base + [operation, "Fault", fault].join(base.at(-1));
}
