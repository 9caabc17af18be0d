const STATUSES_THAT_PASS = new Set([408, 425, 429, 500, 502, 503, 504]);
const FIRST_PAUSE_MS = 250;

/** OpenSSL's and Node's codes for a certificate that is refused, or a handshake that cannot succeed. */
const TLS_FAULT = /CERT|SELF_SIGNED|^UNABLE_TO_|^INVALID_(CA|PURPOSE)$|^PATH_LENGTH|^HOSTNAME_MISMATCH|^ERR_(SSL|TLS)_/;

/** Why a request failed, and whether another may fare better. */
export interface Setback {
  readonly reason: string;
  readonly mayPass: boolean;
}

export function statusMayPass(status: number): boolean {
  return STATUSES_THAT_PASS.has(status);
}

/** What an error that `fetch` threw comes to. `cause` is the message of its innermost cause. */
export function setbackOf(error: unknown, cause: string): Setback {
  for (let step = error; step instanceof Error; step = step.cause) {
    const { code } = step as NodeJS.ErrnoException;
    if (typeof code !== "string" || !TLS_FAULT.test(code) || code.endsWith("_TIMEOUT")) continue;
    const advice = /SELF_SIGNED|^UNABLE_TO_/.test(code) ? ". NODE_EXTRA_CA_CERTS can name an authority to trust" : "";
    return { reason: `no secure connection can be made: ${cause.trim()}${advice}`, mayPass: false };
  }
  // undici tells a proxy's status only in its message, and a bare 407 by an error without one.
  const status = cause === "" ? 407 : Number(/^Proxy\b.*\((\d{3})\)/.exec(cause)?.[1]);
  if (!status) return { reason: cause, mayPass: true };
  const advice = status === 407 ? ". Give a user and password in HTTP_PROXY or HTTPS_PROXY" : "";
  return { reason: `the proxy answered ${status}${advice}`, mayPass: statusMayPass(status) };
}

/** The milliseconds that a Retry-After header asks for (RFC 9110, 10.2.3); 0 if it is absent or unreadable. */
export function requestedPause(retryAfter: string | null, serverDate: string | null): number {
  if (retryAfter === null) return 0;
  if (/^\d+$/.test(retryAfter)) return Number(retryAfter) * 1000;
  // The server's clock may differ from ours.
  return Math.max(Date.parse(retryAfter) - (Date.parse(serverDate ?? "") || Date.now()), 0) || 0;
}

export function backOff(retry: number): number {
  return FIRST_PAUSE_MS * 2 ** Math.min(retry, 5);
}
