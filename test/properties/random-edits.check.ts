// After each random edit, writing either throws a ValidationError, or gives XML that libxml2 accepts and that reads back equal.
import { expect, test } from "vitest";
import { clone, commentsOf, dropUnknown, equals, ValidationError, walk } from "xsdbind";
import { XSI } from "../support/load.js";
import { libxml2Verdicts } from "./oracles.js";
import { Random } from "./random.js";
import { schema } from "../support/bind.js";
import { context, DECLARATIONS, NS, read, t, throughJson } from "../support/box.js";

const CASES = Number(process.env.XSDBIND_CASES ?? 40);
const EDITS_PER_CASE = 10;

/** Every attribute, unknown node and comment has a mark of its own, `m` and a number, by which it is found again. */
function documentFor(random: Random, isImperfect: boolean, marks: { next: number }): string {
  const mark = () => `m${marks.next++}_`;
  const gap = () =>
    random.pick(["", "\n  ", "\r\n\t", " ", `\n  <!-- ${mark()} -->\n  `]) +
    (isImperfect && random.oneIn(6) ? `<${mark()}/>` : "");
  const odd = () => (isImperfect && random.oneIn(4) ? ` odd='${mark()}'` : "");
  const some = (most, make) => Array.from({ length: random.below(most + 1) }, () => gap() + make()).join("");
  const number = (name) =>
    random.pick([
      `<${name}${odd()}>0${random.below(3)}</${name}>`,
      `<${name} xsi:type="Count" unit="${mark()}">${random.below(3)}</${name}>`,
    ]);
  const content = (depth) =>
    some(1, () => `<name${odd()}>${random.pick(["a", "<![CDATA[<]]>", "p:q &#65;", ""])}</name>`) +
    some(1, () => "<pos>1.0 2e0\n3</pos>") +
    some(3, () => `<tag${odd()}>${random.pick(["x", "y"])}</tag>`) +
    some(4, () => (random.oneIn(6) ? '<n xsi:nil="true"/>' : number("n"))) +
    some(1, () => `<note>a<em>b</em> &amp; c</note>`) +
    some(
      1,
      () =>
        `<set>${random
          .shuffled(["<a/>", "<b/>", "<c/>"])
          .slice(random.below(2))
          .map((one) => gap() + one)
          .join("")}</set>`,
    ) +
    some(depth ? 3 : 0, () => `<box id="${mark()}"${odd()}>${content(depth - 1)}</box>`) +
    some(3, () => (random.oneIn(2) ? number("in") : `<out unit='${mark()}'>1</out>`)) +
    some(1, () => `<x:e xmlns:x="urn:x" a="${mark()}"> <x:f/></x:e>`) +
    gap();
  return `<box ${NS} ${XSI} xmlns:p="urn:p">${content(2)}</box>`;
}

const boxesIn = (root) => [root, ...[...walk(root, t.Box)].map(({ object }) => object)];
const marksIn = (xml: string) => new Set(xml.match(/m\d+_/g));
const LISTS = {
  Tag: (random) => random.pick(["x", "z", "<&>\r\n"]),
  N: (random) => random.pick([0, 1, 7, null, 2 ** 40]),
  Box: () => new t.Box({ name: "new" }),
  InOrOut: (random) =>
    random.pick([
      { name: "in", value: 1 },
      { name: "out", value: new t.Count({ value: 2 }) },
    ]),
};

/** Makes an edit, and gives the items that it took out, each as a box that holds just that one; or else how many marks may go. */
function edit(random: Random, roots): { mayLose: number; removed?: object } {
  const [box, other] = [random.pick(boxesIn(roots[0])), random.pick(boxesIn(random.pick(roots)))];
  const stem = random.pick(Object.keys(LISTS));
  const list = box[`get${stem}`]();
  const at = random.below(list.length);
  const carries = stem === "Box" || stem === "InOrOut";
  const made = () => LISTS[stem](random);
  const none = (action: unknown) => (void action, { mayLose: 0 });
  // An attribute, and a comment before and after.
  const ofOneElement = (action: unknown) => (void action, { mayLose: 3 });
  const edits = [
    () => none(box.setName(random.pick(["b", "]]>", "p:r", ""]))),
    () => ofOneElement(box.unsetName()),
    () => none(box.setOn(true).setSize(1.5)),
    () => none(box.getPos().splice(random.below(3), random.below(2), 0.5)),
    () => none(box.isSetSet() ? box.getSet().setB("b") : box.setSet(new t.Set({ c: "c" }))),
    () => none(box.isSetNote() && box.getNote().getContent().reverse()),
    () => none(list.push(made())),
    () => none(list.splice(at, 0, made())),
    () => none(list.reverse()),
    () => none(list.sort((a, b) => String(a?.value ?? a).localeCompare(String(b?.value ?? b)))),
    () => none(list.length && list.push(...list.splice(at, 1))),
    () => none(list.length && !carries && (list[at] = made())),
    () => none(list.length && stem === "InOrOut" && list[at].name === "in" && (list[at].value = 9)),
    () => none(list.length && carries && list.push(clone(list[at]))),
    () =>
      stem === "Box" && list.length ? { mayLose: 0, removed: list.splice(at, 1)[0] } : ofOneElement(list.splice(at, 1)),
    () => {
      const source = other[`get${stem}`]();
      const isCycle = stem === "Box" && source.length && boxesIn(source[0]).includes(box);
      return none(carries && source.length && !isCycle && list.push(source.shift()));
    },
  ];
  return random.pick(edits)();
}

test.each([
  ["strict", {}],
  ["lenient", { tolerate: ["unknown"] }],
  ["preserved", { preserve: true }],
  ["lenient and preserved", { preserve: true, tolerate: ["unknown"] }],
])("random edits of %s documents", (_, options: { tolerate?: ["unknown"]; preserve?: boolean }) => {
  const { tolerate } = options;
  const judged: string[] = [];
  let refused = 0;
  for (let seed = 0; seed < CASES; seed++) {
    const random = new Random(seed);
    const marks = { next: 0 };
    const roots = [0, 1].map(() => read(documentFor(random, Boolean(tolerate), marks), options));
    const [root] = roots;
    const present = (one) => marksIn(context.marshal(one, { validate: false }));
    for (let step = 0; step < EDITS_PER_CASE; step++) {
      const where = `seed ${seed}, step ${step}`;
      const before = present(root);
      const { mayLose, removed } = edit(random, roots);
      const after = new Set([
        ...present(root),
        ...(removed ? [...present(removed), ...marksIn(commentsOf(removed).join())] : []),
      ]);
      expect([...before].filter((mark) => !after.has(mark)).length, where).toBeLessThanOrEqual(mayLose);
      for (const subject of [root, throughJson(root)]) {
        let xml: string;
        try {
          xml = context.marshal(subject, { tolerate });
        } catch (error) {
          if (!(error instanceof ValidationError)) throw error;
          expect(new Set(error.issues.map(({ code }) => code)), where).toEqual(new Set(["facet-maxInclusive"]));
          refused++;
          continue;
        }
        const back = read(xml, { tolerate });
        expect(equals(back, root), `${where}\n${xml}`).toBe(true);
        expect(marksIn(xml.replace(/<!--.*?-->/g, "")), where).toEqual(
          marksIn(context.marshal(root, { validate: false }).replace(/<!--.*?-->/g, "")),
        );
        // libxml2 tolerates nothing, so it judges what is left without the unknown content.
        const known = clone(subject);
        dropUnknown(known);
        judged.push(tolerate ? context.marshal(known) : xml);
      }
    }
  }
  expect(judged.length).toBeGreaterThan(3 * refused);
  const verdicts = libxml2Verdicts(schema(DECLARATIONS), judged)!;
  expect(judged.filter((_, index) => !verdicts[index])).toEqual([]);
});
