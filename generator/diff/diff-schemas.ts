import type { Name, SchemaView } from "../../runtime/reflect.js";
import { byText } from "../common/ordering.js";
import { didYouMean } from "../diagnostics/suggest.js";
import { compareRoots } from "./compare/roots.js";
import { Comparison, uniqueNames } from "./model/comparison.js";
import type { Finding } from "./model/finding.js";
import { placesOf, walk } from "./walk.js";

/** In the order of a finding's verdicts. */
export const PARTIES = ["old-documents", "old-readers"] as const;

export type Party = (typeof PARTIES)[number];

export interface Change {
  /** The shortest path at which it shows. */
  readonly path: string;
  readonly message: string;
  /** `old-documents` if NEW may refuse something that OLD accepts there, and `old-readers` for the reverse. */
  readonly breaks: readonly Party[];
  /** Those of `breaks` that are there only because the change could not be proved safe. */
  readonly uncertain: readonly Party[];
  /** How many other places have the same change. */
  readonly otherPlaces: number;
  /** The first few of those. */
  readonly otherPaths: readonly string[];
}

const OTHER_PATHS_SHOWN = 20;

/** A root that was asked for is a global element of neither version. */
export class UnknownRootError extends Error {}

function rootsCalled(comparison: Comparison, given: string): Name[] {
  const spelled = comparison.versions.flatMap((version) =>
    version.schema.elements.map(({ name }) => {
      const shared = version.shared(name);
      return { shared, spellings: [name.local, `{${name.namespace}}${name.local}`, comparison.qualified(shared)] };
    }),
  );
  const roots = spelled.filter(({ spellings }) => spellings.includes(given)).map(({ shared }) => shared);
  if (roots.length) return roots;
  const known = spelled.flatMap(({ spellings }) => spellings);
  throw new UnknownRootError(`Neither version has a global element "${given}".${didYouMean(given, known)}`);
}

function changeOf({ message, verdicts }: Finding, [path, ...others]: readonly string[]): Change {
  const uncertain = PARTIES.filter((_, index) => verdicts[index] === "unknown");
  const whom = uncertain.map((party) => party.replace("-", " ")).join(" or ");
  return {
    path: path!,
    message: whom ? `${message}; cannot tell whether it breaks ${whom}` : message,
    breaks: PARTIES.filter((_, index) => verdicts[index] !== "safe"),
    uncertain,
    otherPlaces: others.length,
    otherPaths: others.slice(0, OTHER_PATHS_SHOWN),
  };
}

/** The changes between two versions, sorted by path. Without `roots`, every global element is one. */
export function diffSchemas(old: SchemaView, fresh: SchemaView, roots?: readonly string[]): Change[] {
  const comparison = new Comparison([old, fresh]);
  const names = roots?.flatMap((root) => rootsCalled(comparison, root)) ?? comparison.globalNames("elements");
  const changes = new Map<string, { readonly finding: Finding; readonly paths: Set<string> }>();
  for (const visit of walk(compareRoots(comparison, uniqueNames(names)))) {
    const places = visit.findings.length ? placesOf(visit) : [];
    for (const finding of visit.findings) {
      const key = [finding.cause, finding.message, ...finding.verdicts].join("\n");
      if (!changes.has(key)) changes.set(key, { finding, paths: new Set() });
      for (const place of places) changes.get(key)!.paths.add(place + finding.step);
    }
  }
  return [...changes.values()]
    .map(({ finding, paths }) => changeOf(finding, [...paths]))
    .sort((a, b) => byText(a.path, b.path) || byText(a.message, b.message));
}
