import type { Bindings } from "../binding/bindings.js";
import { typesOf, type RenameRequest, type RenameRequests } from "./renames.js";
import type { Reporter } from "../diagnostics/diagnostic.js";
import type { SourceElement } from "../load/documents.js";
import type { Component, Schema } from "../schema/components.js";
import type { Customisation, JaxbCustomisations } from "../jaxb/customisations.js";

function byTarget(
  { all }: JaxbCustomisations,
  kind: Customisation["kind"],
): Map<SourceElement | undefined, Customisation> {
  return new Map(all.filter((one) => one.kind === kind).map((one) => [one.target, one]));
}

/** The package of each namespace that has one. */
export function jaxbPackages(jaxb: JaxbCustomisations, { namespaces }: Schema): Map<string, Customisation> {
  const namespaceOf = new Map(namespaces.flatMap(({ uri, sources }) => sources.map((root) => [root, uri] as const)));
  const packages = jaxb.all.filter(({ kind, target }) => kind === "package" && namespaceOf.has(target));
  return new Map(packages.map((one) => [namespaceOf.get(one.target)!, one]));
}

/** The names that JAXB's customisations ask for. Published schemas hold some, so one that fails is only a warning. */
export function jaxbRenames(jaxb: JaxbCustomisations, defaults: Bindings, reporter: Reporter): RenameRequests {
  const [classNames, propertyNames] = [byTarget(jaxb, "class"), byTarget(jaxb, "property")];
  const unused = new Set([...classNames.values(), ...propertyNames.values()]);
  const ignore = ({ kind, name, position }: Customisation, reason: string): void =>
    reporter.warn("jaxb-ignored", `The ${kind} name "${name}" is ignored: ${reason}.`, position);
  const requestFor = (
    names: typeof classNames,
    components: readonly (Component | undefined)[],
  ): RenameRequest | undefined => {
    const found = components.flatMap((component) => names.get(component?.source) ?? []);
    for (const one of found) unused.delete(one);
    return found[0] && { name: found[0].name, deny: (reason) => ignore(found[0]!, reason) };
  };

  const requests: RenameRequests = { types: new Map(), properties: new Map() };
  for (const binding of typesOf(defaults)) {
    const isClass = "properties" in binding;
    const isOwn = !binding.module.sharedFrom;
    const request = requestFor(classNames, [binding.type, isClass ? binding.element : undefined]);
    if (request && isOwn) requests.types.set(binding, request);
    for (const property of isClass ? binding.properties : []) {
      const request = requestFor(propertyNames, property.mixed ? [binding.type] : property.sources);
      if (request && isOwn) requests.properties.set(property, request);
    }
  }
  for (const one of unused) ignore(one, `this <${one.target.local}> has no ${one.kind} of its own`);
  return requests;
}
