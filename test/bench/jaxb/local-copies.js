import fs from "node:fs";
import path from "node:path";

/** The `rewriteURI` entries of a catalog, the longest first. */
function rewrites(catalog) {
  const text = catalog ? fs.readFileSync(catalog, "utf8") : "";
  return [...text.matchAll(/uriStartString="([^"]+)"\s+rewritePrefix="([^"]+)"/g)]
    .map(([, start, prefix]) => ({ start, folder: path.join(path.dirname(catalog), prefix) }))
    .sort((a, b) => b.start.length - a.start.length);
}

/**
 * Copies schemas and all that they refer to, with every address made relative, and returns the copies of `schemas`.
 * xjc would otherwise take one file under two addresses for two files.
 */
export function copySchemas(schemas, catalog, into) {
  const rules = rewrites(catalog);
  const base = path.dirname(catalog ?? schemas[0]);
  const copyOf = (file) => path.join(into, path.relative(base, file));
  const files = new Set(schemas);
  for (const file of files) {
    const localize = (_, before, address) => {
      const rule = rules.find(({ start }) => address.startsWith(start));
      if (!rule && /^\w+:/.test(address)) throw new Error(`${file}: the catalog has no local copy of ${address}`);
      const target = rule
        ? path.join(rule.folder, address.slice(rule.start.length))
        : path.join(path.dirname(file), address);
      files.add(target);
      return `${before}"${path.relative(path.dirname(file), target).replaceAll(path.sep, "/")}"`;
    };
    // As Latin-1, the bytes of any encoding that extends ASCII pass through unchanged.
    const text = fs
      .readFileSync(file, "latin1")
      .replace(/<!--[^]*?-->/g, "")
      .replace(/(<(?:\w+:)?(?:import|include|redefine)\s[^>]*?schemaLocation\s*=\s*)"([^"]+)"/g, localize);
    fs.mkdirSync(path.dirname(copyOf(file)), { recursive: true });
    fs.writeFileSync(copyOf(file), text, "latin1");
  }
  return schemas.map(copyOf);
}
