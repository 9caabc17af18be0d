import fs from "node:fs";
import path from "node:path";
import { XmlDocument, XsdValidator } from "libxml2-wasm";
import { xmlRegisterFsInputProviders } from "libxml2-wasm/lib/nodejs.mjs";
import { loadContext } from "../../../generator/context/load-context.js";
import { DiagnosticCollector } from "../../../generator/diagnostics/collector.js";
import { loadKnownSchemas } from "../../../generator/infer/known-schemas.js";
import { Observations } from "../../../generator/infer/observations.js";
import { SampleReader } from "../../../generator/infer/sample-reader.js";
import { saveSchemas } from "../../../generator/infer/save-schemas.js";
import { schemaFilesOf } from "../../../generator/infer/schema-files.js";

xmlRegisterFsInputProviders();

type Sample = string | Uint8Array;

/** The texts of the schemas for some samples, by file name. */
export async function inferTexts(samples: Sample[], out: string, { schemas = [], enumerations = 0 } = {}) {
  const reporter = new DiagnosticCollector();
  const known = await loadKnownSchemas({ schemas, offline: true }, reporter);
  reporter.throwIfErrors();
  const seen = new Observations(enumerations);
  const undeclared: string[] = [];
  for (const sample of samples) {
    const { tokenizer } = new SampleReader(seen, known, (message, at) => undeclared.push(`${at.line}: ${message}`));
    tokenizer.write(sample);
    tokenizer.end();
  }
  return { files: schemaFilesOf(seen, known, out), undeclared };
}

/** Infers into the folder `out`, and loads the result strictly from its first file. */
export async function infer(samples: Sample[], out: string, options = {}) {
  const { files, undeclared } = await inferTexts(samples, out, options);
  saveSchemas(out, files);
  const entry = path.join(out, [...files.keys()][0]!);
  const context = await loadContext({ schemas: [entry], offline: true, strict: true });
  const accepts = (xml: Sample): boolean => {
    try {
      context.unmarshal(xml);
      return true;
    } catch (error) {
      if ((error as Error).name !== "ValidationError") throw error;
      return false;
    }
  };
  return { files, undeclared, entry, context, accepts, text: [...files.values()].join("") };
}

/** Throws unless libxml2 takes the schema and each document. */
export function checkWithLibxml2(entry: string, documents: Sample[]): void {
  const schema = XmlDocument.fromBuffer(fs.readFileSync(entry), { url: entry });
  const validator = XsdValidator.fromDoc(schema);
  try {
    for (const bytes of documents) {
      const document = XmlDocument.fromBuffer(Buffer.from(bytes));
      try {
        validator.validate(document);
      } finally {
        document.dispose();
      }
    }
  } finally {
    validator.dispose();
    schema.dispose();
  }
}
