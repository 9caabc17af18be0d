import { expect, test } from "vitest";
import { pack } from "../../../../generator/emit/compact/pack.js";
import { unpack } from "../../../../runtime/compact/packed.js";

const many = Array.from({ length: 300 }, (_, index) => `name${index}`);

test("what is packed comes back whole, each value by itself", () => {
  const values = [
    { ref: "cbc:Note", type: "NoteType", property: "note", max: Infinity },
    ["Type", "type", "TypeType", "aType", "a", "A", "e999", 1e21, -0.5, null, true],
    ["", " ", "a b", "\nnew\u0000\\u0041", '"', "\ud800", "Élan élan 𝔄", "x;y,z"],
    JSON.parse('{ "__proto__": { "constructor": 1 } }'),
    [...many, ...many.toReversed(), ...many, ...Array(50).fill("keyword")],
    [],
  ];
  const { dictionary, packed } = pack(values);
  expect(packed.join("")).not.toContain(" ");
  expect(packed.toReversed().map((text) => unpack(text, dictionary))).toEqual(values.toReversed());
});

test("the spellings of a name are stored once", () => {
  expect(pack([["Note", "NoteType", "note"]]).dictionary.names).toBe("Note");
});
