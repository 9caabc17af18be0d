import { schema } from "../../support/bind.js";
import { complexType, derived, element, NAMESPACES, OPTIONAL, simpleType } from "../../support/xsd.js";
import { documentOf, validChildren } from "../instances.js";
import { type Particle, print, randomModel, schemaOf, TERMS } from "../models.js";
import type { Random } from "../random.js";

export interface Variant {
  readonly schema: string;
  /** Documents at its edges, which samples seldom reach. They need not be valid. */
  readonly documents: readonly string[];
}

function mutatedParticle(random: Random, particle: Particle): Particle {
  if (!("term" in particle) && !random.oneIn(3)) {
    const chosen = random.below(particle.children.length);
    const children = particle.children.map((child, at) => (at === chosen ? mutatedParticle(random, child) : child));
    return { ...particle, children };
  }
  const min = random.below(3);
  if (random.oneIn(3)) return { ...particle, min, max: random.pick([min || 1, min + 1, Infinity]) };
  const leaf = { term: random.pick(Object.keys(TERMS)), min: random.below(2), max: 1 };
  if ("term" in particle) return { ...particle, term: leaf.term };
  const { kind, children } = particle;
  return random.pick<Particle>([
    { ...particle, kind: kind === "sequence" ? "choice" : "sequence" },
    { ...particle, children: random.shuffled(children) },
    { ...particle, children: [...children, leaf] },
    { ...particle, children: children.slice(children.length > 1 ? 1 : 0) },
  ]);
}

/** A random content model, and the same with one particle changed. */
export function contentVariants(random: Random): Variant[] {
  const { content } = randomModel(random);
  return [content, mutatedParticle(random, content)].map((particle) => ({
    schema: schemaOf(complexType("R", print(particle))),
    documents: Array.from({ length: 25 }, () => documentOf(random, validChildren(random, particle), false)),
  }));
}

const wildcards = (tag: string, more: string) =>
  ["skip", "lax", "strict"].flatMap((process) =>
    ['namespace="##any"', 'namespace="##other"', 'notQName="t:g"'].map(
      (names) => `<xs:${tag} ${names} processContents="${process}" ${more}/>`,
    ),
  );
const open = (mode: string) => `<xs:openContent mode="${mode}"><xs:any processContents="lax"/></xs:openContent>`;
const unique = '<xs:unique name="u"><xs:selector xpath="t:v"/><xs:field xpath="."/></xs:unique>';
const VALUES = ["xs:int", "xs:string", "xs:token", "xs:decimal", "t:Even"];

/** The places at which a schema can vary. The first choice of each is the usual one. */
const CHOICES = {
  valueType: [...VALUES, "t:Base", "xs:anyType"],
  value: ["", 'nillable="true"', 'default="2"', 'fixed="2"', 'fixed="4"'],
  attributeType: [...VALUES, "xs:ID", "xs:IDREF", "xs:NCName"],
  use: ["", 'use="required"', 'use="prohibited"', 'default="2"', 'fixed="2"'],
  mixed: ["", 'mixed="true"'],
  open: ["", open("interleave"), open("suffix")],
  any: ["", ...wildcards("any", OPTIONAL)],
  anyAttribute: ["", ...wildcards("anyAttribute", "")],
  assertion: ["", '<xs:assert test="not(@n)"/>', '<xs:assert test="count(*) lt 2"/>'],
  constraint: ["", unique],
  head: ["", 'abstract="true"', 'block="extension"', 'block="substitution"'],
  base: ["", 'abstract="true"', 'block="extension"'],
  derivedName: ["Derived", "Renamed"],
  derivedPart: ["", '<xs:attribute name="d"/>', `<xs:sequence>${element("d")}</xs:sequence>`],
  member: ['substitutionGroup="t:h"', ""],
  globalElement: [element("g", "xs:int"), element("g"), ""],
  globalAttribute: ['<xs:attribute name="g" type="xs:int"/>', '<xs:attribute name="g" fixed="2"/>', ""],
  evenTest: ["$value mod 2 = 0", "$value lt 3"],
};

type Picks = Record<keyof typeof CHOICES, string>;

function schemaFor(picks: Picks): string {
  return schema(`<xs:element name="r"><xs:complexType ${picks.mixed}>${picks.open}<xs:sequence>
    ${element("v", picks.valueType, `${picks.value} minOccurs="0" maxOccurs="2"`)}
    <xs:element ref="t:h" ${OPTIONAL}/>${picks.any}</xs:sequence>
    <xs:attribute name="n" type="${picks.attributeType}" ${picks.use}/>${picks.anyAttribute}${picks.assertion}
    </xs:complexType>${picks.constraint}</xs:element>
    ${element("h", "t:Base", picks.head)}${element("m", "t:Base", picks.member)}
    <xs:complexType name="Base" ${picks.base}/>
    ${complexType(picks.derivedName, derived("extension", "t:Base", picks.derivedPart))}
    ${simpleType("Even", "xs:int").replace("</xs:r", `<xs:assertion test="${picks.evenTest}"/>$&`)}
    ${picks.globalElement}${picks.globalAttribute}`);
}

const ATTRIBUTES = ['n="2"', 'n="3"', 'n="4"', 'n="x"', 'n="1.5"', 't:g="x"', 't:g="4"', 'o:x="1"', 'other="1"'];
const CONTENTS =
  `text|<v/>|<v>2</v>|<v> 2</v>|<v>02</v>|<v>4</v>|<v>1</v>|<v>x</v>|<v>1.5</v>|<v xsi:nil="true"/>|<v><v/></v>
|<v>2</v><v>2</v>|<v>2</v><v>02</v>|<v>2</v><v> 2</v>|<v>2</v><v/>|<h/>|<m/>|<h/><h/>|<h xsi:type="Derived"/>|<h xsi:type="Renamed"/>
|<h xsi:type="Derived" d="1"/>|<h xsi:type="Derived"><d/></h>|<g>1</g>|<g>x</g>|<o:x/>|<o:x/><v>2</v>|<o:x/><o:x/>|<o:x><g>x</g></o:x>
|<o:x t:g="x"/>|<unknown/>`.split(/\n?\|/);
const START = `<r ${NAMESPACES} xmlns:t="urn:t" xmlns:o="urn:o"`;
const DOCUMENTS = [
  ...ATTRIBUTES.map((attribute) => `${START} ${attribute}/>`),
  ...["", ...CONTENTS].flatMap((content) => ["", 'n="2"'].map((attribute) => `${START} ${attribute}>${content}</r>`)),
];

/** A random schema, and the same with one declaration changed. */
export function declarationVariants(random: Random): Variant[] {
  const places = Object.keys(CHOICES) as (keyof Picks)[];
  const picks = Object.fromEntries(
    places.map((place) => [place, random.oneIn(3) ? random.pick(CHOICES[place]) : CHOICES[place][0]]),
  ) as Picks;
  const place = random.pick(places);
  const changed = { ...picks, [place]: random.pick(CHOICES[place].filter((other) => other !== picks[place])) };
  return [picks, changed].map((one) => ({ schema: schemaFor(one), documents: DOCUMENTS }));
}
