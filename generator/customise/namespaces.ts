import { isNCName } from "../../runtime/xml/chars.js";
import { FIXED_PREFIXES, isReservedModuleName } from "../binding/modules.js";
import type { NamespaceOptions } from "../binding/options.js";
import { camelCase, isIdentifier } from "../binding/words.js";
import { noSuchNamespace } from "../diagnostics/suggest.js";
import type { Customisation } from "../jaxb/customisations.js";
import { type Customising, IS_SHARED } from "./customising.js";

type Requested = Map<string, NamespaceOptions>;

function moduleFault(name: string, requested: Requested): string | undefined {
  if (!isIdentifier(name)) return `is no identifier. Did you mean "${camelCase(name)}"?`;
  if (isReservedModuleName(name)) return "is reserved.";
  // File systems may ignore case.
  const rival = [...requested].find(([, { module }]) => module?.toLowerCase() === name.toLowerCase());
  return rival && `is taken by the namespace "${rival[0]}".`;
}

function prefixFault(prefix: string, uri: string, requested: Requested): string | undefined {
  if (!uri) return "cannot be given to names in no namespace.";
  if (FIXED_PREFIXES.has(uri)) return `cannot replace "${FIXED_PREFIXES.get(uri)}".`;
  if (!isNCName(prefix)) return "is no XML name without a colon.";
  if ([...FIXED_PREFIXES.values(), "xmlns"].includes(prefix)) return "is reserved.";
  const rival = [...requested].find(([, other]) => other.prefix === prefix);
  return rival && `is taken by the namespace "${rival[0]}".`;
}

/** `order`, `acmeOrder` and `comAcmeOrder` for `com.acme.order`. A version at the end joins the name before it. */
function namesForPackage(name: string): string[] {
  const steps = name.split(".");
  const last = steps.findLastIndex((step) => !/^[v_]*\d[\d_]*$/i.test(step));
  const longer = steps.slice(0, last + 1).map((_, back) => camelCase(steps.slice(last - back).join("-")));
  return [steps[last] ?? name, ...longer];
}

/** The module and the prefix of each namespace for which shared bindings, the options or a JAXB package give one. */
export function requestedNamespaces(
  { schema, options, shared, reporter, refuse }: Customising,
  packages: ReadonlyMap<string, Customisation>,
): Requested {
  const requested: Requested = new Map([...shared].map(([uri, { binding }]) => [uri, binding]));
  const known = schema.namespaces.map(({ uri }) => uri);
  for (const [uri, { module, prefix }] of Object.entries(options.namespaces ?? {})) {
    const path = ["namespaces", uri];
    if (shared.has(uri)) refuse(path, `The namespace "${uri}" ${IS_SHARED}`);
    else if (!known.includes(uri)) refuse(path, `The schemas have ${noSuchNamespace(uri, known)}`);
    else {
      const badModule = module && moduleFault(module, requested);
      const badPrefix = prefix && prefixFault(prefix, uri, requested);
      if (badModule) refuse([...path, "module"], `The module name "${module}" ${badModule}`);
      if (badPrefix) refuse([...path, "prefix"], `The prefix "${prefix}" ${badPrefix}`);
      requested.set(uri, { module, prefix });
    }
  }
  for (const [uri, { name, position }] of packages) {
    if (requested.get(uri)?.module) continue;
    const module = namesForPackage(name).find((candidate) => !moduleFault(candidate, requested));
    if (module) requested.set(uri, { ...requested.get(uri), module });
    else
      reporter.warn("jaxb-ignored", `The package "${name}" is ignored: it gives no free name for a module.`, position);
  }
  return requested;
}
