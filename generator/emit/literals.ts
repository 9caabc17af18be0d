import { isIdentifier } from "../binding/words.js";

/** Code that stands among data as it is. */
export class Code {
  readonly text: string;

  constructor(text: string) {
    this.text = text;
  }
}

const escapeUnit = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;

/** Every text of a schema that becomes code passes through here. What an editor would not show is escaped. */
export function stringLiteral(text: string): string {
  return JSON.stringify(text).replace(/[\p{C}\p{Zl}\p{Zp}]|(?! )\p{Zs}/gu, (character) =>
    character.split("").map(escapeUnit).join(""),
  );
}

export function memberName(name: string): string {
  return isIdentifier(name) && /^[\x20-\x7e]*$/.test(name) ? name : stringLiteral(name);
}

const WIDTH = 100;

/** An expression for plain data, with an object or an array on one line if it fits. */
export function literal(value: unknown): string {
  if (value instanceof Code) return value.text;
  if (typeof value === "string") return stringLiteral(value);
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value !== "object" || value === null) return Object.is(value, -0) ? "-0" : String(value);
  const isArray = Array.isArray(value);
  const items = isArray
    ? value.map(literal)
    : Object.entries(value).map(([key, item]) => {
        // Unless it is computed, this key would set the prototype.
        const name = key === "__proto__" ? '["__proto__"]' : memberName(key);
        return item instanceof Code && item.text === name ? name : `${name}: ${literal(item)}`;
      });
  const [open, close] = isArray ? "[]" : "{}";
  const line = items.join(", ");
  if (line.length <= WIDTH && !line.includes("\n")) return isArray || !line ? open + line + close : `{ ${line} }`;
  return `${open}\n${items.map((item) => `  ${item.replaceAll("\n", "\n  ")},\n`).join("")}${close}`;
}

/** Tells bundlers that a call can go if nothing uses its result. */
export const PURE = "/* @__PURE__ */ ";
