import type { ComplexTypeView, SchemaView } from "./views.js";

/** Where a view comes from. Its annotations cannot be found from its name alone, since it may have none. */
export interface Origin {
  readonly reflection: { readonly schema: SchemaView };
  /** For a property, the type that lists it. */
  readonly owner?: ComplexTypeView;
}

const ORIGIN = Symbol("origin");

/** The origin is not enumerable, so that it shows neither in a copy nor in a comparison. */
export function withOrigin<View extends object>(origin: Origin, view: View): View {
  return Object.defineProperty(view, ORIGIN, { value: origin });
}

export function originOf(view: unknown): Origin | undefined {
  return (view as { [ORIGIN]?: Origin } | undefined)?.[ORIGIN];
}
