import type { Problem, Report, SchemaSource } from "../protocol.js";
import { part, setOptions } from "./dom.js";
import { Editor } from "./editor.js";
import { showReport } from "./report-view.js";

/** The schema files, of which the editor shows one. There is always at least one file. */
export class SchemaPanel {
  readonly #panel: HTMLElement;
  readonly #onChange: () => void;
  readonly #editor: Editor;
  readonly #select: HTMLSelectElement;
  readonly #texts = new Map<string, string>();
  #current = "";
  #problems: readonly Problem[] = [];

  constructor(panel: HTMLElement, onChange: () => void) {
    this.#panel = panel;
    this.#onChange = onChange;
    this.#editor = new Editor(panel, () => {
      this.#texts.set(this.#current, this.#editor.text);
      onChange();
    });
    this.#select = part(panel, "files");
    this.#select.addEventListener("change", () => this.#open(this.#select.value));
    part(panel, "new").addEventListener("click", () => this.#create());
    part(panel, "remove").addEventListener("click", () => this.replace(this.#others()));
  }

  get files(): SchemaSource[] {
    return [...this.#texts].map(([name, text]) => ({ name, text }));
  }

  replace(files: readonly SchemaSource[]): void {
    this.#texts.clear();
    this.add(files.length ? files : [{ name: this.#freeName(), text: "" }]);
  }

  /** A file replaces any file of the same name. */
  add(files: readonly SchemaSource[]): void {
    for (const { name, text } of files) this.#texts.set(name, text);
    this.#problems = [];
    this.#open(files[0]!.name);
    this.#onChange();
  }

  show(report: Report): void {
    this.#problems = report.problems;
    this.#mark();
    showReport(this.#panel, report, {
      goTo: (problem) => this.#goTo(problem),
      createFile: (name) => this.#create(name),
    });
  }

  #others(): SchemaSource[] {
    return this.files.filter(({ name }) => name !== this.#current);
  }

  #freeName(): string {
    let name = "schema.xsd";
    for (let number = 2; this.#texts.has(name); number++) name = `schema${number}.xsd`;
    return name;
  }

  #create(name: string = this.#freeName()): void {
    if (!this.#texts.has(name)) this.add([{ name, text: "" }]);
    this.#goTo({ file: name });
  }

  #goTo({ file = "", line, column }: Partial<Problem>): void {
    if (!this.#texts.has(file)) return;
    if (file !== this.#current) this.#open(file);
    this.#editor.moveTo(line, column);
  }

  #open(name: string): void {
    this.#current = name;
    this.#editor.text = this.#texts.get(name)!;
    this.#mark();
    setOptions(this.#select, [...this.#texts.keys()], name);
  }

  #mark(): void {
    this.#editor.mark(this.#problems.filter(({ file }) => file === this.#current));
  }
}
