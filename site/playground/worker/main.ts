import { causeOf } from "../../../generator/diagnostics/format.js";
import type { Input, Reply, Results, Task, TaskRequest } from "../protocol.js";
import { checkDocument, convertDocument } from "./document.js";
import { sampleDocument } from "./sample.js";
import { checkSchema } from "./schema.js";

const TASKS: { readonly [Name in Task]: (input: Input) => Promise<Results[Name]> } = {
  checkSchema,
  checkDocument,
  sample: sampleDocument,
  json: (input) => convertDocument(input, "json"),
  program: (input) => convertDocument(input, "ts"),
  // It brings ts-morph and prettier.
  typescript: async (input) => (await import("./typescript.js")).generatedFile(input),
};

async function answer({ task, input }: TaskRequest): Promise<Reply> {
  try {
    return { result: await TASKS[task](input) };
  } catch (error) {
    return { failure: causeOf(error) };
  }
}

addEventListener("message", async ({ data }: MessageEvent<TaskRequest>) => postMessage(await answer(data)));
