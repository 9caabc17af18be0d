import type { Annotations, ComplexTypeView, ElementView, SchemaView, TypeView } from "../../runtime/reflect.js";

/** A generator plugin, which adds files of your own to the output. */
export interface Plugin {
  /** The plugin's name in messages. It must be unique within the job. */
  readonly name: string;
  /** Called on every run, also with `check`. Nothing is written unless every plugin succeeds. */
  generate(input: PluginInput): void | Promise<void>;
}

/** What a plugin's `generate` receives: a description of the schemas, and a function that adds files. */
export interface PluginInput {
  /** The complex types, those of shared bindings included. */
  readonly types: readonly ComplexTypeView[];
  /** The global elements, those of shared bindings included. */
  readonly elements: readonly ElementView[];
  /** The full description that `reflect` returns, with the simple types and the look-ups by name. */
  readonly schema: SchemaView;
  /** The schemas' documentation and appinfo. Plugins get them even without the option `annotations`. */
  readonly annotations: Annotations;
  /**
   * Returns the generated module that exports a type or element. Returns `undefined` for built-in types, anonymous
   * simple types and local elements.
   */
  readonly moduleOf: (view: TypeView | ElementView) => PluginModule | undefined;
  /**
   * Adds a file to the output, without formatting it. Throws if the path is not allowed, or the plugin has finished.
   * @param path Relative to the output folder, with `/` as the separator.
   */
  readonly emit: (path: string, text: string) => void;
}

/** The generated module of one namespace. */
export interface PluginModule {
  /** Its name in the index. A class in it is `${name}.${type.class.name}`. */
  readonly name: string;
  /** Whether it belongs to shared bindings rather than to this job. */
  readonly isShared: boolean;
  /** Returns the statement that imports this module, under its `name`, into the emitted file at `path`. */
  importInto(path: string): string;
}
