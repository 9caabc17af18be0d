import fs from "node:fs";
import path from "node:path";
import { expect } from "vitest";
import { elementOf, GYear } from "xsdbind";
import type { Checks } from "./case.js";
import { loadEachModuleFirst } from "../support/load-first.js";

export const structure: Checks = {
  "chameleon-include"({ root, write, codes }) {
    const [dough, flour] = [root.getDough(), root.getFlour()];
    expect([dough.getScoops(), flour.getScoops()]).toEqual([12, 9]);
    expect([dough.constructor.name, flour.constructor.name]).toEqual(["Portion", "Portion"]);
    expect(write()).toContain("<dough><scoops>12</scoops></dough><m:flour><m:scoops>9</m:scoops></m:flour>");
    expect(codes(root.setFlour(dough))).toEqual(["wrong-type"]);
  },

  "complex-restriction"({ bound: { t }, root, write, codes }) {
    const [, bivouac] = root.getTent();
    expect(bivouac).toBeInstanceOf(t.Bivouac);
    expect(bivouac).toBeInstanceOf(t.Tent);
    expect([bivouac.getPole(), bivouac.getCloth()]).toEqual([[90], "silk"]);
    expect(write()).toMatch(/<tent cloth="silk" xsi:type="(t:)?Bivouac"><pole>90<\/pole><\/tent>/);
    expect(codes(new t.Bivouac({ pole: [200] }))).toEqual(["facet-maxInclusive"]);
    expect(codes(new t.Bivouac({ pole: [90, 80] }))).toEqual(["unexpected-element"]);
    expect(codes(new t.Bivouac({ pole: [90], porch: "deep" }))).toEqual(["prohibited-property"]);
    expect(codes(new t.Bivouac({ pole: [90], stove: true }))).toEqual(["prohibited-property"]);
  },

  async "import-cycle-inheritance"({ root, write, out }) {
    expect([root.getDraught(), root.getRibs(), root.getHolds(), root.getTows().getHolds()]).toEqual([2, 30, 1, 3]);
    const xml = write();
    expect(xml).toContain("<r:draught>2</r:draught><y:ribs>30</y:ribs><r:holds>1</r:holds><y:tows");
    const loaded = await loadEachModuleFirst(out);
    expect(loaded).toHaveLength(3);
    for (const { context } of loaded) expect(context.marshal(context.unmarshal(xml), { declaration: false })).toBe(xml);
  },

  "large-max-occurs"({ read, write, codes, out }) {
    const strand = read("valid-at-limit.xml");
    expect(write(strand).match(/<b>/g)).toHaveLength(1200);
    strand.getB().push(1);
    expect(codes(strand)).toEqual(["unexpected-element"]);
    expect(fs.statSync(path.join(out, "t/schema.ts")).size).toBeLessThan(2000);
  },

  "mixed-content-spaces"({ root, write, codes }) {
    const [first, second, third] = root.getLine();
    const outline = (run) => run.getContent().map((item) => (typeof item === "string" ? item : `<${item.name}>`));
    expect(outline(first)).toEqual([" Haul ", "<loud>", " ", "<loud>", "<beat>", " home. "]);
    expect([outline(second), outline(third)]).toEqual([["<loud>", "<loud>"], ["  "]]);
    expect(first.getContentAttribute()).toBe("refrain");
    expect(write(root, { indent: 2 }).split("\n").slice(1, 4)).toEqual([
      '  <line content="refrain"> Haul <loud>the</loud> <loud>wet <loud>net</loud> <beat>2</beat></loud><beat>1</beat> home. </line>',
      "  <line><loud>no</loud><loud>gap</loud></line>",
      "  <line>  </line>",
    ]);
    third.getContent().push({ name: "beat", value: 1.5 });
    expect(codes()).toEqual(["invalid-value"]);
  },

  "nil-with-attributes"({ root, read, write, codes }) {
    const [depth, pump] = [root.getDepth(), root.getPump()];
    expect([depth.isNil(), depth.getWhy(), depth.isSetValue()]).toEqual([true, "rope too short", false]);
    expect([pump.isNil(), pump.getRemoved()]).toEqual([true, GYear.from("2029")]);
    expect(write()).toMatch(/<depth(?=[^>]* xsi:nil="true")[^>]* why="rope too short"[^>]*\/>/);
    expect(write()).toMatch(/<pump(?=[^>]* xsi:nil="true")[^>]* removed="2029"[^>]*\/>/);
    const filled = read("valid-not-nil.xml").getDepth();
    expect([filled.isNil(), String(filled.getValue())]).toEqual([false, "11.5"]);
    depth.unsetWhy();
    expect(codes()).toEqual(["missing-attribute"]);
  },

  redefine({ bound: { t }, root, write, codes }) {
    expect(root.constructor).toBe(t.Lantern);
    expect([root.getWick(), root.getChimney(), root.getHook(), root.getLot(), t.FuelValues]).toEqual([
      "flat",
      "tall",
      true,
      5,
      ["oil"],
    ]);
    expect(write()).toContain("<wick>flat</wick><chimney>tall</chimney><hook>true</hook>");
    expect(codes(root.setFuel("wax"))).toEqual(["facet-enumeration"]);
  },

  "repeated-choice-order"({ root, write }) {
    expect(root.getStepOrHopOrBow().map(({ name }) => name)).toEqual(["bow", "hop", "step", "hop", "step", "bow"]);
    expect(write()).toContain("<bow/><hop>2</hop><step>2</step><hop>1</hop><step>4</step><bow/>");
  },

  "repeated-sequence"({ root, write, codes }) {
    const entries = root.getJarAndSealedAndSpice();
    expect(entries.map(({ value }) => String(value))).toEqual([
      "beet",
      "pear",
      "clove",
      "mace",
      "plum",
      "2030",
      "anise",
    ]);
    expect(write()).toContain(
      "<jar>beet</jar><jar>pear</jar><spice>clove</spice><spice>mace</spice><jar>plum</jar><sealed>2030</sealed><spice>anise</spice>",
    );
    entries.push({ name: "jar", value: "fig" });
    expect(codes()).toEqual(["unexpected-element"]);
  },

  "same-element-twice"({ root, read, write }) {
    expect([root.getBell(), root.getBellAfterPassage()]).toEqual([1, [2, 3]]);
    expect(write()).toContain("<bell>1</bell><passage>calm</passage><bell>2</bell><bell>3</bell>");
    const later = read("valid-later-only.xml");
    expect([later.getBell(), later.getBellAfterPassage()]).toEqual([undefined, [9]]);
    expect(write(later)).toContain('"><passage>rough</passage><bell>9</bell>');
  },

  "substitution-across-namespaces"({ bound: { t }, root, write }) {
    const players = root.getInstrument();
    expect(players.map((player) => [player.constructor, elementOf(player)?.local])).toEqual([
      [t.Horn, "cornet"],
      [t.Horn, "horn"],
      [t.Horn, "cornet"],
    ]);
    players.push(t.elements.horn.of(new t.Horn({ seat: 4, valves: 1 })));
    expect(write().match(/<\w+ seat="\d"/g)).toEqual([
      '<cornet seat="1"',
      '<horn seat="2"',
      '<cornet seat="3"',
      '<horn seat="4"',
    ]);
  },

  "unqualified-forms"({ bound: { t }, root, write }) {
    expect([root.getChime(), root.getDial(), root.getWorks().getMaker()]).toEqual([true, "moon", "guild"]);
    const made = new t.Clock({ chime: true, dial: "moon", works: new t.Works({ spring: "s", maker: "m", gears: 9 }) });
    expect(write(made)).toContain(
      't:chime="true" dial="moon"><works><t:spring>s</t:spring><t:maker>m</t:maker><gears>9</gears>',
    );
    expect(write(made, { prefixes: { "": "urn:example:clock" } })).toMatch(
      /^<clock .* t:chime="true" dial="moon"><works xmlns=""><t:spring>/,
    );
    expect(write()).toContain('c:chime="true" dial="moon"><works xmlns=""><c:spring>');
  },
};
