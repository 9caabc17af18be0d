import { expect, it } from "vitest";
import { build, complex, derived, el, sequence, simple } from "./build.js";

const range = (length) => Array.from({ length }, (_, index) => index);
const group = (name, ...parts) => `<xs:group name="${name}">${sequence(...parts)}</xs:group>`;
const groupRef = (name) => `<xs:group ref="${name}"/>`;
const union = (name, members) => `<xs:simpleType name="${name}"><xs:union memberTypes="${members}"/></xs:simpleType>`;

/** For each kind of chain: a link from one name to the next, and the end. */
const CHAINS = {
  "simple types": [(name, next) => simple(name, next), (name) => simple(name, "xs:int")],
  "complex types": [(name, next) => derived(name, "extension", next), (name) => complex(name, "")],
  groups: [(name, next) => group(name, groupRef(next)), (name) => group(name, el("e"))],
  heads: [(name, next) => el(name, `substitutionGroup="${next}"`), el],
  "attribute groups": [
    (name, next) => `<xs:attributeGroup name="${name}"><xs:attributeGroup ref="${next}"/></xs:attributeGroup>`,
    (name) => `<xs:attributeGroup name="${name}"/>`,
  ],
};
const chain = ([link, end], length) => [...range(length).map((n) => link(`n${n}`, `n${n + 1}`)), end(`n${length}`)];

it.each(Object.keys(CHAINS))("builds a long chain of %s, and refuses a longer one in either order", async (kind) => {
  expect((await build(chain(CHAINS[kind], 390).join(""))).codes).toEqual([]);
  const links = chain(CHAINS[kind], 1000);
  expect((await build(links.join(""))).codes).toEqual(["error limit-nesting"]);
  expect((await build(links.toReversed().join(""))).codes).toEqual(["error limit-nesting"]);
});

it("sets no limit on a chain through the types of elements", async () => {
  const link = (name, next) => complex(name, sequence(el("e", `type="${next}"`)));
  expect((await build(chain([link, (name) => complex(name, "")], 2000).join(""))).codes).toEqual([]);
});

it("refuses groups and unions that double at each step", async () => {
  const groups = [(name, next) => group(name, groupRef(next), groupRef(next)), (name) => group(name, el("e"))];
  expect((await build(chain(groups, 60).join(""))).codes).toEqual(["error limit-expansion"]);
  const unions = [(name, next) => union(name, `${next} ${next}`), (name) => simple(name, "xs:int")];
  expect((await build(chain(unions, 60).join(""))).codes).toEqual(["error limit-expansion"]);
});

it("refuses many models that each expand to just under the limit", async () => {
  const groups = [(name, next) => group(name, groupRef(next), groupRef(next)), (name) => group(name, el("e"))];
  const types = range(400).map((n) => complex(`T${n}`, groupRef("n0")));
  expect((await build([...chain(groups, 14), ...types].join(""))).codes).toEqual(["error limit-expansion"]);
});

it.each(["1.0", "1.1"])("counts large occurrence bounds in XSD %s", async (xsdVersion) => {
  const model = (max) =>
    `<xs:sequence maxOccurs="${max}"><xs:sequence maxOccurs="${max}">${el("a", `maxOccurs="${max}"`)}${el("b")}</xs:sequence>${el("c")}</xs:sequence>`;
  const body = complex("B", model(999999)) + derived("R", "restriction", "B", model(999998));
  expect((await build(body, { xsdVersion })).codes).toEqual([]);
});
