import { expect, test } from "vitest";
import { clone } from "xsdbind";
import { workspace } from "../../support/bind.js";
import {
  choice,
  complexType,
  derived,
  element,
  MANY,
  OPTIONAL,
  repeated,
  root,
  sequence,
  stems,
  using,
} from "../../support/xsd.js";

const [a, b, c, d] = ["a", "b", "c", "d"].map((name) => element(name)) as [string, string, string, string];
const { t, read, write, codes } = using(
  await workspace().bind(
    root(
      "note",
      choice(
        sequence(element("grace"), a, element("tie", "xs:string", MANY)),
        sequence(element("cue"), a, b),
        sequence(a, b, element("tie", "xs:string", MANY)),
      ),
    ) +
      root("swap", choice(sequence(element("x"), a, b), sequence(element("y"), b, a))) +
      root("eitherWay", choice(sequence(a, b), sequence(b, a))) +
      root("measure", sequence(element("head"), repeated(choice(a, b, c, d)), element("foot", "xs:string", OPTIONAL))) +
      root("twoWays", choice(sequence(a, b), sequence(c, d))) +
      root("pairs", repeated(sequence(a, b))) +
      root("oneName", repeated(sequence(a))) +
      `<xs:group name="music-data">${choice(a, b)}</xs:group>` +
      root("grouped", `<xs:group ref="t:music-data" ${MANY}/>`) +
      `<xs:element name="text"><xs:complexType mixed="true">${sequence(element("a", "xs:int", OPTIONAL))}</xs:complexType></xs:element>` +
      root("bag", `<xs:all>${a}${b}${element("c", "xs:string", OPTIONAL)}</xs:all>`) +
      complexType("Base", sequence(a, b)) +
      root("longer", derived("extension", "t:Base", sequence(c, a))),
  ),
);

test("a name in several branches of a choice has one property, and the writer finds the branch", () => {
  expect(stems(t.Note).sort()).toEqual(["A", "B", "Cue", "Grace", "Tie"]);
  expect(write(new t.Note({ tie: ["t"], b: "", a: "" }))).toBe("<note><a/><b/><tie>t</tie></note>");
  expect(write(new t.Note({ b: "", a: "", cue: "" }))).toBe("<note><cue/><a/><b/></note>");
  expect(codes(new t.Note({ cue: "", a: "", b: "", tie: [""] }))).toEqual(["unexpected-element"]);
  expect(() => new t.Note().getA()).toThrow(/isSetA/);
});

test("branches may order the same names differently", () => {
  expect(write(new t.Swap({ a: "", b: "", x: "" }))).toBe("<swap><x/><a/><b/></swap>");
  expect(write(new t.Swap({ a: "", b: "", y: "" }))).toBe("<swap><y/><b/><a/></swap>");
  for (const xml of ["<eitherWay><a/><b/></eitherWay>", "<eitherWay><b/><a/></eitherWay>"])
    expect(write(read(xml))).toBe(xml);
});

test("only the smallest group whose order is data becomes a list of entries", () => {
  expect([t.Measure, t.Pairs, t.OneName, t.Grouped].map(stems)).toEqual([
    ["Head", "AOrBOrC", "Foot"],
    ["AAndB"],
    ["A"],
    ["MusicData"],
  ]);
  const measure = read("<measure><head/><d>1</d><a>2</a></measure>");
  expect(measure.getAOrBOrC()).toEqual([
    { name: "d", value: "1" },
    { name: "a", value: "2" },
  ]);
  measure.getAOrBOrC().reverse().push({ name: "b", value: "3" });
  expect(write(measure)).toBe("<measure><head/><a>2</a><d>1</d><b>3</b></measure>");
});

test("entries are never reordered to make them valid, nor let into another property's place", () => {
  expect(
    codes(
      new t.Pairs({
        aAndB: [
          { name: "b", value: "" },
          { name: "a", value: "" },
        ],
      }),
    ),
  ).not.toEqual([]);
  expect(codes(new t.Measure({ head: "", aOrBOrC: [{ name: "foot", value: "" }] }))).toEqual(["unexpected-element"]);
});

test("mixed content is one list of strings and entries", () => {
  expect(stems(t.Text)).toEqual(["Content"]);
  expect(read("<text>x<!-- -->y<![CDATA[<]]><a>1</a> </text>").getContent()).toEqual([
    "xy<",
    { name: "a", value: 1 },
    " ",
  ]);
  expect(write(new t.Text({ content: [{ name: "a", value: 1 }] }), { indent: 2 }).trim()).toBe("<text><a>1</a></text>");
});

test("xs:all is written as it was read, and in the schema's order when it is new", () => {
  const bag = read("<bag><b/><a/></bag>");
  expect(write(clone(bag))).toBe("<bag><b/><a/></bag>");
  expect(write(bag.setA("1").setC("2"))).toBe("<bag><b/><a>1</a><c>2</c></bag>");
  expect(write(new t.Bag({ b: "", a: "" }))).toBe("<bag><a/><b/></bag>");
});

test("an extension's elements follow its base's, also where a name comes again", () => {
  const xml = "<longer><a>1</a><b/><c/><a>2</a></longer>";
  expect([read(xml).getA(), read(xml).getAAfterC(), write(read(xml))]).toEqual(["1", "2", xml]);
});

test("an empty choice is one issue, since what else is missing depends on the branch", () => {
  expect(codes(new t.TwoWays())).toEqual(["missing-element"]);
});
