import type { XmlElement } from "../../runtime/objects/xml-element.js";
import { VALUE_CLASSES } from "../binding/value-classes.js";
import { sortedBy } from "../common/ordering.js";
import { memberName, stringLiteral } from "../emit/literals.js";
import type { LoadedContext } from "../memory/build-context.js";
import type { Expression } from "./expression.js";

/** The functions that a program declares if it needs them. */
const HELPERS = {
  withTags: `/** Adds what plain data cannot say, in the notation of the JSON form. */
function withTags<T extends XmlObject>(instance: T, tags: object): T {
  const json = { ...(context.toJSON(instance) as object), ...tags };
  return context.fromJSON(json, { as: instance.constructor as new () => T, validate: false });
}`,
  fromBase64: `function fromBase64(text: string): Uint8Array {
  return Uint8Array.from(atob(text), (character) => character.charCodeAt(0));
}`,
} as const;

const RUNTIME_NAMES = ["create", "GenericElement", "TypedValue", "XmlObject", ...Object.keys(VALUE_CLASSES)];
const GLOBALS = ["atob", "Infinity", "Map", "NaN", "Uint8Array"];
const TAKEN = new Set([...RUNTIME_NAMES, ...GLOBALS, ...Object.keys(HELPERS), "context"]);

/** An export of a generated module. */
interface Export<Value> {
  readonly module: string;
  /** What follows the module's name. */
  readonly path: string;
  readonly value: Value;
}

const access = (name: string): string => (memberName(name) === name ? `.${name}` : `[${stringLiteral(name)}]`);

/** The names that a program uses, and the imports and declarations that they need. */
export class ProgramScope {
  readonly #classes = new Map<unknown, Export<unknown>>();
  readonly #elements = new Map<string, Export<XmlElement>>();
  readonly #modules: ReadonlySet<string>;
  readonly #fromRuntime = new Set<string>();
  readonly #fromBindings = new Set<string>();
  readonly #helpers = new Set<keyof typeof HELPERS>();
  readonly #constants: string[] = [];

  constructor({ modules }: LoadedContext) {
    this.#modules = new Set(Object.keys(modules));
    for (const [module, { elements, ...classes }] of Object.entries(modules)) {
      for (const [name, value] of Object.entries(classes))
        this.#classes.set(value, { module, path: `.${name}`, value });
      for (const [name, value] of Object.entries(elements))
        this.#elements.set(value.key, { module, path: `.elements${access(name)}`, value });
    }
  }

  /** An export of the package. */
  runtime(name: string): string {
    this.#fromRuntime.add(name);
    return name;
  }

  context(): string {
    this.#fromBindings.add("context");
    return "context";
  }

  helper(name: keyof typeof HELPERS): string {
    this.#helpers.add(name);
    if (name === "withTags") {
      this.runtime("type XmlObject");
      this.context();
    }
    return name;
  }

  /** The one class that no module has is that of free markup. */
  classOf(instance: object): string {
    const found = this.#classes.get(instance.constructor);
    return found ? this.#use(found) : this.runtime("GenericElement");
  }

  /** The constant of a global element. */
  element(key: string): Expression<XmlElement> | undefined {
    const found = this.#elements.get(key);
    return found && { code: this.#use(found), value: found.value };
  }

  /** Moves an expression into a constant of its own. */
  declare<Value>({ code, value }: Expression<Value>): Expression<Value> {
    const name = this.#unusedName(`part${this.#constants.length + 1}`);
    this.#constants.push(`const ${name} = ${code};`);
    return { code: name, value };
  }

  /** The whole module, not yet formatted. */
  print(root: Expression, bindings: string): string {
    const sortKey = (name: string): string => name.replace(/^type /, "").toLowerCase();
    const importOf = (names: ReadonlySet<string>, from: string): string => {
      const sorted = sortedBy(names, sortKey);
      return names.size ? `import { ${sorted.join(", ")} } from ${stringLiteral(from)};\n` : "";
    };
    return [
      importOf(this.#fromRuntime, "xsdbind") + importOf(this.#fromBindings, bindings),
      ...this.#constants,
      `export default ${root.code};`,
      ...[...this.#helpers].map((name) => HELPERS[name]),
    ].join("\n\n");
  }

  #use({ module, path }: Export<unknown>): string {
    const name = TAKEN.has(module) ? this.#unusedName(`${module}Module`) : module;
    this.#fromBindings.add(name === module ? name : `${module} as ${name}`);
    return name + path;
  }

  #unusedName(wish: string): string {
    return this.#modules.has(wish) ? this.#unusedName(`${wish}_`) : wish;
  }
}
