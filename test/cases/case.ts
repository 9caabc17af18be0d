import type { Bound } from "../support/bind.js";

/** What a check of a case's about.txt has to work with. */
export interface Case {
  readonly bound: Bound;
  /** The root of valid.xml. */
  readonly root: Bound[string];
  /** The folder of the generated code. */
  readonly out: string;
  read(file: string): Bound[string];
  /** The XML of a root, by default that of valid.xml. */
  write(root?: Bound[string], options?: object): string;
  /** The code of each issue of a root, by default that of valid.xml. */
  codes(root?: Bound[string]): string[];
}

export type Checks = Record<string, (subject: Case) => void | Promise<void>>;

/** The text of each element of this name. */
export function texts(xml: string, name: string): string[] {
  return [...xml.matchAll(new RegExp(`<${name}(?: [^>]*?)?(?:/>|>(.*?)</${name}>)`, "gs"))].map(
    ([, text]) => text ?? "",
  );
}
