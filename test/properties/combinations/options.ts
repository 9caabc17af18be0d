import type { Ingredients } from "./ingredient.js";

export const READ_OPTIONS: Ingredients = {
  preserve: { read: { preserve: true } },
  as: { read: ({ t }) => ({ as: t.R }) },
  fragment: { read: ({ t }) => ({ as: t.R, fragment: true }) },
  file: { read: { file: "r.xml" } },
  strictXml: { read: { strictXml: true } },
  classes: { read: ({ t }) => ({ classes: [class extends t.Item {}] }) },
  aliases: { document: (draft) => void (draft.namespace = "urn:old"), read: { aliases: { "urn:old": "urn:t" } } },
  entities: {
    document(draft) {
      draft.externalId = ' SYSTEM "r.dtd"';
      draft.title += "&nbsp;";
    },
    read: { entities: { nbsp: "\xA0" } },
  },
  attachments: {
    document: (draft) =>
      void (draft.blob = '<xop:Include xmlns:xop="http://www.w3.org/2004/08/xop/include" href="cid:a"/>'),
    read: { attachments: { "cid:a": Uint8Array.of(7, 8) } },
  },
  includes: {
    document: (draft) => draft.numbers.push('<xi:include xmlns:xi="http://www.w3.org/2001/XInclude" href="n.xml"/>'),
    read: { includes: { "n.xml": '<n xmlns="urn:t">5</n>' } },
    refusals: /invalid-include/,
  },
  "tolerate empty": {
    document: (draft) => draft.numbers.splice(1, 0, "<~n/>", "<!-- gap --><~n> </~n>"),
    read: { tolerate: ["empty"] },
    write: { tolerate: ["empty"] },
  },
  "tolerate foreign": {
    document(draft) {
      draft.rootAttributes.push('xmlns:f="urn:f"', 'f:at="1"');
      draft.numbers.push("<f:stray>1</f:stray>");
    },
    read: { tolerate: ["foreign"] },
    write: { tolerate: ["foreign"] },
  },
  "onIssue for a bad value": {
    document: (draft) => draft.numbers.push("<~n>many</~n>"),
    read: { onIssue() {} },
    write: { onIssue() {} },
  },
  identity: { read: { identity: false }, write: { identity: false } },
  rules: { read: { rules: false }, write: { rules: false } },
  limits: {
    read: { limits: { attributes: 12, tokenLength: 700, digits: 100, depth: 6 } },
    write: { limits: { attributes: 12, tokenLength: 700, digits: 100, depth: 6 } },
    refusals: /goes past limits/,
  },
};

const NEEDS_DECLARATION = /need the XML declaration/;

export const WRITE_OPTIONS: Ingredients = {
  indent: { write: { indent: 2 } },
  "prefixes, with a new one": { write: { prefixes: { w: "urn:t" } } },
  "prefixes, with the file's for another namespace": {
    write: { prefixes: { t: "urn:elsewhere", "": "urn:x" } },
    refusals: /it is taken/,
  },
  "prefixes, with several default namespaces": {
    write: { prefixes: { "urn:t": "", "urn:x": "" } },
    refusals: /needs-prefix/,
  },
  selfClosing: { write: { selfClosing: false } },
  replaceInvalid: { write: { replaceInvalid: "?" } },
  schemaLocation: { write: { schemaLocation: { "urn:t": "t.xsd" } } },
  "declaration false": { write: { declaration: false }, refusals: NEEDS_DECLARATION },
  "declaration true": { write: { declaration: true } },
  "doctype false": { write: { doctype: false } },
  "doctype with identifiers": { write: { doctype: { systemId: "other.dtd" } } },
  "doctype with declarations": {
    write: {
      doctype:
        '<!DOCTYPE r [<!ENTITY who "other"><!ATTLIST item k CDATA "no" xmlns:u CDATA "urn:dtd"><!ATTLIST s xmlns CDATA "urn:dtd">]>',
    },
    refusals: /doctype-default/,
  },
  "encoding US-ASCII": { write: { encoding: "US-ASCII" }, refusals: /invalid-character/ },
  "encoding ISO-8859-1": { write: { encoding: "ISO-8859-1" }, refusals: /invalid-character/ },
  "encoding UTF-16BE": { write: { encoding: "UTF-16BE" } },
  standalone: { write: { standalone: true } },
  instructions: { write: { instructions: [{ target: "xml-stylesheet", data: 'href="a.xsl"' }] } },
  cdata: { write: { cdata: ["title", "p", "item"] } },
  "element and fragment": {
    write: { element: "{urn:t}other", fragment: true },
    read: ({ t }) => ({ as: t.R, fragment: true }),
    refusals: /need the XML declaration|a fragment has no DOCTYPE/,
  },
  "validate false": { write: { validate: false }, read: { rules: false } },
};

/** The ways of writing other than `toBytes`. */
export const OUTPUTS: Ingredients = {
  marshal: { output: (root, options, { context }) => context.marshal(root, options) },
  "a stream": {
    read: { rules: false },
    async output(root, options, { context }) {
      const chunks = [];
      const writer = context.writer(new WritableStream({ write: (chunk) => void chunks.push(chunk) }), root, {
        ...options,
        rules: false,
      });
      await writer.close();
      return Buffer.concat(chunks);
    },
  },
};
