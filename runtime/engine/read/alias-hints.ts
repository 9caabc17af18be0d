// An error message suggests an alias only where that alias would let the element be read.
import type { ExpandedName } from "../../xml/expanded-name.js";
import { writtenNamespaceOf } from "./aliases.js";
import type { Reader } from "./reader.js";

/** What is left of a namespace without its version, and without the ways in which it is often misspelled. */
const stemOf = (namespace: string): string => namespace.toLowerCase().replace(/^https?|www|v?\d+|[^a-z]/g, "");

/** Of several versions, the one that begins most like the document's. A later one is the likelier to accept it. */
function nearest(written: string, namesakes: readonly ExpandedName[]): ExpandedName | undefined {
  const likeness = ({ namespace }: ExpandedName): number => {
    let length = 0;
    while (length < written.length && written[length] === namespace[length]) length++;
    return length;
  };
  const isLater = ({ namespace }: ExpandedName): number => Number(namespace > written);
  return [...namesakes].sort((a, b) => likeness(b) - likeness(a) || isLater(b) - isLater(a))[0];
}

/** The hint includes the aliases that are already set, so that the user can paste it as the whole option. */
function hint({ intake }: Reader, from: string, { namespace: to }: ExpandedName): string {
  if (from === to) return ` (it is known without the alias for ${JSON.stringify(from)})`;
  const aliases = [...new Map(intake.givenAliases).set(from, to)].map((pair) =>
    pair.map((uri) => JSON.stringify(uri)).join(": "),
  );
  return ` (aliases: { ${aliases.join(", ")} } reads it as that)`;
}

/** @param namesakes The global elements that the root could be meant as. */
export function aliasHintForRoot(reader: Reader, name: ExpandedName, namesakes: readonly ExpandedName[]): string {
  const written = writtenNamespaceOf(name);
  const meant = nearest(written, namesakes);
  return meant ? hint(reader, written, meant) : "";
}

/** Undefined where the child is more likely another vocabulary's, or where an alias would also move the root. */
export function aliasHintForChild(reader: Reader, name: ExpandedName): string | undefined {
  const { layout, state } = reader.frames[reader.depth]!;
  const written = writtenNamespaceOf(name);
  const movesRoot = written === writtenNamespaceOf(reader.frames[0]!.name);
  const isMeant = (namesake: ExpandedName): boolean => {
    const { namespace } = namesake;
    if (!state || !layout!.model!.next(state, namesake)) return false;
    return !namespace || (!movesRoot && (!written || stemOf(written) === stemOf(namespace)));
  };
  const meant = nearest(written, layout?.model?.namesakesOf(name).filter(isMeant) ?? []);
  // Only the root's own namespace is left on children by mistake.
  return meant && (meant.namespace || movesRoot) ? hint(reader, written, meant) : undefined;
}
