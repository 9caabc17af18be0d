import fs from "node:fs";
import yoctoSpinner from "yocto-spinner";
import { printable } from "../../diagnostics/format.js";
import { nameOf } from "./input.js";

const QUIET_MS = 500;

export interface Progress {
  update(bytesRead: number): void;
  /** Takes the line off the terminal; it comes back after a while. */
  clear(): void;
}

/** Shows on a terminal how far a file has been read, once that has taken a while. */
export function showProgress(file: string, stream: NodeJS.WriteStream = process.stderr): Progress {
  if (!stream.isTTY) return { update() {}, clear() {} };
  const spinner = yoctoSpinner({ stream });
  let quietSince = Date.now();
  let size: number | undefined;
  return {
    update(bytesRead) {
      if (Date.now() - quietSince < QUIET_MS) return;
      size ??= file === "-" ? 0 : (fs.statSync(file, { throwIfNoEntry: false })?.size ?? 0);
      const share = size ? ` (${Math.floor((100 * bytesRead) / size)}%)` : "";
      const text = `${printable(nameOf(file))}: ${Math.floor(bytesRead / 1e6)} MB${share}`;
      if (spinner.text !== text) spinner.text = text;
      if (!spinner.isSpinning) spinner.start();
    },
    clear() {
      spinner.stop();
      quietSince = Date.now();
    },
  };
}
