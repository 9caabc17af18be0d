import { isShortWord } from "../../xml/v8-tuning.js";
import type { Facets } from "./simple-type.js";

const NOT_REPLACED = /[\t\n\r]/;
const NOT_COLLAPSED = /[\t\n\r]|^ | $| {2}/;

export function collapse(text: string): string {
  return !isShortWord(text) && NOT_COLLAPSED.test(text) ? splitItems(text).join(" ") : text;
}

export function splitItems(text: string): string[] {
  return text.match(/[^ \t\n\r]+/g) ?? [];
}

export const NORMALIZERS: Readonly<Record<NonNullable<Facets["whiteSpace"]>, (text: string) => string>> = {
  preserve: (text) => text,
  replace: (text) => (!isShortWord(text) && NOT_REPLACED.test(text) ? text.replace(/[\t\n\r]/g, " ") : text),
  collapse,
};
