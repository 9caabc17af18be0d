import type { Name } from "../../../runtime/reflect.js";
import { byText } from "../../common/ordering.js";
import type { Comparison } from "../model/comparison.js";
import { breaksIf, each, type Finding, found, joined, NO_CHANGE, type Outcome, UNKNOWN } from "../model/finding.js";
import { compareGlobals } from "./elements.js";

/** XSD 1.1 allows the year 0000, `+INF`, and any text as a URI. */
const CHANGED_IN_1_1 = /^(?:date|dateTime|gYear|gYearMonth|float|double|anyURI)$/;

function compareRules({ versions, moves }: Comparison): Finding[] {
  const place = { step: "/", cause: "" };
  const findings = moves.map((move): Finding => {
    const message = `namespace ${each(move, (uri) => uri || "(none)").join(" → ")}`;
    return { ...place, message, verdicts: ["breaks", "breaks"] };
  });
  const [old, fresh] = each(versions, ({ schema }) => schema.xsdVersion);
  if (old !== fresh && [...versions[0].inventory.builtins].some((builtin) => CHANGED_IN_1_1.test(builtin))) {
    const message = `XSD ${old} → ${fresh}, which differ on some dates, floating-point numbers and URIs`;
    findings.push({ ...place, message, verdicts: UNKNOWN });
  }
  return findings;
}

/** What two versions allow as the root of a document. `roots` are shared names. */
export function compareRoots(comparison: Comparison, roots: readonly Name[]): Outcome {
  const outcomes = roots
    .toSorted((a, b) => byText(a.key, b.key))
    .map((name) => {
      const elements = each(comparison.versions, (version) => version.elements.get(name.key));
      const [old, fresh] = elements;
      if (old && fresh) return compareGlobals(comparison, [old, fresh]);
      if ((old ?? fresh)!.isAbstract) return NO_CHANGE;
      const message = fresh ? "new root element" : "root element removed";
      const verdicts = each(elements, (element) => breaksIf(element !== undefined));
      return found([{ step: `/${comparison.display(name)}`, message, verdicts, cause: name.key }]);
    });
  return joined([found(compareRules(comparison)), ...outcomes]);
}
