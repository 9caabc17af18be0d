import fs from "node:fs";
import path from "node:path";
import { expect } from "vitest";
import { GenericElement, XmlDate, XmlObject } from "xsdbind";
import type { Checks } from "./case.js";

export const names: Checks = {
  "documentation-special-text"({ bound: { t }, root, read, write, codes, out }) {
    expect([root.getPath(), root.getStamp(), read("valid-default.xml").getStamp()]).toEqual([
      "maps/12/",
      "*/",
      "`${n}`\\",
    ]);
    expect(t.StampValues).toEqual(["*/", "`${n}`\\"]);
    expect(write()).toContain('path="maps/12/" stamp="*/"');
    expect(codes(root.setPath("maps/12"))).toEqual(["facet-pattern"]);
    const source = fs.readFileSync(path.join(out, "t/classes.ts"), "utf8");
    expect(source).toContain("Holds loose sheets");
    expect(source.replace(/\/\*\*.*?\*\//gs, "")).not.toMatch(/sheets|sample|only a word|backslash/);
    expect(source).not.toMatch(/\s@deprecated/);
  },

  "element-attribute-same-name"({ root, write }) {
    expect([root.getCone(), root.getConeAttribute(), root.getGlaze(), root.getGlazeAttribute()]).toEqual([
      ["upper shelf", "lower shelf"],
      6,
      "ash",
      false,
    ]);
    expect(write()).toContain(
      'cone="6" glaze="false"><cone>upper shelf</cone><cone>lower shelf</cone><glaze>ash</glaze>',
    );
  },

  "nested-anonymous-same-name"({ bound: { t }, root, write, codes }) {
    const outer = root.getHive().getFrame();
    expect([outer, outer.getFrame(), root.getFrame(), root.getStore()].map((one) => one.constructor)).toEqual([
      t.HiveFrameElement,
      t.HiveFrameElementFrame,
      t.ApiaryFrame,
      t.HiveFrame,
    ]);
    expect(outer.getFrame().getCells()).toBe(310);
    expect(write()).toContain('<hive><frame><frame cells="310"/></frame></hive><frame wood="cedar"/>');
    outer.setFrame(root.getFrame());
    expect(codes()).toEqual(["wrong-type"]);
  },

  "non-ascii-names"({ root, write }) {
    expect([root.getЗаварка().getМинуты(), root.get茶碗()[0].get色(), root.getΜέλι(), root.getSüße()]).toEqual([
      4,
      "青",
      true,
      2,
    ]);
    expect([root.getThé(), root.getThe(), root.getTilLa()]).toEqual(["vert", "black", "calenta"]);
    expect(write()).toBe(
      '<茶会 xmlns="urn:example:tea" süße="2"><заварка минуты="4"/><茶碗 色="青"/><μέλι>true</μέλι><thé>vert</thé><the>black</the><til·la>calenta</til·la></茶会>',
    );
  },

  async "reserved-member-names"({ root, read, write }) {
    const elements =
      "class constructor __proto__ prototype toString valueOf hasOwnProperty then toJSON default delete this".split(
        " ",
      );
    const stems =
      "Class Constructor Proto Prototype ToString ValueOf HasOwnProperty Then ToJSON Default Delete This".split(" ");
    const empty = read("valid-empty.xml");
    stems.forEach((stem, index) => {
      expect([root[`get${stem}`](), empty[`get${stem}`](), empty[`isSet${stem}`]()]).toEqual([
        `parcel ${index}`,
        undefined,
        false,
      ]);
      expect(write()).toContain(`<${elements[index]}>parcel ${index}</${elements[index]}>`);
    });
    const [stool] = root.getNew();
    expect([stool.getValue(), stool.getValueAttribute(), stool.getConstructor(), stool.getProto()]).toEqual([
      "stool",
      7,
      "joiner",
      "draft",
    ]);
    expect(write()).toContain('<new value="7" constructor="joiner" __proto__="draft">stool</new><new>bench</new>');
    expect(write(empty)).toBe("<package/>");
    expect(await root).toBe(root);
    expect([root.constructor.name, String(root)]).toEqual(["Package", "[object Object]"]);
  },

  "same-name-two-namespaces"({ root, write }) {
    expect([root.getCrate().getIce(), root.getGrade()]).toEqual([14, 2]);
    const [crate, grade] = Object.getOwnPropertyNames(Object.getPrototypeOf(root)).filter((name) =>
      /^get\w+(Crate|Grade)$/.test(name),
    );
    expect([root[crate!]().getVariety(), root[grade!]()]).toEqual(["quince", "ripe"]);
    expect(write()).toContain(
      'a:grade="2" b:grade="ripe"><a:crate><a:ice>14</a:ice></a:crate><b:crate><b:variety>quince',
    );
  },

  "types-named-like-globals"({ bound: { t }, root, write }) {
    expect([root.getTwine(), root.getNote(), root.getSwept(), root.getMotes(), root.getSeal()]).toEqual([
      3,
      "dusty",
      XmlDate.from("2031-04-09"),
      88n,
      Uint8Array.of(10, 255),
    ]);
    expect(root.getMyArray()[0]).toBeInstanceOf(t.Array);
    expect(root.getMyObject()[0]).toBeInstanceOf(t.ObjectType);
    expect(new t.Map()).toBeInstanceOf(XmlObject);
    expect(write()).toContain('<myElement shelf="12"/><myUint8Array shelf="13"/>');
  },

  "xml-lang-attribute"({ root, write }) {
    expect([root.getLang(), root.getXmlLang()]).toEqual([2, "cy-GB"]);
    expect(root.getAny()).toBeInstanceOf(GenericElement);
    expect(root.getAny().getOtherAttributes().get("{http://www.w3.org/XML/1998/namespace}lang")).toBe("en");
    expect(write()).toBe(
      '<signpost xmlns="urn:example:signpost" xml:lang="cy-GB" lang="2"><arm xmlns="urn:example:arms" xml:lang="en">To the weir</arm></signpost>',
    );
  },
};
