import type { Reporter } from "../../diagnostics/diagnostic.js";
import type { Assembly } from "../assembly/definitions.js";
import type { ExistingSchema } from "../existing.js";
import { describeNamespace } from "../names.js";

/** Takes out the definitions that existing bindings hold. Those cannot gain a type or a declaration. */
export function dropExisting({ definitions }: Assembly, existing: ExistingSchema, reporter: Reporter): void {
  for (const table of Object.values(definitions)) {
    for (const { space, name, node, use } of table.values()) {
      if (space === "notation" || !existing.namespaces.has(name.namespace)) continue;
      const where = `The context in "extends" already binds the names in ${describeNamespace(name.namespace)}`;
      if (existing.find(space, name)) {
        reporter.warn("already-bound", `${where}. Its definitions are used in place of these.`, use.root.position);
      } else if (!space.endsWith("group")) {
        reporter.error("already-bound", `${where}, so the ${space} "${name.local}" cannot be added.`, node.position);
      } else continue;
      table.delete(name.key);
    }
  }
}
