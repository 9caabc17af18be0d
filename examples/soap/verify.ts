import { DOMParser, type Element, onWarningStopParsing, XMLSerializer } from "@xmldom/xmldom";
import { SignedXml } from "xml-crypto";
import type { SoapResponse } from "xsdbind/soap";

const ENVELOPES = ["http://schemas.xmlsoap.org/soap/envelope/", "http://www.w3.org/2003/05/soap-envelope"];
const DSIG = "http://www.w3.org/2000/09/xmldsig#";
const WSU = "http://docs.oasis-open.org/wss/2004/01/oasis-200401-wss-wssecurity-utility-1.0.xsd";

function parse(xml: string): Element {
  const document = new DOMParser({ onError: onWarningStopParsing }).parseFromString(xml, "text/xml");
  if (document.doctype || !document.documentElement) throw new Error("the response is not a SOAP message");
  return document.documentElement;
}

function only<Item>(items: Item[], what: string): Item {
  const [item, another] = items;
  if (!item || another) throw new Error(`the response must have exactly one ${what}`);
  return item;
}

/** Checks the signature against the service's certificate, and returns an envelope that holds only the signed Body. */
export function verify({ text, attachments }: SoapResponse, serviceCert: string): string {
  if (attachments.size) throw new Error("the response has attachments, which the signature does not cover");
  const signature = only([...parse(text).getElementsByTagNameNS(DSIG, "Signature")], "signature");
  // Anyone can put a certificate in a message, so the one in KeyInfo is ignored.
  const verifier = new SignedXml({ publicCert: serviceCert, getCertFromKeyInfo: () => null });
  verifier.loadSignature(new XMLSerializer().serializeToString(signature));
  if (!verifier.checkSignature(text)) throw new Error("the response does not match its signature");

  // From here on, only the text that the signature covers is used.
  const signed = verifier.getSignedReferences().map((xml) => ({ xml, element: parse(xml) }));
  const find = (name: string, namespaces: string[]): { xml: string; element: Element } =>
    only(
      signed.filter(({ element }) => element.localName === name && namespaces.includes(element.namespaceURI ?? "")),
      `signed ${name}`,
    );
  const expires = find("Timestamp", [WSU]).element.getElementsByTagNameNS(WSU, "Expires").item(0)?.textContent;
  if (!(Date.parse(expires ?? "") > Date.now())) throw new Error("the response has expired");
  const body = find("Body", ENVELOPES);
  return `<signed:Envelope xmlns:signed="${body.element.namespaceURI}">${body.xml}</signed:Envelope>`;
}
