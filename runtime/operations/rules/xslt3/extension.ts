import type { RuleExtension } from "../environment.js";
import { createParser3 } from "../../../xpath/v3/parser.js";
import { findXsltFunction } from "./functions.js";
import { compileExtended } from "./instructions.js";
import { restateCall } from "./loop-state.js";

/** XPath 3.1, and more of XSLT's instructions. Generated rules import it only if they need it. */
export const xslt3: RuleExtension = {
  createParser: (source, dialect) => createParser3(source, dialect, restateCall),
  function: findXsltFunction,
  instruction: compileExtended,
};
