// zeep is only a client. It reads MTOM, but does not send it.
import { fileURLToPath } from "node:url";
import { afterAll, beforeAll, describe } from "vitest";
import { bindingsOf } from "./support/depot-wsdl.js";
import { testHandlerAgainst } from "./support/handler-tests.js";
import { type Program, start } from "./support/programs.js";
import { Workspace } from "./support/workspace.js";

/** Debian installs zeep for its own Python, which may not be the first on the PATH. */
const PYTHON = "/usr/bin/python3";

const bindings = bindingsOf("Wrapped", "Bare", "Rpc");
const workspace = new Workspace();
let client: Program | undefined;

beforeAll(async () => {
  await workspace.addWsdlForEach(bindings);
  client = start(workspace.folder, PYTHON, [fileURLToPath(new URL("zeep/client.py", import.meta.url))]);
});

afterAll(async () => {
  await client?.stop();
  workspace.remove();
});

describe("the handler, called by zeep", () => {
  testHandlerAgainst({
    workspace,
    bindings,
    program: () => client!,
    features: ["readsMtom", "addressing", "passwords"],
  });
});
