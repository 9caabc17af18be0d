import { expect, test } from "vitest";
import { restrictType, unionType } from "../../../../runtime/values/datatypes/derive.js";
import { Invalid } from "../../../../runtime/values/datatypes/simple-type.js";
import { parse, print, restricted, scope, xs } from "./support.js";

test.each([
  ["NMTOKENS", "a b"],
  ["hexBinary", "00"],
])("a union gives each reading of %s its own value", (member, text) => {
  const union = unionType([xs("boolean"), xs(member)]);
  expect(parse(union, text)).not.toBe(parse(union, text));
});

test("a union resolves a prefix anew each time", () => {
  const union = unionType([unionType([xs("int"), xs("QName")])]);
  const read = (namespace: string) => union.parse("p:a", { ...scope, resolve: () => namespace });
  expect(["urn:a", "urn:b"].map(read)).toMatchObject([{ namespace: "urn:a" }, { namespace: "urn:b" }]);
});

test("a union asks a member's assertion anew each time", () => {
  const verdicts = [undefined, new Invalid("assertion", "too late")];
  const union = unionType([unionType([restrictType(xs("token"), {}, undefined, [() => verdicts.shift()])])]);
  expect([parse(union, "1"), parse(union, "1")]).toEqual(["1", "!invalid-value"]);
});

test("a union tells the two zeros apart", () => {
  const union = unionType([xs("double")]);
  expect([0, -0, 0].map((zero) => print(union, zero))).toEqual(["0", "-0", "0"]);
});

test("a union's fault names the members that it passed over, in their order", () => {
  const union = unionType([restricted("token", { enumeration: ["a"] }), xs("int")]);
  expect(union.parse("b", scope)).toMatchObject({ message: 'found "b"; expected one of "a", or an integer' });
  expect(parse(union, " a ")).toBe("a");
});
