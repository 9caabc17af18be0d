// Published WSDL files: their output compiles, each operation goes through a mock, and recorded responses are read whole.
// No request leaves the process.
import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { generate } from "xsdbind/generator";
import { sampleService } from "xsdbind/sample";
import { createClient, createHandler } from "xsdbind/soap";
import type { Bound } from "../support/bind.js";
import { compile } from "../support/compile.js";
import { dataFolder, ROOT } from "../support/files.js";

const data = path.join(dataFolder("soap"), "soap");
const scratch = path.join(ROOT, ".scratch/wsdls");
const ENDPOINT = "http://127.0.0.1/";
/** Of each binding. One has 1,511, which are all alike. */
const MOST_OPERATIONS = 150;
const counts = { bindings: 0, operations: 0, responses: 0, valid: 0 };
const failures: string[] = [];

/** The same service with its messages the other way round, whose samples are requests. */
function reversed(service: Bound[string]): Bound[string] {
  const turn = ([method, one]) => [method, one.isBroken ? one : { ...one, output: one.input }];
  return { ...service, operations: Object.fromEntries(Object.entries(service.operations).map(turn)) };
}

async function tryOperations(service: Bound[string]): Promise<void> {
  const onError = (error: unknown) => void failures.push(`${service.name}: ${error}`);
  const handler = createHandler(service, sampleService(service), { onError });
  const client: Bound[string] = createClient(service, {
    endpoint: ENDPOINT,
    fetch: (url, init) => handler(new Request(url, init)),
  });
  for (const [method, request] of Object.entries<Bound[string]>(sampleService(reversed(service))).slice(
    0,
    MOST_OPERATIONS,
  )) {
    const call = { response: { headers: {} } };
    try {
      await client[method](request(undefined, call), { headers: call.response.headers });
      counts.operations++;
    } catch (error) {
      failures.push(`${service.name}.${method}: ${error}`);
    }
  }
}

async function tryResponse(service: Bound[string], { path: file, operation, elements }: Bound[string]): Promise<void> {
  const method = Object.keys(service.operations).find((key) => service.operations[key].name === operation)!;
  const fetch = async () => new Response(fs.readFileSync(path.join(data, file)));
  const client: Bound[string] = createClient(service, { endpoint: ENDPOINT, fetch });
  let isValid = true;
  const output = await client[method]({}, { onIssue: ({ line }) => (isValid &&= !line) });
  const written = service.context.marshal(output, { validate: false, element: "answer", fragment: true });
  if (written.match(/<[^/!?]/g).length === elements) counts.responses++;
  else failures.push(`${file}: elements were lost`);
  counts.valid += Number(isValid);
}

fs.rmSync(scratch, { recursive: true, force: true });
const sets = fs
  .readFileSync(path.join(data, "manifest.jsonl"), "utf8")
  .trim()
  .split("\n")
  .map((line) => JSON.parse(line));
const files: string[] = [];
for (const { name, schemas, catalog, bindings, responses } of sets) {
  const out = path.join(scratch, name);
  const inData = (file: string) => path.join(data, file);
  await generate({
    schemas: schemas.map(inData),
    catalogs: [inData(catalog)],
    out,
    offline: true,
    format: false,
    importExtension: ".js",
  });
  files.push(path.join(out, "soap-services.ts"));
  const services = Object.values<Bound[string]>(await import(pathToFileURL(files.at(-1)!).href));
  for (const [binding, operations] of Object.entries(bindings)) {
    const service = services.find((one) => one.name === binding);
    const names = [...new Set(Object.values<Bound[string]>(service.operations).map((one) => one.name))].sort();
    if (String(names) === String(operations)) counts.bindings++;
    else failures.push(`${binding} has other operations`);
    await tryOperations(service);
  }
  for (const response of responses) await tryResponse(services[0], response);
}
failures.push(...compile(files));
fs.rmSync(scratch, { recursive: true });
console.log([...failures, `${sets.length} WSDL files: ${JSON.stringify(counts)}`].join("\n"));
process.exitCode = failures.length ? 1 : 0;
