import { describe } from "vitest";
import { builtinType } from "../../../runtime/values/datatypes/builtins.js";
import { restrictType, unionType } from "../../../runtime/values/datatypes/derive.js";
import { expandedName } from "../../../runtime/xml/expanded-name.js";
import { staticContext, table } from "./support.js";

const xs = (local) => builtinType(local, "1.1");
const name = (local) => expandedName("urn:p", local);
const size = restrictType(xs("integer"), { minInclusive: "1", maxInclusive: "9" }, name("size"));
const types = [
  size,
  restrictType(xs("token"), { pattern: ["[A-Z]{2}"] }, name("code")),
  restrictType(xs("NOTATION"), { enumeration: ["{urn:p}png"] }, name("format")),
  unionType([size, xs("date")], name("either")),
];

describe("the schema's own simple types", () =>
  table(
    `
    p:size(' 5 '), p:size(5.9), 5e0 cast as p:size, p:code(' GB '), p:format('p:png') => 5, 5, 5, GB, p:png
    10 castable as p:size, 'gb' castable as p:code, 'p:gif' castable as p:format => false, false, false
    $value instance of p:size, $value instance of xs:decimal, 5 instance of p:size => true, true, false
    $value instance of p:either, p:either('2000-01-01') instance of xs:date => true, true
    p:size(10) => FORG0001
    p:size(current-date()) => XPTY0004
    p:other(1) => XPST0017
  `,
    {
      context: staticContext({}, Object.fromEntries(types.map((type) => [type.name.key, type]))),
      value: [{ type: size, value: 3 }],
    },
  ));
