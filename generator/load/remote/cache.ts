import fs from "node:fs";
import path from "node:path";
import type { Reporter } from "../../diagnostics/diagnostic.js";
import { causeOf, displayPath, startOf } from "../../diagnostics/format.js";
import { firstSymlink } from "../contained-path.js";
import { contentHash } from "../content-hash.js";
import type { InputFiles } from "../input-files.js";
import { cacheFolderOf } from "../cache-folder.js";
import { type AccessOptions } from "../options.js";
import { cachePathOf } from "./cache-path.js";
import { Downloader, type Fetched } from "./download.js";
import { LOCK_FILE, parseLock, printLock, type Lock, type LockEntry } from "./lock-file.js";

type Download = Extract<Fetched, { kind: "fetched" }>;

/** Remote files: from the cache folder where the lock file lists them, else from the network. */
export class SchemaCache {
  /** The addresses that were asked for and not got. */
  readonly missed = new Set<string>();
  readonly #folder: string;
  readonly #options: AccessOptions;
  readonly #inputs: InputFiles;
  readonly #reporter: Reporter;
  readonly #downloader: Downloader;
  readonly #downloads = new Map<string, Download>();
  readonly #kept = new Set<string>();
  #lock: Lock | string | undefined;

  constructor(options: AccessOptions, inputs: InputFiles, reporter: Reporter) {
    this.#folder = cacheFolderOf(options);
    this.#options = options;
    this.#inputs = inputs;
    this.#reporter = reporter;
    this.#downloader = new Downloader(inputs.limits, options.refresh ?? false);
  }

  async fetch(address: string): Promise<Fetched> {
    const result = await this.#fetch(address);
    if (result.kind !== "fetched") this.missed.add(address);
    return result;
  }

  async #fetch(address: string): Promise<Fetched> {
    const { offline, refresh } = this.#options;
    if (offline && refresh) return failed("download-failed", "a refresh needs the network, and the run is offline");
    this.#lock ??= this.#readLock();
    if (typeof this.#lock === "string") return failed("invalid-lock-file", this.#lock);
    const locked = refresh ? undefined : this.#lock.get(address);
    const cached = locked && this.#readCached(address, locked);
    if (cached) return cached;
    if (offline)
      return { kind: "missing", reason: "the run is offline, and the file is in no catalog and not in the cache" };

    const download = await this.#downloader.download(address);
    if (download.kind !== "fetched") return download;
    if (locked && contentHash(download.bytes) !== locked.sha256) {
      return hashMismatch("what the server sends now", download.bytes, locked);
    }
    this.#downloads.set(address, download);
    return download;
  }

  /** Marks a download as usable. `save` stores only the marked ones. */
  keep(address: string): void {
    if (this.#downloads.has(address)) this.#kept.add(address);
  }

  /** Stores the downloads in sorted order, so that their paths do not depend on which came first. */
  save(): void {
    if (this.#options.readOnly || this.#kept.size === 0) return;
    try {
      // Read again, since another job may have added to a shared cache.
      const lock = this.#readLock();
      if (typeof lock === "string") throw new Error(lock);
      // In lower case, as some file systems ignore case.
      const taken = new Set([...lock.values()].map(({ file }) => file.toLowerCase()));
      for (const address of [...this.#kept].sort()) {
        const { url, bytes } = this.#downloads.get(address)!;
        const file = lock.get(address)?.file ?? cachePathOf(address, (file) => taken.has(file.toLowerCase()));
        const sha256 = contentHash(bytes);
        this.#write(file, bytes);
        taken.add(file.toLowerCase());
        lock.set(address, url === address ? { file, sha256 } : { file, sha256, redirectedTo: url });
      }
      this.#write(LOCK_FILE, Buffer.from(printLock(lock)));
    } catch (error) {
      this.#reporter.error("cache-failed", `Downloads cannot be stored: ${causeOf(error)}.`, startOf(this.#folder));
    }
  }

  close(): Promise<void> {
    return this.#downloader.close();
  }

  /** The lock, or what is wrong with it. */
  #readLock(): Lock | string {
    const file = path.join(this.#folder, LOCK_FILE);
    const result = this.#inputs.read(file);
    if (result.kind === "absent") return new Map();
    const lock = result.kind === "read" ? parseLock(new TextDecoder().decode(result.bytes)) : "cannot be read";
    return typeof lock === "string" ? `the lock file ${displayPath(file)} ${lock}` : lock;
  }

  #readCached(address: string, locked: LockEntry): Fetched | undefined {
    const file = path.join(this.#folder, locked.file);
    const result = this.#inputs.read(file);
    if (result.kind === "absent") return undefined;
    if (result.kind === "unreadable") {
      return failed(result.code, `its copy ${displayPath(file)} is unusable. ${result.message.slice(0, -1)}`);
    }
    if (contentHash(result.bytes) !== locked.sha256)
      return hashMismatch(`its copy ${displayPath(file)}`, result.bytes, locked);
    return { kind: "fetched", url: locked.redirectedTo ?? address, bytes: result.bytes };
  }

  /** By way of a rename, so that an interrupted run leaves no half of a file. */
  #write(relative: string, bytes: Uint8Array): void {
    const link = firstSymlink(this.#folder, relative);
    if (link !== undefined) throw new Error(`${displayPath(link)} is a symbolic link, which may lead out of the cache`);
    const file = path.join(this.#folder, relative);
    const present = this.#inputs.read(file);
    if (present.kind === "read" && contentHash(present.bytes) === contentHash(bytes)) return;
    const temporary = `${file}.${process.pid}.tmp`;
    fs.mkdirSync(path.dirname(file), { recursive: true });
    try {
      fs.writeFileSync(temporary, bytes, { flag: "wx" });
      fs.renameSync(temporary, file);
    } finally {
      fs.rmSync(temporary, { force: true });
    }
    this.#inputs.record(file, bytes);
  }
}

function failed(code: string, reason: string): Fetched {
  return { kind: "failed", code, reason };
}

function hashMismatch(subject: string, bytes: Uint8Array, { sha256 }: LockEntry): Fetched {
  const difference = `${subject} has the hash ${contentHash(bytes)}, but ${LOCK_FILE} says ${sha256}`;
  return failed("hash-mismatch", `${difference}. Run with --refresh to download it again and accept the change`);
}
