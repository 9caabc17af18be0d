import { isContainedPath } from "../load/contained-path.js";
import { isDeviceName } from "../load/device-names.js";
import { MANIFEST_FILE } from "./manifest.js";
import { isStagingName } from "./staging.js";

/** Many systems ignore case, and macOS also ignores how an accent is encoded. */
const folded = (file: string): string => file.normalize().toLowerCase();

function foldersOf(file: string): string[] {
  return [...file.matchAll(/\//g)].map(({ index }) => file.slice(0, index));
}

/** Windows refuses these characters, and drops a trailing dot or space, so that `index.ts.` is `index.ts`. */
function isPortable(step: string): boolean {
  return !/[<>"|?*\p{Cc}\p{Cs}]|[. ]$/u.test(step) && !isDeviceName(step);
}

/** Who writes which file of an output. It refuses a path that would not be a file of its own on every system. */
export class FileClaims {
  /** By folded path: a phrase for the file that is there, or for one within. */
  readonly #files = new Map<string, string>();
  readonly #folders = new Map<string, string>();

  /** @param own The files that xsdbind itself writes. */
  constructor(own: Iterable<string>) {
    for (const file of [...own, MANIFEST_FILE]) this.#add(file, "xsdbind");
  }

  /** Returns the reason if the path cannot be had. */
  claim(file: string, writer: string): string | undefined {
    if (!isContainedPath(file))
      return 'it must be a relative path within the output folder, with "/" between its steps';
    if (!file.split("/").every(isPortable)) return "not every system allows a file of that name";
    if (isStagingName(file.split("/")[0]!)) return "xsdbind uses such names for its temporary folders";
    const key = folded(file);
    const rival = this.#folders.get(key) ?? [key, ...foldersOf(key)].map((one) => this.#files.get(one)).find(Boolean);
    if (rival) return `it clashes with ${rival}`;
    this.#add(file, writer);
    return undefined;
  }

  #add(file: string, writer: string): void {
    const [key, phrase] = [folded(file), `"${file}", which ${writer} writes`];
    this.#files.set(key, phrase);
    for (const folder of foldersOf(key)) this.#folders.set(folder, phrase);
  }
}
