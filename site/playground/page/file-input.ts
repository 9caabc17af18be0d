import { causeOf } from "../../../generator/diagnostics/format.js";
import { decodeDocument } from "../../../runtime/xml/decode.js";
import type { SchemaSource } from "../protocol.js";
import { part } from "./dom.js";

async function readFile(file: File): Promise<SchemaSource> {
  return { name: file.name, text: decodeDocument(new Uint8Array(await file.arrayBuffer()), file.name) };
}

const carriesFiles = (event: DragEvent): boolean => event.dataTransfer?.types.includes("Files") ?? false;

/** Reads the files that are dropped on a panel or picked with its button, each in the encoding that it declares. */
export function acceptFiles(panel: HTMLElement, onFiles: (files: readonly SchemaSource[]) => void): void {
  const take = async (files: readonly File[]): Promise<void> => {
    const results = await Promise.allSettled(files.map(readFile));
    const failures = results.flatMap((result) => (result.status === "rejected" ? [causeOf(result.reason)] : []));
    part(panel, "alert").textContent = failures.map((failure) => `Cannot read a file: ${failure}`).join("\n");
    const read = results.flatMap((result) => (result.status === "fulfilled" ? [result.value] : []));
    if (read.length) onFiles(read);
  };
  const picker = part<HTMLInputElement>(panel, "picker");
  part(panel, "open").addEventListener("click", () => picker.click());
  picker.addEventListener("change", () => {
    void take([...picker.files!]);
    // Picking the same file again would be no change otherwise.
    picker.value = "";
  });
  panel.addEventListener("dragover", (event) => panel.classList.toggle("drop-target", carriesFiles(event)));
  panel.addEventListener("dragleave", () => panel.classList.remove("drop-target"));
  panel.addEventListener("drop", (event) => {
    panel.classList.remove("drop-target");
    if (carriesFiles(event)) void take([...event.dataTransfer!.files]);
  });
}

/** By default a browser opens a dropped file in place of the page, and the user's text is lost. */
export function keepPageOnDrop(): void {
  for (const type of ["dragover", "drop"] as const)
    addEventListener(type, (event) => carriesFiles(event) && event.preventDefault());
}
