import { inspect } from "node:util";
import { describe, expect, test } from "vitest";
import { clone, Decimal, equals, XmlDate } from "xsdbind";
import { workspace } from "../../support/bind.js";
import {
  attribute,
  choice,
  complexType,
  element,
  listType,
  MANY,
  OPTIONAL,
  root,
  sequence,
  simpleContent,
  stems,
  using,
} from "../../support/xsd.js";

const { t, read, write, codes } = using(
  await workspace().bind(
    listType("Numbers", "xs:int") +
      complexType("Size", simpleContent("xs:decimal", attribute("unit"))) +
      root(
        "box",
        sequence(element("name"), element("count", "xs:int", OPTIONAL), element("tag", "xs:string", MANY)),
        attribute("open", "xs:boolean"),
      ) +
      root("either", choice(element("left"), element("right"))) +
      root(
        "defaults",
        sequence(
          element("cups", "xs:int", `${OPTIONAL} default="4"`),
          element("word", "xs:string", `${OPTIONAL} default="hi"`),
        ),
        attribute("heat", "xs:int", 'default="95"'),
        attribute("version", "xs:string", 'fixed="1"'),
        attribute("since", "xs:date", 'default="2020-01-01"'),
        attribute("fee", "xs:decimal", 'default="1.50"'),
        attribute("steps", "t:Numbers", 'default="1 2"'),
        attribute("key", "xs:hexBinary", 'default="0A"'),
      ) +
      root("request", attribute("service", "xs:string", 'fixed="WFS" use="required"')) +
      root(
        "nils",
        sequence(
          element("one", "xs:int", `${OPTIONAL} nillable="true"`),
          element("many", "xs:int", `${MANY} nillable="true"`),
          element("size", "t:Size", `${OPTIONAL} nillable="true"`),
          element("list", "t:Numbers", `${OPTIONAL} nillable="true"`),
          element("plain", "t:Size", OPTIONAL),
        ),
      ) +
      root("lists", sequence(element("item", "t:Numbers", OPTIONAL)), attribute("marks", "t:Numbers")) +
      root("vector", simpleContent("t:Numbers")) +
      root("label", simpleContent("xs:string")),
  ),
);

test("every element, attribute and simple content has all four accessors", () => {
  expect([stems(t.Box), stems(t.Size)]).toEqual([
    ["Name", "Count", "Tag", "Open"],
    ["Value", "Unit"],
  ]);
  for (const type of [t.Box, t.Size]) {
    for (const stem of stems(type))
      for (const verb of ["set", "isSet", "unset"]) expect(type.prototype[verb + stem]).toBeTypeOf("function");
  }
});

test("a required property that is unset throws an error that names it and isSetX", () => {
  expect(() => new t.Box().getName()).toThrow(/Box\.getName.*isSetName/);
  expect(new t.Box().isSetName()).toBe(false);
});

test("an optional property, or one in a choice, is undefined while unset", () => {
  const box = new t.Box({ count: 1 });
  box.unsetCount();
  expect([box.getCount(), box.isSetCount(), new t.Either().getLeft()]).toEqual([undefined, false, undefined]);
  expect(box.setCount(2).setCount(undefined).isSetCount()).toBe(false);
});

test("false, 0 and the empty string are values", () => {
  const box = new t.Box({ name: "", count: 0, open: false });
  expect([box.isSetName(), box.isSetCount(), box.isSetOpen()]).toEqual([true, true, true]);
  expect(write(box)).toBe('<box open="false"><name/><count>0</count></box>');
  expect(read("<label/>").getValue()).toBe("");
});

test("setters do not validate, and setting one branch of a choice leaves the other", () => {
  expect(new t.Box().setCount(2 ** 40).getCount()).toBe(2 ** 40);
  expect(codes(new t.Either().setLeft("l").setRight("r"))).toEqual(["unexpected-element"]);
});

test("the constructor refuses a key that is no property", () => {
  expect(() => new t.Box({ nmae: "x" })).toThrow(/Box has no property "nmae"/);
});

describe("a repeated element", () => {
  test("is one live array, set while it is not empty", () => {
    const box = new t.Box({ name: "n" });
    expect(box.getTag()).toBe(box.getTag());
    expect(box.isSetTag()).toBe(false);
    box.getTag().push("a", "b");
    expect([box.isSetTag(), write(box)]).toEqual([true, "<box><name>n</name><tag>a</tag><tag>b</tag></box>"]);
  });

  test("adopts the array that is set, and lets go of it when unset", () => {
    const tags = ["a"];
    const box = new t.Box().setTag(tags);
    expect(box.getTag()).toBe(tags);
    expect(new t.Box({ tag: tags }).getTag()).toBe(tags);
    box.unsetTag();
    expect([tags, box.getTag(), box.isSetTag()]).toEqual([["a"], [], false]);
  });

  test("is not shared between instances that were read without it", () => {
    read("<box><name/></box>").getTag().push("a");
    expect(read("<box><name/></box>").getTag()).toEqual([]);
  });
});

describe("an xs:list value", () => {
  test("is live, and looking at it does not set it", () => {
    const lists = new t.Lists();
    expect([lists.getMarks(), lists.getItem(), lists.isSetMarks(), write(lists)]).toEqual([[], [], false, "<lists/>"]);
    lists.getMarks().push(1, 2);
    expect([lists.isSetMarks(), write(lists)]).toEqual([true, '<lists marks="1 2"/>']);
  });

  test("is set when it was read or set as empty", () => {
    for (const lists of [read('<lists marks=""><item/></lists>'), new t.Lists({ marks: [], item: [] })]) {
      expect([lists.isSetMarks(), lists.isSetItem(), write(clone(lists))]).toEqual([
        true,
        true,
        '<lists marks=""><item/></lists>',
      ]);
    }
  });

  test("does not become set in one object by being handed to another", () => {
    const source = new t.Lists();
    new t.Lists().setMarks(source.getMarks());
    expect(write(source)).toBe("<lists/>");
  });

  test("is written as it is now, not as it was read", () => {
    const vector = read("<vector>01 +2</vector>");
    vector.getValue()[0] = 7;
    expect(write(vector)).toBe("<vector>7 2</vector>");
  });
});

describe("a default or fixed value", () => {
  test("is given by an unset attribute, and is not written", () => {
    const object = new t.Defaults();
    expect([
      object.getHeat(),
      object.getVersion(),
      object.getSince(),
      object.getFee(),
      object.getSteps(),
      object.getKey(),
    ]).toEqual([95, "1", XmlDate.from("2020-01-01"), Decimal.from("1.50"), [1, 2], Uint8Array.of(10)]);
    expect([object.isSetHeat(), object.isSetSteps(), write(object)]).toEqual([false, false, "<defaults/>"]);
    expect(write(object.setHeat(95))).toBe('<defaults heat="95"/>');
  });

  test("cannot be changed for other objects through the one that a getter gave", () => {
    const object = new t.Defaults();
    object.getSteps().push(3);
    object.getKey()[0] = 0;
    expect([new t.Defaults().getSteps(), new t.Defaults().getKey()]).toEqual([[1, 2], Uint8Array.of(10)]);
    expect(write(object)).toBe('<defaults steps="1 2 3"/>');
  });

  test("if fixed, is the only one allowed", () => {
    expect(codes(new t.Defaults({ version: "2" }))).toEqual(["fixed-value"]);
  });

  test("of a required attribute need not be set", () => {
    expect([new t.Request().getService(), codes(new t.Request())]).toEqual(["WFS", []]);
  });

  test("of an element stands for an empty one, not for an absent one", () => {
    expect([read("<defaults><cups/></defaults>").getCups(), read("<defaults/>").getCups()]).toEqual([4, undefined]);
    expect(write(read("<defaults><cups/></defaults>").setCups(5))).toBe("<defaults><cups>5</cups></defaults>");
    expect(codes(new t.Defaults({ word: "" }))).toEqual(["empty-value"]);
  });
});

describe("nil", () => {
  test("is null for a simple type, and counts as set", () => {
    const xml = '<nils><one xsi:nil="true"/><many>1</many><many xsi:nil="true"/><list xsi:nil="true"/></nils>';
    const nils = read(xml);
    expect([nils.getOne(), nils.isSetOne(), nils.getMany(), nils.getList(), nils.isSetList()]).toEqual([
      null,
      true,
      [1, null],
      null,
      true,
    ]);
    expect(write(new t.Nils({ one: null, many: [1, null], list: null }))).toBe(xml);
  });

  test("is an instance for a complex type, and null is written as nil there too", () => {
    const size = read('<nils><size unit="m" xsi:nil="true"/></nils>').getSize();
    expect([size.isNil(), size.getUnit(), size.isSetValue()]).toEqual([true, "m", false]);
    expect(write(new t.Nils({ size: new t.Size({ unit: "m" }).setNil() }))).toBe(
      '<nils><size unit="m" xsi:nil="true"/></nils>',
    );
    expect(write(new t.Nils({ size: null }))).toBe('<nils><size xsi:nil="true"/></nils>');
    expect(write(new t.Nils({ size: size.setNil(false).setValue(2) }))).toMatch(
      /^<nils><size unit="m"( xsi:nil="false")?>2</,
    );
  });

  test("is refused with content, or where the element is not nillable", () => {
    expect(codes(new t.Nils({ size: new t.Size({ value: 1 }).setNil() }))).toEqual(["nil-with-content"]);
    expect(codes(new t.Nils({ plain: new t.Size().setNil() }))).toEqual(["not-nillable"]);
    expect(codes(new t.Box({ name: null }))).toEqual(["not-nillable"]);
  });
});

describe("console.log", () => {
  test("shows the set properties by name, and nothing else", () => {
    const box = read("<box><name>n</name></box>");
    box.getTag();
    expect(inspect(box)).toBe("Box { name: 'n' }");
    expect(inspect(new t.Nils({ size: new t.Size({ value: "1.50" }) }))).toBe(
      "Nils { size: Size { value: Decimal(1.50) } }",
    );
    expect(inspect(new t.Size().setNil())).toBe("Size (nil) {}");
  });

  test("ends in an object that holds itself", () => {
    const nils = new t.Nils();
    expect(inspect(nils.setSize(nils), { depth: null })).toBe("Nils { size: [Nils] }");
  });
});

test("calling every getter changes nothing", () => {
  for (const type of [t.Defaults, t.Lists, t.Nils]) {
    const object = new type();
    for (const stem of stems(type)) object[`get${stem}`]();
    expect([equals(object, new type()), write(clone(object)), JSON.stringify(object)]).toEqual([
      true,
      write(new type()),
      JSON.stringify(new type()),
    ]);
  }
});
