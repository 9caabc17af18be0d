import type { ExpandedName } from "../xml/expanded-name.js";

/** `{namespace}local`, with the braces even where there is no namespace. */
export function fullName(name: Omit<ExpandedName, "key">): `{${string}}${string}` {
  return `{${name.namespace}}${name.local}`;
}

/**
 * The `name` of each element's entries in one property, by name key. It is the local name. Where two share that, it goes
 * to the one nearest the content model, so that a new member of a substitution group renames nothing.
 */
export function entryNames(
  elements: Iterable<{ readonly name: ExpandedName; readonly head: ExpandedName }>,
): Map<string, string> {
  const names = new Map<string, string>();
  const nearest = new Map<string, { key: string | undefined; distance: number }>();
  for (const { name, head } of elements) {
    names.set(name.key, fullName(name));
    const distance = name.key === head.key ? 0 : name.namespace === head.namespace ? 1 : 2;
    const rival = nearest.get(name.local);
    if (!rival || distance < rival.distance) nearest.set(name.local, { key: name.key, distance });
    else if (distance === rival.distance && rival.key !== name.key) rival.key = undefined;
  }
  for (const [local, { key }] of nearest) if (key !== undefined) names.set(key, local);
  return names;
}
