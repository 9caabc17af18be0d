import { expect, test } from "vitest";
import { workspace } from "../support/bind.js";

const { bind } = workspace();

test("white space inside a URI is collapsed in the value, and written as it was", async () => {
  const { context } = await bind('<xs:element name="link" type="xs:anyURI"/>');
  const xml = '<link xmlns="urn:t">file:///a\n\t\tb</link>';
  const root = context.unmarshal(xml);
  expect(root).toMatchObject({ name: "link", value: "file:///a b" });
  expect(context.marshal(root, { declaration: false })).toBe(xml);
  Object.assign(root, { value: "file:///c" });
  expect(context.marshal(root)).toContain(">file:///c<");
});
