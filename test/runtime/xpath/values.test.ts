import { describe } from "vitest";
import { table } from "./support.js";

describe("arithmetic", () =>
  table(`
    0.1 + 0.2 eq 0.3, 0.1e0 + 0.2e0 eq 0.3e0 => true, false
    9007199254740993 + 1, 99999999999999999999 * 99999999999999999999 => 9007199254740994, 9999999999999999999800000000000000000001
    1.10 * 1.10, 1.5 - 2, 1 div 8, 6 div 2, (6 div 2) instance of xs:integer => 1.21, -0.5, 0.125, 3, false
    2 div 3, -1 div 3 => 0.6666666666666666666666666666666667, -0.3333333333333333333333333333333333
    1 div 10000000000000000000000000000000000000000 => 0.0000000000000000000000000000000000000001
    10 idiv 3, 3 idiv -2, -3 idiv 2, 9.0 idiv 3, -3.5 idiv 3, 3.1E1 idiv 7, 1 idiv xs:double('INF') => 3, -1, -1, 3, -1, 4, 0
    10 mod 3, 6 mod -2, -7 mod 2, 4.5 mod 1.2, 1.23E2 mod 0.6E1 => 1, 0, -1, 0.9, 3
    1e0 div 0, -1e0 div 0, 0e0 div 0, 1e0 mod 0, -0e0 => INF, -INF, NaN, NaN, -0
    1 div 0 => FOAR0001
    1.0 mod 0 => FOAR0001
    1e0 idiv 0 => FOAR0001
    xs:double('NaN') idiv 1 => FOAR0002
    (xs:float(1) + 1.5) instance of xs:float, (xs:float(1) + 1e0) instance of xs:double => true, true
    xs:float(16777216) + 1, xs:float(1) div 3 => 1.6777216E7, 0.33333334
    () + 1, -() =>
    '1' + 1 => XPTY0004
    (1, 2) + 1 => XPTY0004
  `));

describe("comparisons", () =>
  table(`
    1 eq 1.0, 1 eq 1e0, xs:float(0.1) eq 0.1, xs:float(0.1) eq 0.1e0, 0e0 eq -0e0 => true, true, true, false, true
    9007199254740993 gt 9007199254740992.5 => true
    for $n in number('x') return ($n eq $n, $n ne $n, $n le $n) => false, true, false
    'a' lt 'b', 'Z' lt 'a', '\uffee' lt '𐀀', xs:anyURI('a') eq 'a', false() lt true() => true, true, true, true, true
    (1, 2) = (2, 3), (1, 2) != (1, 2), () = (), () eq 1 => true, true, false
    xs:untypedAtomic('1') = true(), xs:untypedAtomic('1.0') = 1, xs:untypedAtomic('1.0') = '1' => true, true, false
    xs:hexBinary('0a') eq xs:hexBinary('0A'), QName('u', 'a:x') eq QName('u', 'b:x') => true, true
    1 = '1' => XPTY0004
    QName('', 'a') lt QName('', 'b') => XPTY0004
    xs:hexBinary('') eq xs:base64Binary('') => XPTY0004
    xs:gYear('2000') lt xs:gYear('2001') => XPTY0004
    xs:duration('P1D') lt xs:duration('P2D') => XPTY0004
    xs:date('2000-01-01') eq xs:dateTime('2000-01-01T00:00:00') => XPTY0004
    xs:duration('P1Y') eq xs:duration('P12M'), xs:duration('PT24H') eq xs:duration('P1D') => true, true
    xs:duration('P1Y') eq xs:duration('P365D'), xs:yearMonthDuration('P0M') eq xs:dayTimeDuration('PT0S') => false, true
    xs:dayTimeDuration('-PT1.5S') lt xs:dayTimeDuration('-PT1.25S') => true
    xs:dateTime('2002-04-02T12:00:00-01:00') eq xs:dateTime('2002-04-02T17:00:00+04:00') => true
    xs:dateTime('1999-12-31T24:00:00') eq xs:dateTime('2000-01-01T00:00:00Z') => true
    xs:date('2004-12-25Z') lt xs:date('2004-12-25-05:00'), xs:date('2004-12-25-12:00') eq xs:date('2004-12-26+12:00') => true, true
    xs:time('08:00:00+09:00') eq xs:time('17:00:00-06:00'), xs:time('21:30:00+10:30') eq xs:time('06:00:00-05:00') => false, true
    xs:time('24:00:00+01:00') eq xs:time('00:00:00+01:00') => true
    xs:gMonthDay('--12-25-14:00') eq xs:gMonthDay('--12-26+10:00'), xs:gDay('---12') eq xs:gDay('---12Z') => true, true
    for $x in (0, 2, 2.5, 20, 21) return $x = (for $i in 1 to 20 return $i) => false, true, false, true, false
    for $x in ('2', '02', 'x') return xs:untypedAtomic($x) = (for $i in 1 to 20 return string($i)) => true, false, false
    xs:untypedAtomic('02') = (for $i in 1 to 20 return $i), 2 = (for $i in 1 to 20 return xs:untypedAtomic($i)) => true, true
    (for $i in 1 to 20 return $i) < 1, (for $i in 1 to 20 return $i) > 19 => false, true
    'a' = (for $i in 1 to 20 return $i) => XPTY0004
  `));

describe("dates and durations", () =>
  table(`
    xs:yearMonthDuration('P2Y11M') + xs:yearMonthDuration('P3Y3M') => P6Y2M
    xs:yearMonthDuration('P2Y11M') - xs:yearMonthDuration('P3Y3M') => -P4M
    xs:yearMonthDuration('P2Y11M') * 2.3, xs:yearMonthDuration('P2Y11M') div 1.5 => P6Y9M, P1Y11M
    xs:yearMonthDuration('P3Y4M') div xs:yearMonthDuration('-P1Y4M') => -2.5
    xs:dayTimeDuration('P2DT12H5M') + xs:dayTimeDuration('P5DT12H') => P8DT5M
    2.1 * xs:dayTimeDuration('PT2H10M'), xs:dayTimeDuration('PT2H10M') * 2.1e0 => PT4H33M, PT4H33M
    xs:dayTimeDuration('P1DT2H30M10.5S') div 1.5, xs:dayTimeDuration('P1D') div xs:double('INF') => PT17H40M7S, PT0S
    xs:dayTimeDuration('P1D') div 0 => FODT0002
    xs:dayTimeDuration('P1D') * number('x') => FOCA0005
    xs:duration('P1D') + xs:duration('P1D') => XPTY0004
    xs:dateTime('2000-10-30T06:12:00-05:00') - xs:dateTime('1999-11-28T09:00:00Z') => P337DT2H12M
    xs:date('2000-10-15-05:00') - xs:date('2000-10-10+02:00') => P5DT7H
    xs:time('17:00:00-06:00') - xs:time('08:00:00+09:00'), xs:time('24:00:00') - xs:time('23:59:59') => P1D, -PT23H59M59S
    xs:dateTime('2000-10-30T11:12:00') + xs:yearMonthDuration('P1Y2M') => 2001-12-30T11:12:00
    xs:dayTimeDuration('P3DT1H15M0.25S') + xs:dateTime('2000-10-30T11:12:00Z') => 2000-11-02T12:27:00.25Z
    xs:date('2000-02-29Z') - xs:yearMonthDuration('P1Y'), xs:date('2000-10-31-05:00') - xs:yearMonthDuration('P1Y1M') => 1999-02-28Z, 1999-09-30-05:00
    xs:date('2004-10-30Z') + xs:dayTimeDuration('P2DT2H30M'), xs:date('2000-10-30') - xs:dayTimeDuration('P3DT1H15M') => 2004-11-01Z, 2000-10-26
    xs:time('23:12:00+03:00') + xs:dayTimeDuration('P1DT3H15M'), xs:time('00:00:00') - xs:dayTimeDuration('PT0.5S') => 02:27:00+03:00, 23:59:59.5
    xs:date('0001-01-01') - xs:dayTimeDuration('P1D'), xs:date('0000-01-15') - xs:yearMonthDuration('P1M') => 0000-12-31, -0001-12-15
    xs:date('1900-02-28') + xs:dayTimeDuration('P1D'), xs:date('2000-02-28') + xs:dayTimeDuration('P146098D') => 1900-03-01, 2400-02-29
    xs:time('00:00:00') + xs:yearMonthDuration('P1M') => XPTY0004
    xs:date('2000-01-01') + xs:date('2000-01-01') => XPTY0004
  `));

describe("casts", () =>
  table(`
    xs:integer(' 007 '), xs:integer(-1.9), xs:integer(1e21), xs:integer(true()) => 7, -1, 1000000000000000000000, 1
    xs:decimal('10.50'), xs:decimal('-0.0'), xs:decimal(1e-7), xs:decimal(xs:float(0.5)) => 10.5, 0, 0.0000001, 0.5
    1e6, 999999e0, 1e-6, 1.5e-7, 1e100, -12345678.9e0 => 1.0E6, 999999, 0.000001, 1.5E-7, 1.0E100, -1.23456789E7
    xs:float('0.1'), xs:float(1e40), xs:double(xs:float(0.1)), xs:float('1e-6') => 0.1, INF, 0.10000000149011612, 0.000001
    xs:boolean('1'), xs:boolean(0.0), xs:boolean(number('x')), xs:boolean(-2), xs:double(true()) => true, false, false, true, 1
    xs:token('  a   b '), xs:token(1.0), xs:NCName('a') instance of xs:Name => a b, 1, true
    xs:unsignedByte(255.9), xs:long('9223372036854775807') + 1 => 255, 9223372036854775808
    xs:string(xs:token('a')) instance of xs:token => false
    xs:hexBinary(xs:base64Binary('Cv8=')), xs:base64Binary(xs:hexBinary('0aff')) => 0AFF, Cv8=
    xs:duration('P14MT36H0.50S'), xs:duration('-P0D'), xs:yearMonthDuration('P0Y') => P1Y2M1DT12H0.5S, PT0S, P0M
    for $d in xs:duration('-P1Y2M3DT4H') return (xs:yearMonthDuration($d), xs:dayTimeDuration($d)) => -P1Y2M, -P3DT4H
    for $d in xs:dateTime('2002-04-02T12:00:01.500+00:00') return ($d, xs:date($d), xs:time($d)) => 2002-04-02T12:00:01.5Z, 2002-04-02Z, 12:00:01.5Z
    for $d in xs:date('2002-04-02-05:00') return (xs:dateTime($d), xs:gYearMonth($d), xs:gYear($d)) => 2002-04-02T00:00:00-05:00, 2002-04-05:00, 2002-05:00
    for $d in xs:date('2002-04-02') return (xs:gMonthDay($d), xs:gMonth($d), xs:gDay($d)) => --04-02, --04, ---02
    xs:dateTime('1999-12-31T24:00:00'), xs:time('24:00:00') => 2000-01-01T00:00:00, 00:00:00
    xs:dateTimeStamp(xs:date('2000-01-01Z')), '2000-01-01T00:00:00' castable as xs:dateTimeStamp => 2000-01-01T00:00:00Z, false
    xs:QName('p:a'), namespace-uri-from-QName('p:a' cast as xs:QName), xs:QName(QName('u', 'q:b')) => p:a, urn:p, q:b
    xs:int(()), () cast as xs:int?, () castable as xs:int, () castable as xs:int?, (1, 2) castable as xs:int => false, true, false
    '1.0' castable as xs:integer, '2001-02-29' castable as xs:date, 'a' castable as xs:error => false, false, false
    xs:NMTOKENS('a b') => a, b
    (1 div 0) castable as xs:int => FOAR0001
    () cast as xs:int => XPTY0004
    xs:byte(128) => FORG0001
    xs:boolean('yes') => FORG0001
    xs:integer(xs:double('INF')) => FOCA0002
    xs:decimal(number('x')) => FOCA0002
    xs:QName('q:a') => FONS0004
    xs:QName(concat('p:', 'a')) => XPTY0004
    xs:date(1) => XPTY0004
    xs:time(xs:date('2000-01-01')) => XPTY0004
    xs:anyURI(1) => XPTY0004
    xs:integer(xs:anyURI('1')) => XPTY0004
  `));
