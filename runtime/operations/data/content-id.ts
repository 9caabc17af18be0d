/** A URI that follows from a text alone, so that equal schemas have the same `$id` in every run, and others do not. */
export function contentId(text: string): string {
  // FNV-1a, with 64 bits in two halves. Its prime is 2 ** 40 + 0x1b3.
  let [high, low] = [0xcbf29ce4, 0x84222325];
  for (const byte of new TextEncoder().encode(text)) {
    low = (low ^ byte) >>> 0;
    const product = low * 0x1b3;
    high = (high * 0x1b3 + (low << 8) + Math.floor(product / 2 ** 32)) >>> 0;
    low = product >>> 0;
  }
  return `urn:xsdbind:${[high, low].map((half) => half.toString(16).padStart(8, "0")).join("")}`;
}
