// Opens documents with `preserve`, and checks that the saved file differs by the edit and by nothing else.
import fs from "node:fs";
import path from "node:path";
import { clone, type Context, equals, GenericElement, walk, XmlObject } from "xsdbind";
import { loadContext } from "xsdbind/generator";
import { brief, loadOptionsOf, type Outcome, type SchemaSet } from "./checks.js";

/** How many edits may make a document invalid before it is left out. */
const TRIES = 12;
const NOT_APPLICABLE = Symbol("not applicable");
const LENIENT = { onIssue() {} };

/** Why a check fails, or `undefined` if it passes. */
type Verdict = string | undefined | typeof NOT_APPLICABLE;

interface Difference {
  start: number;
  removed: string;
  added: string;
}

interface Edit {
  /** Edits a property and gives the way to undo that, or gives nothing where the edit does not apply. */
  apply(value: unknown, set: (value: unknown) => void): (() => void) | undefined;
  isExpected(difference: Difference): boolean;
}

const isObjectList = (value: unknown, minLength: number): value is XmlObject[] =>
  Array.isArray(value) && value.length >= minLength && value.every((item) => item instanceof XmlObject);

const EDITS: Record<string, Edit> = {
  "one value changed": {
    apply(value, set) {
      if (typeof value !== "string" || !/^\w[\w .-]*\w$/.test(value)) return;
      set(`${value}x`);
      return () => set(value);
    },
    isExpected: ({ removed, added }) => added !== "" && !/[<>=]/.test(removed + added),
  },
  "one item removed": {
    apply(list) {
      if (!isObjectList(list, 3)) return;
      const [item] = list.splice(1, 1);
      return () => list.splice(1, 0, item);
    },
    isExpected: ({ removed, added }) => removed !== "" && added === "",
  },
  "one item copied": {
    apply(list) {
      if (!isObjectList(list, 1)) return;
      list.push(clone(list[0]));
      return () => list.pop();
    },
    isExpected: ({ removed, added }) => removed === "" && added !== "",
  },
};

/** What is left of each file once their common start and end are cut off. */
function differenceOf(before: Uint8Array, after: Uint8Array): Difference {
  const shorter = Math.min(before.length, after.length);
  let start = 0;
  while (start < shorter && before[start] === after[start]) start++;
  let end = 0;
  while (end < shorter - start && before[before.length - 1 - end] === after[after.length - 1 - end]) end++;
  const cut = (bytes: Uint8Array) => Buffer.from(bytes.subarray(start, bytes.length - end)).toString("latin1");
  return { start, removed: cut(before), added: cut(after) };
}

const describe = ({ start, removed, added }: Difference) =>
  `at byte ${start}, ${JSON.stringify(removed.slice(0, 50))} became ${JSON.stringify(added.slice(0, 50))}`;

/** Each property that is set, as its object and the X of `getX`. Starting in the middle puts text on both sides. */
function* propertiesOf(root: XmlObject): Generator<[XmlObject, string]> {
  const objects = [root, ...Array.from(walk(root), ({ object }) => object)];
  const half = objects.length >> 1;
  for (const object of [...objects.slice(half), ...objects.slice(0, half)]) {
    if (object instanceof GenericElement) continue;
    for (let owner = Object.getPrototypeOf(object); owner; owner = Object.getPrototypeOf(owner))
      for (const name of Object.getOwnPropertyNames(owner))
        if (/^isSet./.test(name) && object[name]()) yield [object, name.slice("isSet".length)];
  }
}

function saveUnedited(context: Context, bytes: Buffer, valid: boolean): Verdict {
  const root = context.unmarshal(bytes, { preserve: true, ...(!valid && LENIENT) });
  const saved = context.toBytes(root, { validate: valid });
  return bytes.equals(saved) ? undefined : describe(differenceOf(bytes, saved));
}

/** Makes the edit at the first place where it leaves the document valid. */
function saveEdited(context: Context, bytes: Buffer, edit: Edit): Verdict {
  const root = context.unmarshal(bytes, { preserve: true });
  if (!(root instanceof XmlObject)) return NOT_APPLICABLE;
  let tries = 0;
  for (const [object, stem] of propertiesOf(root)) {
    const undo = edit.apply(object[`get${stem}`](), (value) => object[`set${stem}`](value));
    if (!undo) continue;
    if (!context.validate(root).length) {
      const saved = context.toBytes(root);
      const difference = differenceOf(bytes, saved);
      if (!edit.isExpected(difference)) return `${stem}: ${describe(difference)}`;
      return equals(context.unmarshal(saved), root) ? undefined : `${stem}: the saved file differs from the objects`;
    }
    undo();
    if (++tries === TRIES) break;
  }
  return NOT_APPLICABLE;
}

function opensLeniently(context: Context, bytes: Buffer): boolean {
  try {
    context.unmarshal(bytes, LENIENT);
    return true;
  } catch {
    return false;
  }
}

export async function runEdits(folder: string, set: SchemaSet): Promise<Outcome[]> {
  if (set.schemaValid === false) return [];
  const context = await loadContext(loadOptionsOf(set, folder));
  const outcomes: Outcome[] = [];
  for (const { path: file, valid } of set.documents) {
    const bytes = fs.readFileSync(path.join(folder, file));
    const check = (kind: string, attempt: () => Verdict) => {
      let failure: Verdict;
      try {
        failure = attempt();
      } catch (error) {
        failure = brief(error);
      }
      if (failure !== NOT_APPLICABLE) outcomes.push({ kind, name: `${set.name} ${file}, preserved`, failure });
    };
    if (valid) {
      check("same bytes", () => saveUnedited(context, bytes, true));
      for (const [kind, edit] of Object.entries(EDITS)) check(kind, () => saveEdited(context, bytes, edit));
    } else if (opensLeniently(context, bytes)) {
      check("same bytes, imperfect file", () => saveUnedited(context, bytes, false));
    }
  }
  return outcomes;
}
