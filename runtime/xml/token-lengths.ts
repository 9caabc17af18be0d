import { findDoctypeEnd } from "./doctype.js";

const TOKEN_WITHOUT_LITERALS = /<!--[^]*?-->|<\?[^]*?\?>|<!\[CDATA\[[^]*?\]\]>|[^<]+/y;

/**
 * Gives `check` the length of each token in a piece of well-formed XML, and returns the length of the text at its end.
 *
 * @param textBefore What the previous piece returned: texts that follow each other are one token.
 */
export function measureTokens(xml: string, textBefore: number, check: (length: number) => void): number {
  if (!xml.includes("<")) {
    check(textBefore + xml.length);
    return textBefore + xml.length;
  }
  for (let start = 0; start < xml.length;) {
    TOKEN_WITHOUT_LITERALS.lastIndex = start;
    // A tag ends as a DOCTYPE does: at the first `>` outside its literals.
    const end = TOKEN_WITHOUT_LITERALS.test(xml) ? TOKEN_WITHOUT_LITERALS.lastIndex : findDoctypeEnd(xml, start);
    if (end < 0) break;
    textBefore = xml[start] === "<" ? 0 : textBefore + end - start;
    check(textBefore || end - start);
    start = end;
  }
  return textBefore;
}
