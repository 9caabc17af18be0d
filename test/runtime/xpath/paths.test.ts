import { describe } from "vitest";
import { table, tree } from "./support.js";

describe("axes", () =>
  table(
    `
    * => a, d, g
    node() => a, 'one', d, g
    .//* => a, b, c, d, e, f, g
    .//text() => 'one', 'two'
    @*, @p:*, @*:y, attribute(x), attribute::p:y => @x, @y, @y, @y, @x, @y
    p:*, *:g, g => g, g
    .//e/ancestor::*, .//e/ancestor-or-self::* => r, d, r, d, e
    .//e/ancestor::*[1], (.//e/ancestor::*)[1] => d, r
    .//e/following::*, .//e/preceding::* => f, g, a, b, c
    .//e/preceding::*[1], .//e/preceding::*[3] => c, a
    d/@z/following::*, d/@z/preceding::* => e, f, g, a, b, c
    d/@z/following-sibling::node(), d/@z/.., d/@z/self::* => d
    p:g/preceding-sibling::node() => a, 'one', d
    p:g/preceding-sibling::*[last()], a/following-sibling::*[1 + 1] => a, g
    (p:g, a, d)/following-sibling::*, */preceding-sibling::* => d, g, a, d
    (a/b, ., d)/descendant::* => a, b, c, d, e, f, g
    .//*/ancestor::*, .//*/.. => r, a, d, r, a, d
    .//*[1], descendant::*[1] => a, b, e, a
    .//*[not(*)][last()] => c, f, g
    for $i in (2, 1) return *[$i] => d, a
    namespace::p/string(), count(namespace::*), namespace::p/.. => urn:p, 2, r
    .., following::*, preceding::*, .//comment(), processing-instruction('a'), self::document-node(element(r)) =>
    (d, a)/name(), (d, a)/., */position(), a/last() => d, a, a, d, 1, 2, 3, 1
    d | a | d, * except d, * intersect (d, a/b) => a, d, a, g, d
    a is *[1], a << d, a >> d, @x << a, a is () => true, true, false, true
    exists(*/*[self::f]), not(*/e/following-sibling::e), boolean(*[e]) => true, true, true
    .//*[count(../*) = 2], .//*/name(..) => b, c, e, f, r, a, a, r, d, d, r
    for $n in (2, 3) return count(.//*[count(../*) = $n]), *[for $i in (1, 2) return *[$i + 1]] => 4, 3, a, d
    */(for $i in (1, 2) return count(*)), *[last() - 1] => 2, 2, 2, 2, 0, 0, d
    * is a => XPTY0004
    a | 1 => XPTY0004
    a/(., 1) => XPTY0018
    (1, 2)/a => XPTY0019
    (1, 2)[a] => XPTY0020
    / => XPDY0050
    /r => XPDY0050
    a[//b] => XPDY0050
  `,
    { node: tree('<r xmlns:p="urn:p" x="1" p:y="2"><a><b/><c/></a>one<d z=""><e>two</e><f/></d><p:g/></r>') },
  ));

describe("keywords as names", () =>
  table(
    `
    div div div, for * if, if-then, text, * [1] * 2 => 1, 6, if-then, text, 12
    for $for in for return $for/self::for => for
  `,
    { node: tree("<r><div>6</div><for>2</for><if>3</if><if-then/><text/></r>") },
  ));

describe("typed and untyped nodes", () =>
  table(
    `
    @min le @max, @u le @v, @u <= @v, @u < 10, @u + 1 => true, false, false, true, 10
    @u eq 9 => XPTY0004
    @day = xs:date('2020-01-01Z'), @day = '2020-01-01' => true, true
    @day = 1 => FORG0001
    sum(price) eq 0.3, sum(price) instance of xs:decimal => true, true
    count(data(@list)), @list = 'b' => 2, true
    @list eq 'a' => XPTY0004
    string(price[1]), data(price[1]) => 0.10, 0.1
    string-length(@min) => XPTY0004
    data(.) instance of xs:untypedAtomic, . instance of element(r, xs:untyped) => true, true
    price instance of element(*, xs:decimal)+, price[1] instance of element(*, xs:untyped) => true, false
    @min instance of attribute(min, xs:long), @u instance of attribute(*, xs:untypedAtomic) => true, true
    @u instance of attribute(*, xs:anySimpleType), @u instance of attribute(*, xs:string) => true, false
    element(*, xs:int), element(*, xs:int?), nilled(gap), nilled(@u), data(gap) => gap, true
  `,
    {
      node: tree(
        '<r min="9" max="10" u="9" v="10" day="2020-01-01" list="a b"><price>0.10</price><price>0.2</price><gap nil=""/></r>',
        { min: "int", max: "integer", price: "decimal", list: "NMTOKENS", gap: "int" },
      ),
    },
  ));

describe("functions on nodes", () =>
  table(
    `
    name(p:c), local-name(p:c), namespace-uri(p:c), node-name(p:c), name() => p:c, c, urn:p, p:c, r
    name(()) eq '', node-name(a[1]/text()), root(a[1]/@x), root(()) => true, r
    lang('en'), lang('EN-gb', a[1]), lang('e'), lang('de', p:c) => true, true, false, true
    base-uri(p:c), base-uri(), static-base-uri(), document-uri(.) => http://example.org/a/c/, http://example.org/a/b
    in-scope-prefixes(.), namespace-uri-for-prefix('p', .), namespace-uri-for-prefix('q', .) => p, xml, urn:p
    resolve-QName('p:x', .) eq xs:QName('p:x'), resolve-QName('x', .) eq QName('', 'x') => true, true
    resolve-QName('q:x', .) => FONS0004
    resolve-QName('1', .) => FOCA0002
    deep-equal(a[1], a[2]), deep-equal(a[1], a[3]), deep-equal(a[1]/@x, a[3]/@x) => true, false, true
    deep-equal(a[1], 't'), deep-equal(a[1]/@x, a[1]/@y) => false, false
    id('a') => FODC0001
    name(a) => XPTY0004
    doc-available('a.xml'), doc(()), collection() => false
    doc('a.xml') => FODC0002
    collection('a') => FODC0002
  `,
    {
      node: tree(
        `<r xmlns:p="urn:p" xml:lang="en-GB" xml:base="http://example.org/a/b"><a x="1" y="2">t<b/></a><a y="2" x="1">t<b/></a><a x="1" y="2">t<b>u</b></a><p:c xml:lang="de" xml:base="c/"/></r>`,
      ),
    },
  ));
