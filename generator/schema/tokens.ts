/** The items of a list that white space separates. */
export function tokensOf(text: string | undefined): string[] {
  return text?.split(/[ \t\r\n]+/).filter(Boolean) ?? [];
}
