// What runs in the capped process. Arguments and results travel as JSON.
import { clone, equals, type LimitError, walk, type XmlObject } from "xsdbind";
import { EXCESSES } from "./excesses.js";
import { GROWTH_CASES } from "./growth-cases.js";
import { load, schemaOf, TREE } from "./load.js";

const tree = load(TREE);

export async function readExcess(name: string) {
  const context = await tree;
  const document = EXCESSES[name]![1]();
  try {
    if (typeof document === "string") context.unmarshal(document);
    else await context.stream(document, { select: context.modules.t!.Node! }).next();
    return undefined;
  } catch (error) {
    const { name, limit, message } = error as LimitError;
    return { name, limit, message: message.slice(0, 200) };
  }
}

/** Puts a document through everything that descends into objects. */
export async function descend(document: string) {
  const context = await tree;
  const root = context.unmarshal(document) as XmlObject;
  const restored = context.fromJSON(JSON.parse(JSON.stringify(context.toJSON(root))));
  return {
    written: context.marshal(root, { declaration: false }),
    issues: context.validate(root),
    visits: [...walk(root)].length,
    equal: [
      equals(clone(root), root),
      equals(restored, root),
      equals(context.unmarshal(document.replace("end", "END")), root),
    ],
  };
}

/** The tags in a growth case at ten times its size, and in what is written of it. */
export async function grow(name: string) {
  const { size, schema, prepare } = GROWTH_CASES.find((one) => one.name === name)!;
  const { text, write } = prepare(await load(schema(size * 10)), size * 10);
  const startTags = (document: string): number => document.match(/<\w/g)!.length;
  return { read: startTags(text), written: startTags(write().toString()) };
}

/** Passes far more than the heap holds from reader to writer. Each member has an ID, a key and an assertion. */
export async function passThrough(members: number, length: number) {
  const context = await load(
    schemaOf(`
      <xs:element name="log">
        <xs:complexType><xs:sequence><xs:element name="span" type="Span" maxOccurs="unbounded"/></xs:sequence></xs:complexType>
        <xs:key name="starts"><xs:selector xpath="span"/><xs:field xpath="@from"/></xs:key>
      </xs:element>
      <xs:complexType name="Span">
        <xs:sequence><xs:element name="text" type="xs:string"/></xs:sequence>
        <xs:attribute name="id" type="xs:ID"/>
        <xs:attribute name="next" type="xs:IDREF"/>
        <xs:attribute name="from" type="xs:int"/>
        <xs:assert test="string-length(text) gt @from"/>
      </xs:complexType>`),
    { xsdVersion: "1.1" },
  );
  function* source(): Generator<Uint8Array> {
    yield Buffer.from("<log>");
    for (let i = 0; i < members; i++) {
      // References stay open until the end, and must not keep the text around them.
      const next = `next="a-long-identifier-${members - 1 - i}"`;
      const text = "x".repeat(i === members - 1 ? 1 : length);
      yield Buffer.from(`<span id="a-long-identifier-${i}" ${next} from="${i}"><text>${text}</text></span>`);
    }
    yield Buffer.from("</log>");
  }
  const issues: string[] = [];
  let written = 0;
  const stream = context.stream(source(), {
    select: context.modules.t!.Span!,
    onIssue: ({ code, path }) => issues.push(`${code} ${path}`),
  });
  const writer = context.writer((text) => (written += Buffer.byteLength(text)), await stream.envelope());
  for await (const member of stream) if (!issues.length) await writer.write(member);
  return { issues, written };
}
