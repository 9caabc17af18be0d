import { describe, expect, test } from "vitest";
import { documentTree, outcome, table, tree } from "./support.js";

describe("a tree with a document", () =>
  table(
    `
    /r/a[1]/@n, //b, count(/node()), count(/..), root(//b) is / => @n, b, 3, 0, true
    string(/comment()), name(/processing-instruction('go')), string(//processing-instruction()) => top, go, now
    string(/r/a[1]), count(/r/a[1]/text()), deep-equal(/r/a[2], /r/a[2]) => xy, 2, true
    (/) instance of document-node(element(r)), (/) instance of document-node(element(a)) => true, false
    id('k none'), idref('k'), name(//*:c), namespace-uri(//p:c) => b, q:c, urn:p
  `,
    {
      node: documentTree(
        '<!--top--><?go now?><r><a n="1">x<!--in-->y</a><a><b xml:id="k"/><q:c xmlns:q="urn:p"/></a></r>',
      ),
    },
  ));

describe("the index of names selects what a walk selects", () => {
  const wide = '<b n="w"/><c/>'.repeat(20);
  const xml = `<r n="0"><a n="1"><a n="2"><b n="3"/>t<c><b n="4"/></c></a><b n="5"/></a>${wide}<c><a n="6"/></c></r>`;
  const [walked, indexed] = [tree(xml), documentTree(xml).children[0]];
  const starts = [".", ".//a", ".//b[@n = '4']", ".//@n", ".//text()", "(.//c)[1]"];
  const steps = "/b //b //@n //* //b[1] //(a|c/b) /following::b /preceding::a /preceding::* /following::*[2] /a/none/b";

  test.each(steps.split(" "))("%s", (step) => {
    // A predicate that counts positions keeps a step off every short cut.
    const slow = step.replace(/[\w*]+(?=$|[/|)])/g, "$&[position() > 0]");
    for (const start of starts) {
      const places = (path) => `for $n in ${start}${path} return count($n/preceding::* | $n/ancestor-or-self::*)`;
      expect(outcome(places(step), { node: indexed })).toBe(outcome(places(slow), { node: walked }));
      expect(outcome(`exists(${start}${step})`, { node: indexed })).toBe(
        outcome(`count(${start}${slow}) > 0`, { node: walked }),
      );
    }
  });
});

describe("a join by an index selects what its predicate does", () => {
  const items = Array.from({ length: 20 }, (_, index) => `<i n="${index % 7}"><k>${index}</k><k>${index % 3}</k></i>`);
  const node = documentTree(`<r>${items.join("")}</r>`);

  test.each([
    ["//i", "@n = $v", "//i/@n"],
    ["//i", "$v = k", "('0', '2', '19', 'none')"],
    ["/r/i", "@n = $v", "(1, 1e0, 2.0, '3')"],
    ["//i", "concat(@n, '') = $v/k", "//i"],
    ["//i", "k = $v][@n != '1'", "//k"],
    ["//i/k", ". = $v][1", "//k"],
  ])("%s[%s]", (path, predicate, values) => {
    const selected = (step) => outcome(`for $v in ${values} return (${step}/string(), '|')`, { node });
    expect(selected(`${path}[${predicate}]`)).toBe(selected(`${path}[true()][${predicate}]`));
    expect(selected(`${path}[${predicate}]`)).toMatch(/\d, \|/);
  });
});
