import { describe } from "vitest";
import { documentTree, staticContext, table } from "./support.js";

const node = documentTree('<r><n>10</n><n>9</n><t>x</t><e/><d a="0.1" b="0.2" big="1e3"/></r>').children[0];

describe("XPath 1.0", () =>
  table(
    `
    n[1] > n[2], '10' > '9', t < 1, t >= t => true, true, false, false
    n = 9, n != 9, t = 1, t != 1, n = '9.0', '9.0' = 9 => true, true, false, true, false, true
    e = true(), none = false(), '' = false(), 2 = true(), true() < 2 => true, true, true, true, true
    1 = 1 = 1, 3 > 2 > 1, 1 = 2 > 3, 1 < 2 = 2 < 3 => true, false, false, true
    n + 1, none + 1, t * 2, '2' * '3', true() + 1, -n, -t|n => 11, NaN, NaN, 6, 2, -10, -10
    string(1 div 0), string(-1 div 0), string(0 div 0), 5 mod 0, 4div 2 => Infinity, -Infinity, NaN, NaN, 2
    string(d/@a + d/@b), 0.1 + 0.2 = 0.3, string(-0 * 1) => 0.30000000000000004, false, 0
    string(1000 * 10000), concat(1 div 10000000, ''), number(d/@big) => 10000000, 0.0000001, 1000
    string(n), name(*), local-name(none), concat(n, t), string-length(n) => 10, n, , 10x, 2
    contains(123, 2), substring(12345, '2', n[2]), starts-with(true(), 't') => true, 2345, true
    sum(n), sum(*), sum(none), round('2.5'), floor(t), number(n), number(none) => 19, NaN, 0, 3, NaN, 10, NaN
    upper-case(*[. = 'x' or . = '']), xs:date('2020-01-02') > xs:date('2020-01-01') => X, true
  `,
    { node, context: staticContext({ xpath1: true }) },
  ));
