import { loadContext, type LoadContextOptions } from "xsdbind/load";
import type { Bound } from "../../support/bind.js";
import { xsd } from "../../support/project.js";

/** Loads the schema `app`, which imports `base`. */
export function loadApp(declarations: string, options: Partial<LoadContextOptions> = {}): Promise<Bound[string]> {
  const text = xsd("app", declarations, options.extends ? ["base"] : []);
  return loadContext({ schemas: [{ url: "app.xsd", text }], ...options });
}
