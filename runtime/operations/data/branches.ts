// Which properties a content model needs, and which go together. The generator's types and JSON Schema both say it.

/** A particle, with the key of the property that holds each leaf. */
export interface KeyedParticle {
  readonly kind: "leaf" | "sequence" | "choice" | "all";
  readonly min: number;
  readonly max: number;
  readonly key: string | undefined;
  readonly children: readonly KeyedParticle[];
}

/** One way through a part of a model. */
export interface Branch {
  readonly needs: readonly string[];
  /** Those that it needs are among them. */
  readonly allows: readonly string[];
}

export interface Demands {
  /** Needed whatever else is there. */
  readonly required: readonly string[];
  /** Of each, one branch must be taken. No two have a key in common. */
  readonly choices: readonly (readonly Branch[])[];
}

/** A part with more ways through it, or more properties, is left to validation. */
const MOST_BRANCHES = 128;
const NOTHING: Branch = { needs: [], allows: [] };

const join = (lists: readonly (readonly string[])[]): string[] => [...new Set(lists.flat())];
const within = (some: readonly string[], all: readonly string[]): boolean => some.every((key) => all.includes(key));

function keysIn({ key, children }: KeyedParticle): string[] {
  return key === undefined ? join(children.map(keysIn)) : [key];
}

/** The keys that every way through a particle has. */
function alwaysIn({ kind, min, key, children }: KeyedParticle): string[] {
  if (!min) return [];
  if (key !== undefined) return [key];
  const [first = [], ...others] = children.map(alwaysIn);
  return kind === "choice"
    ? first.filter((one) => others.every((keys) => keys.includes(one)))
    : join([first, ...others]);
}

/** Without those that another one covers. */
function fewest(branches: readonly Branch[]): Branch[] {
  const covers = (a: Branch, b: Branch): boolean => within(a.needs, b.needs) && within(b.allows, a.allows);
  let kept: Branch[] = [];
  for (const branch of branches)
    if (!kept.some((other) => covers(other, branch)))
      kept = [...kept.filter((other) => !covers(branch, other)), branch];
  return kept;
}

/** Never stricter than the particle, and as strict where it can be. */
function branchesOf(particle: KeyedParticle): Branch[] {
  const { kind, min, max, children } = particle;
  const loose = [{ needs: alwaysIn(particle), allows: keysIn(particle) }];
  const { length } = loose[0]!.allows;
  if (max > 1 || length <= 1 || length > MOST_BRANCHES) return loose;
  let branches = kind === "choice" ? children.flatMap(branchesOf) : [NOTHING];
  for (const child of kind === "choice" ? [] : children) {
    const next = branchesOf(child);
    if (branches.length * next.length > MOST_BRANCHES) return loose;
    branches = branches.flatMap((a) =>
      next.map((b) => ({ needs: join([a.needs, b.needs]), allows: join([a.allows, b.allows]) })),
    );
  }
  if (branches.length > MOST_BRANCHES) return loose;
  // Of single optional properties, "at most one" needs no branch for none of them.
  if (!min && branches.every(({ allows }) => allows.length === 1))
    return fewest(branches.map(({ allows }) => ({ needs: [], allows })));
  return fewest(min ? branches : [...branches, NOTHING]);
}

/** The members of a sequence, through the groups that change nothing. */
function membersOf(particle: KeyedParticle): KeyedParticle[] {
  const { kind, min, max, children } = particle;
  const isSequence = kind === "sequence" || kind === "all" || children.length === 1;
  const isPlain = isSequence && max === 1 && (min > 0 || children.every((child) => !child.min));
  return isPlain ? children.flatMap(membersOf) : [particle];
}

export function demandsOf(root: KeyedParticle): Demands {
  // Members that have a property in common are judged together.
  const groups = new Map<string, KeyedParticle[]>();
  for (const member of membersOf(root)) {
    const [group = [], ...others] = new Set(
      keysIn(member)
        .map((key) => groups.get(key))
        .filter((one) => one !== undefined),
    );
    for (const joining of [...others.flat(), member]) {
      group.push(joining);
      for (const key of keysIn(joining)) groups.set(key, group);
    }
  }
  const required: string[] = [];
  const choices: Branch[][] = [];
  for (const children of new Set(groups.values())) {
    const branches = branchesOf({ kind: "sequence", min: 1, max: 1, key: undefined, children });
    if (branches.length === 1) {
      for (const key of branches[0]!.needs) required.push(key);
      continue;
    }
    const inAll = (part: keyof Branch): string[] =>
      branches[0]![part].filter((key) => branches.every((branch) => branch[part].includes(key)));
    const always = inAll("needs");
    const free = inAll("allows").filter((key) => branches.every(({ needs }) => !needs.includes(key)));
    const rest = (keys: readonly string[]): string[] =>
      keys.filter((key) => !always.includes(key) && !free.includes(key));
    required.push(...always);
    choices.push(branches.map(({ needs, allows }) => ({ needs: rest(needs), allows: rest(allows) })));
  }
  return { required, choices };
}
