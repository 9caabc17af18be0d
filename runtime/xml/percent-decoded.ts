/** Decodes the `%` escapes in a part of a URI. A text with a malformed escape is returned unchanged. */
export function percentDecoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}
