import { describeValue } from "../../runtime/model/messages.js";
import { originOf } from "../../runtime/operations/reflect/origin.js";
import { reflect } from "../../runtime/reflect.js";
import type { Mapping } from "../../runtime/values/datatypes/mapping.js";
import { parseNameKey } from "../../runtime/xml/expanded-name.js";
import type { AdapterImport, Bindings, ModuleBinding } from "../binding/bindings.js";
import type { PluginInput, PluginModule } from "../config/plugin.js";
import type { EmitOptions } from "../emit/emit-options.js";
import { stringLiteral } from "../emit/literals.js";
import { scopeWithoutClasses } from "../emit/source-scope.js";
import { buildContext } from "../memory/build-context.js";
import { loadAdapter } from "./load-adapter.js";

/** An adapter may import the bindings, which a first run has yet to write. Then only a plugin that calls it fails. */
async function loadAdapterIfPossible(adapter: AdapterImport): Promise<Mapping> {
  return loadAdapter(adapter).catch((error: unknown) => {
    const fail = (): never => {
      throw error;
    };
    return { parse: fail, print: fail };
  });
}

function describeModule({ name, sharedFrom }: ModuleBinding, options: EmitOptions): PluginModule {
  return Object.freeze({
    name,
    isShared: sharedFrom !== undefined,
    importInto(file: string) {
      const scope = scopeWithoutClasses(options, file);
      return sharedFrom
        ? `import { ${name} } from ${stringLiteral(scope.external(sharedFrom))};`
        : `import * as ${name} from ${stringLiteral(scope.internal(name))};`;
    },
  });
}

/** What all the plugins of a job are told. */
export async function pluginInput(bindings: Bindings, options: EmitOptions): Promise<Omit<PluginInput, "emit">> {
  const context = await buildContext({ bindings, warnings: [], annotations: true }, loadAdapterIfPossible);
  const schema = reflect(context);
  const modules = new Map(
    bindings.modules.map(({ module }) => [module.namespace.uri, describeModule(module, options)]),
  );
  return {
    types: schema.types,
    elements: schema.elements,
    schema,
    annotations: context.annotations!,
    moduleOf(view) {
      if (!originOf(view))
        throw new TypeError(`found ${describeValue(view)}; expected the view of a type or an element`);
      const name = "id" in view ? parseNameKey(view.id) : "isGlobal" in view && !view.isGlobal ? undefined : view.name;
      return name && modules.get(name.namespace);
    },
  };
}
