import fc from "fast-check";
import { expect, test } from "vitest";
import { clone, equals, LimitError, walk } from "xsdbind";
import { parse } from "../../../conformance/losses.js";
import { brief, issuesThrownBy, load } from "../../../support/load.js";
import { context, FIXTURES, m, storedJson } from "./museum.js";

test.each([
  [null, "invalid-json /"],
  [[], "invalid-json /"],
  [{ flor: 1 }, "invalid-json /flor"],
  [{ "a/b": 1 }, "invalid-json /a~1b"],
  [{ floor: 1.5 }, "invalid-value /floor"],
  [{ floor: null }, "invalid-value /floor"],
  [{ floor: {} }, "invalid-value /floor"],
  [{ floor: 300 }, "facet-maxInclusive /m:room/@floor"],
  [{ exhibit: {} }, "invalid-json /exhibit"],
  [{ exhibit: ["Vase"] }, "invalid-json /exhibit/0"],
  [{ exhibit: [{}] }, "missing-attribute /m:room/m:exhibit"],
  [{ exhibit: [{ $element: "statue" }] }, "unexpected-element /exhibit/0/$element"],
  [{ exhibit: [{ $type: 5 }] }, "invalid-json /exhibit/0/$type"],
  [{ exhibit: [{ $type: "{urn:museum}Label" }] }, "wrong-type /m:room/m:exhibit"],
  [{ doorOrRoom: [1] }, "invalid-json /doorOrRoom/0/name"],
  [{ doorOrRoom: [{ name: "door", value: 1, $nil: true }] }, "invalid-json /doorOrRoom/0/$nil"],
  [{ label: null }, "not-nillable /label"],
  [{ $elemnt: "room" }, "invalid-json /$elemnt"],
  [{ $namespaces: { "a b": "urn:x" } }, "invalid-json /$namespaces/a b"],
  [{ $namespaces: { xml: "urn:x" } }, "invalid-json /$namespaces/xml"],
  [{ $doctype: "<!DOCTYPE a><b/>" }, "invalid-json /$doctype"],
  [{ $unknown: [{ name: "a", value: null }] }, "invalid-json /$unknown/0"],
])("%j gives %s", (json, expected) => {
  expect(brief(issuesThrownBy(() => context.fromJSON(json, { as: m.Room })))).toEqual([expected]);
});

test("an integer that JSON has rounded is refused", () => {
  const json = JSON.parse('{ "integer": [9007199254740993] }');
  expect(brief(issuesThrownBy(() => context.fromJSON(json, { as: m.Values })))).toEqual(["invalid-value /integer/0"]);
});

test("the root must be what is asked for", () => {
  expect(brief(issuesThrownBy(() => context.fromJSON(storedJson("values"), { as: m.Room })))).toEqual([
    "invalid-json /",
  ]);
});

test("data that contains itself meets a limit", () => {
  const room = { doorOrRoom: [] as object[] };
  room.doorOrRoom.push({ name: "room", value: room }, { name: "room", value: room });
  expect(() => context.fromJSON(room, { as: m.Room })).toThrow(LimitError);
});

test.each(["__proto__", "constructor", "toJSON", "name", "hasOwnProperty"])(
  "%s is a name like any other",
  async (key) => {
    expect(brief(issuesThrownBy(() => context.fromJSON({ [key]: { floor: 1 } }, { as: m.Room })))).toEqual([
      `invalid-json /${key}`,
    ]);
    expect(issuesThrownBy(() => context.fromJSON({ $type: `{urn:museum}${key}` }))).toHaveLength(1);

    const own = await load(`<xs:element name="${key}"><xs:complexType>
    <xs:sequence><xs:element name="${key}" type="xs:int"/><xs:any processContents="skip"/></xs:sequence>
    <xs:anyAttribute processContents="skip"/>
  </xs:complexType></xs:element>`);
    const xml = `<${key} xmlns="urn:t" xmlns:${key}="urn:p" ${key}="a"><${key}>1</${key}><${key}:${key} ${key}="b"/></${key}>`;
    const restored = own.context.fromJSON(JSON.parse(JSON.stringify(own.context.unmarshal(xml))));
    expect(own.context.marshal(restored, { declaration: false })).toBe(xml);
  },
);

/** Every place in some JSON, as its holder and key. */
function placesIn(json: unknown): [object, string][] {
  if (typeof json !== "object" || !json) return [];
  return Object.entries(json).flatMap(([key, value]): [object, string][] => [[json, key], ...placesIn(value)]);
}

test("mutated JSON gives issues or a sound document, and never another error", () => {
  const known = FIXTURES.flatMap((name) => placesIn(storedJson(name)));
  const key = fc.constantFrom("__proto__", "$nil", "$xmlVersion", ...new Set(known.map(([, key]) => key)));
  const value = fc.oneof(fc.jsonValue({ maxDepth: 1 }), fc.constantFrom(...known.map(([holder, key]) => holder[key])));
  const edit = fc.tuple(fc.nat(), fc.option(key, { freq: 2 }), fc.option(value, { nil: undefined }));
  fc.assert(
    fc.property(fc.constantFrom(...FIXTURES), fc.array(edit, { minLength: 1, maxLength: 2 }), (name, edits) => {
      const json = storedJson(name);
      for (const [index, newKey, value] of edits) {
        const places = placesIn(json);
        const [holder, key] = places[index % places.length];
        const descriptor = { value: structuredClone(value), enumerable: true, configurable: true, writable: true };
        Object.defineProperty(holder, newKey ?? key, descriptor);
      }
      const input = JSON.parse(JSON.stringify(json));
      m.Room["~standard"].validate(input);
      issuesThrownBy(() => {
        const root = context.fromJSON(input, { validate: false });
        expect(equals(root, clone(root))).toBe(true);
        Array.from(walk(root));
        parse(context.marshal(root, { validate: false }));
      });
      let valid;
      if (!issuesThrownBy(() => (valid = context.fromJSON(input))).length)
        issuesThrownBy(() => {
          const xml = context.marshal(valid);
          expect(issuesThrownBy(() => context.unmarshal(xml))).toEqual([]);
        });
    }),
    { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 1000) },
  );
});
