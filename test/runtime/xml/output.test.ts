import { expect, test } from "vitest";
import { Output } from "../../../runtime/xml/output.js";

test.each(["a", "eight678", "gml:posList", "näme", "名前𠀀"])("the name %s is put whole", (name) => {
  const out = new Output();
  out.putName(60, out.pack(name));
  out.putByte(62);
  out.putEndTag(out.pack(name));
  expect(out.takeText()).toBe(`<${name}></${name}>`);
});

test("packing a name takes up nothing of what its block held before, and adds nothing", () => {
  const [used, fresh] = [new Output(), new Output()];
  const expected = fresh.pack("a");
  used.reserve(16);
  used.bytes.fill(255);
  expect(used.pack("a")).toEqual(expected);
  expect(used.takeText()).toBe("");
});

test("a head longer than a block goes before the rest", () => {
  const out = new Output();
  out.add("rest");
  const head = "é".repeat(50_000);
  expect(Buffer.from(`${head}rest`).equals(out.takeBytes(head))).toBe(true);
});

test("texts and bytes keep their order over many blocks, and what is undone leaves no trace", () => {
  const fill = () => {
    const out = new Output();
    let expected = "";
    for (let round = 0; round < 300; round++) {
      const text = "\uFEFFé€😀".repeat(round % 50 ? round : 20_000);
      out.add(text);
      out.mark();
      out.putEscaped(`${round}<`, false, false);
      out.putEscaped("x".repeat(round * 150), false, false);
      if (round % 3) out.undo();
      expected += text + (round % 3 ? "" : `${round}&lt;${"x".repeat(round * 150)}`);
    }
    return { out, expected };
  };
  const [first, second] = [fill(), fill()];
  expect(first.out.takeText() === first.expected).toBe(true);
  expect(Buffer.from(`head${second.expected}`).equals(second.out.takeBytes("head"))).toBe(true);
});

test("bytes that were taken are not changed by a later document", () => {
  const [first, second] = ["first", "other"].map((text) => {
    const out = new Output();
    out.add(text);
    return out.takeBytes("");
  });
  expect([first, second].map((bytes) => [Buffer.from(bytes).toString(), bytes.buffer.byteLength])).toEqual([
    ["first", 5],
    ["other", 5],
  ]);
});

test("only printable ASCII without markup is plain", () => {
  const refused = Array.from({ length: 300 }, (_, code) => String.fromCharCode(code)).filter(
    (character) => !new Output().putPlain(character, 32),
  );
  expect(refused.filter((character) => /[ -~]/.test(character)).join("")).toBe('"&<>');
  expect(refused).toHaveLength(300 - 95 + 4);
});
