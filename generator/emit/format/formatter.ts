import path from "node:path";
import { clearConfigCache, format, type Options, resolveConfig } from "prettier";
import { causeOf, startOf } from "../../diagnostics/format.js";
import { singleError } from "../../diagnostics/schema-error.js";
import { RUNTIME_FOLDER } from "../emit-options.js";
import { formatsInPieces, PiecewiseFormatter } from "./piecewise.js";

const LINE_ENDS: Readonly<Record<string, string>> = { crlf: "\r\n", cr: "\r" };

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
      if (!formatsInPieces(config) || file.startsWith(`${RUNTIME_FOLDER}/`))
        return await format(text, { ...config, filepath });
      const formatted = await this.#piecewise(config).format(text);
      return formatted.replaceAll("\n", LINE_ENDS[config.endOfLine ?? "lf"] ?? "\n");
    } catch (error) {
      const message = `Prettier cannot format this file; check its config, or use --no-format: ${causeOf(error)}`;
      throw singleError("format-failed", message, startOf(filepath));
    }
  }

  #piecewise(config: Options): PiecewiseFormatter {
    const key = JSON.stringify(config);
    if (!this.#byConfig.has(key))
      this.#byConfig.set(
        key,
        new PiecewiseFormatter(
          (text, options) => format(text, { ...config, filepath: "pieces.ts", endOfLine: "lf", ...options }),
          config,
        ),
      );
    return this.#byConfig.get(key)!;
  }
}
