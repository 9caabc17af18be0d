import { describeValue } from "../model/messages.js";
import { addTo } from "../xml/add-to.js";
import { isNCName } from "../xml/chars.js";
import type { SourceElement } from "./source.js";

/** Without its prefix. That of an attribute starts with `@`. */
interface Step {
  readonly local: string;
  readonly position: number | undefined;
}

export interface Rename {
  readonly key: string;
  readonly steps: readonly Step[];
  readonly isAbsolute: boolean;
  readonly to: string;
}

const STEP = /^(@?)(?:[^:]+:)?([^[]+)(?:\[(\d+)\])?$/;

function parseRename(key: string, to: unknown): Rename {
  if (typeof to !== "string" || !isNCName(to))
    throw new TypeError(`rename has ${describeValue(to)} for "${key}"; expected a local name`);
  const texts = key
    .replace(/\{[^}]*\}/g, "")
    .replace(/^\//, "")
    .split("/");
  const steps = texts.map((text) => {
    const [, mark, local = "", position] = STEP.exec(text) ?? [];
    if (!isNCName(local)) throw new TypeError(`rename has the key "${key}"; expected a local name or a path`);
    return { local: mark + local, position: position ? Number(position) : undefined };
  });
  return { key, steps, isAbsolute: key.startsWith("/"), to };
}

/** Whether the steps lead to an element, or with no steps left, whether they may start below it. */
function leadsTo(steps: readonly Step[], isAbsolute: boolean, element: SourceElement | undefined): boolean {
  let at = element;
  for (const { local, position } of [...steps].reverse()) {
    if (at?.name.local !== local || (position ?? at.position) !== at.position) return false;
    at = at.parent;
  }
  return !isAbsolute || !at;
}

const precision = ({ steps, isAbsolute }: Rename): number =>
  steps.length + Number(isAbsolute) + steps.filter(({ position }) => position).length;

/** The option `rename`. Where several keys match a name, the most precise one applies. */
export class Renames {
  /** Those that have matched nothing so far. */
  readonly unused: Set<Rename>;
  readonly #byLastStep = new Map<string, Rename[]>();

  constructor(table: Readonly<Record<string, string>>) {
    const entries = table instanceof Map ? [...table] : Object.entries(table);
    const all = entries.map(([key, to]) => parseRename(key, to));
    this.unused = new Set(all);
    for (const rename of all.sort((a, b) => precision(b) - precision(a)))
      addTo(this.#byLastStep, rename.steps.at(-1)!.local, rename);
  }

  ofElement(element: SourceElement): string {
    const { local } = element.name;
    return this.#first(local, ({ steps, isAbsolute }) => leadsTo(steps, isAbsolute, element)) ?? local;
  }

  ofAttribute(owner: SourceElement, local: string): string {
    const own = this.#first(`@${local}`, ({ steps, isAbsolute }) => leadsTo(steps.slice(0, -1), isAbsolute, owner));
    return own ?? this.ofName(local);
  }

  /** By a key that is just a name, and so applies to any kind of component. */
  ofName(local: string): string {
    return this.#first(local, (rename) => precision(rename) === 1) ?? local;
  }

  #first(lastStep: string, matches: (rename: Rename) => boolean): string | undefined {
    const found = this.#byLastStep.get(lastStep)?.filter(matches) ?? [];
    for (const rename of found) this.unused.delete(rename);
    return found[0]?.to;
  }
}
