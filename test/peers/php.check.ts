// PHP's SOAP extension has neither MTOM nor WS-Addressing.
import { fileURLToPath } from "node:url";
import { afterAll, beforeAll, describe } from "vitest";
import { testClientAgainst } from "./support/client-tests.js";
import { bindingsOf } from "./support/depot-wsdl.js";
import { testHandlerAgainst } from "./support/handler-tests.js";
import { type Program, start } from "./support/programs.js";
import { Workspace } from "./support/workspace.js";

const script = (name: string): string => fileURLToPath(new URL(`php/${name}.php`, import.meta.url));

const bindings = bindingsOf("Wrapped", "Bare", "Rpc", "Encoded");
const workspace = new Workspace();
let server: Program | undefined;
let client: Program | undefined;
let origin: string;

beforeAll(async () => {
  await workspace.addWsdlForEach(bindings);
  server = start(workspace.folder, "php", ["-q", "-S", "127.0.0.1:0", script("server")], "stderr");
  client = start(workspace.folder, "php", [script("client")]);
  origin = /http:\/\/127\.0\.0\.1:\d+/.exec(await server.readLine())![0];
});

afterAll(async () => {
  await Promise.all([server?.stop(), client?.stop()]);
  workspace.remove();
});

describe("the client, against a PHP server", () => {
  testClientAgainst({ workspace, bindings, origin: () => origin, features: ["mustUnderstand", "passwords"] });
});

describe("the handler, called by PHP", () => {
  testHandlerAgainst({ workspace, bindings, program: () => client!, features: [] });
});
