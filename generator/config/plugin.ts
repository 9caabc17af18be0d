import type { Annotations, ComplexTypeView, ElementView, SchemaView, TypeView } from "../../runtime/reflect.js";

/** Adds files to the output of a job. */
export interface Plugin {
  /** For messages. It must be unique within the job. */
  readonly name: string;
  /** Is called on every run, also with `check`. Nothing is written unless every plugin succeeds. */
  generate(input: PluginInput): void | Promise<void>;
}

export interface PluginInput {
  /** The complex types, those of shared bindings included. */
  readonly types: readonly ComplexTypeView[];
  /** The global elements, those of shared bindings included. */
  readonly elements: readonly ElementView[];
  /** All that reflection tells, with the simple types and the look-ups by name. */
  readonly schema: SchemaView;
  /** Is there with or without the option `annotations`. */
  readonly annotations: Annotations;
  /** Undefined for what no module exports: built-in types, anonymous simple types and local elements. */
  readonly moduleOf: (view: TypeView | ElementView) => PluginModule | undefined;
  /**
   * Adds a file, which is written as it is given. Throws if the path is not allowed, or the plugin has finished.
   * @param path Within the output folder, with `/` between its steps.
   */
  readonly emit: (path: string, text: string) => void;
}

/** The generated module of one namespace. */
export interface PluginModule {
  /** Its name in the index. A class in it is `${name}.${type.class.name}`. */
  readonly name: string;
  /** Whether it belongs to shared bindings rather than to this job. */
  readonly isShared: boolean;
  /** The statement that imports it under its name into the emitted file with this path. */
  importInto(path: string): string;
}
