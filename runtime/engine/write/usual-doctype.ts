import { NAME_CHARS, NAME_START_CHARS } from "../../xml/chars.js";
import { fitsLiterally } from "../../xml/escape.js";
import type { DoctypeEffects } from "./prolog.js";

let usualDoctype: RegExp | undefined;

/** A DOCTYPE as reading keeps it: with no declarations but notations and unparsed entities. */
function usualForm(): RegExp {
  const name = `[${NAME_START_CHARS}][${NAME_CHARS}]*`;
  const publicId = `PUBLIC~+(?:"[-\n\r !#-%'-;=?-Z_a-z]*"|'[-\n\r !#-%(-;=?-Z_a-z]*')`;
  const external = `(?:SYSTEM|${publicId})~+(?:"[^"]*"|'[^']*')`;
  const declaration = `<!(?:NOTATION~+${name}~+(?:${external}|${publicId})|ENTITY~+${name}~+${external}~+NDATA~+${name})~*>`;
  const whole = `^<!DOCTYPE~+${name}(?::${name})?(?:~+${external})?~*(?:\\[(?:~|${declaration})*\\]~*)?>$`;
  return new RegExp(whole.replaceAll("~", "[ \t\n\r]"), "u");
}

function entitiesIn(text: string): ReadonlySet<string> {
  return new Set([...text.matchAll(/"[^"]*"|'[^']*'|<!ENTITY\s+(\S+)/g)].flatMap((match) => match[1] ?? []));
}

/** The whole grammar of a DTD is a tenth of a bundle that only writes, so only a context brings that. */
export function checkUsualDoctype(text: string): DoctypeEffects {
  if ((usualDoctype ??= usualForm()).test(text) && fitsLiterally(text, false)) return { entities: entitiesIn(text) };
  throw new TypeError("the DOCTYPE is malformed, or has declarations that only context.marshal can check");
}
