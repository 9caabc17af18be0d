import { describe, expect, test } from "vitest";
import { rule, rulesWorkspace, say, sch } from "../../operations/rules/support.js";

const { load, messages } = rulesWorkspace();

// The printer of the other cases needs XPath 3.1 itself, so those cannot show that a construct alone brings it in.
describe("rules whose only use of XPath 3.1 is one expression", () => {
  test.each([
    ["1 || 2", "12"],
    ["round(1.255, 2)", "1.26"],
    ["tokenize(' a b ')", "a b"],
    ["string-join((1, 2))", "12"],
    ["string-join((1, 2), '-')", "1-2"],
    ["node-name()", "r"],
    ["xs:QName(name())", "r"],
    ["1 instance of xs:numeric", "true"],
    ["count(namespace-node())", "1"],
    ["matches('a', '.', 'q')", "false"],
    ["format-date(xs:date('2020-01-02'), '[D1o] [MNn]')", "2nd January"],
    ["format-integer(14, 'I')", "XIV"],
  ])("%s", async (expression, value) => {
    expect(await messages(sch(rule("r", say(expression))))).toEqual([value]);
  });
});

describe("what the format functions refuse", () => {
  test.each([
    "format-date(current-date(), '[MNn]', 'de', (), ())",
    "format-date(current-date(), '[Y]', (), 'AH', ())",
    "format-date(current-date(), '[Y]', (), (), 'Europe/Paris')",
    "format-date(current-date(), '[w]')",
    "format-date(current-date(), '[ZN]')",
    "format-integer(1, 'w', 'de')",
    "format-integer(1, 'α')",
  ])("%s", async (expression) => {
    expect(await messages(sch(rule("r", say(expression))))).toEqual([expect.stringContaining("(unsupported)")]);
  });
});

describe("work without end reaches a limit", () => {
  test.each([
    "let $f := function($f) { $f($f) } return $f($f)",
    "let $f := function($f, $n) { if ($n) then $f($f, $n - 1) + $f($f, $n - 1) else 1 } return $f($f, 60)",
    "count(fold-left(1 to 60, 1, function($all, $n) { $all, $all }))",
    "string-length(fold-left(1 to 60, 'a', function($text, $n) { $text || $text }))",
    "count(data(fold-left(1 to 60, [1], function($all, $n) { [$all, $all] })))",
    "count(array:flatten(fold-left(1 to 60, [1], function($all, $n) { [$all, $all] })))",
    "let $a := fold-left(1 to 60, [], function($all, $n) { [$all, $all] }) return deep-equal($a, $a)",
    "count((1 to 100000) ! (1 to 100000) ! .)",
    "array:size(array { 1 to 2000000000 })",
    "count(sort(1 to 2000000000))",
  ])("%s", async (expression) => {
    const prefix = '<ns prefix="array" uri="http://www.w3.org/2005/xpath-functions/array"/>';
    const rules = await load(sch(prefix + rule("r", say(expression))));
    expect(() => rules.check("<r/>", { limits: { ruleSteps: 100_000 } })).toThrow(
      expect.objectContaining({ name: "LimitError" }),
    );
  });
});
