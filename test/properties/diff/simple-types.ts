import { listType, simpleType } from "../../support/xsd.js";

const BUILTINS = `string normalizedString token NMTOKEN Name NCName language anyURI boolean decimal integer int byte
  unsignedByte positiveInteger float double date dateTime hexBinary base64Binary NMTOKENS`.split(/\s+/);

type Facets = Record<string, string | string[]>;

const OF_TEXTS: Facets[] = [
  ...["length", "minLength", "maxLength"].flatMap((facet) => ["1", "3"].map((size) => ({ [facet]: size }))),
  ...[["a"], ["a", "a b"], ["1", "5"]].map((enumeration) => ({ enumeration })),
  ...[["a+"], ["a+", "\\d"]].map((pattern) => ({ pattern })),
];
const OF_NUMBERS: Facets[] = [
  ...["minInclusive", "minExclusive", "maxInclusive", "maxExclusive"].flatMap((facet) =>
    ["4", "5"].map((bound) => ({ [facet]: bound })),
  ),
  { enumeration: ["1", "5"] },
  { enumeration: ["01", "5"], pattern: "\\d" },
  { minInclusive: "-9", maxInclusive: "10" },
  { pattern: "\\d" },
];
const OF_DECIMALS: Facets[] = [{ totalDigits: "1" }, { totalDigits: "2" }, { fractionDigits: "0" }];

const restrictions = (bases: string[], all: Facets[]) =>
  bases.flatMap((base) => all.map((facets) => (name: string) => simpleType(name, base, facets)));

/** Each defines a type of the given name. */
export const SIMPLE_TYPES: ((name: string) => string)[] = [
  ...restrictions(
    BUILTINS.map((local) => `xs:${local}`),
    [{}],
  ),
  ...restrictions(["xs:string", "xs:token", "xs:NMTOKENS"], OF_TEXTS),
  ...restrictions(["xs:int", "xs:decimal", "xs:double"], OF_NUMBERS),
  ...restrictions(["xs:integer", "xs:decimal"], OF_DECIMALS),
  ...["xs:int", "xs:decimal", "xs:token"].map((item) => (name: string) => listType(name, item)),
  ...["xs:int xs:date", "xs:byte xs:NCName", "xs:boolean xs:decimal"].map(
    (members) => (name: string) => `<xs:simpleType name="${name}"><xs:union memberTypes="${members}"/></xs:simpleType>`,
  ),
];

/** Texts at and beside the limits of those types, also with white space around them. */
export const BOUNDARY_TEXTS =
  `|a|aa|aaa|aaaa|a b|a  b|a a|a a a|a a a a|a:b|_|-|%|true|0|1|01|+1|1.0|1 1|3|4|4.5|5|5.5|6|9|10|11|99|100|-1|-9|-10|0.05|127|128|256|2147483648|1e0|INF|NaN|AA==|2000-01-01|2000-01-01T00:00:00`
    .split("|")
    .flatMap((text) => [text, ` ${text} `]);
