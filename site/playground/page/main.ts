import exampleDocument from "../../../examples/documents/order.xml?raw";
import exampleSchema from "../../../examples/schemas/shop.xsd?raw";
import type { Input, Report } from "../protocol.js";
import { byId, part } from "./dom.js";
import { Editor } from "./editor.js";
import { acceptFiles, keepPageOnDrop } from "./file-input.js";
import type { Language } from "./highlight.js";
import { Job } from "./job.js";
import { OutputView } from "./output-view.js";
import { failureReport, showReport } from "./report-view.js";
import { SchemaPanel } from "./schema-panel.js";
import { setUpTabs } from "./tabs.js";
import { WorkerQueue } from "./worker-queue.js";

type OutputTask = "typescript" | "sample" | "json" | "program";

// The emitter has a worker of its own, so that checking never waits for it.
const checker = new WorkerQueue();
const emitter = new WorkerQueue();

const schemaPanel = new SchemaPanel(byId("schema"), () => invalidate(allJobs));
const documentEditor = new Editor(byId("document"), () => invalidate(documentJobs));

const schemaInput = (): Input => ({ files: schemaPanel.files });
const documentInput = (): Input => ({ files: schemaPanel.files, xml: documentEditor.text });

function invalidate(jobs: readonly { invalidate(): void }[]): void {
  for (const job of jobs) job.invalidate();
}

function reportJob<Name extends "checkSchema" | "checkDocument">(
  task: Name,
  panel: HTMLElement,
  input: () => Input,
  show: (report: Report) => void,
): Job<Name> {
  return new Job({ queue: checker, task, panel, input, show, fail: (message) => show(failureReport(message)) });
}

function outputJob(task: OutputTask, language: Language, input: () => Input): [Job<OutputTask>, OutputView] {
  const panel = byId(task);
  const view = new OutputView(panel, language, () => job.invalidate(0));
  const job: Job<OutputTask> = new Job({
    queue: task === "typescript" ? emitter : checker,
    task,
    panel,
    input: () => ({ ...input(), choice: view.choice }),
    show: (output) => view.show(output),
    fail: (note) => view.show({ note }),
  });
  return [job, view];
}

function showDocumentReport(report: Report): void {
  documentEditor.mark(report.problems);
  showReport(byId("document"), report, { goTo: ({ line, column }) => documentEditor.moveTo(line, column) });
}

function setDocument(text: string): void {
  documentEditor.text = text;
  invalidate(documentJobs);
}

function loadExample(): void {
  schemaPanel.replace([{ name: "shop.xsd", text: exampleSchema }]);
  setDocument(exampleDocument);
}

const [typescriptJob] = outputJob("typescript", "ts", schemaInput);
const [sampleJob, sampleView] = outputJob("sample", "xml", schemaInput);
const documentJobs = [
  reportJob("checkDocument", byId("document"), documentInput, showDocumentReport),
  outputJob("json", "json", documentInput)[0],
  outputJob("program", "ts", documentInput)[0],
];
const allJobs = [
  reportJob("checkSchema", byId("schema"), schemaInput, (report) => schemaPanel.show(report)),
  typescriptJob,
  sampleJob,
  ...documentJobs,
];

for (const list of document.querySelectorAll<HTMLElement>('[role="tablist"]'))
  setUpTabs(list, () => allJobs.forEach((job) => job.startIfDue()));

keepPageOnDrop();
acceptFiles(byId("document"), ([file]) => setDocument(file!.text));
acceptFiles(byId("schema"), (files) => {
  // The user's files take the place of the example, but never of the user's own text.
  if (!schemaPanel.files.every(({ text }) => text === exampleSchema || !text)) return schemaPanel.add(files);
  schemaPanel.replace(files);
  if (documentEditor.text === exampleDocument) setDocument("");
});
part(byId("sample"), "use").addEventListener("click", () => {
  setDocument(sampleView.text);
  documentEditor.moveTo();
});
byId("reset").addEventListener("click", loadExample);

loadExample();
