import { describe, expect, test } from "vitest";
import { ISO, rule, rulesWorkspace, say, sch } from "./support.js";

const { load, messages } = rulesWorkspace();

test("a finding has its id, flag, role, message and place", async () => {
  const rules = await load(
    sch(`<ns prefix="o" uri="urn:o"/>
      <pattern><rule context="o:item">
        <assert id="A" flag="fatal" role="error" test="@n > 0" diagnostics="d">A <name/> needs
          <emph>more</emph> than <value-of select="@n"/>.</assert>
        <report test="@n = 0" subject="@n"/>
      </rule></pattern>
      <diagnostics><diagnostic id="d">It is in <name path=".."/>.</diagnostic></diagnostics>`),
  );
  expect(rules.check('<p:r xmlns:p="urn:o"><p:item n="1"/><x/>\n  <p:item n="0"/></p:r>')).toStrictEqual([
    {
      code: "rule",
      rule: "A",
      flag: "fatal",
      role: "error",
      message: "A p:item needs more than 0. It is in p:r.",
      path: "/p:r/p:item[2]",
      line: 2,
      column: 3,
    },
    { code: "rule", message: 'the test "@n = 0" holds', path: "/p:r/p:item[2]/@n", line: 2, column: 3 },
  ]);
});

test("a node is checked by the first rule of each pattern that matches it", async () => {
  const first = `<pattern><rule context="a[@x]">${say("1")}</rule><rule context="*">${say("2")}</rule><rule context="a">${say("3")}</rule></pattern>`;
  expect(await messages(sch(first + rule("a | r/a", say("4"))), '<r><a x=""/><a/></r>')).toEqual(
    "2 1 4 2 4".split(" "),
  );
});

describe("contexts", () => {
  const xml = '<?p d?><r n="0"><a n="1">t<b n="2"/><!--c--></a><a n="x"><c><b n="3"/><b n="4"/></c></a></r>';
  test.each([
    ["/", "/"],
    ["document-node()", "/"],
    ["/r", "/r"],
    ["/a", ""],
    ["a/b", "/r/a/b"],
    ["a[2]//b", "/r/a[2]/c/b /r/a[2]/c/b[2]"],
    ["//b[last()]", "/r/a/b /r/a[2]/c/b[2]"],
    ["b[$two]", "/r/a[2]/c/b[2]"],
    ["b[@n != '3'][1]", "/r/a/b /r/a[2]/c/b[2]"],
    ["c/*/@*", "/r/a[2]/c/b/@n /r/a[2]/c/b[2]/@n"],
    ["text() | comment() | processing-instruction('p')", "/processing-instruction() /r/a/text() /r/a/comment()"],
    ["c/node()", "/r/a[2]/c/b /r/a[2]/c/b[2]"],
    ["*[name() = ('c', 'r') and *[2]]", "/r /r/a[2]/c"],
    ["a[@n > 0]", "/r/a"],
    ["b[current()/@n = 2]", "/r/a/b"],
    ["(/r | /s)[$two]/a", ""],
    ["(/r | /s)[$two = 2]/a/(b | c)", "/r/a/b /r/a[2]/c"],
    ["key('k', '3')", "/r/a[2]/c/b"],
    ["c/descendant::b[2] | key('k', '2')", "/r/a/b /r/a[2]/c/b[2]"],
  ])("%s", async (context, paths) => {
    const declarations = '<let name="two" value="2"/><xsl:key name="k" match="b" use="@n"/>';
    const rules = await load(sch(declarations + rule(context, say("1"))));
    expect(rules.check(xml).map(({ path }) => path)).toEqual(paths.split(" ").filter(Boolean));
  });
});

test("include, extends and abstract patterns", async () => {
  const main = sch(`<include href="lib/all.sch#template"/>
    <pattern is-a="template"><param name="it " value="a"/><param name="it-max" value="1"/></pattern>
    <pattern><rule abstract="true" id="base"><let name="v" value="name()"/><extends href="lib/more.sch"/></rule></pattern>
    ${rule("r", `<extends rule="base"/>${say("$v")}`)}`);
  const files = {
    "lib/all.sch": sch(
      `<pattern abstract="true" id="template"><rule context="$it">${say("$it-max + 1")}</rule></pattern>`,
    ),
    "lib/more.sch": `<rule ${ISO}><include href="one.sch"/></rule>`,
    "lib/one.sch": `<report ${ISO} test="a">included</report>`,
  };
  expect(await messages(main, "<r><a/></r>", files)).toEqual(["included", "r", "2"]);
});

test.each([
  [{}, "one 1 7"],
  [{ phase: "second" }, "two 0 7"],
  [{ phase: "#ALL" }, "one 0 7,two 0 7"],
  [{ phase: "#ALL", skipPatterns: ["The first"] }, "two 0 7"],
])("phases and patterns are chosen by %j", async (options, expected) => {
  const main = sch(
    `<let name="v" value="0"/>
    <phase id="first"><let name="v" value="1"/><active pattern="one"/></phase>
    <phase id="second"><active pattern="two"/></phase>
    <pattern id="one"><title>The first</title><let name="w" value="7"/><let name="own" value="'one'"/>
      <rule context="/">${say("concat($own, ' ', $v, ' ', $w)")}</rule></pattern>
    <pattern id="two"><let name="own" value="'two'"/><rule context="/">${say("concat($own, ' ', $v, ' ', $w)")}</rule></pattern>`,
    'defaultPhase="first"',
  );
  expect(await messages(main, "<r/>", {}, options)).toEqual(expected.split(","));
});

test.each([
  ["", "10 true 0.30000000000000004"],
  ['queryBinding="xpath"', "10 true 0.30000000000000004"],
  ['queryBinding="xslt2"', "10 9 false 0.3"],
  ['queryBinding="xpath2"', "10 9 false 0.3"],
])("the query binding %s decides what an expression means", async (binding, expected) => {
  const main = sch(rule("r", say("n") + say("n[1] > n[2]") + say("0.1 + 0.2")), binding);
  expect((await messages(main, "<r><n>10</n><n>9</n></r>")).join(" ")).toBe(expected);
});

test("Schematron 1.5, with its key and name", async () => {
  const main = `<schema xmlns="http://www.ascc.net/xml/schematron"><pattern name="p">
    <rule context="a"><key name="k" path="@id"/></rule>
    <rule context="b"><assert test="key('k', @to)">no <value-of select="@to"/> in <name path="@to"/></assert></rule>
  </pattern></schema>`;
  expect(await messages(main, '<r><a id="1"/><b to="1"/><b to="2"/></r>')).toEqual(["no 2 in to"]);
});

test("what is remembered of one node, variable or document is not taken for another's", async () => {
  const tests = [
    "count(//a[@g = current()/@g])",
    "count(//a[@g = $g])",
    "count(../a)",
    "count(//a)",
    "sum(for $i in 1 to 2 return $i * $late)",
  ];
  const lets = '<let name="g" value="string(@g)"/><let name="late" value="sum(for $i in 10 return $i + @g)"/>';
  const rules = await load(sch(rule("a", lets + say(`(${tests.join()})`))));
  const said = (xml: string) => rules.check(xml).map(({ message }) => message);
  expect(said('<r><a g="1"/><a g="1"/><s><a g="2"/></s></r>')).toEqual(["2 2 2 3 33", "2 2 2 3 33", "1 1 1 3 36"]);
  expect(said('<a g="0"/>')).toEqual(["1 1 1 1 30"]);
});

test("a check that needs a name is skipped only where the document lacks it", async () => {
  const checks = [
    '<assert test="not(a/b/@c)">1</assert>',
    '<assert test="count(a) &lt;= 1">2</assert>',
    '<report test="a and z">3</report>',
    '<report test="z or a">4</report>',
    '<assert test="empty(z) and not(a)">5</assert>',
    '<assert test="z">6</assert>',
    '<report test="count(z) &lt;= 0">7</report>',
  ];
  const rules = await load(sch(rule("r", checks.join(""))));
  const said = (xml: string) => rules.check(xml).map(({ message }) => message);
  expect(said("<r/>").join("")).toBe("67");
  expect(said('<r><a/><a><b c=""/></a></r>').join("")).toBe("124567");
  expect(said("<r><z/><a/></r>").join("")).toBe("345");
});

test("an error in one test is a finding, and the other rules still run", async () => {
  const body = `<let name="unused" value="1 div 0"/><let name="n" value="xs:decimal(@n)"/>
    <assert id="A" flag="warning" test="$n > 0"/><assert id="B" test="false()">still run</assert>`;
  expect((await load(sch(rule("r", body)))).check('<r n="x"/>')).toMatchObject([
    { rule: "A", flag: "warning", message: expect.stringMatching(/"\$n > 0".*"x" cannot be cast to xs:decimal/) },
    { rule: "B", message: "still run" },
  ]);
});

test("a double that is cast to a decimal keeps its exact value, as in Saxon", async () => {
  expect(await messages(sch(rule("r", say("xs:decimal(@n - 1) lt 707.3"))), '<r n="708.3"/>')).toEqual(["true"]);
});

test("files that the rules name are built in", async () => {
  const main = sch(`<let name="base" value="'lists/'"/><include href="lists/codes.sch"/>
    ${rule("/", say("(count(doc(concat($base, 'a.xml'))//comment() | document('lists/a.xml')//c | /r), doc-available('none.xml'))"))}`);
  const files = {
    "lists/codes.sch": `<pattern ${ISO}><rule context="c"><assert test=". = doc('a.xml')//c">bad <value-of select="."/></assert></rule></pattern>`,
    "lists/a.xml": "<codes><!-- two --><c>A</c><c>B</c></codes>",
  };
  expect(await messages(main, "<r><c>B</c><c>Z</c></r>", files)).toEqual(["4 false", "bad Z"]);
});

test("a pattern's documents are read from within the folder, and from nowhere else", async () => {
  const main = sch(`<pattern documents="//@part"><rule context="b">${say(".")}</rule></pattern>`);
  const rules = await load(main, { "parts/b.xml": "<b>inner</b>" });
  expect(rules.check('<r part="parts/b.xml"><b>outer</b></r>')).toMatchObject([{ message: "in parts/b.xml: inner" }]);
  for (const part of ["none.xml", "parts", "../parts/b.xml", "/parts/b.xml"])
    expect(rules.check(`<r part="${part}"/>`)).toMatchObject([
      { message: expect.stringContaining("there is no file") },
    ]);
});
