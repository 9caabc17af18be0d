// JAX-WS has no rpc/encoded, and WS-Security is no part of it.
import { fileURLToPath } from "node:url";
import { afterAll, beforeAll, describe } from "vitest";
import { globSync } from "tinyglobby";
import { testClientAgainst } from "./support/client-tests.js";
import { bindingsOf } from "./support/depot-wsdl.js";
import { testHandlerAgainst } from "./support/handler-tests.js";
import { type Program, run, start } from "./support/programs.js";
import { Workspace } from "./support/workspace.js";

const CLASS_PATH = ["-cp", "/usr/share/java/jaxws-rt.jar:."];
/** The programs are short-lived, so the optimizing compiler would only cost time. */
const QUICK = "-XX:TieredStopAtLevel=1";

const bindings = bindingsOf("Wrapped", "Bare", "Rpc");
const workspace = new Workspace();
const { folder } = workspace;
let server: Program | undefined;
let client: Program | undefined;
let origin: string;

beforeAll(async () => {
  await workspace.addWsdl("depot.wsdl", bindings, true);
  await run(folder, "wsimport", ["-extension", "-Xnocompile", "-p", "depot", "depot.wsdl"]);
  const sources = globSync("*.java", { cwd: fileURLToPath(new URL("jaxws", import.meta.url)), absolute: true });
  const generated = globSync("depot/*.java", { cwd: folder });
  await run(folder, "javac", [`-J${QUICK}`, ...CLASS_PATH, "-proc:none", "-d", ".", ...sources, ...generated]);
  server = start(folder, "java", [QUICK, ...CLASS_PATH, "Server"]);
  client = start(folder, "java", [QUICK, ...CLASS_PATH, "Client"]);
  origin = await server.readLine();
});

afterAll(async () => {
  await Promise.all([server?.stop(), client?.stop()]);
  workspace.remove();
});

describe("the client, against a JAX-WS server", () => {
  testClientAgainst({ workspace, bindings, origin: () => origin, features: ["mtom", "addressing", "mustUnderstand"] });
});

describe("the handler, called by JAX-WS", () => {
  testHandlerAgainst({
    workspace,
    bindings,
    program: () => client!,
    features: ["sendsMtom", "readsMtom", "addressing"],
  });
});
