import { expect, test } from "vitest";
import { load } from "../../../support/load.js";
import { element, MANY, root, sequence, simpleType } from "../../../support/xsd.js";

test("dataPath counts the list items that fromJSON had to leave out", async () => {
  const { context } = await load(
    root("r", sequence(element("n", "t:Small", MANY))) + simpleType("Small", "xs:int", { maxInclusive: "5" }),
  );
  const paths = [];
  context.fromJSON(
    { $element: "{urn:t}r", n: ["x", 9, [], "y", 1, 8] },
    { onIssue: (issue) => paths.push(issue.dataPath[1]) },
  );
  expect(paths).toEqual([0, 2, 3, 1, 5]);
});
