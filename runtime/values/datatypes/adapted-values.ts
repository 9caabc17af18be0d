/** Converts the values of a simple type to and from a type of your own. Either method may throw. */
export interface Adapter<T = unknown> {
  /** Converts valid XML text, whose white space is already normalized, to your type. */
  parse(text: string): T;
  /** Converts a value of your type to XML text. */
  print(value: T): string;
}

/** The adapters that may have made a value, and those that may have made the items of a list. */
export interface Adapters {
  readonly whole: readonly Adapter[];
  readonly items: readonly Adapter[];
}

/** Has the private fields of a subclass put on an object that exists already. */
// eslint-disable-next-line @typescript-eslint/no-extraneous-class
class Existing {
  constructor(object: object) {
    return object;
  }
}

/**
 * An entry that is taken out of its tree has no type, so each object that an adapter makes remembers that adapter. No
 * code can see a private field, and unlike a `WeakMap`, it stays quick with millions of values.
 */
export class AdaptedValue extends Existing {
  readonly #adapter: Adapter;

  private constructor(value: object, adapter: Adapter) {
    super(value);
    this.#adapter = adapter;
  }

  static mark<T>(value: T, adapter: Adapter): T {
    if (Object.isExtensible(value) && !(#adapter in (value as object))) new AdaptedValue(value as object, adapter);
    return value;
  }

  static adapterOf(value: object): Adapter | undefined {
    return #adapter in value ? value.#adapter : undefined;
  }
}
