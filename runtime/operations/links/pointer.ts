/** The parts `scheme(data)` of a pointer, with `^` escapes undone (XPointer Framework, 3.1). Empty if it is malformed. */
function partsOf(pointer: string): [scheme: string, data: string][] {
  const parts: [string, string][] = [];
  let scheme = "";
  let data = "";
  let depth = 0;
  for (const [token] of pointer.matchAll(/\^[()^]|[^]/g)) {
    if (token === "(" && depth++ === 0) continue;
    if (token === ")" && --depth === 0) {
      parts.push([scheme.trim(), data]);
      scheme = data = "";
    } else if (depth > 0) data += token.at(-1);
    else scheme += token;
  }
  return depth || scheme ? [] : parts;
}

/**
 * The IDs that a fragment names, in the order in which they are tried. Parts that name none, such as `xmlns()`, are
 * passed over. A pointer with no part that names one is given as it stands.
 */
export function idsOfPointer(pointer: string): string[] {
  const ids = (pointer.includes("(") ? partsOf(pointer) : []).flatMap(([scheme, data]) => {
    if (scheme === "element") return /^[^/]+$/.test(data) ? [data] : [];
    return (scheme === "xpointer" && /^\s*id\s*\(\s*(['"])([^'"]+)\1\s*\)\s*$/.exec(data)?.[2]) || [];
  });
  return ids.length ? ids : [pointer];
}

/** A pointer in which each ID is replaced, also one from which `element()` goes on to a child. */
export function withIdsReplaced(pointer: string, replace: (id: string) => string): string {
  if (!pointer.includes("(")) return replace(pointer);
  return pointer.replace(/(?<=(?:^|[\s)])element\()[^/()]+|(?<=\bid\s*\(\s*['"])[^'"]+/g, replace);
}
