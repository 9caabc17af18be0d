// What the pages need beyond VitePress's own Markdown.
import type { MarkdownRenderer } from "vitepress";

/** The word after a fence's language, and its argument. test/docs/pages.ts defines them. */
const FENCE_INFO = /^(\S*) *([^=]*)=?(.*)$/;

/** Shows a block's file name, or "Output", above it. */
export function labelFences(md: MarkdownRenderer): void {
  const render = md.renderer.rules.fence!;
  md.renderer.rules.fence = (tokens, index, ...rest) => {
    const token = tokens[index]!;
    const [, language, kind, argument] = FENCE_INFO.exec(token.info.trim())!;
    // The highlighter has no grammar for DTDs, and that of XML covers their declarations.
    token.info = language === "dtd" ? "xml" : language!;
    const block = render(tokens, index, ...rest);
    const label = kind === "output" ? "Output" : argument;
    return label
      ? `<figure class="labelled-code"><figcaption>${md.utils.escapeHtml(label)}</figcaption>${block}</figure>`
      : block;
  };
}

/** Vue would evaluate `{{ }}` in text and code spans. */
export function keepBraces(md: MarkdownRenderer): void {
  for (const rule of ["text", "code_inline"]) {
    const render = md.renderer.rules[rule]!;
    md.renderer.rules[rule] = (...args) => {
      const html = render(...args);
      return html.includes("{{") ? `<span v-pre>${html}</span>` : html;
    };
  }
}
