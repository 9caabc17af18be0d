import { randomUUID, X509Certificate } from "node:crypto";
import { SignedXml } from "xml-crypto";

const WSS = "http://docs.oasis-open.org/wss/2004/01/oasis-200401-wss-";
const X509 = `${WSS}x509-token-profile-1.0#X509v3`;
const EXCLUSIVE_C14N = "http://www.w3.org/2001/10/xml-exc-c14n#";
const BODY = "/*/*[local-name()='Body']";
const SECURITY = "/*/*[local-name()='Header']/*[local-name()='Security']";
const TIMESTAMP = `${SECURITY}/*[local-name()='Timestamp']`;

/** Signs the Body and the Timestamp of an envelope. `key` and `cert` are PEM text. */
export function sign(envelope: string, { key, cert }: { key: string; cert: string }): string {
  const id = `X509-${randomUUID()}`;
  const token =
    `<wsse:BinarySecurityToken wsu:Id="${id}" ValueType="${X509}" ` +
    `EncodingType="${WSS}soap-message-security-1.0#Base64Binary">` +
    `${new X509Certificate(cert).raw.toString("base64")}</wsse:BinarySecurityToken>`;
  const signer = new SignedXml({
    idMode: "wssecurity",
    privateKey: key,
    signatureAlgorithm: "http://www.w3.org/2001/04/xmldsig-more#rsa-sha256",
    canonicalizationAlgorithm: EXCLUSIVE_C14N,
    getKeyInfoContent: () =>
      `<wsse:SecurityTokenReference><wsse:Reference URI="#${id}" ValueType="${X509}"/></wsse:SecurityTokenReference>`,
  });
  const digestAlgorithm = "http://www.w3.org/2001/04/xmlenc#sha256";
  for (const xpath of [BODY, TIMESTAMP]) signer.addReference({ xpath, transforms: [EXCLUSIVE_C14N], digestAlgorithm });
  signer.computeSignature(envelope.replace("</wsse:Security>", `${token}</wsse:Security>`), {
    prefix: "ds",
    location: { reference: SECURITY, action: "append" },
    existingPrefixes: { wsse: `${WSS}wssecurity-secext-1.0.xsd` },
  });
  return signer.getSignedXml();
}
