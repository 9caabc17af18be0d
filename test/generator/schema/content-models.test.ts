import fc from "fast-check";
import { expect, it } from "vitest";
import { expandedName } from "../../../runtime/xml/expanded-name.js";
import { ANY_TYPE } from "../../../generator/schema/builtins.js";
import { contentRestrictionFault } from "../../../generator/schema/rules/content-restriction.js";
import { checkUniqueAttribution } from "../../../generator/schema/rules/unique-attribution.js";
import { show } from "./build.js";

const NAMES = ["a", "b", "c"];
const position = { file: "", line: 1, column: 1 };
const element = (local) => ({
  kind: "element",
  name: expandedName("", local),
  type: ANY_TYPE,
  ...{ members: [], block: [], alternatives: [], identityConstraints: [] },
});

const counts = fc.constantFrom([1, 1], [1, 1], [1, 1], [0, 1], [1, 2], [2, 2], [2, 3], [0, Infinity], [1, Infinity]);
const particles = (depth) => {
  const leaf = fc.constantFrom(...NAMES).map(element);
  const group = () =>
    fc.record({
      kind: fc.constantFrom("sequence", "choice"),
      particles: fc.array(particles(depth - 1), { minLength: 1, maxLength: 3 }),
    });
  const term = depth === 0 ? leaf : fc.oneof(leaf, group(), group());
  return fc.tuple(counts, term).map(([[min, max], term]) => ({ min, max, term, position }));
};

/** The oracle: an automaton with every count unrolled. */
function unroll({ min, max, term }, next) {
  const one = (after) => {
    if (term.kind === "element") return { term, after };
    if (term.kind === "choice") return { ways: term.particles.map((particle) => unroll(particle, after)) };
    return term.particles.reduceRight((rest, particle) => unroll(particle, rest), after);
  };
  let state = next;
  if (max === Infinity) (state = { ways: [next] }).ways.push(one(state));
  else for (let n = min; n < max; n++) state = { ways: [next, one(state)] };
  for (let n = 0; n < min; n++) state = one(state);
  return state;
}

const END = {};
const ids = new WeakMap();
let lastId = 0;
const keyOf = (states) => states.map((state) => ids.get(state) ?? ids.set(state, ++lastId).get(state)).sort();

function closure(states) {
  const reached = new Set(states);
  for (const state of reached) for (const way of state.ways ?? []) reached.add(way);
  return [...reached].filter((state) => !state.ways);
}
const matching = (states, name) => states.filter((state) => state.term?.name.local === name);

/** Whether `test` holds anywhere as the models read the same elements. */
function somewhere(models, test) {
  const start = models.map((model) => closure([unroll(model, END)]));
  const reached = new Map([["", start]]);
  for (const sets of reached.values()) {
    if (test(...sets)) return true;
    for (const name of NAMES) {
      const next = sets.map((states) => closure(matching(states, name).map(({ after }) => after)));
      if (next[0].length > 0) reached.set(next.map(keyOf).join(";"), next);
    }
  }
  return false;
}

const isAmbiguous = (model) =>
  somewhere([model], (states) =>
    NAMES.some((name) => new Set(matching(states, name).map(({ term }) => term)).size > 1),
  );

const contextOf = (version, tolerate) => ({
  version,
  reporter: { tolerate },
  broken: new Set(),
  globalElements: new Map(),
});

it("finds a model ambiguous exactly when the unrolled automaton does", () => {
  const verdicts = fc.sample(particles(2), { seed: 1, numRuns: 1500 }).map((model) => {
    let reported = false;
    checkUniqueAttribution(
      model,
      contextOf("1.0", () => (reported = true)),
    );
    expect(reported, show(model)).toBe(isAmbiguous(model));
    return reported;
  });
  expect(new Set(verdicts).size).toBe(2);
});

it("takes a restriction in XSD 1.1 exactly when the base allows all that it does, and in 1.0 only then", () => {
  const models = fc.sample(particles(2), { seed: 2, numRuns: 120 }).filter((model) => !isAmbiguous(model));
  let valid = 0;
  for (const particle of models) {
    for (const base of models) {
      const isWider = somewhere([particle, base], (own, inherited) => own.includes(END) && !inherited.includes(END));
      const refuses = (version) => !!contentRestrictionFault({ particle }, { particle: base }, contextOf(version));
      expect(refuses("1.1"), `${show(particle)} of ${show(base)}`).toBe(isWider);
      if (isWider) expect(refuses("1.0"), `${show(particle)} of ${show(base)}`).toBe(true);
      else valid++;
    }
  }
  expect(valid).toBeGreaterThan(models.length);
});
