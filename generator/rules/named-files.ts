import { recordUnlessEmpty } from "../common/records.js";
import type { Reporter } from "../diagnostics/diagnostic.js";
import { displayPath } from "../diagnostics/format.js";
import type { Locator, Reached } from "../load/locate/locator.js";
import type { NamedFile } from "./verify.js";

export interface TextFile {
  readonly file: string;
  readonly text: string;
}

/**
 * The text of each file that a rule set names, by its address as written. That is relative to the file in which it
 * stands, or else to the schema's, where a stylesheet that is made of the schema would look.
 */
export async function readNamedFiles(
  named: readonly NamedFile[],
  schema: Reached,
  locator: Locator<TextFile>,
  reporter: Reporter,
): Promise<Record<string, string> | undefined> {
  const optional = new Set(named.filter(({ isOptional }) => isOptional).map(({ address }) => address));
  const files = new Map<string, TextFile>();
  for (const { address, element } of named) {
    const { position, origin } = element;
    if (element.inherited.hasBase && !URL.canParse(address))
      reporter.error("rules-unsupported", `xml:base is not supported, so "${address}" may be another file.`, position);
    const link = { location: address, namespace: undefined, position };
    const near = await locator.link(link, origin);
    const located = near?.kind === "missing" && origin !== schema ? await locator.link(link, schema) : near;
    if (located?.kind === "found") {
      const earlier = files.get(address)?.file ?? located.source.file;
      if (earlier === located.source.file) files.set(address, located.source);
      else
        reporter.error(
          "rules-unsupported",
          `Elsewhere in these rules, "${address}" is ${displayPath(earlier)}.`,
          position,
        );
    } else if (near?.kind === "missing" && !optional.has(address))
      reporter.error("missing-file", near.message, position);
  }
  return recordUnlessEmpty([...files].map(([address, { text }]) => [address, text]));
}
