// Tests of xsdbind's handler, called by a peer's client.
import { createHash } from "node:crypto";
import { describe, expect, it } from "vitest";
import { GenericElement } from "xsdbind";
import type { HandlerOptions } from "xsdbind/soap";
import { depotHandler, type Seen } from "./depot-handler.js";
import { type Binding, DEPOT } from "./depot-wsdl.js";
import { serve } from "./http.js";
import type { Program } from "./programs.js";
import { GRID, hex, IMAGE, LOGIN, PARCEL, TEXT, TOKEN } from "./values.js";
import type { Workspace } from "./workspace.js";

export interface PeerClient {
  readonly workspace: Workspace;
  readonly bindings: readonly Binding[];
  /** It answers each line "scenario binding address" with the outcome of that call, as JSON. */
  readonly program: () => Program;
  readonly features: readonly ("sendsMtom" | "readsMtom" | "addressing" | "passwords")[];
}

interface Exchange {
  /** What the peer made of the answer. */
  outcome?: unknown;
  /** Absent if the implementation was not called. */
  seen?: Seen;
  /** The answer's body. */
  answer?: string;
  readonly errors: unknown[];
}

const SHIPPED = { receipt: PARCEL, total: 6, holder: TOKEN };
const REFUSED = { reason: "Too many", why: TEXT, limit: 9 };

/** The first text in each undeclared header and in each element within them, by local name. */
function headerTexts(seen: Seen | undefined): Record<string, string> {
  const texts: Record<string, string> = {};
  const pending: unknown[] = [...seen!.call.otherHeaders];
  for (const item of pending) {
    if (!(item instanceof GenericElement)) continue;
    texts[item.getName()!.local] = String(item.getContent()[0]);
    pending.push(...item.getContent().map((child) => (typeof child === "string" ? child : child.value)));
  }
  return texts;
}

export function testHandlerAgainst({ workspace, bindings, program, features }: PeerClient): void {
  describe.each(bindings)("$name", (binding) => {
    const { style, version, name } = binding;

    async function play(scenario: string, options: HandlerOptions = {}): Promise<Exchange> {
      const exchange: Exchange = { errors: [] };
      const handler = depotHandler(workspace.service(binding), (seen) => (exchange.seen = seen), {
        ...options,
        onError: (error) => exchange.errors.push(error),
      });
      const { origin, stop } = await serve(async (request) => {
        const response = await handler(request);
        exchange.answer = await response.clone().text();
        return response;
      });
      try {
        program().writeLine(`${scenario} ${name} ${origin}/${name}`);
        exchange.outcome = JSON.parse(await program().readLine());
      } finally {
        await stop();
      }
      return exchange;
    }

    async function scan(scenario: string, options?: HandlerOptions): Promise<Exchange> {
      const exchange = await play(scenario, options);
      expect(exchange.outcome).toBe(hex(IMAGE.toReversed()));
      expect(exchange.seen?.values).toEqual({ image: hex(IMAGE) });
      return exchange;
    }

    it("exchanges values and headers", async () => {
      const { outcome, seen } = await play("ship");
      expect(outcome).toEqual(SHIPPED);
      expect(seen?.values).toEqual({ parcel: PARCEL, copies: 3, token: TOKEN });
    });

    it("gives a declared fault", async () => {
      expect((await play("too-many")).outcome).toEqual(REFUSED);
    });

    it("gives a fault that hides an unexpected error", async () => {
      const { outcome, errors } = await play("crash");
      expect(outcome).toEqual({ code: version === "11" ? "Server" : "Receiver", reason: "Internal server error" });
      expect(errors).toEqual([new Error("The conveyor has jammed")]);
    });

    it("refuses an invalid request", async () => {
      const { outcome, seen } = await play("invalid");
      expect(outcome).toEqual({
        code: version === "11" ? "Client" : "Sender",
        reason: expect.stringContaining("weight"),
      });
      expect(seen).toBeUndefined();
    });

    it("refuses a header that must be understood, unless it is told to understand it", async () => {
      const { outcome, seen } = await play("strange-header");
      expect(outcome).toEqual({ code: "MustUnderstand", reason: expect.stringContaining("{urn:strange}Strange") });
      expect(seen).toBeUndefined();
      expect((await play("strange-header", { understands: ["{urn:strange}Strange"] })).outcome).toEqual(SHIPPED);
    });

    it("takes a one-way call", async () => {
      const { outcome, seen } = await play("notify");
      expect(outcome).toBeNull();
      expect(seen?.values).toEqual({ text: TEXT });
    });

    it("exchanges bytes", async () => void (await scan("scan")));

    if (features.includes("sendsMtom"))
      it("answers MTOM with MTOM", async () => {
        const { seen, answer } = await scan("mtom");
        expect([...seen!.call.attachments.values()].map(hex)).toEqual([hex(IMAGE)]);
        expect(answer).toContain("xop:Include");
      });

    if (features.includes("readsMtom"))
      it("answers a plain request with MTOM", async () => {
        expect((await scan("scan", { mtom: true })).answer).toContain("xop:Include");
      });

    if (features.includes("addressing"))
      it("answers WS-Addressing", async () => {
        const { outcome, seen, answer } = await play("addressed");
        expect(outcome).toEqual(SHIPPED);
        const { Action, MessageID } = headerTexts(seen);
        expect(Action).toBe(`${DEPOT}/Ship`);
        expect(answer).toContain(`>${MessageID}</wsa:RelatesTo>`);
        // The action that a JAX-WS server gives for this WSDL. No peer's client checks it.
        expect(answer).toContain(`>${DEPOT}/${style}/ShipResponse</wsa:Action>`);
        expect((await play("addressed-too-many")).outcome).toEqual(REFUSED);
      });

    if (features.includes("passwords"))
      it("hands a UsernameToken to the implementation", async () => {
        const text = headerTexts((await play("text-password")).seen);
        expect(text).toMatchObject({ Username: LOGIN.username, Password: LOGIN.password });
        const { Password, Nonce, Created } = headerTexts((await play("digest-password")).seen);
        expect(Password).toBe(
          createHash("sha1")
            .update(Nonce!, "base64")
            .update(Created + LOGIN.password)
            .digest("base64"),
        );
      });

    if (style === "Encoded")
      it("exchanges nested arrays, nil items and multi-reference values", async () => {
        const { outcome, seen } = await play("pack");
        expect(outcome).toEqual({ packed: [PARCEL, null, PARCEL], rows: GRID.toReversed() });
        expect(seen?.values).toEqual({ parcels: [PARCEL, null, PARCEL], grid: GRID });
        expect(seen?.call.text).toMatch(/ref="#?ref1"/);
      });
  });
}
