// Tests of xsdbind's client, against a peer's server.
import { Agent, setGlobalDispatcher } from "undici";
import { beforeEach, describe, expect, it } from "vitest";
import { GenericElement } from "xsdbind";
import { type Answer, type CallOptions, createClient, SoapFault } from "xsdbind/soap";
import { type Binding, DEPOT } from "./depot-wsdl.js";
import { field, GRID, hex, IMAGE, listOf, LOGIN, PARCEL, plainParcel, TEXT, TOKEN } from "./values.js";
import type { Workspace } from "./workspace.js";

// Node can be told to take a proxy from the environment. This dispatcher never does.
setGlobalDispatcher(new Agent());

export interface PeerServer {
  readonly workspace: Workspace;
  readonly bindings: readonly Binding[];
  readonly origin: () => string;
  readonly features: readonly ("mtom" | "addressing" | "mustUnderstand" | "passwords")[];
}

const ENVELOPES = {
  "11": "http://schemas.xmlsoap.org/soap/envelope/",
  "12": "http://www.w3.org/2003/05/soap-envelope",
};
const GIVEN_PARCEL = { ...PARCEL, serial: BigInt(PARCEL.serial) };

async function faultOf(call: Promise<unknown>): Promise<SoapFault> {
  const outcome = await call.catch((error: unknown) => error);
  if (outcome instanceof SoapFault) return outcome;
  throw outcome instanceof Error ? outcome : new Error("The call succeeded");
}

export function testClientAgainst({ workspace, bindings, origin, features }: PeerServer): void {
  describe.each(bindings)("$name", (binding) => {
    const { style, version, name } = binding;
    const client = () => createClient(workspace.service(binding), { endpoint: `${origin()}/${name}`, timeout: 20_000 });
    const ship = (copies: number, options: CallOptions = {}): Promise<Answer> =>
      client().ship!.withResponse(
        { parcel: GIVEN_PARCEL, copies },
        { headers: { account: { token: TOKEN } }, ...options },
      );

    async function scan(options: CallOptions): Promise<Answer> {
      const answer = await client().scan!.withResponse(style === "Bare" ? IMAGE : { image: IMAGE }, options);
      expect(workspace.seen()).toEqual({ image: hex(IMAGE) });
      expect(hex(style === "Bare" ? answer.output : field(answer.output, "mirrored"))).toBe(hex(IMAGE.toReversed()));
      return answer;
    }

    beforeEach(() => workspace.setSeen(null));

    it("exchanges values and headers", async () => {
      const { output, headers, response } = await ship(3);
      expect(workspace.seen()).toMatchObject({ parcel: PARCEL, copies: 3, token: TOKEN });
      expect(plainParcel(field(output, "receipt"))).toEqual(PARCEL);
      expect(field(output, "total")).toBe(6);
      expect(field(headers.quota, "holder")).toBe(TOKEN);
      expect(response.text).toContain(ENVELOPES[version]);
    });

    it("reads a declared fault", async () => {
      const fault = await faultOf(ship(10));
      expect(fault).toMatchObject({ reason: "Too many", faultName: "Refused", issues: [] });
      expect([field(fault.detail, "why"), field(fault.detail, "limit")]).toEqual([TEXT, 9]);
    });

    it("reads an undeclared fault", async () => {
      const code = version === "11" ? "Server" : "Receiver";
      expect(await faultOf(ship(-1))).toMatchObject({ code, reason: TEXT, faultName: undefined, issues: [] });
    });

    it("makes a one-way call", async () => {
      expect(await client().notify!(style === "Bare" ? TEXT : { text: TEXT })).toBeUndefined();
      await expect.poll(() => workspace.seen(), { timeout: 10_000 }).toEqual({ text: TEXT });
    });

    it("exchanges bytes", async () => void (await scan({})));

    if (features.includes("mtom"))
      it("exchanges attachments by MTOM", async () => {
        let sent = "";
        const { response } = await scan({ mtom: true, onRequest: ({ text }) => void (sent = text) });
        expect(sent).toContain("xop:Include");
        expect([...response.attachments.values()].map(hex)).toEqual([hex(IMAGE.toReversed())]);
      });

    if (features.includes("addressing"))
      it.each([false, true])("uses WS-Addressing, with mtom: %s", async (mtom) => {
        const messageId = "urn:depot:message:1";
        const { otherHeaders } = await ship(3, { mtom, addressing: { messageId } });
        expect(workspace.seen()).toMatchObject({ messageId });
        const texts = Object.fromEntries(otherHeaders.map((block) => [block.getName()!.local, block.getContent()[0]]));
        expect(texts).toMatchObject({ RelatesTo: messageId, Action: `${DEPOT}/${style}/ShipResponse` });

        const fault = await faultOf(ship(3, { mtom, addressing: { action: "urn:depot:other" } }));
        expect([fault.code, ...fault.subcodes]).toContain("{http://www.w3.org/2005/08/addressing}ActionNotSupported");
      });

    if (features.includes("mustUnderstand"))
      it("is refused a header that must be understood", async () => {
        const strange = new GenericElement().setName("{urn:strange}Strange");
        strange.getOtherAttributes().set(`{${ENVELOPES[version]}}mustUnderstand`, "1");
        expect((await faultOf(ship(3, { otherHeaders: [strange] }))).code).toBe("MustUnderstand");
        expect(workspace.seen()).toBeUndefined();
      });

    if (features.includes("passwords"))
      it.each(["text", "digest"] as const)("logs in with a %s password", async (passwordType) => {
        await faultOf(ship(3, { security: { ...LOGIN, password: "mistaken", passwordType } }));
        expect(workspace.seen()).toBeUndefined();
        await ship(3, { security: { ...LOGIN, passwordType, timestamp: true } });
        expect(workspace.seen()).toMatchObject({ user: LOGIN.username });
      });

    if (style === "Encoded")
      it("exchanges nested arrays, nil items and multi-reference values", async () => {
        const { output, response } = await client().pack!.withResponse({ parcels: [GIVEN_PARCEL, null], grid: GRID });
        expect(workspace.seen()).toEqual({ parcels: [PARCEL, null], grid: GRID });
        expect(response.text).toMatch(/ref="#?ref1"/);
        expect(listOf(field(output, "packed")).map(plainParcel)).toEqual([PARCEL, null, PARCEL, null]);
        expect(listOf(field(output, "rows")).map(listOf)).toEqual(GRID.toReversed());
      });
  });
}
