// The messages between the page and its workers.

export interface SchemaSource {
  readonly name: string;
  readonly text: string;
}

/** All that a task needs, so that a worker can be replaced at any time. */
export interface Input {
  readonly files: readonly SchemaSource[];
  readonly xml?: string;
  /** The generated file or the root element to show. */
  readonly choice?: string;
}

/** The file that an import or include needs. An import without a location takes a file of any name. */
export interface MissingFile {
  readonly name?: string;
}

export interface Problem {
  readonly severity: "error" | "warning";
  readonly message: string;
  /** The schema file; absent in a document. */
  readonly file?: string;
  readonly line?: number;
  readonly column?: number;
  /** The place in a document, such as `/order/item[2]`. */
  readonly path?: string;
  readonly missingFile?: MissingFile;
}

export interface Report {
  readonly verdict: "valid" | "invalid" | "unchecked";
  readonly summary: string;
  readonly problems: readonly Problem[];
}

export interface Output {
  readonly text?: string;
  /** Why there is no text, or what to know about it. */
  readonly note?: string;
  readonly choices?: readonly string[];
  readonly choice?: string;
}

export interface Results {
  readonly checkSchema: Report;
  readonly checkDocument: Report;
  readonly typescript: Output;
  readonly sample: Output;
  readonly json: Output;
  readonly program: Output;
}

export type Task = keyof Results;

export interface TaskRequest {
  readonly task: Task;
  readonly input: Input;
}

export type Reply<Result = Results[Task]> = { readonly result: Result } | { readonly failure: string };
