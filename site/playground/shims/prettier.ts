// What the generator imports from prettier, on the standalone build, which has no parser and reads no config.
import type { Options } from "prettier";
import * as babel from "prettier/plugins/babel";
import * as estree from "prettier/plugins/estree";
import * as standalone from "prettier/standalone";

export const { util } = standalone as unknown as typeof import("prettier");

export function format(text: string, options: Options): Promise<string> {
  return standalone.format(text, { ...options, plugins: [babel, estree] });
}

export async function resolveConfig(): Promise<null> {
  return null;
}

export async function clearConfigCache(): Promise<void> {}
