import type { Limits } from "xsdbind";

const MILLION = 1_000_000;
const repeat = (count: number, make: (i: number) => string): string =>
  Array.from({ length: count }, (_, i) => make(i)).join("");

function* endless(start: string, piece: string): Generator<string> {
  yield start;
  for (const chunk = piece.repeat(50_000); ;) yield chunk;
}

const laughs = `<!DOCTYPE n [<!ENTITY e0 "${"ha".repeat(20)}">${repeat(12, (i) => `<!ENTITY e${i + 1} "${`&e${i};`.repeat(10)}">`)}]>`;
const silence = laughs.replace(/"(ha)+"/, '""');

/** Documents for `TREE` that go far past a limit as it is by default. Those in pieces have no end. */
export const EXCESSES: Record<string, [limit: keyof Limits, document: () => string | Iterable<string>]> = {
  "a million levels": ["depth", () => "<n>".repeat(MILLION)],
  "endless levels under a wildcard": ["depth", () => endless('<n><x xmlns="urn:other">', "<x>")],
  "entities that multiply, in text": ["entityExpansion", () => `${laughs}<n><text>&e12;</text></n>`],
  "entities that multiply, in an attribute": ["entityExpansion", () => `${laughs}<n a="&e12;"/>`],
  "entities that multiply and add no text": ["entityExpansion", () => `${silence}<n><text>&e12;</text></n>`],
  "one long entity, used often": [
    "entityExpansion",
    () => `<!DOCTYPE n [<!ENTITY e "${"x".repeat(100_000)}">]><n><text>${"&e;".repeat(100_000)}</text></n>`,
  ],
  "a long attribute default, used often": [
    "entityExpansion",
    () => `<!DOCTYPE n [<!ATTLIST n a CDATA "${"x".repeat(100_000)}">]><n>${"<n/>".repeat(100_000)}</n>`,
  ],
  "an endless text": ["tokenLength", () => endless("<n><text>", "x")],
  "an endless comment": ["tokenLength", () => endless("<n><!--", "x>")],
  "an integer of a million digits": ["digits", () => `<n integer="${"7".repeat(MILLION)}"/>`],
  "a decimal of a million digits": ["digits", () => `<n decimal="0.${"7".repeat(MILLION)}"/>`],
  "a year of a million digits": ["digits", () => `<n year="${"7".repeat(MILLION)}"/>`],
  "a duration of a million digits": ["digits", () => `<n duration="P${"7".repeat(MILLION)}D"/>`],
  "200,000 attributes": ["attributes", () => `<n${repeat(200_000, (i) => ` a${i}=""`)}/>`],
  "200,000 namespace declarations": ["attributes", () => `<n${repeat(200_000, (i) => ` xmlns:p${i}="urn:p"`)}/>`],
  "a million issues": ["issues", () => `<n>${'<n integer="x"/>'.repeat(MILLION)}</n>`],
  "a million issues, 2,000 levels down": ["issues", () => "<n>".repeat(2000) + '<n integer="x"/>'.repeat(MILLION)],
};
