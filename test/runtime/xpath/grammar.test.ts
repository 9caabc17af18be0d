import { describe, expect, test } from "vitest";
import { XSD_NAMESPACE } from "../../../runtime/xml/expanded-name.js";
import { compileTest } from "../../../runtime/xpath/compile.js";
import { atomsOf, outcome, staticContext, table, tree } from "./support.js";

describe("expressions", () =>
  table(`
    1 + 2 * 3 - 4 => 3
    10 - 2 - 3 => 5
    - - -1, +-+1, --1 => -1, -1, 1
    .5, 5., 1e3, 1.E-1 => 0.5, 5, 1000, 0.1
    'it''s', "a ""b""" => it's, a "b"
    1 (: a (: nested :) comment :) + (::) 1 => 2
    '(: kept :)' => (: kept :)
    (1, (), (2, 3)) => 1, 2, 3
    for $a in (1, 2), $b in ($a, 10) return $a * $b => 1, 10, 4, 20
    for $a in 1 return (for $a in 2 return $a, $a) => 2, 1
    for $a in (1, 2), $b in (0, 1) return sum(($a, 10)) + $b => 11, 12, 12, 13
    for $p:a in 1, $value in 2 return $p:a + $value => 3
    some $x in (1, 2, 3), $y in (2, 3, 4) satisfies $x + $y = 4 => true
    every $x in (1, 2, 3), $y in (2, 3, 4) satisfies $x + $y = 4 => false
    some $x in () satisfies true(), every $x in () satisfies false() => false, true
    if (()) then 1 else if ('a') then 2 else 3 => 2
    1 eq 1 or 1 eq 2 and 1 eq 3 => true
    (10, 1 to 4), 10 to 10, 15 to 10, () to 1 => 10, 1, 2, 3, 4, 10
    1.5 to 3 => XPTY0004
    (1 to 20)[. mod 5 eq 0], (21 to 29)[5], (1 to 9)[last()] => 5, 10, 15, 20, 25, 9
    (1, 2)[1.5], (1, 2)[0], (1, 2)[3], (1, 2)[2e0], (5, 6)[true()] => 2, 5, 6
    (3, 2, 1)[.], (4, 5, 6)[position() > 1][1] => 2, 5
    (1, 2)[(1, 2)] => FORG0006
    fn:true() => true
  `));

describe("sequence types", () =>
  table(`
    5 instance of xs:integer, 5 instance of xs:decimal, 5 instance of xs:int => true, true, false
    5.0 instance of xs:integer, xs:byte(5) instance of xs:short => false, true
    (xs:byte(5) + xs:byte(5)) instance of xs:byte, +xs:byte(5) instance of xs:byte => false, false
    (5, 6) instance of xs:integer+, (5, 6) instance of xs:integer? => true, false
    () instance of empty-sequence(), 1 instance of empty-sequence(), () instance of item()* => true, false, true
    'a' instance of xs:anyAtomicType, 'a' instance of node() => true, false
    xs:untypedAtomic('a') instance of xs:string, xs:anyURI('a') instance of xs:string => false, false
    xs:dayTimeDuration('P1D') instance of xs:duration => true
    4 treat as item() + - 5 => -1
    1 treat as xs:string => XPDY0050
  `));

describe("static errors", () => {
  table(`
    1 + => XPST0003
    1 = 2 = 3 => XPST0003
    10div 3 => XPST0003
    'open => XPST0003
    1 (: open => XPST0003
    a[1 => XPST0003
    a # b => XPST0003
    a×b => XPST0003
    sideways::a => XPST0003
    if (1) then 2 => XPST0003
    item() => XPST0003
    / * 5 => XPST0003
    a/ => XPST0003
    a AND b => XPST0003
    false() and nothing() => XPST0017
    constructor() => XPST0017
    concat('a') => XPST0017
    xs:int(1, 2) => XPST0017
    xs:NOTATION('a') => XPST0017
    q:a => XPST0081
    toString:* => XPST0081
    $missing => XPST0008
    (for $a in 1 return $a), $a => XPST0008
    schema-element(a) => XPST0008
    element(*, p:missing) => XPST0008
    1 cast as xs:missing => XPST0051
    1 instance of xs:NMTOKENS => XPST0051
    1 cast as xs:anyAtomicType => XPST0080
  `);

  test.each([
    ["@a eq frob(1)", 'there is no function frob(), at character 7 of the expression, "frob(1)" (XPST0017)'],
    ["count(a, b)", 'count() takes 1 argument, not 2, at character 1 of the expression, "count(a, b)" (XPST0017)'],
    ["(1 + 2", 'expected ")", at the end of the expression (XPST0003)'],
    ["", "expected an expression, at the end of the expression (XPST0003)"],
  ])("compiling %j says where the fault is", (expression, message) => {
    expect(() => compileTest(expression, staticContext())).toThrow(message);
  });
});

describe("the context of XSD 1.1", () => {
  describe("in an assertion facet", () =>
    table(
      `
      $value, $value instance of xs:NMTOKEN+ => a, b, true
      . => XPDY0002
      @a => XPDY0002
      position() => XPDY0002
      last() => XPDY0002
      string() => XPDY0002
      $value[position() = last()] => b
    `,
      { value: atomsOf("NMTOKENS", " a b ") },
    ));

  test("a type alternative has no $value", () => {
    expect(outcome("$value", { context: staticContext({ hasValue: false }) })).toBe("XPST0008");
  });

  test("the default namespace applies to elements and types, not attributes", () => {
    const node = tree(`<r xmlns="${XSD_NAMESPACE}" b="1"><a/></r>`);
    const context = staticContext({ defaultNamespace: XSD_NAMESPACE });
    expect(outcome("a, @b, @b castable as double", { node, context })).toBe("a, @b, true");
  });

  test.each([
    ["a", true],
    ["b", false],
    ["''", false],
    ["'false'", true],
    ["0.0", false],
    ["number('x')", false],
    ["(a, 0)", true],
    ["a/0", false],
  ])("the effective boolean value of %s is %s", (expression, expected) => {
    expect(compileTest(expression, staticContext())(tree("<r><a/></r>"), [])).toBe(expected);
  });

  test("a value without an effective boolean value is a dynamic error", () => {
    const compiled = compileTest("current-date()", staticContext());
    expect(() => compiled(undefined, [])).toThrow(expect.objectContaining({ name: "XPathError", code: "FORG0006" }));
  });
});
