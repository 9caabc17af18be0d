// For the few elements that belong to the protocols, and that no schema of the user's describes.
import { escapeAttribute, escapeText, replaceForbidden } from "../../xml/escape.js";

/** @param what Names the text in the error, which does not show it: it may be a password. */
export function exactText(text: unknown, what: string): string {
  const escaped = typeof text === "string" ? escapeText(text) : undefined;
  if (escaped === undefined) throw new TypeError(`${what} must be a string that XML can hold`);
  return escaped;
}

/** For a text that people read, and that must get through whatever it holds. */
export const prose = (text: string): string => escapeText(replaceForbidden(text, "\uFFFD", false))!;

/** @param content Markup, with its texts escaped already. */
export function element(
  name: string,
  content: string,
  attributes: Readonly<Record<string, string | undefined>> = {},
): string {
  const spelled = Object.entries(attributes).map(([key, value]) =>
    value === undefined ? "" : ` ${key}="${escapeAttribute(replaceForbidden(value, "\uFFFD", false))}"`,
  );
  return `<${name}${spelled.join("")}>${content}</${name}>`;
}
