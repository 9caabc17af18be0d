// Reads the files in cases/. Unit tests hold xsdbind to their outcomes, and test/peers/saxon.check.ts holds Saxon to them.
//
//   1 || 2                    A case.
//     = string(12)            Its value, or "error" and a code.
//     Saxon: error XPTY0004   Saxon's outcome, where that differs.
//     Reason: ...             Why it differs.
import fs from "node:fs";
import { ofBody, ofExpression, type Program } from "./programs.js";

export interface Case {
  readonly source: string;
  readonly program: Program;
  readonly outcome: string;
  readonly saxonOutcome: string;
}

const read = (name: string): string => fs.readFileSync(new URL(`cases/${name}`, import.meta.url), "utf8");

export const DOCUMENT: string = read("document.xml");

/** Every month and weekday, the ends of ISO years, both halves of the day, and timezones of every form. */
const POINTS = `tokenize('
  2003-09-07T04:05:06.0789-05:30  2005-01-01T00:00:00Z  2008-12-29T12:00:00.5+01:00  2020-02-29T23:59:59.999999
  1999-03-02T13:30:00.1009+13:00  0987-04-11T11:01:10.12-10:00  2021-05-12T01:00:01+00:30  2000-06-22T09:09:09-00:30
  2010-07-23T22:22:22+12:00  1900-08-13T12:59:00-12:00  2024-10-31T06:00:00+09:00  12345-11-21T18:00:00+10:00
  -0044-03-15T12:00:00  2020-12-31T00:00:00  2006-01-01T00:00:00') ! xs:dateTime(.)`;

const INTEGERS = `(0 to 5, 8, 9, 11 to 13, 20, 21, 26, 27, 49, 100, 101, 112, 702, 703, 1000, 1021, 1100, 3999, 4000,
  10000, 1234567, 2000000021, -22)`;

function casesIn(file: string, programOf: (source: string) => Program): Case[] {
  const entries = read(file)
    .split(/\n(?! )/)
    .map((entry) => entry.trim())
    .filter((entry) => entry && !entry.startsWith("#"));
  return entries.map((entry) => {
    const [source = "", outcome = "", saxon, reason] = entry.split("\n").map((line) => line.trim());
    if (saxon && !reason?.startsWith("Reason: ")) throw new Error(`${file}: no reason is given for ${source}`);
    return { source, program: programOf(source), outcome, saxonOutcome: saxon?.replace("Saxon: ", "") ?? outcome };
  });
}

function formatting(values: string, name: string): (picture: string) => Program {
  return (picture) => ofExpression(`string-join(${values} ! ${name}(., ${picture}), '|')`);
}

/** Those that Saxon-HE 9.9 can run, by subject. */
export const SHARED_CASES: Readonly<Record<string, readonly Case[]>> = {
  expressions: casesIn("expressions.txt", ofExpression),
  "function bodies": casesIn("function-bodies.txt", ofBody),
  "date pictures": casesIn("date-pictures.txt", formatting(POINTS, "format-dateTime")),
  "integer pictures": casesIn("integer-pictures.txt", formatting(INTEGERS, "format-integer")),
};

export const HIGHER_ORDER_CASES: readonly Case[] = casesIn("higher-order.txt", ofExpression);
