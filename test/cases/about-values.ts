import { expect } from "vitest";
import { Decimal, GenericElement, indexLinks, TypedValue } from "xsdbind";
import { type Checks, texts } from "./case.js";

export const values: Checks = {
  "any-type-with-xsi-type"({ bound: { t }, root, write }) {
    const [number, digits, button, markup, nothing] = root.getThing();
    expect(number).toBeInstanceOf(TypedValue);
    expect([number.type.local, number.value, digits.type.local, digits.value]).toEqual(["short", 42, "string", "042"]);
    expect(button).toBeInstanceOf(t.Button);
    expect(button.getHoles()).toBe(4);
    expect(markup.getContent()).toEqual([
      "a ",
      { name: "{urn:example:drawer}bent", value: expect.any(GenericElement) },
      " too",
    ]);
    expect(nothing.getContent()).toEqual([]);
    expect(write()).toContain('<thing xsi:type="s:short">42</thing><thing xsi:type="s:string">042</thing>');
    expect(write()).toMatch(/<thing holes="4" xsi:type="(t:)?Button"\/>/);
    expect(write()).toContain(
      '<thing found="under">a <bent angle="30">pin</bent> too</thing><thing/><lining><felt/></lining>',
    );
  },

  "binary-length-in-octets"({ root, write, codes }) {
    expect(root.getTint()).toEqual(Uint8Array.of(0, 0xaf, 0xfe));
    expect(root.getImprint()).toEqual(Uint8Array.of(0, 255, 254, 128, 127, 1, 2));
    expect(root.getSpare()).toEqual(new Uint8Array());
    expect(write()).toContain("<tint>00AFFE</tint><imprint>AP/+gH8BAg==</imprint><spare/>");
    expect(codes(root.setTint(new Uint8Array(6)))).toEqual(["facet-length"]);
  },

  "cdata-and-references"({ root, write }) {
    expect(root.getChalk()).toEqual([
      "salt &amp; <pepper>",
      "&quot; and &#65; and &amp;",
      "left ]]> right",
      "🐚 é $& $1",
    ]);
    expect([root.getSum(), root.getTrio()]).toEqual([123, "<A&"]);
    expect(texts(write(), "chalk").slice(1)).toEqual([
      "&amp;quot; and &amp;#65; and &amp;amp;",
      "left ]]&gt; right",
      "🐚 é $&amp; $1",
    ]);
  },

  "date-time-zones"({ root, write }) {
    expect(root.getHigh().map((high) => high.timezone)).toEqual([345, -30, undefined, 0, 0]);
    expect([root.getHigh()[3].fraction, root.getHigh()[4].hour]).toEqual(["000000071", 24]);
    expect(root.getHigh()[0].toDate().toISOString()).toBe("2030-12-31T18:35:00.000Z");
    expect(root.getDay().map((day) => day.year)).toEqual([2032, 2032, 42, -300, 12031]);
    expect(texts(write(), "high")).toEqual([
      "2031-01-01T00:20:00+05:45",
      "2031-06-30T23:50:00-00:30",
      "2031-03-30T02:30:00",
      "2031-03-30T02:30:00.000000071Z",
      "2031-12-31T24:00:00Z",
    ]);
    expect(texts(write(), "day")).toEqual([
      "2032-02-29",
      "2032-02-29+14:00",
      "0042-07-01",
      "-0300-07-01",
      "12031-07-01",
    ]);
    expect(write()).toContain("<siren>06:15:00-09:00</siren><month>2031-11+03:00</month>");
  },

  "decimal-without-exponent"({ root, write, codes }) {
    const exact = ["0.00000000042", "3000000000000000000000", "4444444444.00000000007", "0.5", "-6"];
    expect(root.getTrace().map(String)).toEqual(exact);
    expect(texts(write(), "trace")).toEqual(exact);
    expect(texts(write(), "fee")).toEqual(["310.2500"]);
    expect(texts(write(root.setTrace([4.2e-10, 3e21].map(Decimal.from))), "trace")).toEqual(exact.slice(0, 2));
    expect(codes(root.setFee("10.255"))).toEqual(["facet-fractionDigits"]);
  },

  "default-empty-or-absent"({ root, read, write }) {
    const all = (kettle) => [
      kettle.getHeat(),
      kettle.getLid(),
      kettle.getFinish(),
      kettle.getCups(),
      kettle.getWhistle(),
    ];
    expect(all(root)).toEqual([0, false, "", 0, false]);
    expect(write()).toContain('heat="0" lid="false" finish=""><cups>0</cups><whistle>false</whistle>');
    const absent = read("valid-absent.xml");
    expect(all(absent)).toEqual([95, true, "copper", undefined, undefined]);
    expect([absent.isSetHeat(), absent.isSetCups()]).toEqual([false, false]);
    expect(write(absent)).toBe('<kettle xmlns="urn:example:kettle"/>');
    const empty = read("valid-empty-elements.xml");
    expect(all(empty)).toEqual([95, true, "copper", 4, true]);
    expect(write(empty)).toContain('heat="95"');
  },

  "empty-list-value"({ root, write, codes }) {
    expect(root.getThrow()).toEqual([[100, 200, 300], [], [5]]);
    expect([root.getStanding(), root.isSetStanding(), root.getChipped(), root.isSetChipped()]).toEqual([
      [],
      true,
      [],
      false,
    ]);
    expect(write()).toContain('skittles" standing=""><throw>100 200 300</throw><throw/><throw>5</throw>');
    root.getThrow()[0].push(400);
    expect(codes()).toEqual(["facet-maxLength"]);
  },

  "enum-values-not-identifiers"({ bound: { t }, root, write, codes }) {
    const marks = [
      "4ply",
      "",
      "+",
      "-",
      "+1",
      "-1",
      "half hitch",
      "half-hitch",
      "HALF_HITCH",
      "k",
      "K",
      "null",
      "__proto__",
      "constructor",
      `it's "taut"`,
      "a\\b",
      "½",
      "1",
      "01",
    ];
    expect(root.getMark()).toEqual(marks);
    expect(t.MarkValues).toEqual(marks);
    expect(texts(write(), "mark")).toEqual(marks);
    expect(codes(root.setMark(["toString"]))).toEqual(["facet-enumeration"]);
  },

  "id-idref"({ root, write, codes }) {
    const [mouth, sump, third, nook] = root.getCave();
    const links = indexLinks(root);
    expect(links.resolve(mouth.getLeadsTo())).toBe(sump);
    expect(links.resolve(sump.getLeadsTo())).toBe(mouth);
    expect(links.resolve(mouth.getEchoes())).toEqual([sump, mouth, third]);
    expect(write()).toContain('<cave key="mouth" echoes="sump mouth constructor"><leadsTo>sump</leadsTo></cave>');
    nook.setKey("sump").setLeadsTo("toString");
    expect(codes()).toEqual(["duplicate-id", "dangling-idref"]);
  },

  "integers-beyond-double"({ root, write, codes }) {
    expect(root.getDrift()).toEqual([2n ** 53n + 3n, 2n ** 63n - 1n, -(2n ** 63n)]);
    expect([root.getGrains(), root.getAtoms(), root.getSieve()]).toEqual([
      2n ** 64n - 1n,
      7n * 10n ** 21n + 3n,
      2n ** 53n,
    ]);
    expect(write()).toContain("<grains>18446744073709551615</grains><atoms>7000000000000000000003</atoms>");
    expect(codes(root.setSieve(2n ** 53n + 1n))).toEqual(["facet-maxInclusive"]);
  },

  "key-keyref"({ root, write, codes }) {
    const [first, second] = root.getHall();
    expect(first.getTicket()[0].getNo()).toBe(3);
    expect(write().match(/<seat row="A" no="3" plaque="gilt"\/>/g)).toHaveLength(2);
    first.getTicket()[0].setRow("B").setNo(8);
    expect(codes()).toEqual(["dangling-keyref"]);
    first.unsetTicket();
    second.getSeat()[1].setPlaque("gilt");
    expect(codes()).toEqual(["duplicate-key"]);
  },

  "pattern-dialect"({ root, write, codes }) {
    expect([root.getLiteral(), root.getNamelike(), root.getBlock(), root.getWord()]).toEqual([
      "^25$",
      "é:b-1",
      "λμ-٣",
      "né+1",
    ]);
    expect(texts(write(root.setBoth("xx")), "both")).toEqual(["xx"]);
    root
      .setEither("oaken")
      .setLiteral("25")
      .setMinus("calm")
      .setNamelike("1b")
      .setBlock("lm-٣")
      .setWord("n_e")
      .setBoth("xy");
    expect(codes()).toEqual(Array(7).fill("facet-pattern"));
  },

  "special-doubles-and-booleans"({ root, write }) {
    expect(root.getFocus()).toEqual([Infinity, -Infinity, NaN, -0, 2.5e30]);
    expect(root.getCoated()).toEqual([true, false, true, false]);
    expect(texts(write(), "focus")).toEqual(["INF", "-INF", "NaN", "-0", expect.stringMatching(/^2\.5e\+?30$/i)]);
    expect([root.getTint(), ...texts(write(), "tint")]).toEqual([0.1, "0.1"]);
  },

  "whitespace-by-type"({ root, write }) {
    expect([root.getFace(), root.getSort(), root.getBlank(), root.getFlat(), root.getHard(), root.getLocked()]).toEqual(
      ["bold italic", "em ", "   ", " a  b ", "\u00a0quad\u00a0", true],
    );
    expect(write()).toContain("<face>bold italic</face><sort>em </sort><blank>   </blank><flat> a  b </flat>");
  },
};
