import path from "node:path";
import { loadRules, SchemaError } from "xsdbind/generator";
import { workspace } from "../../../support/bind.js";

export const ISO = 'xmlns="http://purl.oclc.org/dsdl/schematron"';
export const XSL = 'xmlns:xsl="http://www.w3.org/1999/XSL/Transform"';

export const sch = (content: string, attributes = 'queryBinding="xslt2"') =>
  `<schema ${ISO} ${XSL} xmlns:u="urn:u" ${attributes}>${content}</schema>`;
export const rule = (context: string, content: string) =>
  `<pattern><rule context="${context}">${content}</rule></pattern>`;
/** A report that always holds, and says the value of an expression. */
export const say = (expression: string) => `<report test="true()"><value-of select="${expression}"/></report>`;

/** Call it at the top of a test file. */
export function rulesWorkspace() {
  const space = workspace();

  /** `main` is the text of main.sch; `files` stand beside it. */
  function load(main: string, files = {}, options = {}) {
    const dir = space.folder({ "main.sch": main, ...files });
    return loadRules({ rules: [path.join(dir, "main.sch")], offline: true, ...options });
  }

  async function messages(main: string, xml = "<r/>", files = {}, options = {}) {
    return (await load(main, files, options)).check(xml).map(({ message }) => message);
  }

  /** Each as `file:line message`. */
  async function faults(main: string, files = {}, options = {}) {
    try {
      await load(main, files, options);
      return [];
    } catch (error) {
      if (!(error instanceof SchemaError)) throw error;
      return error.diagnostics.map(({ file, line, message }) => `${path.basename(file)}:${line} ${message}`);
    }
  }

  return { ...space, load, messages, faults };
}
