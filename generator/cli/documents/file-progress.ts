import fs from "node:fs";
import { printable } from "../../diagnostics/format.js";
import { Progress } from "../../diagnostics/progress.js";
import { nameOf } from "./input.js";

const QUIET_MS = 500;
const REFRESH_MS = 200;

/** Shows on a terminal how far a file has been read, once that has taken a while. */
export class FileProgress {
  private readonly file: string;
  private readonly line = new Progress();
  private due = Date.now() + QUIET_MS;

  constructor(file: string) {
    this.file = file;
  }

  async update(bytesRead: number): Promise<void> {
    if (Date.now() < this.due) return;
    this.due = Date.now() + REFRESH_MS;
    const size = this.file === "-" ? 0 : fs.statSync(this.file, { throwIfNoEntry: false })?.size;
    const share = size ? ` (${Math.floor((100 * bytesRead) / size)}%)` : "";
    await this.line.show(`${printable(nameOf(this.file))}: ${Math.floor(bytesRead / 1e6)} MB${share}`);
  }

  /** Takes the line off the terminal; it comes back after a while. */
  clear(): void {
    this.line.clear();
    this.due = Date.now() + QUIET_MS;
  }
}
