import path from "node:path";
import { expect, test } from "vitest";
import { loadContext } from "xsdbind/generator";
import { findElement } from "../../../../generator/cli/documents/print-sample.js";
import { schema, workspace } from "../../../support/bind.js";
import { SHOP } from "./run.js";

const other = path.join(workspace().folder({ "t.xsd": schema('<xs:element name="order"/>') }), "t.xsd");
const context = await loadContext({ schemas: [SHOP, other], offline: true });

test.each([
  ["card", "{urn:example:shop}card"],
  ["t:order", "{urn:t}order"],
  ["{urn:example:shop}order", "{urn:example:shop}order"],
])("%s names an element", (name, key) => {
  expect(findElement(context, name)).toMatchObject({ key });
});

test.each([
  ["order", /could be shop:order or t:order/],
  ["tranfser", /Did you mean "transfer"/],
  ["{urn:x}card", /Did you mean shop:card/],
  ["x", /no global element "x"\. Try shop:orderBook, /],
])("%s gets suggestions", (name, message) => {
  expect(findElement(context, name)).toMatch(message);
});
