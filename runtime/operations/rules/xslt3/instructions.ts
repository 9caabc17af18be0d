import { fail, UNSUPPORTED } from "../../../xpath/core/error.js";
import type { Evaluate } from "../../../xpath/evaluation/context.js";
import { EMPTY } from "../../../xpath/evaluation/sequence.js";
import { oneAtomic } from "../../../xpath/functions/signature.js";
import { mapOf, oneMap, refusingDuplicates } from "../../../xpath/v3/items.js";
import { joined } from "../construct.js";
import type { ExtendedInstruction } from "../descriptors.js";
import type { Environment } from "../environment.js";
import { compileContent } from "../instructions.js";
import { compileAnalysis, compileGroups, compileSortedLoop } from "./loops.js";
import { compileComment, compileCopy, compileDocument, compileNamedNode } from "./nodes.js";
import { compileChoice } from "./template.js";

const YES = ["yes", "true", "1"];

export function compileExtended(instruction: ExtendedInstruction, environment: Environment): Evaluate {
  if (instruction.xsl === "for-each") return compileSortedLoop(instruction, environment);
  if (instruction.xsl === "for-each-group") return compileGroups(instruction, environment);
  if (instruction.xsl === "analyze-string") return compileAnalysis(instruction, environment);
  const content = compileContent(instruction.content, environment);
  switch (instruction.xsl) {
    case "unsupported":
      environment.unit.inspector?.unsupported(instruction, instruction.content as string);
      return () => fail(UNSUPPORTED, instruction.content as string);
    case "message": {
      const terminate = compileChoice(instruction.terminate, "terminate", [...YES, "no", "false", "0"], environment);
      return (context) => (YES.includes(terminate(context)) ? fail("XTMM9000", joined(content(context), " ")) : EMPTY);
    }
    case "element":
    case "attribute":
    case "processing-instruction":
      return compileNamedNode(instruction, content, environment);
    case "comment":
      return compileComment(content);
    case "document":
      return compileDocument(content);
    case "copy":
      return compileCopy(content);
    case "map":
      return (context) => {
        const pairs = [...content(context)].flatMap((item) => [
          ...oneMap([item], "the content of xsl:map").entries.values(),
        ]);
        return [mapOf(pairs, refusingDuplicates("XTDE3365"))];
      };
    case "map-entry": {
      const key = environment.sequence(instruction, instruction.select);
      return (context) => [mapOf([[oneAtomic(key(context), "a map's key"), content(context)]], (value) => value)];
    }
  }
}
