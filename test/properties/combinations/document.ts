// The schema, and one document for it whose parts the traits replace.
import { XSI } from "../../support/load.js";

const many = (name: string, type: string) =>
  `<xs:element name="${name}" type="${type}" minOccurs="0" maxOccurs="unbounded"/>`;

export const SCHEMA = `<xs:element name="r" type="t:R"/>
  <xs:complexType name="R">
    <xs:sequence>
      <xs:element name="title" type="xs:string" minOccurs="0"/>
      ${many("n", "xs:int")}
      <xs:element name="code" type="xs:QName" minOccurs="0"/>
      ${many("group", "t:Group")}
      <xs:element name="p" type="t:Prose" minOccurs="0"/>
      <xs:element name="blob" type="xs:base64Binary" minOccurs="0"/>
      ${many("item", "t:Item")}
      <xs:any namespace="urn:x" processContents="lax" minOccurs="0" maxOccurs="unbounded"/>
    </xs:sequence>
    <xs:attribute name="id" type="xs:ID"/><xs:attribute name="q" form="qualified"/><xs:attribute name="ref" type="xs:QName"/>
  </xs:complexType>
  <xs:complexType name="Group"><xs:sequence>
    ${many("s", "xs:string")}<xs:element name="item" type="t:Item" minOccurs="0" nillable="true"/>
  </xs:sequence><xs:attribute name="kind" type="xs:QName"/></xs:complexType>
  <xs:complexType name="Prose" mixed="true"><xs:sequence>${many("b", "xs:string")}</xs:sequence></xs:complexType>
  <xs:complexType name="Item"><xs:simpleContent><xs:extension base="xs:string">
    <xs:attribute name="k"/><xs:attribute name="words"/><xs:attribute name="kind" type="xs:QName"/>
  </xs:extension></xs:simpleContent></xs:complexType>
  <xs:complexType name="Special"><xs:simpleContent><xs:extension base="t:Item"/></xs:simpleContent></xs:complexType>`;

export const RULES = `<schema xmlns="http://purl.oclc.org/dsdl/schematron" queryBinding="xslt2"><ns prefix="t" uri="urn:t"/>
  <pattern><rule context="t:r"><assert test="not(t:n[. = '13'])">unlucky</assert></rule></pattern></schema>`;

export function newDraft() {
  return {
    version: "1.0",
    encoding: "UTF-8",
    hasDeclaration: true,
    hasMark: false,
    lineEnd: "\n",
    isIndented: true,
    externalId: "",
    subset: [] as string[],
    misc: "",
    namespace: "urn:t",
    /** In the parts, `~` stands for it, and `^` for its declaration, which libxml2 wants repeated within an entity. */
    prefix: "",
    rootAttributes: ['id="r1"'],
    title: "Plain",
    numbers: ["<~n>1</~n>", "<~n>02</~n>"],
    code: "<~code>~a</~code>",
    group: ["<~s>one</~s>", "<~s>two</~s>", '<~item k="g">inner</~item>'],
    prose: ["a[i[0]]", "<~b>bold</~b>", "> 1"],
    blob: "AAEC",
    items: ['<~item k="a">first</~item>', "<~item k='b' words='x y'>second</~item>"],
    rest: [] as string[],
  };
}

export type Draft = ReturnType<typeof newDraft>;

function spell(draft: Draft): string {
  const { version, encoding, subset, externalId, prefix, namespace } = draft;
  const lines = (parts: string[], depth: number) =>
    draft.isIndented
      ? `${parts.map((part) => `\n${"  ".repeat(depth)}${part}`).join("")}\n${"  ".repeat(depth - 1)}`
      : parts.join("");
  const children = [
    `<~title>${draft.title}</~title>`,
    ...draft.numbers,
    draft.code,
    `<~group>${lines(draft.group, 2)}</~group>`,
    `<~p>${draft.prose.join("")}</~p>`,
    `<~blob>${draft.blob}</~blob>`,
    ...draft.items,
    ...draft.rest,
  ];
  const attributes = [`xmlns${prefix && ":"}${prefix}="${namespace}"`, XSI, ...draft.rootAttributes];
  const needsDeclaration = draft.hasDeclaration || version !== "1.0" || !encoding.startsWith("UTF");
  return [
    needsDeclaration && `<?xml version="${version}" encoding="${encoding}"?>`,
    (subset.length || externalId) && `<!DOCTYPE ~r${externalId}${subset.length ? ` [${subset.join("\n")}]` : ""}>`,
    draft.misc,
    `<~r ${attributes.join(" ")}>${lines(children, 1)}</~r>`,
    draft.misc,
  ]
    .filter(Boolean)
    .join("\n")
    .replaceAll("^", prefix && ` xmlns:${prefix}='${namespace}'`)
    .replaceAll("~", prefix && `${prefix}:`)
    .replaceAll("\n", draft.lineEnd);
}

const SHIFT_JIS = { é: "&#233;", 日: "\x93\xFA", "①": "\x87\x40" };

/** Undefined where the traits ask for characters that the encoding lacks. */
export function bytesOf(draft: Draft): Buffer | undefined {
  const text = spell(draft);
  if (draft.encoding === "UTF-16") return Buffer.from(`\uFEFF${text}`, "utf16le");
  if (draft.encoding === "UTF-8") return Buffer.from(draft.hasMark ? `\uFEFF${text}` : text);
  const lacks = draft.encoding === "Shift_JIS" ? /[^\0-\x7Fé日①]/ : /[^\0-\xFF]/;
  if (lacks.test(text)) return undefined;
  return Buffer.from(
    draft.encoding === "Shift_JIS" ? text.replace(/[é日①]/g, (one) => SHIFT_JIS[one]) : text,
    "latin1",
  );
}
