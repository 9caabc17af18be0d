import path from "node:path";
import { clearConfigCache, format, type Options, resolveConfig } from "prettier";
import { causeOf, startOf } from "../../diagnostics/format.js";
import { SchemaError } from "../../diagnostics/schema-error.js";
import { formatsInPieces, PiecewiseFormatter } from "./piecewise.js";

const LINE_ENDS: Readonly<Record<string, string>> = { crlf: "\r\n", cr: "\r" };

/** The files that can be long. */
const OF_A_NAMESPACE = /\/(?:classes(?:-\d+)?|schema)\.(?:d\.)?[jt]s$/;

/** Formats the files of one run as the user's prettier config says for their place. */
export class Formatter {
  readonly #out: string;
  readonly #byConfig = new Map<string, PiecewiseFormatter>();

  private constructor(out: string) {
    this.#out = out;
  }

  static async create(out: string): Promise<Formatter> {
    await clearConfigCache();
    return new Formatter(out);
  }

  async format(file: string, text: string): Promise<string> {
    const filepath = path.join(this.#out, file);
    try {
      // The `typescript` parser takes some 25 times as long.
      const config: Options = { ...(await resolveConfig(filepath, { editorconfig: true })), parser: "babel-ts" };
      if (!formatsInPieces(config) || !OF_A_NAMESPACE.test(file))
        return await format(text, { ...config, filepath });
      const formatted = await this.#piecewise(config, filepath).format(text);
      return formatted.replaceAll("\n", LINE_ENDS[config.endOfLine ?? "lf"] ?? "\n");
    } catch (error) {
      const message = `Prettier cannot format this file; check its config, or use --no-format: ${causeOf(error)}`;
      throw new SchemaError([{ severity: "error", code: "format-failed", message, ...startOf(filepath) }]);
    }
  }

  #piecewise(config: Options, filepath: string): PiecewiseFormatter {
    const key = JSON.stringify(config);
    if (!this.#byConfig.has(key))
      this.#byConfig.set(key, new PiecewiseFormatter((text, options) => format(text, { ...config, filepath, endOfLine: "lf", ...options }), config));
    return this.#byConfig.get(key)!;
  }
}
