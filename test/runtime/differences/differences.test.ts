import { expect, test } from "vitest";
import { clone, equals, walk, type XmlObject } from "xsdbind";
import { differences, migrate, reflect } from "xsdbind/reflect";
import { sample } from "xsdbind/sample";
import { commonSubsequence } from "../../../runtime/differences/common-subsequence.js";
import { Random } from "../../properties/random.js";
import { load } from "../../support/load.js";
import {
  attribute,
  choice,
  complexType,
  element,
  MANY,
  OPTIONAL,
  repeated,
  root,
  sequence,
  simpleContent,
  using,
} from "../../support/xsd.js";

const { context, t, read } = using(
  await load(
    complexType("Sum", simpleContent("xs:decimal", attribute("unit"), '<xs:anyAttribute processContents="skip"/>')) +
      `<xs:complexType name="Note" mixed="true">${repeated(choice(element("b"), element("i", "xs:int")))}</xs:complexType>` +
      complexType("Node", sequence(element("node", "t:Node", MANY)), attribute("k", "xs:int")) +
      root(
        "r",
        sequence(
          element("n", "xs:decimal", MANY),
          element("sum", "t:Sum", `${MANY} nillable="true"`),
          element("note", "t:Note", OPTIONAL),
          element("free", "xs:anyType", MANY),
          element("node", "t:Node", OPTIONAL),
        ),
      ),
  ),
);
const lines = (a: unknown, b: unknown) =>
  differences(a, b).map(({ path, before, after }) => `${path.replaceAll("t:", "")} ${before} ${after}`);
const between = (a: string, b: string) => lines(read(`<r>${a}</r>`), read(`<r>${b}</r>`));
const each = (name: string, texts: string) => texts.replace(/ ?(\S+)/g, `<${name}>$1</${name}>`);

test("names each place by its XML path", () => {
  expect(
    between(
      '<sum>1</sum><sum unit="m" x="1">2</sum><note>a<b>c</b></note>',
      '<sum xsi:nil="true"/><sum x="2">2.0</sum><note>z<b>c</b></note>',
    ),
  ).toEqual([
    "/r/sum/@xsi:nil false true",
    "/r/sum 1 undefined",
    "/r/sum[2]/@unit m undefined",
    "/r/sum[2]/@x 1 2",
    "/r/note a z",
  ]);
});

test.each(["n", "sum"])("one inserted or removed %s is one difference", (name) => {
  expect(between(each(name, "1 2 1 2"), each(name, "1.0 3 2.0 1.0 2.0"))).toEqual([`/r/${name}[2] undefined 3`]);
  expect(between(each(name, "1 2 3 4 5"), each(name, "2 3 9 5"))).toEqual([
    `/r/${name} 1 undefined`,
    `/r/${name}[4] 4 9`,
  ]);
});

test("equal values that are spelled differently do not look shifted", () => {
  const typed = (texts: string) => each("free", texts).replaceAll("<free>", '<free xsi:type="xs:decimal">');
  expect(between(typed("1.0 1.00"), typed("1.00 1.0"))).toEqual([]);
});

test("takes values and entries", () => {
  expect([lines(1, 1), lines(1, 2), lines({ name: "a", value: 1 }, { name: "a", value: 2 })]).toEqual([
    [],
    ["/ 1 2"],
    ["/a 1 2"],
  ]);
});

test("takes long lists, deep trees and cycles", () => {
  const keys = Array.from({ length: 100_000 }, (_, index) => index % 1000);
  expect(commonSubsequence(keys, [7, ...keys.slice(0, 50_000), ...keys.slice(50_001), 7]).length).toBe(keys.length - 1);
  const chain = (k: number) => {
    let top = new t.Node({ k });
    for (let depth = 0; depth < 3000; depth++) top = new t.Node({ node: [new t.Node(), top] });
    return top;
  };
  expect(differences(chain(1), chain(2))).toMatchObject([{ before: 1, after: 2 }]);
  const ring = (k: number, node = new t.Node({ k })) => node.setNode([node, node]);
  expect(differences(ring(1), ring(2))).toMatchObject([{ before: 1, after: 2 }]);
});

/** May leave the tree as it was, so that both answers come up. */
function edit(tree: XmlObject, donor: XmlObject, random: Random): void {
  const instancesIn = (top: XmlObject) => [top, ...[...walk(top)].map(({ object }) => object)];
  const instance = random.pick(instancesIn(tree));
  const property = random.pick(reflect(context, instance).properties);
  const held = property.get(instance);
  const twin = instancesIn(donor).find((one) => one.constructor === instance.constructor);
  if (random.oneIn(8)) instance.setNil(!instance.isNil());
  else if (held instanceof Map) held.set("x", "1");
  else if (property.isList && Array.isArray(held))
    held.splice(random.below(held.length + 1), random.below(2), ...random.shuffled(held).slice(0, random.below(2)));
  else if (twin && property.isSet(twin)) property.set(instance, property.get(twin));
  else property.unset(instance);
}

test("is empty exactly when the trees are equal", () => {
  const answers = new Set<boolean>();
  for (let seed = 0; seed < 150; seed++) {
    const [a, donor] = [seed, seed + 1].map((one) => sample<XmlObject>(context, t.R, { seed: one }));
    const b = seed % 2 ? clone(a!) : migrate(context, a!, t.R);
    expect(differences(a, b), `seed ${seed}`).toEqual([]);
    edit(b, donor!, new Random(seed));
    answers.add(equals(a, b));
    expect([!differences(a, b).length, !differences(b, a).length], `seed ${seed}`).toEqual([
      equals(a, b),
      equals(a, b),
    ]);
  }
  expect(answers.size).toBe(2);
});
