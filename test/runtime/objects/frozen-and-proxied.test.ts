import { effect, reactive } from "@vue/reactivity";
import { freeze, produce } from "immer";
import { describe, expect, test } from "vitest";
import { childrenOf, clone, equals, unknownContent, walk } from "xsdbind";
import { workspace } from "../../support/bind.js";
import { STUDIO } from "../../support/studio.js";

const { context, t } = await workspace().bindFiles([STUDIO]);
const XML =
  '<song xmlns="urn:t" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:schemaLocation="urn:t t.xsd" version="2">' +
  "<title>Tune</title><score-part>1</score-part><note><pitch>C</pitch><duration>1</duration></note>" +
  '<horn id="a"/><drum id="b"/></song>';
const read = () => context.unmarshal(XML, { as: t.Song });
const write = (song) => context.marshal(song, { declaration: false });

describe("a frozen object", () => {
  test("can be read, written, copied and compared", () => {
    const song = freeze(read(), true);
    expect([song.getPlayed(), song.getRates(), song.getOtherAttributes().size]).toEqual([[], [], 0]);
    expect(write(song)).toBe(write(read()));
    expect(song.toJSON()).toEqual(read().toJSON());
    expect(childrenOf(song, "horn")).toHaveLength(1);
    expect([...walk(song)]).toHaveLength(4);
    expect(equals(song, clone(song))).toBe(true);
    expect(clone(song).setCopies(1).getCopies()).toBe(1n);
    expect(unknownContent(song.getTitle()).children).toEqual([]);
  });

  test("refuses an edit, and does not lose it", () => {
    const song = Object.freeze(read());
    expect(() => song.getPlayed().push(1)).toThrow(TypeError);
    expect(() => song.getRates().push(1)).toThrow(TypeError);
    expect(() => song.getOtherAttributes().set("a", "b")).toThrow(TypeError);
  });
});

describe("under Immer", () => {
  test("a reducer leaves the earlier state alone, and the new one keeps all that was read", () => {
    const before = { song: read() };
    const after = produce(before, ({ song }) => {
      song.getTitle().setValue("Air");
      song.getNoteOrScorePartOrGain()[0].value.setDuration(2);
      song.getInstrument()[0].setValves(3);
      song.getPlayed().push(new t.Song({ when: "2026-03-14" }).getWhen());
      song.getRates();
    });
    expect(write(before.song)).toBe(write(read()));
    expect(write(after.song)).toBe(
      write(read())
        .replace("Tune</title>", "Air</title><played>2026-03-14</played>")
        .replace("<duration>1", "<duration>2")
        .replace('id="a"', 'id="a" valves="3"'),
    );
    expect(after.song.getInstrument()[1]).toBe(before.song.getInstrument()[1]);
  });

  test("a preserved file changes only where it was edited", () => {
    const xml = XML.replace("<note>", "<!-- a --> <gain >1.0</gain><!-- b -->\n<note >").replace(
      "<horn",
      "<!-- c --><horn",
    );
    const before = freeze(context.unmarshal(xml, { preserve: true }), true);
    const after = produce(before, (song) => {
      song.getNoteOrScorePartOrGain()[0].value = 2;
      song.getNoteOrScorePartOrGain()[1].value.setDuration(2);
      song.getInstrument()[0].setId("c");
    });
    expect(context.marshal(before)).toBe(xml);
    expect(context.marshal(after)).toBe(
      xml.replace(">1.0<", ">2<").replace("<duration>1", "<duration>2").replace('"a"', '"c"'),
    );
  });

  test("setNil changes only the draft", () => {
    for (const before of [read(), new t.Song()]) {
      expect([produce(before, (song) => void song.setNil()).isNil(), before.isNil()]).toEqual([true, false]);
    }
  });
});

test("behind Vue's proxies, edits are seen and an unset list stays unset", () => {
  const song = reactive(read());
  const counts = [];
  effect(() => counts.push(song.getPlayed().length));
  song.getRates();
  song.getNoteOrScorePartOrGain().push(t.elements.song.entry(1));
  expect(context.validate(song)).toHaveLength(1);
  song.getNoteOrScorePartOrGain().pop();
  expect(song.isSetRates()).toBe(false);
  expect(write(song)).toBe(write(read()));
  song.getPlayed().push(1);
  expect(counts.at(-1)).toBe(1);
});

test("a context works from within reactive state", () => {
  expect(reactive({ context }).context.unmarshal(XML)).toBeInstanceOf(t.Song);
});
