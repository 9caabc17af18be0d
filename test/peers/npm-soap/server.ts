import type { Server } from "node:http";
import { listen, passwordDigest } from "soap";
import { type Binding, DEPOT, depotWsdl } from "../support/depot-wsdl.js";
import { LOGIN } from "../support/values.js";

interface Token {
  readonly Username: string;
  readonly Password: { readonly attributes: { readonly Type: string }; readonly $value: string };
  readonly Nonce?: { readonly $value: string };
  readonly Created?: string;
}

interface Order {
  readonly parcel: { readonly label: string; readonly fragile: boolean | string };
  readonly copies: number;
}

interface Headers {
  readonly Account: { readonly token: string };
  readonly Security?: { readonly UsernameToken: Token };
}

function isGenuine({ Password, Nonce, Created }: Token): boolean {
  const isDigest = Password.attributes.Type.endsWith("#PasswordDigest");
  return Password.$value === (isDigest ? passwordDigest(Nonce!.$value, Created!, LOGIN.password) : LOGIN.password);
}

/** Serves one binding with npm's `soap`. */
export async function publishDepot(http: Server, binding: Binding, record: (seen: object) => void): Promise<void> {
  const isBare = binding.style === "Bare";

  // `soap` writes a fault as it is given, so its form is the caller's concern.
  function fault(reason: string, detail?: object): object {
    const Fault =
      binding.version === "11"
        ? { faultcode: "soap:Server", faultstring: reason, detail }
        : { Code: { Value: "soap:Receiver" }, Reason: { Text: reason }, Detail: detail };
    return { Fault: { ...Fault, statusCode: 500 } };
  }

  const operations = {
    Ship({ parcel, copies }: Order, _: unknown, headers: Headers) {
      // In rpc style, `soap` leaves the values within a part as strings.
      const fragile = binding.style === "Rpc" ? parcel.fragile === "true" : parcel.fragile;
      record({
        parcel: { ...parcel, fragile },
        copies,
        token: headers.Account.token,
        user: headers.Security?.UsernameToken.Username,
      });
      if (copies < 0) throw fault(parcel.label);
      if (copies > 9) throw fault("Too many", { "d:Refused": { "d:why": parcel.label, "d:limit": 9 } });
      // `soap` writes xsi:nil without declaring its prefix.
      const attributes = { "xmlns:xsi": "http://www.w3.org/2001/XMLSchema-instance" };
      return { receipt: { attributes, ...parcel }, total: copies * 2 };
    },
    Notify(input: string | { text: string }) {
      record({ text: typeof input === "string" ? input : input.text });
    },
    Scan(input: string | { image: string }) {
      const image = Buffer.from(typeof input === "string" ? input : input.image, "base64");
      record({ image: image.toString("hex") });
      const mirrored = image.reverse().toString("base64");
      return isBare ? mirrored : { mirrored };
    },
  };

  const options = {
    path: `/${binding.name}`,
    xml: depotWsdl([binding]),
    services: { Depot: { [binding.name]: operations } },
    forceSoap12Headers: binding.version === "12",
    handleNilAsNull: true,
    // By default these become doubles.
    customDeserializer: { long: String, Weight: String },
  };
  const server = await listen(http, options);
  server.authenticate = (security?: Headers["Security"]) => !security || isGenuine(security.UsernameToken);
  server.addSoapHeader((_method: unknown, _input: unknown, headers?: Headers) =>
    headers?.Account ? { Quota: { attributes: { xmlns: DEPOT }, holder: headers.Account.token } } : "",
  );
}
