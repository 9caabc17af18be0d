import type { NamespaceScope, XmlAttributes, XmlName } from "./events.js";
import { isReservedBinding } from "./expanded-name.js";
import { beginDocument, type RawName, toRawName } from "./raw-name.js";
import { childScope, ROOT_SCOPE } from "./scope.js";
import type { Source } from "./source.js";
import { detach } from "./v8-tuning.js";

/** Up to this many attributes, comparing each pair is faster than a set. */
const FEW = 12;

let lastStamp = 0;

/** Applies Namespaces in XML to one start tag after another. */
export class StartTag implements XmlAttributes {
  count = 0;
  readonly names: XmlName[] = [];
  readonly values: string[] = [];
  readonly rawNames: RawName[] = [];
  scope = ROOT_SCOPE;
  /** Stands for the scope in cached names, which must not keep the scope itself alive. */
  #stamp = ++lastStamp;
  readonly #source: Source;

  constructor(source: Source) {
    this.#source = source;
    beginDocument();
  }

  add(raw: RawName, value: string): void {
    if (this.count >= this.#source.options.limits.attributes) this.#source.exceed("attributes");
    this.rawNames[this.count] = raw;
    this.values[this.count++] = value;
  }

  /** For a name that is known to be a QName. */
  addNamed(qualified: string, value: string): void {
    this.add(toRawName(qualified)!, value);
  }

  enter(scope: NamespaceScope): void {
    if (scope === this.scope) return;
    this.scope = scope;
    this.#stamp = ++lastStamp;
  }

  /** Moves the namespace declarations into a new scope, and names the attributes that remain. */
  bindAttributes(): void {
    const { rawNames, names, values } = this;
    let declared: Map<string, string> | undefined;
    let count = 0;
    for (let index = 0; index < this.count; index++) {
      const raw = rawNames[index]!;
      if (raw.declares === undefined) {
        rawNames[count] = raw;
        values[count++] = values[index]!;
      } else this.#declare((declared ??= new Map()), raw, values[index]!);
    }
    this.count = count;
    if (declared) this.enter(childScope(this.scope, declared));

    const keys = count > FEW ? new Set<string>() : undefined;
    for (let index = 0; index < count; index++) {
      const raw = rawNames[index]!;
      const name = raw.prefix === "" ? (raw.plainName ??= raw.inNamespace("")) : this.resolve(raw);
      names[index] = name;
      if (keys) {
        if (keys.add(name.key).size === index) this.#repeated(raw);
      } else for (let other = 0; other < index; other++) if (names[other]!.key === name.key) this.#repeated(raw);
    }
  }

  resolve(raw: RawName): XmlName {
    if (raw.stamp !== this.#stamp) {
      const namespace =
        this.scope.resolve(raw.prefix) ??
        this.#source.options.impliedPrefixes?.get(raw.prefix) ??
        this.#source.fail(`the prefix of ${raw.qualified} is not declared`);
      if (raw.name?.namespace !== namespace) raw.name = raw.inNamespace(namespace);
      raw.stamp = this.#stamp;
    }
    return raw.name!;
  }

  #declare(declared: Map<string, string>, raw: RawName, namespace: string): void {
    const prefix = raw.declares!;
    if (declared.has(prefix)) this.#repeated(raw);
    // Only XML 1.1 can take a prefix away.
    if (isReservedBinding(prefix, namespace) || (prefix && !namespace && !this.#source.xml11)) {
      this.#source.fail(`${raw.qualified} cannot be "${namespace}"`);
    }
    declared.set(prefix, detach(namespace));
  }

  #repeated(raw: RawName): never {
    this.#source.fail(`the attribute ${raw.qualified} is given twice`);
  }
}
