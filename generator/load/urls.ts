export function isRemote(address: string): boolean {
  return /^https?:\/\//i.test(address);
}

/** A scheme has two letters or more; one letter is a drive. */
export function hasScheme(input: string): boolean {
  return /^[a-z][a-z\d+.-]+:/i.test(input);
}

/** A reference made absolute, allowing for backslashes, drive letters and a stray `%`. Undefined if it is no URL. */
export function resolveUrl(reference: string, base: string): URL | undefined {
  const repaired = reference
    .replaceAll("\\", "/")
    .replace(/^(?=[a-z]:\/)/i, "file:///")
    .replace(/%(?![\da-f]{2})/gi, "%25");
  return URL.canParse(repaired, base) ? new URL(repaired, base) : undefined;
}
