import { describeValue, listNames } from "../../runtime/model/messages.js";
import type { LoadContextOptions } from "./options.js";

const isAddress = (value: unknown): boolean =>
  (typeof value === "string" && !value.trimStart().startsWith("<")) || value instanceof URL;

function isSchema(value: unknown): boolean {
  const { url, text } = Object(value) as Record<string, unknown>;
  return isAddress(value) || (isAddress(url) && (typeof text === "string" || ArrayBuffer.isView(text)));
}

type Check = readonly [expected: string, holds: (value: unknown) => boolean];
const oneOf = (...values: unknown[]): Check => [
  listNames(values.map((one) => JSON.stringify(one))),
  (value) => values.includes(value),
];
const OBJECT: Check = ["an object", (value) => typeof value === "object"];

const CHECKS: Readonly<Record<keyof LoadContextOptions, Check>> = {
  schemas: [
    "a list in which each is an address, or an object with both url and text",
    (value) => Array.isArray(value) && value.length > 0 && value.every(isSchema),
  ],
  extends: OBJECT,
  fetch: ["a function", (value) => typeof value === "function"],
  limits: OBJECT,
  strict: oneOf(true, false),
  annotations: oneOf(true, false),
  xsdVersion: oneOf("1.0", "1.1"),
  naming: oneOf("jaxb", "camel"),
};

/** An option of the other `loadContext`, such as `rules`, must not be ignored. */
export function checkOptions(options: LoadContextOptions): void {
  for (const [key, value] of Object.entries({ schemas: undefined, ...(options as object) }) as [string, unknown][]) {
    if (value == null && key !== "schemas") continue;
    if (!Object.hasOwn(CHECKS, key))
      throw new TypeError(
        `loadContext of xsdbind/load has no option "${key}"; expected ${listNames(Object.keys(CHECKS))}`,
      );
    const [expected, holds] = CHECKS[key as keyof LoadContextOptions];
    if (!holds(value)) throw new TypeError(`found ${describeValue(value)} in "${key}"; expected ${expected}`);
  }
}
