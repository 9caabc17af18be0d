// The server of npm's `soap` has no MTOM, WS-Addressing or mustUnderstand.
import { afterAll, beforeAll, describe } from "vitest";
import { testClientAgainst } from "./support/client-tests.js";
import { bindingsOf } from "./support/depot-wsdl.js";
import { listen, type Listening } from "./support/http.js";
import { publishDepot } from "./npm-soap/server.js";
import { Workspace } from "./support/workspace.js";

const bindings = bindingsOf("Wrapped", "Bare", "Rpc");
const workspace = new Workspace();
let http: Listening | undefined;

beforeAll(async () => {
  await workspace.addWsdlForEach(bindings);
  http = await listen();
  for (const binding of bindings) await publishDepot(http.server, binding, (seen) => workspace.setSeen(seen));
});

afterAll(async () => {
  await http?.stop();
  workspace.remove();
});

describe("the client, against a server of npm's soap", () => {
  testClientAgainst({
    workspace,
    bindings,
    origin: () => http!.origin,
    features: ["passwords"],
  });
});
