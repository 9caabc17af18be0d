import type { Ingredients } from "./ingredient.js";

const X = 'xmlns:x="urn:x"';

/** What a document may be like. */
export const TRAITS: Ingredients = {
  "no declaration": { document: (draft) => void (draft.hasDeclaration = false) },
  "no white space": { document: (draft) => void (draft.isIndented = false) },
  CRLF: { document: (draft) => void ((draft.lineEnd = "\r\n"), (draft.title += "\nmore")) },
  "line ends of both kinds": { document: (draft) => draft.prose.push("x\r", "<~b/>", "\ny") },
  "a prefix": { document: (draft) => void (draft.prefix = "t") },
  "a prefix that means something else further in": {
    document(draft) {
      draft.rootAttributes.push('xmlns:u="urn:t"', 'u:q="1"');
      draft.items.push('<~item k="u" xmlns:u="urn:other" kind="u:name">u:path</~item>');
    },
  },
  "QNames in attributes": {
    document(draft) {
      draft.rootAttributes.push('ref="~own"');
      draft.items.push('<~item k="q" kind="~own">q</~item>');
    },
  },
  "xsi:type": { document: (draft) => draft.items.unshift('<~item k="s" xsi:type="~Special">typed</~item>') },
  "xsi:nil": { document: (draft) => draft.group.splice(-1, 1, '<~item k="n" xsi:nil="1"/>') },
  "free markup": {
    document: (draft) => draft.rest.push(`<x:free ${X} x:at="1">]]<x:in xmlns=""/>> <in xmlns=""/></x:free>`),
  },
  "comments and instructions": {
    document(draft) {
      draft.misc = "<!-- it's <outside> --><?note a?>";
      draft.title += "]]<!--in-->>";
      draft.group.unshift("<!-- first --><?keep me?>");
      draft.items.push("<!-- last -->");
      draft.prose.push("<!-- prose -->");
    },
  },
  "a comment that only XML 1.0 can hold": {
    document: (draft) => void (draft.version === "1.0" && (draft.title += "<!--\x80-->")),
    refusals: /invalid-character|is not allowed here/,
  },
  CDATA: {
    document(draft) {
      draft.title += "<![CDATA[<&]]]]><![CDATA[>]]>";
      draft.prose.push("<~b/><![CDATA[]]><~b/>");
    },
  },
  "character references": { document: (draft) => void (draft.title += "&#233;&#x1F600;&#13;&lt;") },
  "XML 1.1": {
    document(draft) {
      draft.version = "1.1";
      draft.title += "&#x85;";
    },
  },
  "XML 1.1's line ends and controls": {
    document(draft) {
      draft.version = "1.1";
      draft.title += "&#1;\x85";
      draft.items.push('\x85<~item\x85k="\x85">last</~item\x85>\x85<!--\x85-->');
    },
    refusals: /invalid-character/,
  },
  "a byte-order mark": { document: (draft) => void (draft.hasMark = true) },
  "UTF-16": { document: (draft) => void ((draft.encoding = "UTF-16"), (draft.title += "é")) },
  "ISO-8859-1": { document: (draft) => void ((draft.encoding = "ISO-8859-1"), (draft.title += "é")) },
  Shift_JIS: { document: (draft) => void ((draft.encoding = "Shift_JIS"), (draft.title += "日①")) },
  "an external DTD": { document: (draft) => void (draft.externalId = ' SYSTEM "r.dtd"') },
  "entities with text": {
    document(draft) {
      draft.subset.push('<!ENTITY who "W&#233; ]]">', '<!ENTITY gap " ">');
      draft.title += "&who;";
      draft.group.unshift("&gap;");
      draft.prose.push("&who;");
      draft.items.push('<~item k="&who;">&who;</~item>');
    },
  },
  "entities with elements": {
    document(draft) {
      draft.subset.push('<!ENTITY pair "<~s^>1</~s> <!--c--><~s^>2</~s>">', '<!ENTITY bold "t;<~b^>in</~b>t">');
      draft.group.unshift("&pair;", "&pair;");
      draft.prose.push("&lt;&bold;");
    },
  },
  "an entity that is all of an element's content": {
    document(draft) {
      draft.subset.push(`<!ENTITY all "<~s^>all</~s><~item^ k='e'>e</~item>">`);
      draft.group = ["&all;"];
    },
  },
  "an entity with a carriage return among elements": {
    document(draft) {
      draft.subset.push('<!ENTITY cr "<~b>a&#13;b</~b>">');
      draft.prose.push("&cr;");
    },
    beyondLibxml2: "it normalises the line ends of an entity's text a second time",
  },
  "an attribute's default": {
    document(draft) {
      draft.subset.push('<!ATTLIST ~item k CDATA "yes">');
      draft.items.unshift("<~item>defaulted</~item>");
    },
    refusals: /doctype-default/,
  },
  "an attribute that is normalised": {
    document(draft) {
      draft.subset.push("<!ATTLIST ~item words NMTOKENS #IMPLIED>");
      draft.items.unshift('<~item k="w" words=" a  b ">spaced</~item>');
    },
    refusals: /doctype-normalisation/,
  },
  "default namespace declarations": {
    document(draft) {
      draft.subset.push(
        '<!ATTLIST ~group xmlns:t1 CDATA "urn:dtd" xmlns:z CDATA "urn:z">',
        '<!ATTLIST in xmlns CDATA "urn:dtd">',
      );
      draft.group.unshift("<~s>z:path</~s>");
    },
  },
};
