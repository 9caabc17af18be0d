import { IGNORING_HANDLER } from "../../xml/events.js";
import { withDefaultLimits } from "../../xml/limits.js";
import { Tokenizer } from "../../xml/tokenizer.js";
import { guardAttributeLists } from "./attribute-lists.js";
import type { DoctypeEffects } from "./prolog.js";

/** Takes a DOCTYPE with any declarations. Throws an `XmlSyntaxError` unless it is one, and nothing more. */
export function checkAnyDoctype(doctype: string): DoctypeEffects {
  const tokenizer = new Tokenizer(IGNORING_HANDLER, { limits: withDefaultLimits(), file: "doctype" });
  tokenizer.write(`${doctype}<root/>`);
  tokenizer.end();
  const { unparsedEntities: entities, attributeLists, doctypeExpansion: expansion } = tokenizer;
  return { entities, tagGuard: guardAttributeLists(attributeLists), expansion };
}
