// Errors end up in logs. A validation message quotes its value, and a server's error page may repeat the request.
import { type Issue, ValidationError } from "../../xml/errors.js";
import { escapeText } from "../../xml/escape.js";
import { XSI_NAMESPACE } from "../../xml/expanded-name.js";
import type { SoapResponse } from "../model/errors.js";
import type { Node } from "../read/node.js";

const MASK = "***";

/** A shorter one would be found in too much other text. */
const SHORTEST_SECRET = 4;

const SECRET_NAME = "(?:passw(?:or)?d|pwd|passphrase|secret)";
const SECRET_STEP = /* @__PURE__ */ new RegExp(`${SECRET_NAME}[^/]*$`, "i");
const SECRET_VALUE = /* @__PURE__ */ new RegExp(
  `[< ][\\w.:-]{0,80}${SECRET_NAME}[\\w.-]{0,80}(?:="([^"]+)"|(?: [^<>]*)?>([^<]+)<)`,
  "gi",
);

const ENTITIES: Readonly<Record<string, string>> = { "&lt;": "<", "&gt;": ">", "&quot;": '"', "&amp;": "&" };
const unescaped = (text: string): string => text.replace(/&\w+;/g, (entity) => ENTITIES[entity] ?? entity);

/** As in an address. `encodeURIComponent` throws for half of a surrogate pair. */
const percentEncoded = (text: string): string => encodeURIComponent(text.replace(/\p{Surrogate}/gu, ""));

export function withoutSecretValue(issue: Issue): Issue {
  const mayQuoteSecret = SECRET_STEP.test(issue.path) && !/^(missing|unknown-property)/.test(issue.code);
  return mayQuoteSecret
    ? { ...issue, message: "the value is not valid, and is not shown since it may be a password" }
    : issue;
}

/** The secrets of one request. They are looked for only once there is an error. */
export class Secrets {
  readonly #texts: readonly string[];

  /** @param xml The envelope, in which elements and attributes are known by names such as `password`. */
  constructor(given: readonly (string | null | undefined)[], xml: string) {
    const found = [...xml.matchAll(SECRET_VALUE)].map(([, attribute, text]) => unescaped(attribute ?? text!));
    const secrets = [...given, ...found].filter(
      (text): text is string => (text?.trim().length ?? 0) >= SHORTEST_SECRET,
    );
    const spellings = secrets.flatMap((text) => {
      const once = escapeText(text) ?? text;
      return [escapeText(once) ?? once, once.replaceAll('"', "&quot;"), once, text, percentEncoded(text)];
    });
    this.#texts = [...new Set(spellings)].sort((a, b) => b.length - a.length);
  }

  hide(text: string): string {
    return this.#texts.reduce((rest, secret) => rest.replaceAll(secret, MASK), text);
  }

  hideInNode(node: Node): Node {
    if (!this.#texts.length) return node;
    const content = node.content.map((item) => (typeof item === "string" ? this.hide(item) : this.hideInNode(item)));
    const { count, names } = node.attributes;
    // A password may happen to be part of a type's name, which is needed to read the detail.
    const values = node.attributes.values.map((value, index) =>
      names[index]?.namespace === XSI_NAMESPACE ? value : this.hide(value),
    );
    return { ...node, attributes: { count, names, values }, content };
  }

  #hideInResponse(response: SoapResponse): SoapResponse {
    const headers = new Headers();
    response.headers.forEach((value, name) => headers.append(name, this.hide(value)));
    return { ...response, headers, text: this.hide(response.text) };
  }

  /** Gives one of our own errors its response. */
  finish<T extends Error>(error: T, response: SoapResponse | undefined): T {
    for (let at: unknown = error; at instanceof Error && this.#texts.length; at = at.cause) {
      // The platform's errors have fields of their own, such as the bytes that were not HTTP.
      const fields = Object.keys(at).filter((key) => key !== "name" && key !== "code");
      for (const key of ["message", "stack", ...fields]) {
        const text: unknown = Reflect.get(at, key);
        if (typeof text === "string" && this.hide(text) !== text)
          Reflect.defineProperty(at, key, { value: this.hide(text) });
      }
    }
    if (error instanceof ValidationError)
      Object.assign(error, { issues: error.issues.map((issue) => ({ ...issue, message: this.hide(issue.message) })) });
    return response ? Object.assign(error, { response: this.#hideInResponse(response) }) : error;
  }
}
