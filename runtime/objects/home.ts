/** Gives the registry that knows a name or a value. A function, so that it holds behind the proxies of Vue and Immer. */
export type Home = () => object;

const HOME: unique symbol = Symbol("home");

/** Notes which bindings an element's name, or a `TypedValue`, belongs to. The note is hidden from comparisons. */
export function withHome<T extends object>(carrier: T, home: Home | undefined): T {
  return home ? Object.defineProperty(carrier, HOME, { value: home, configurable: true }) : carrier;
}

export function homeOn(carrier: object | undefined): Home | undefined {
  return (carrier as { [HOME]?: Home } | undefined)?.[HOME];
}
