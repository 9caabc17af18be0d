import { type Fault, faultsOf } from "../../../generator/cli/documents/faults.js";
import { type Form, printDocument, withinEngineLimits } from "../../../generator/cli/documents/forms.js";
import { countOf } from "../../../generator/diagnostics/format.js";
import type { Context } from "../../../runtime/context.js";
import type { Root } from "../../../runtime/objects/generic.js";
import type { Input, Output, Report } from "../protocol.js";
import { compile, NEEDS_SCHEMA } from "./schema.js";

/** Further issues are only counted. */
const ISSUES_SENT = 1000;
const NEEDS_DOCUMENT = "Paste or drop an XML document.";

/** Reads on past issues. There is no root if the text is not well-formed, or its root element is unknown. */
function read(context: Context, xml: string): { readonly root?: Root; readonly faults: readonly Fault[] } {
  const faults: Fault[] = [];
  try {
    return { root: context.unmarshal(xml, { onIssue: (issue) => faults.push(issue) }), faults };
  } catch (error) {
    return { faults: [...new Set([...faults, ...faultsOf(error)])] };
  }
}

export async function checkDocument({ files, xml = "" }: Input): Promise<Report> {
  const { bound } = await compile(files);
  if (!bound) return { verdict: "unchecked", summary: NEEDS_SCHEMA, problems: [] };
  if (!xml.trim()) return { verdict: "unchecked", summary: NEEDS_DOCUMENT, problems: [] };
  const { faults } = read(bound.context, xml);
  if (!faults.length) return { verdict: "valid", summary: "Valid document", problems: [] };
  return {
    verdict: "invalid",
    summary: countOf(faults.length, "issue"),
    problems: faults.slice(0, ISSUES_SENT).map((fault) => ({ ...fault, severity: "error" })),
  };
}

export async function convertDocument({ files, xml = "" }: Input, to: Form["to"]): Promise<Output> {
  const { bound } = await compile(files);
  if (!bound) return { note: NEEDS_SCHEMA };
  if (!xml.trim()) return { note: NEEDS_DOCUMENT };
  const { root, faults } = read(bound.context, xml);
  if (root === undefined) return { note: "The document cannot be read. Its issues say why." };
  const form = { to, bindings: "./generated/index.js" };
  const text = await withinEngineLimits(form, () => printDocument(bound.context, root, form));
  return { text, note: faults.length ? "The document has issues, so parts of it may be missing here." : undefined };
}
