import { spawn } from "node:child_process";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";

const source = (file: string) => fileURLToPath(new URL(`../../../../${file}`, import.meta.url));
export const SHOP = source("examples/schemas/shop.xsd");

interface RunOptions {
  readonly input?: string | Uint8Array;
  readonly nodeFlags?: string[];
  /** Closes standard output after its first piece, as `head` does. */
  readonly hangUp?: boolean;
  readonly closeStderr?: boolean;
  /** A line for `sh`, in which `"$@"` is the command. */
  readonly shell?: string;
}

/** The command line, run in `folder`. It is bundled there first, so that each run starts quickly. */
export function commandLine(folder: string) {
  const bin = path.join(folder, "dist/generator/cli/bin.js");
  buildSync({
    entryPoints: [source("generator/cli/bin.ts"), source("generator/cli/documents/check-worker.ts")],
    outdir: path.dirname(bin),
    bundle: true,
    splitting: true,
    format: "esm",
    platform: "node",
    packages: "external",
  });
  return (args: string[], { input = "", nodeFlags = [], hangUp, closeStderr, shell }: RunOptions = {}) =>
    new Promise<{ status: number | null; stdout: string; stderr: string }>((resolve) => {
      const [command, ...words] = [
        ...(shell ? ["sh", "-c", shell, "sh"] : []),
        process.execPath,
        ...nodeFlags,
        bin,
        ...args,
      ];
      const child = spawn(command, words, { cwd: folder });
      if (closeStderr) child.stderr.destroy();
      const output = { stdout: "", stderr: "" };
      for (const name of ["stdout", "stderr"] as const)
        child[name].setEncoding("utf8").on("data", (text) => (output[name] += text));
      if (hangUp) child.stdout.once("data", () => child.stdout.destroy());
      child.stdin.on("error", () => {}).end(input);
      child.on("close", (status) => resolve({ status, ...output }));
    });
}
