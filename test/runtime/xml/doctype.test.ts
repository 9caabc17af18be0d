import { expect, test } from "vitest";
import { read, record } from "./record.js";

const REMEDY = '; give its text in the option "entities"';

const withSubset = (subset, root) => `<!DOCTYPE a [${subset}]>\n${root}`;

test.each([
  [`<!ENTITY e "<b>&f;</b>"><!ENTITY f "x&#38;#60;">`, "<a>1&e;2</a>", "<a>1<b>x<</>2</>"],
  [`<!ENTITY e "1"><!ENTITY e "2"><!-- ]> ' --><?p ]> " ?>`, "<a>&e;</a>", "<a>1</>"],
  [`<!ENTITY e "1&#10;'&#38;#10;">`, "<a b='&e;'/>", "<a b=[1 '\n]></>"],
  [`<!ENTITY % p "<!ENTITY e 'x'>">%p;`, "<a>&e;</a>", "<a>x</>"],
  [`<!ENTITY % p SYSTEM "p.ent">%p;<!ENTITY e "x">`, "<a>&e;</a>", "<a>x</>"],
  [`<!ATTLIST a b CDATA "1" c CDATA #FIXED "2" b CDATA "3">`, "<a c='4'/>", "<a c=[4] b=[1]></>"],
  [`<!ATTLIST a xmlns CDATA "u" xmlns:p CDATA "v">`, "<a p:b=''/>", "<{u}a {v}b=[]></>"],
  [`<!ATTLIST a b NMTOKENS #IMPLIED c (x|y) " x ">`, "<a b=' 1  2 ' d=' 3 '/>", "<a b=[1 2] d=[ 3 ] c=[x]></>"],
  [`<!ELEMENT a ((b|c)*, d?)+><!ELEMENT b (#PCDATA|c)*>`, "<a/>", "<a></>"],
])("honours %s", (subset, root, events) => expect(read(withSubset(subset, root))).toBe(events));

test.each([
  ["", "<a>&e;</a>", "2:4: the entity &e; is not declared in the document" + REMEDY],
  [`<!ENTITY e SYSTEM "e.xml">`, "<a>&e;</a>", "2:4: the entity &e; is external, and those are never read" + REMEDY],
  [`<!ENTITY e "&f;"><!ENTITY f "&e;">`, "<a>&e;</a>", "2:4: the entity &e; refers to itself (in &f;)"],
  [`<!ENTITY e "<b>">`, "<a>&e;</b></a>", "2:4: the input ends before </b> (in &e;)"],
  [`<!ENTITY e "</a>">`, "<a>&e;</a>", "2:4: found </a>; expected no end tag here (in &e;)"],
  [`<!ENTITY e "<">`, "<a b='&e;'/>", "2:6: a < in an attribute value must be written &lt; (in &e;)"],
  [`<!ELEMENT :a ANY>`, "<a/>", '1:24: ":a" is not a valid name'],
  [`<!ELEMENT a (b,c|d)>`, "<a/>", "1:30: expected , or ) in the DTD"],
])("refuses %s %s", (subset, root, message) => expect(read(withSubset(subset, root))).toBe(message));

test("only strictXml skips an entity that the external subset may declare", () => {
  const xml = '<!DOCTYPE a SYSTEM "a.dtd">\n<a>1&e;2</a>';
  expect(read(xml)).toBe("2:5: the entity &e; is not declared in the document" + REMEDY);
  expect(read(xml, { strictXml: true })).toBe("<a>12</>");
});

test("keeps what a copy needs", () => {
  const notation = '<!NOTATION gif PUBLIC "gif">';
  const logo = "<!ENTITY logo SYSTEM 'a\".gif' NDATA gif>";
  const subset = `<!ENTITY e "x">${notation}<!ATTLIST a b CDATA "1">${logo}`;
  const { doctype, unparsedEntities } = record(`<!DOCTYPE a PUBLIC "p" "a.dtd" [${subset}]><a/>`);
  expect(doctype).toBe(`<!DOCTYPE a PUBLIC "p" "a.dtd" [\n${notation}\n${logo}\n]>`);
  expect([...unparsedEntities]).toEqual(["logo"]);
  expect(record(`${doctype}<a/>`).doctype).toBe(doctype);
  expect(record(withSubset('<!ENTITY e "x">', "<a/>")).doctype).toBe("<!DOCTYPE a>");
  expect(record("<a/>").doctype).toBeUndefined();
});
