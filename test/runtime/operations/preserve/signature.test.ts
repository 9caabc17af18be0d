import { generateKeyPairSync } from "node:crypto";
import { DOMParser } from "@xmldom/xmldom";
import { expect, test } from "vitest";
import { SignedXml } from "xml-crypto";
import { clone } from "xsdbind";
import { load } from "../../../support/load.js";

const DSIG = "http://www.w3.org/2000/09/xmldsig#";
const EXCLUSIVE = "http://www.w3.org/2001/10/xml-exc-c14n#";
const { context, t } = await load(`
  <xs:element name="ticket"><xs:complexType>
    <xs:sequence>
      <xs:element name="paid" type="xs:boolean"/><xs:element name="fare" type="xs:double"/>
      <xs:any namespace="${DSIG}" processContents="skip"/>
    </xs:sequence>
    <xs:attribute name="ID" type="xs:ID"/>
  </xs:complexType></xs:element>
  <xs:element name="envelope"><xs:complexType><xs:sequence><xs:element ref="t:ticket"/></xs:sequence></xs:complexType></xs:element>`);

const { privateKey, publicKey } = generateKeyPairSync("rsa", { modulusLength: 1024 });
const signer = new SignedXml({
  privateKey,
  signatureAlgorithm: "http://www.w3.org/2001/04/xmldsig-more#rsa-sha256",
  canonicalizationAlgorithm: EXCLUSIVE,
});
const TICKET = "//*[local-name()='ticket']";
signer.addReference({
  xpath: TICKET,
  digestAlgorithm: "http://www.w3.org/2001/04/xmlenc#sha256",
  transforms: [`${DSIG}enveloped-signature`, EXCLUSIVE],
  inclusiveNamespacesPrefixList: ["u"],
});
signer.computeSignature(
  `<a:envelope xmlns:a="urn:t" xmlns:u="urn:u"><a:ticket ID="T">\n <a:paid>1</a:paid>\n <a:fare>2.50</a:fare>\n</a:ticket></a:envelope>`,
  { location: { reference: TICKET, action: "append" } },
);
const SIGNED = signer.getSignedXml();

function verifies(xml: string): boolean {
  const verifier = new SignedXml({ publicCert: publicKey });
  verifier.loadSignature(
    new DOMParser().parseFromString(xml, "text/xml").getElementsByTagNameNS(DSIG, "Signature")[0] as never,
  );
  return verifier.checkSignature(xml);
}

const ticket = (options) => context.unmarshal(SIGNED, options).getTicket();

test("a preserved element verifies alone, and moved or cloned into a new envelope", () => {
  const kept = ticket({ preserve: true });
  const roots = [kept, new t.Envelope({ ticket: kept }), new t.Envelope({ ticket: clone(kept) })];
  for (const root of roots)
    expect(verifies(context.marshal(root, { indent: 4, prefixes: { "": "urn:t" } }))).toBe(true);
});

test("it does not once it is edited, or if it was not preserved", () => {
  expect([ticket({ preserve: true }).setFare(1), ticket({})].map((root) => verifies(context.marshal(root)))).toEqual([
    false,
    false,
  ]);
});
