import { describe } from "vitest";
import { table } from "./support.js";

describe("strings", () =>
  table(String.raw`
    codepoints-to-string((2309, 65536)), string-to-codepoints('é𐀀') => अ𐀀, 233, 65536
    codepoints-to-string(55296) => FOCH0001
    compare('abc', 'abc'), compare('a', 'b'), compare('ab', 'a'), compare((), 'a') => 0, -1, 1
    codepoint-equal('a', 'a'), codepoint-equal((), 'a') => true
    concat('a', (), 1.50, true()), string-join(('a', 'b'), '-') => a1.5true, a-b
    string-join((1, 2), '') => XPTY0004
    substring('motor car', 7), substring('metadata', 4, 3), substring('12345', 1.5, 2.6) => car, ada, 234
    substring('12345', 0, 3), substring('12345', -3, 5), substring('12345', -42, 1 div 0E0) => 12, 1, 12345
    concat(substring('12345', 5, -3), substring('12345', 0 div 0E0, 3), substring('12345', -1 div 0E0, 1 div 0E0)) =>
    substring('a𐀀b', 2, 1), string-length('a𐀀b'), string-length(()), 12[string-length() = 2] => 𐀀, 3, 0, 12
    normalize-space('  a   b '), string-length(normalize-space(codepoints-to-string(160))) => a b, 1
    string-length(normalize-unicode('é', ' nfd ')), string-length(normalize-unicode(codepoints-to-string((101, 769)))) => 2, 1
    normalize-unicode('a', 'NFX') => FOCH0003
    upper-case('abCß0'), lower-case('ABc!D') => ABCSS0, abc!d
    translate('bar', 'abc', 'ABC'), translate('--aaa--', 'abc-', 'ABC'), translate('a𐀀', 'a𐀀a', 'xyz') => BAr, AAA, xy
    encode-for-uri('100% organic/~bébé!') => 100%25%20organic%2F~b%C3%A9b%C3%A9%21
    iri-to-uri('http://example.com/a%20b c#~bébé'), escape-html-uri('a b/é') => http://example.com/a%20b%20c#~b%C3%A9b%C3%A9, a b/%C3%A9
    contains('tattoo', 'ttt'), contains((), ()), starts-with('tattoo', 'tat'), ends-with('tattoo', 'too') => false, true, true, true
    substring-before('tattoo', 'attoo'), substring-after('tattoo', 'tat'), substring-after('a', '') => t, too, a
    contains('a', 'a', default-collation()) => true
    contains('a', 'a', 'urn:other') => FOCH0002
    contains(1, '1') => XPTY0004
    for $r in ('g', '../g', '?y', '//g', '../../../g', '.') return resolve-uri($r, 'http://a/b/c/d?q') => http://a/b/c/g, http://a/b/g, http://a/b/c/d?y, http://g, http://a/g, http://a/b/c/
    resolve-uri('a') => FONS0005
  `));

describe("regular expressions", () =>
  table(String.raw`
    matches('abracadabra', 'bra'), matches('abracadabra', '^a.*a$'), matches('abracadabra', '^bra') => true, true, false
    for $s in codepoints-to-string((97, 10, 98)) return (matches($s, 'a.b'), matches($s, 'a.b', 's')) => false, true
    for $s in codepoints-to-string((97, 10, 98)) return (matches($s, '^b$'), matches($s, '^b$', 'm')) => false, true
    matches(codepoints-to-string((97, 13, 98)), '^b', 'm') => false
    matches('ABC', 'abc', 'i'), matches('ab', 'a b', 'x'), matches('a b', 'a[ ]b', 'x') => true, true, true
    matches('𐀀', '^.$'), matches('b', '[a-c-[b]]'), matches('α', '\p{IsGreek}'), matches('a1', '^\i\c$') => true, false, true, true
    matches('abab', '^(ab)\1$'), matches('$', '\$'), matches((), '^$') => true, true, true
    matches('a', '(') => FORX0002
    matches('a', '(?=a)') => FORX0002
    matches('a', 'a', 'g') => FORX0001
    replace('abracadabra', 'bra', '*'), replace('abracadabra', 'a.*?a', '*') => a*cada*, *c*bra
    replace('abracadabra', 'a(.)', 'a$1$1'), replace('darted', '^(.*?)d(.*)$', '$1c$2') => abbraccaddabbra, carted
    replace('abcd', '(ab)|(a)', '[1=$1][2=$2]'), replace('a', '(a)', '$0$10$5\$\\') => [1=ab][2=]cd, aa0$\
    replace('abracadabra', '.*?', '$1') => FORX0003
    replace('a', 'a', '$') => FORX0004
    replace('b', 'a', '\n') => FORX0004
    tokenize('The cat  sat', '\s+'), tokenize('', 'a'), count(tokenize('1,15,,24,', '(,)')) => The, cat, sat, 5
    tokenize('abba', '.?') => FORX0003
  `));

describe("numbers", () =>
  table(`
    abs(-10.5), abs(-3), ceiling(10.5), ceiling(-10.5), floor(10.5), floor(-10.5), floor(()) => 10.5, 3, 11, -10, 10, -11
    round(2.5), round(2.4999), round(-2.5), round(-2.51), round(-0.4e0), ceiling(-0.5e0) => 3, 2, -2, -3, -0, -0
    round-half-to-even(0.5), round-half-to-even(1.5), round-half-to-even(2.5), round-half-to-even(-2.5) => 0, 2, 2, -2
    round-half-to-even(3.567812E+3, 2), round-half-to-even(4.7564E-3, 2), round-half-to-even(35612.25, -2) => 3567.81, 0, 35600
    round-half-to-even(xs:float(150.015), 2), round-half-to-even(250, -2) => 150.01, 200
    round-half-to-even(1.5, 99999999999), round-half-to-even(1.5, -99999999999) => 1.5, 0
    number(' 12 '), number('x'), number(()), number(true()), number(current-date()) => 12, NaN, NaN, 1, NaN
    abs('1') => XPTY0004
  `));

describe("sequences", () =>
  table(`
    index-of((10, 20, 30, 30, 20, 10), 20), index-of(('a', 1), 1) => 2, 5, 2
    distinct-values((1, 2.0, 3, 2, 1e0, '1', xs:untypedAtomic('1'))) => 1, 2, 3, 1
    distinct-values((number('x'), xs:float('NaN'), 0, -0e0, xs:float(0.1), 0.1)) => NaN, 0, 0.1
    count(distinct-values((9007199254740992, 9007199254740993))) => 2
    distinct-values((xs:time('12:00:00'), xs:time('13:00:00+01:00'), xs:duration('P1Y'), xs:yearMonthDuration('P12M'))) => 12:00:00, P1Y
    insert-before((1, 2), 0, 9), insert-before((1, 2), 2, 9), insert-before((1, 2), 7, 9) => 9, 1, 2, 1, 9, 2, 1, 2, 9
    remove((1, 2), 0), remove((1, 2), 1), remove((1, 2), 6) => 1, 2, 2, 1, 2
    reverse(1 to 3), subsequence(1 to 5, 4), subsequence((1, 2, 3), 0, 2), unordered(7), trace(8, 'a') => 3, 2, 1, 4, 5, 1, 7, 8
    zero-or-one(()), one-or-more(1), exactly-one(2), empty(()), exists(()) => 1, 2, true, false
    zero-or-one((1, 2)) => FORG0003
    one-or-more(()) => FORG0004
    exactly-one(()) => FORG0005
    deep-equal((1, 'a'), (1e0, 'a')), deep-equal(1, '1'), deep-equal(number('x'), number('x')), deep-equal((), 1) => true, false, true, false
    sum((3, 4.5)), sum(()), sum((), ()), sum((), 'none'), avg((3, 4, 5)), avg(()) => 7.5, 0, none, 4
    avg((xs:yearMonthDuration('P20Y'), xs:yearMonthDuration('P10M'))) => P10Y5M
    max((3, 4, 5)), min(('b', 'a')), max((5, 1e0)) instance of xs:double, max((1, number('x'), 2)), min(()) => 5, a, true, NaN
    max((xs:untypedAtomic('9'), xs:untypedAtomic('10'))), min((xs:date('2001-01-01'), xs:date('2000-01-01'))) => 10, 2000-01-01
    sum(('a', 1)) => FORG0006
    sum((xs:yearMonthDuration('P1Y'), xs:dayTimeDuration('P1D'))) => FORG0006
    max((3, 'a')) => FORG0006
    max(QName('', 'a')) => FORG0006
    error() => FOER0000
    error(QName('urn:p', 'p:mine'), 'why') => mine
  `));

describe("QNames", () =>
  table(`
    for $q in QName('urn:u', 'a:b') return (prefix-from-QName($q), local-name-from-QName($q), namespace-uri-from-QName($q)) => a, b, urn:u
    prefix-from-QName(QName('urn:u', 'b')), local-name-from-QName(QName((), 'b')) instance of xs:NCName => true
    QName('', 'a:b') => FOCA0002
  `));

describe("dates", () =>
  table(`
    for $d in xs:duration('-P20Y15M') return (years-from-duration($d), months-from-duration($d), days-from-duration($d)) => -21, -3, 0
    for $d in xs:dayTimeDuration('-P3DT55H61M12.5S') return (days-from-duration($d), hours-from-duration($d), minutes-from-duration($d), seconds-from-duration($d)) => -5, -8, -1, -12.5
    for $d in xs:dateTime('1999-05-31T13:20:01.5-05:00') return (year-from-dateTime($d), month-from-dateTime($d), day-from-dateTime($d)) => 1999, 5, 31
    for $d in xs:dateTime('1999-05-31T13:20:01.5-05:00') return (hours-from-dateTime($d), minutes-from-dateTime($d), seconds-from-dateTime($d), timezone-from-dateTime($d)) => 13, 20, 1.5, -PT5H
    year-from-dateTime(xs:dateTime('1999-12-31T24:00:00')), hours-from-time(xs:time('24:00:00')) => 2000, 0
    year-from-date(xs:untypedAtomic('-0002-06-01')), timezone-from-date(xs:date('2000-01-01')), timezone-from-time(xs:time('01:00:00Z')) => -2, PT0S
    year-from-date(current-dateTime()) => XPTY0004
    dateTime(xs:date('1999-12-31'), xs:time('12:00:00Z')), dateTime(xs:date('1999-12-31'), xs:time('24:00:00')) => 1999-12-31T12:00:00Z, 1999-12-31T00:00:00
    dateTime(xs:date('1999-12-31Z'), xs:time('12:00:00+01:00')) => FORG0008
    adjust-dateTime-to-timezone(xs:dateTime('2002-03-07T10:00:00-07:00')) => 2002-03-07T17:00:00Z
    adjust-dateTime-to-timezone(xs:dateTime('2002-03-07T10:00:00'), xs:dayTimeDuration('-PT10H')) => 2002-03-07T10:00:00-10:00
    adjust-dateTime-to-timezone(xs:dateTime('2002-03-07T10:00:00-07:00'), ()) => 2002-03-07T10:00:00
    adjust-date-to-timezone(xs:date('2002-03-07-07:00'), xs:dayTimeDuration('-PT10H')) => 2002-03-06-10:00
    adjust-time-to-timezone(xs:time('10:00:00-07:00'), xs:dayTimeDuration('PT10H')) => 03:00:00+10:00
    adjust-time-to-timezone(xs:time('10:00:00'), xs:dayTimeDuration('PT15H')) => FODT0003
    implicit-timezone(), dateTime(current-date(), current-time()) eq current-dateTime() => PT0S, true
  `));
