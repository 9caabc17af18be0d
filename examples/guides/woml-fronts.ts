// Lists the fronts of WOML weather analyses, with their coordinates. Usage: woml-fronts.ts INPUT...
import { readFileSync } from "node:fs";
import { walk } from "xsdbind";
import { context, gml, womlcore } from "./bindings/woml/index.js";

/** The latitude and longitude of each point that a curve is drawn through. */
function pointsOf(curve: womlcore.ControlCurveType): string[] {
  const points: string[] = [];
  for (const { object: list } of walk(curve, gml.DirectPositionListType)) {
    const numbers = list.getValue();
    for (let at = 0; at < numbers.length; at += 2)
      points.push(`${numbers[at]?.toFixed(2)} ${numbers[at + 1]?.toFixed(2)}`);
  }
  return points;
}

for (const file of process.argv.slice(2)) {
  const analysis = context.unmarshal(readFileSync(file), {
    as: womlcore.MeteorologicalAnalysisType,
    tolerate: ["empty"],
  });
  for (const member of analysis.getMember()) {
    const fronts = { cold: member.getColdFront(), warm: member.getWarmFront(), occluded: member.getOccludedFront() };
    for (const [kind, front] of Object.entries(fronts)) {
      if (front) console.log(`${kind} front: ${pointsOf(front.getControlCurve()).join(", ")}`);
    }
  }
}
