import { createHash } from "node:crypto";

/**
 * SHA-256 in hexadecimal, with CR LF counted as LF, so that git's line-ending conversion changes no hash.
 * Like git, it leaves alone content with a zero byte, such as UTF-16.
 */
export function contentHash(content: Uint8Array | string): string {
  const bytes = Buffer.from(content);
  const hash = createHash("sha256");
  if (bytes.includes(0) || !bytes.includes("\r\n")) return hash.update(bytes).digest("hex");
  return hash.update(bytes.toString("latin1").replaceAll("\r\n", "\n"), "latin1").digest("hex");
}
