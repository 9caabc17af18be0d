import { isDeviceName } from "../device-names.js";
import { contentHash } from "../content-hash.js";

const LONGEST_STEP = 80;
const MOST_FOLDERS = 12;
const EXTENSION = /\.(xsd|wsdl|xml|dtd|ent|mod)$/i;

/**
 * Where a download is stored within the cache: `host/path/name.xsd`, in characters that every file system takes.
 * The name gets a hash of the address where it had to be changed, or where `isTaken` says so.
 */
export function cachePathOf(address: string, isTaken: (file: string) => boolean): string {
  const { host, pathname, search } = new URL(address);
  const steps = pathname.split("/").slice(1);
  const name = steps.pop() ?? "";
  // Files end in an extension and folders never do, so that neither is ever in the other's way.
  const folders = [host, ...steps.slice(0, MOST_FOLDERS)].map((step) => safeStep(step).replace(EXTENSION, "_$1"));
  const plain = [...folders, name].join("/");
  if (search === "" && EXTENSION.test(name) && safeStep(name) === name && !isTaken(plain)) return plain;
  const stem = safeStep(name.replace(EXTENSION, "") + search);
  const extension = /wsdl$/i.test(name + search) ? "wsdl" : /\.dtd$/i.test(name) ? "dtd" : "xsd";
  return [...folders, `${stem}-${contentHash(address).slice(0, 12)}.${extension}`].join("/");
}

function safeStep(step: string): string {
  const safe = step
    .replace(/[^\w.-]/g, "_")
    .slice(0, LONGEST_STEP)
    .replace(/^\.|\.$/g, "_");
  return !safe || isDeviceName(safe) ? `_${safe}` : safe;
}
