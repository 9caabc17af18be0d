import { writeHex } from "../../values/datatypes/binary.js";

export const randomBytes = (length: number): Uint8Array => crypto.getRandomValues(new Uint8Array(length));

/** `crypto.randomUUID` is missing from pages that are served over plain HTTP. */
export function randomUuid(): string {
  const hex = writeHex(randomBytes(16)).toLowerCase();
  return hex.replace(/^(.{8})(.{4}).(.{3}).(.{3})/, "$1-$2-4$3-8$4-");
}
