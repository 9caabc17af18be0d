import type { SchemaView } from "../../../runtime/reflect.js";
import { addTo } from "../../../runtime/xml/add-to.js";
import { XML_NAMESPACE, XSD_NAMESPACE, XSI_NAMESPACE } from "../../../runtime/xml/expanded-name.js";
import { byText } from "../../common/ordering.js";
import { type Both, bothWays, each } from "./finding.js";
import { missingFrom } from "./wording.js";

/** The local names of the global components of each target namespace. */
function vocabularies({ elements, attributes, types, simpleTypes }: SchemaView): Map<string, string[]> {
  const locals = new Map<string, string[]>();
  for (const { name } of [...elements, ...attributes, ...types, ...simpleTypes])
    if (name) addTo(locals, name.namespace, name.local);
  for (const fixed of [XML_NAMESPACE, XSD_NAMESPACE, XSI_NAMESPACE]) locals.delete(fixed);
  return locals;
}

/** From 0 to 1. */
function overlap(a: readonly string[], b: readonly string[]): number {
  return (a.length - missingFrom(b, a).length) / Math.max(a.length, b.length);
}

const wordsOf = (uri: string): string[] => uri.split(/[^\p{L}\d]+/u);
const withoutVersion = (uri: string): string => uri.replace(/[\d./]+/g, "");

/** Pairs the namespaces that only OLD has with those that only NEW has, the most alike first. */
export function movedNamespaces(schemas: Both<SchemaView>): Both<string>[] {
  const locals = each(schemas, vocabularies);
  const [gone, added] = bothWays(locals, (own, other) => [...own.keys()].filter((uri) => !other.has(uri)).sort());
  const isOnlyPair = locals.every(({ size }) => size === 1);
  const candidates = gone.flatMap((old) =>
    added.flatMap((fresh) => {
      const likeness =
        overlap(locals[0].get(old)!, locals[1].get(fresh)!) + Number(withoutVersion(old) === withoutVersion(fresh));
      const score = likeness + overlap(wordsOf(old), wordsOf(fresh)) / 10;
      return likeness > 0 || isOnlyPair ? [{ old, fresh, score }] : [];
    }),
  );
  const pairs: Both<string>[] = [];
  for (const { old, fresh } of candidates.sort((a, b) => b.score - a.score))
    if (!pairs.some((pair) => pair[0] === old || pair[1] === fresh)) pairs.push([old, fresh]);
  return pairs.sort(([a], [b]) => byText(a, b));
}
