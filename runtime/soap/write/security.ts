// The UsernameToken Profile 1.1 and the Timestamp of WS-Security.
import { writeBase64 } from "../../values/datatypes/binary.js";
import { concatBytes } from "../http/body.js";
import { randomBytes, randomUuid } from "../http/random.js";
import { SECURITY_NAMESPACE, UTILITY_NAMESPACE } from "../model/namespaces.js";
import { checkKeys } from "../model/options.js";
import { element, exactText } from "./markup.js";

/** The content of the WS-Security header. */
export interface SecurityOptions {
  /** With `password`, adds a UsernameToken. */
  readonly username?: string | undefined;
  /** The password of the UsernameToken. */
  readonly password?: string | undefined;
  /** Whether the password is sent as text or as a digest. The default is `"text"`. */
  readonly passwordType?: "text" | "digest" | undefined;
  /** Gives a text password a nonce and a creation time. A digest always has them. */
  readonly nonce?: boolean | undefined;
  /** Adds a Timestamp that expires after this many seconds; `true` is 300. */
  readonly timestamp?: boolean | number | undefined;
  /** Whether the header is marked `mustUnderstand`. The default is `true`. */
  readonly mustUnderstand?: boolean | undefined;
  /** Returns the current time. Use it when the local clock differs from the server's. */
  readonly now?: (() => Date) | undefined;
}

const KEYS = ["username", "password", "passwordType", "nonce", "timestamp", "mustUnderstand", "now"];
const PROFILES = "http://docs.oasis-open.org/wss/2004/01/oasis-200401-wss-";
const USUAL_LIFETIME = 300;

export function checkSecurity(options: SecurityOptions): void {
  checkKeys(options, KEYS, "security");
  const { username, password, passwordType = "text", timestamp = false } = options;
  if (passwordType !== "text" && passwordType !== "digest")
    throw new TypeError('security.passwordType must be "text" or "digest"');
  if (typeof timestamp !== "boolean" && !(Number.isFinite(timestamp) && timestamp > 0))
    throw new TypeError("security.timestamp must be a boolean or a number of seconds");
  // An unset environment variable must not pass for a wish to send no token.
  if (timestamp && !("username" in options || "password" in options)) return;
  exactText(username, "security.username");
  exactText(password, "security.password");
}

async function digestOf(nonce: Uint8Array, created: string, password: string): Promise<string> {
  const bytes = concatBytes([nonce, new TextEncoder().encode(created + password)]);
  return writeBase64(new Uint8Array(await crypto.subtle.digest("SHA-1", bytes)));
}

async function usernameToken(
  { username, password, passwordType, nonce: wantsNonce }: SecurityOptions,
  created: string,
): Promise<string> {
  const isDigest = passwordType === "digest";
  const nonce = randomBytes(16);
  const secret = isDigest ? await digestOf(nonce, created, password!) : exactText(password, "security.password");
  const Type = `${PROFILES}username-token-profile-1.0#Password${isDigest ? "Digest" : "Text"}`;
  const EncodingType = `${PROFILES}soap-message-security-1.0#Base64Binary`;
  const freshness = element("wsse:Nonce", writeBase64(nonce), { EncodingType }) + element("wsu:Created", created);
  return element(
    "wsse:UsernameToken",
    element("wsse:Username", exactText(username, "security.username")) +
      element("wsse:Password", secret, { Type }) +
      (isDigest || wantsNonce ? freshness : ""),
  );
}

/** @param prefix The envelope's. */
export async function securityHeader(options: SecurityOptions, prefix: string): Promise<string> {
  const { username, timestamp, mustUnderstand = true, now = () => new Date() } = options;
  const time = now();
  const created = time.toISOString();
  let content = username === undefined ? "" : await usernameToken(options, created);
  if (timestamp) {
    const expires = new Date(time.getTime() + 1000 * (timestamp === true ? USUAL_LIFETIME : timestamp)).toISOString();
    const times = element("wsu:Created", created) + element("wsu:Expires", expires);
    content = element("wsu:Timestamp", times, { "wsu:Id": `TS-${randomUuid()}` }) + content;
  }
  return element("wsse:Security", content, {
    "xmlns:wsse": SECURITY_NAMESPACE,
    "xmlns:wsu": UTILITY_NAMESPACE,
    [`${prefix}:mustUnderstand`]: mustUnderstand ? "1" : undefined,
  });
}
