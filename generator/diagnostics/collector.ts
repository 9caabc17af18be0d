import { byText } from "../common/ordering.js";
import { codeFramesFrom } from "./code-frame.js";
import { COSTLY_WARNINGS, type Diagnostic, type Reporter, type SourcePosition } from "./diagnostic.js";
import { SchemaError } from "./schema-error.js";

/** Gathers the faults of one run. A fault that is found twice, as in a chameleon include, counts once. */
export class DiagnosticCollector implements Reporter {
  readonly #strict: boolean;
  readonly #found = new Map<string, Diagnostic>();
  readonly #sources = new Map<string, string>();
  readonly #frameAt = codeFramesFrom(this.#sources);
  #hasErrors = false;

  constructor(options: { readonly strict?: boolean } = {}) {
    this.#strict = options.strict ?? false;
  }

  /** By file, line and column; those at one place in the order in which they were reported. */
  get diagnostics(): readonly Diagnostic[] {
    return [...this.#found.values()].sort(byPlace);
  }

  get hasErrors(): boolean {
    return this.#hasErrors;
  }

  error(code: string, message: string, at: SourcePosition): void {
    this.#add("error", code, message, at);
  }

  tolerate(code: string, message: string, at: SourcePosition): void {
    this.#add(this.#strict ? "error" : "warning", code, message, at);
  }

  warn(code: string, message: string, at: SourcePosition): void {
    this.#add("warning", code, message, at);
  }

  addSource(file: string, text: string): void {
    this.#sources.set(file, text);
  }

  /** Throws a `SchemaError`, which holds the warnings too, if any error was reported. */
  throwIfErrors(): void {
    if (this.#hasErrors) throw new SchemaError(this.diagnostics, this.#sources);
  }

  #add(severity: Diagnostic["severity"], code: string, message: string, { file, line, column }: SourcePosition): void {
    const diagnostic = { severity, code, message, file, line, column };
    const frame = severity === "warning" && COSTLY_WARNINGS.includes(code) && this.#frameAt(diagnostic);
    this.#found.set(JSON.stringify(diagnostic), frame ? { ...diagnostic, frame } : diagnostic);
    this.#hasErrors ||= severity === "error";
  }
}

function byPlace(a: SourcePosition, b: SourcePosition): number {
  return byText(a.file, b.file) || a.line - b.line || a.column - b.column;
}
