// Inputs whose cost must be linear in their size. The tests run them under caps, and the benchmark times their growth.

const repeat = (count, make) => Array.from({ length: count }, (_, i) => make(i)).join("");
const root = (type, constraints = "") =>
  `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">
    <xs:element name="r"><xs:complexType>${type}</xs:complexType>${constraints}</xs:element>
  </xs:schema>`;
const element = (name, min = 1, max = 1) =>
  `<xs:element name="${name}" type="xs:string" minOccurs="${min}" maxOccurs="${max}"/>`;
const group =
  (kind) =>
  (min, max, ...particles) =>
    `<xs:${kind} minOccurs="${min}" maxOccurs="${max}">${particles.join("")}</xs:${kind}>`;
const [sequence, choice, all] = ["sequence", "choice", "all"].map(group);
const items = (attributes) =>
  sequence(
    1,
    1,
    `<xs:element name="a" maxOccurs="unbounded"><xs:complexType>${attributes}</xs:complexType></xs:element>`,
  );
const ANY_ATTRIBUTE = `<xs:anyAttribute processContents="lax"/>`;
const MANY = 999999;
const LIMITS = { attributes: Infinity, issues: Infinity };

/** A valid document of a given size. What is written is a copy that does not know the order of its children. */
function valid(name, size, schema, document) {
  const prepare = (context, count) => {
    const options = { limits: LIMITS };
    const text = document(count);
    const read = () => context.unmarshal(text, options);
    const json = context.toJSON(read());
    delete json.$order;
    const copy = context.fromJSON(json, { validate: false });
    return { text, read, write: () => Buffer.from(context.marshal(copy, options)) };
  };
  return { name, size, schema: typeof schema === "string" ? () => schema : schema, prepare };
}

/** The same for a document with issues, which is read past them and written as it is. */
function invalid(name, size, schema, document) {
  const prepare = (context, count) => {
    const text = document(count);
    const read = () => context.unmarshal(text, { onIssue() {} });
    const object = read();
    const write = () => {
      if (!context.validate(object, { limits: LIMITS }).length) throw new Error(`${name}: found no issue`);
      return Buffer.from(context.marshal(object, { validate: false }));
    };
    return { text, read, write };
  };
  return { name, size, schema: typeof schema === "string" ? () => schema : schema, prepare };
}

const children = (make) => (count) => `<r>${repeat(count, (i) => make(i, count))}</r>`;
const nestedPlus = root(`<xs:attribute name="v"><xs:simpleType>
  <xs:restriction base="xs:string"><xs:pattern value="(a+)+b"/></xs:restriction>
</xs:simpleType></xs:attribute>`);
const allOf = (count) =>
  all(
    1,
    1,
    repeat(count, (i) => element(`e${i}`, i % 2)),
  );
const longAll = (count) => root(allOf(count));
const longSequence = (count) =>
  root(
    sequence(
      1,
      1,
      repeat(count, (i) => element(`e${i}`, 0)),
    ),
  );

const optionals = repeat(40, (i) => element(`o${i}`, 0));

export const GROWTH_CASES = [
  valid(
    "siblings",
    1500,
    root(sequence(1, 1, element("a", 0, "unbounded"))),
    children(() => "<a>x</a>"),
  ),
  valid(
    "siblings of mixed names",
    1500,
    root(choice(0, "unbounded", element("a"), element("b"), element("c"))),
    children((i) => `<${"abc"[i % 3]}/>`),
  ),
  valid(
    "siblings under a wildcard, each of a new name",
    1500,
    root(sequence(1, 1, `<xs:any processContents="lax" maxOccurs="unbounded"/>`)),
    children((i) => `<e${i}/>`),
  ),
  valid(
    "IDs, each referred to before it comes",
    1500,
    root(items(`<xs:attribute name="id" type="xs:ID"/><xs:attribute name="to" type="xs:IDREF"/>`)),
    children((i, count) => `<a id="i${i}" to="i${count - 1 - i}"/>`),
  ),
  valid(
    "keys and key references",
    1500,
    root(
      items(`<xs:attribute name="id" type="xs:int"/><xs:attribute name="to" type="xs:int"/>`),
      `<xs:key name="k"><xs:selector xpath=".//a"/><xs:field xpath="@id"/></xs:key>
       <xs:keyref name="kr" refer="k"><xs:selector xpath="a"/><xs:field xpath="@to"/></xs:keyref>`,
    ),
    children((i, count) => `<a id="${i}" to="${count - 1 - i}"/>`),
  ),
  valid("attributes on one element", 1500, root(ANY_ATTRIBUTE), (count) => `<r${repeat(count, (i) => ` a${i}="x"`)}/>`),
  valid(
    "namespaces on one element",
    1500,
    root(ANY_ATTRIBUTE),
    (count) => `<r${repeat(count, (i) => ` xmlns:p${i}="urn:${i}" p${i}:a="x"`)}/>`,
  ),
  valid(
    "namespaces on the root and on each child",
    1500,
    root(sequence(1, 1, `<xs:any processContents="lax" maxOccurs="unbounded"/>`)),
    (count) =>
      `<r${repeat(count, (i) => ` xmlns:p${i}="urn:${i}"`)}>${repeat(count, (i) => `<p${i}:e xmlns:q="urn:q${i}" q:a="x"/>`)}</r>`,
  ),
  valid(
    "maxOccurs 999999 on nested groups",
    1500,
    root(
      sequence(1, MANY, choice(1, MANY, sequence(1, MANY, element("a", 1, MANY), element("b", 0, MANY)), element("c"))),
    ),
    children((i) => `<${"aabac"[i % 5]}/>`),
  ),
  valid(
    "large minOccurs on an element in a repeated group",
    1500,
    (count) => root(sequence(1, MANY, element("a", count / 3, MANY))),
    children(() => "<a/>"),
  ),
  valid(
    "large minOccurs on a group of repeated elements",
    1500,
    (count) => root(sequence(count / 3, MANY, element("a", 1, MANY), element("b", 0, 1))),
    children(() => "<a/>"),
  ),
  valid(
    "large minOccurs on nested groups",
    1500,
    (count) => root(sequence(10, MANY, choice(count / 300, MANY, element("a", 5, MANY), element("b")))),
    children((i) => (i % 100 === 99 ? "<b/>" : "<a/>")),
  ),
  valid(
    "a long all group",
    40,
    longAll,
    children((i, count) => `<e${(i * 7) % count}/>`),
  ),
  valid(
    "a long sequence of optional elements",
    40,
    longSequence,
    children((i) => `<e${i}/>`),
  ),
  valid(
    "ever more instances of an ever wider type, with little in each",
    40,
    (count) =>
      root(
        items(
          sequence(
            1,
            1,
            repeat(count, (i) => element(`e${i}`, 0)),
          ),
        ),
      ),
    children(() => "<a><e1/><e7/></a>"),
  ),
  valid(
    "write order through nested choices",
    1500,
    root(
      choice(
        1,
        1,
        sequence(1, 1, element("a", 1, "unbounded"), element("b", 1, "unbounded"), element("x")),
        sequence(
          1,
          1,
          element("b", 1, "unbounded"),
          choice(1, 1, element("x"), sequence(1, 1, element("a", 1, "unbounded"), element("y"))),
        ),
      ),
    ),
    children((i, count) => (i === count - 1 ? "<y/>" : i < count / 2 ? "<b/>" : "<a/>")),
  ),
  valid(
    "write order through many choices",
    10,
    (count) => {
      const pair = (first, second) => sequence(1, 1, element(first), element(second));
      const either = (i) =>
        choice(1, 1, sequence(1, 1, pair(`a${i}`, `b${i}`), element(`x${i}`)), pair(`b${i}`, `a${i}`));
      return root(sequence(1, 1, repeat(count, either)));
    },
    children((i) => `<b${i}/><a${i}/>`),
  ),
  valid(
    "write order where the first branch fails late, after optional elements",
    1500,
    root(
      choice(
        1,
        1,
        sequence(1, 1, element("a"), optionals, element("m", 0, "unbounded"), element("b"), element("x")),
        sequence(1, 1, element("b"), element("a"), optionals, element("m", 0, "unbounded")),
      ),
    ),
    (count) => `<r><b/><a/>${repeat(40, (i) => `<o${i}/>`)}${"<m/>".repeat(count)}</r>`,
  ),
  valid("(a+)+b on a value that matches", 20000, nestedPlus, (count) => `<r v="${"a".repeat(count)}b"/>`),
  invalid("(a+)+b on a value that does not", 20000, nestedPlus, (count) => `<r v="${"a".repeat(count)}"/>`),
  invalid(
    "siblings out of place, under large bounds",
    500,
    root(sequence(1, 1, element("a", 1, MANY), element("b", 1, MANY), element("c"))),
    children((i) => `<${"abx"[i % 3]}/>`),
  ),
  invalid(
    "all groups that lack half their members",
    20,
    root(
      sequence(
        1,
        1,
        `<xs:element name="g" maxOccurs="unbounded"><xs:complexType>${allOf(40)}</xs:complexType></xs:element>`,
      ),
    ),
    children(() => `<g>${repeat(20, (i) => `<e${i}/>`)}</g>`),
  ),
];
