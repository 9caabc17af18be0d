import { detach } from "./chars.js";
import type { NamespaceScope, XmlAttributes, XmlName } from "./events.js";
import { isReservedBinding } from "./expanded-name.js";
import { childScope, ROOT_SCOPE } from "./scope.js";
import type { Source } from "./source.js";
import type { Spelling } from "./spelling.js";

/** Up to this many attributes, comparing each pair is faster than a set. */
const FEW = 12;

let lastStamp = 0;

/** Applies Namespaces in XML to one start tag after another. */
export class StartTag implements XmlAttributes {
  count = 0;
  readonly names: XmlName[] = [];
  readonly values: string[] = [];
  readonly spellings: Spelling[] = [];
  scope = ROOT_SCOPE;
  /** Stands for the scope in cached names, which must not keep the scope itself alive. */
  #stamp = ++lastStamp;
  readonly #source: Source;

  constructor(source: Source) {
    this.#source = source;
  }

  add(spelling: Spelling, value: string): void {
    if (this.count >= this.#source.options.limits.attributes) this.#source.exceed("attributes");
    this.spellings[this.count] = spelling;
    this.values[this.count++] = value;
  }

  enter(scope: NamespaceScope): void {
    if (scope === this.scope) return;
    this.scope = scope;
    this.#stamp = ++lastStamp;
  }

  /** Moves the namespace declarations into a new scope, and names the attributes that remain. */
  bindAttributes(): void {
    const { spellings, names, values } = this;
    let declared: Map<string, string> | undefined;
    let count = 0;
    for (let index = 0; index < this.count; index++) {
      const spelling = spellings[index]!;
      if (spelling.declares === undefined) {
        spellings[count] = spelling;
        values[count++] = values[index]!;
      } else this.#declare((declared ??= new Map()), spelling, values[index]!);
    }
    this.count = count;
    if (declared) this.enter(childScope(this.scope, declared));

    const keys = count > FEW ? new Set<string>() : undefined;
    for (let index = 0; index < count; index++) {
      const spelling = spellings[index]!;
      const name = spelling.prefix === "" ? (spelling.plainName ??= spelling.inNamespace("")) : this.resolve(spelling);
      names[index] = name;
      if (keys) {
        if (keys.add(name.key).size === index) this.#repeated(spelling);
      } else for (let other = 0; other < index; other++) if (names[other]!.key === name.key) this.#repeated(spelling);
    }
  }

  resolve(spelling: Spelling): XmlName {
    if (spelling.stamp !== this.#stamp) {
      const namespace =
        this.scope.resolve(spelling.prefix) ?? this.#source.fail(`the prefix of ${spelling.qualified} is not declared`);
      if (spelling.name?.namespace !== namespace) spelling.name = spelling.inNamespace(namespace);
      spelling.stamp = this.#stamp;
    }
    return spelling.name!;
  }

  #declare(declared: Map<string, string>, spelling: Spelling, namespace: string): void {
    const prefix = spelling.declares!;
    if (declared.has(prefix)) this.#repeated(spelling);
    // Only XML 1.1 can take a prefix away.
    if (isReservedBinding(prefix, namespace) || (prefix && !namespace && !this.#source.xml11)) {
      this.#source.fail(`${spelling.qualified} cannot be "${namespace}"`);
    }
    declared.set(prefix, detach(namespace));
  }

  #repeated(spelling: Spelling): never {
    this.#source.fail(`the attribute ${spelling.qualified} is given twice`);
  }
}
