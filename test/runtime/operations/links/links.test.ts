import { describe, expect, test, vi } from "vitest";
import { GenericElement, indexLinks } from "xsdbind";
import { brief, loadFiles } from "../../../support/load.js";

const { context, g } = await loadFiles([new URL("map.xsd", import.meta.url)]);
const POINT = '<shapeMember><Point id="p"/></shapeMember>';
const link = (href: string) => `<shapeMember x:href="${href}"/>`;

function map(content: string, attributes = "") {
  const xml = `<map xmlns="urn:map" xmlns:x="http://www.w3.org/1999/xlink" ${attributes}>${content}</map>`;
  return context.unmarshal(xml, { as: g.Map, identity: false });
}

describe("within a document", () => {
  test("a property gives its object, inline or linked, before or after it", () => {
    const root = map(link("#p") + POINT + link("#p"));
    const links = indexLinks(root);
    const [before, inline, after] = root.getShapeMember();
    const point = inline.getShape();
    for (const property of [before, inline, after]) expect(links.resolve(property, g.Shape)).toBe(point);
    expect(links.byId("p")).toBe(point);
    expect(links.referrers(point).map((one) => root.getShapeMember().indexOf(one))).toEqual([0, 2]);
    expect([links.referrers(root), links.issues]).toEqual([[], []]);
  });

  test("what is absent or of another class is undefined", () => {
    const root = map(link("#p") + POINT);
    const links = indexLinks(root);
    const found = [
      links.resolve(root.getShapeMember()[0], g.Line),
      links.byId("p", g.Line),
      links.byId("constructor"),
      links.resolve(root.getRoute()),
    ];
    expect(found).toEqual([undefined, undefined, undefined, undefined]);
  });

  test.each([
    ["#caf%C3%A9", undefined],
    ["#café", undefined],
    ["#xpointer(id('café'))", undefined],
    ["#xpointer(id(%22caf%C3%A9%22))", undefined],
    ["#element(café)", undefined],
    ["#xmlns(g=urn:a^)b)element(café)", undefined],
    ["#xmlns(g=urn:(a)) g:other(x) element(absent) xpointer(id('café'))", undefined],
    ["own.xml#café", "own.xml"],
    ["../maps/own.xml#café", "C:\\maps\\own.xml"],
    ["../maps/own.xml#café", "https://a.example/maps/own.xml"],
  ])("%s is understood", (href, base) => {
    const root = map(`${link(href)}<shapeMember><Point id="café"/></shapeMember>`);
    const links = indexLinks(root, { base });
    expect([links.resolve(root.getShapeMember()[0]), links.issues]).toEqual([expect.any(g.Point), []]);
  });

  test("IDREF and IDREFS resolve, in attributes and elements", () => {
    const root = map(
      `${POINT}<shapeMember><Line id="l"/></shapeMember><route start="p" via="l p no"><end>m</end></route>`,
      'id="m"',
    );
    const [links, route] = [indexLinks(root), root.getRoute()];
    expect(links.resolve(route.getStart(), g.Point)).toBe(links.byId("p"));
    expect(links.resolve(route.getEnd())).toBe(root);
    expect(links.resolve(route.getVia())).toEqual([expect.any(g.Line), expect.any(g.Point), undefined]);
    expect(links.referrers(links.byId("p")!)).toEqual([route]);
    expect(brief(links.issues)).toEqual(["dangling-idref /g:map/g:route"]);
  });

  test.each(["n", " n&#9;"])("the xml:id %j in foreign markup is a target", (id) => {
    const root = map(`<seeAlso x:href="#n"/><note xmlns="urn:other" xml:id="${id}"/>`);
    expect(indexLinks(root).resolve(root.getSeeAlso()[0])).toBeInstanceOf(GenericElement);
  });

  test("objects built in code are indexed alike", () => {
    const [point, property] = [new g.Point({ id: "p" }), new g.ShapeProperty({ href: "#p" })];
    const root = new g.Map({ shapeMember: [property, new g.ShapeProperty({ shape: point })] });
    expect(indexLinks(root).resolve(property)).toBe(point);
  });
});

test.each([
  [link("#nothing"), ["dangling-link /g:map/g:shapeMember[2]"]],
  [link("#%FF"), ["dangling-link /g:map/g:shapeMember[2]"]],
  [link("#xpointer(//Point)"), ["unsupported-pointer /g:map/g:shapeMember[2]"]],
  [link("#m"), ["wrong-target /g:map/g:shapeMember[2]"]],
  ['<shapeMember x:href="#p"><Line/></shapeMember>', ["link-and-content /g:map/g:shapeMember[2]"]],
  ["<shapeMember/>", ["empty-property /g:map/g:shapeMember[2]"]],
  ["<seeAlso/>", ["empty-property /g:map/g:seeAlso"]],
  ['<shapeMember nilReason="unknown"/>', []],
  ['<seeAlso x:href="#m"/>', []],
  ['<sheet x:href="#p"><legend/></sheet>', []],
  [link("other.xml#nothing"), []],
])("%s has the issues %j", (content, expected) => {
  expect(brief(indexLinks(map(POINT + content, 'id="m"')).issues)).toEqual(expected);
});

describe("into other documents", () => {
  test("nothing is loaded until it is asked for, and then once", async () => {
    const root = map(link("b.xml#p") + link("./b.xml#p") + link("b.xml") + link("b.xml#no"));
    const other = map(POINT);
    const load = vi.fn(async () => other);
    const links = indexLinks(root, { load, base: "https://a.example/maps/a.xml" });
    expect(links.resolve(root.getShapeMember()[0])).toBeUndefined();
    expect(load).not.toHaveBeenCalled();
    const found = await Promise.all(root.getShapeMember().map((one) => links.resolveAsync(one)));
    expect(found).toEqual([expect.any(g.Point), found[0], other, undefined]);
    expect(load.mock.calls).toEqual([["https://a.example/maps/b.xml"]]);
  });

  test.each([
    [undefined, "sub/", "sub/in/b.xml"],
    [undefined, "../../", "../../in/b.xml"],
    [undefined, "~/", "~/in/b.xml"],
    [undefined, "../".repeat(40), `${"../".repeat(40)}in/b.xml`],
    ["a/b.xml?x=/y", "../../c/../d/", "../d/in/b.xml"],
    [undefined, "./a:b/", "./a:b/in/b.xml"],
    [undefined, "//host/x/", "//host/x/in/b.xml"],
    ["/data/a.xml", "//document/", "//document/in/b.xml"],
    ["https://a.example/a.xml", "//b.example/", "https://b.example/in/b.xml"],
    ["C:\\C#\\maps\\a.xml", "../", "C:/C%23/in/b.xml"],
    ["C:/a.xml", "../../", "C:/in/b.xml"],
    ["\\\\server\\share\\a.xml", "sub/", "//server/share/sub/in/b.xml"],
    ["maps\\a.xml", "", "maps/in/b.xml"],
    ["/data/a.xml", "sub/", "/data/sub/in/b.xml"],
    ["https://a.example/a.xml", "https://b.example/x/y.xml", "https://b.example/x/in/b.xml"],
  ])("the base %s and xml:base %s lead to %s", async (base, xmlBase, address) => {
    const root = map(`${POINT}<inset xml:base="in/">${link("b.xml#p")}${link("#p")}</inset>`, `xml:base="${xmlBase}"`);
    const load = vi.fn(() => map(POINT));
    const links = indexLinks(root, { base, load });
    const [far, near] = root.getInset().getShapeMember();
    await links.resolveAsync(far);
    expect(await links.resolveAsync(near)).toBe(links.byId("p"));
    expect(load.mock.calls).toEqual([[address]]);
  });

  test("a loaded document's links are its own, and may lead back", async () => {
    const root = map(link("sub/b.xml#p") + POINT);
    const other = map(link("#p") + link("../a.xml#p") + POINT);
    const load = vi.fn(() => other);
    const links = indexLinks(root, { base: "a.xml", load });
    const theirs = await links.resolveAsync(root.getShapeMember()[0]);
    expect(theirs).not.toBe(links.byId("p"));
    expect(links.resolve(other.getShapeMember()[0])).toBe(theirs);
    expect(await links.resolveAsync(other.getShapeMember()[1])).toBe(links.byId("p"));
    expect(load).toHaveBeenCalledOnce();
  });

  test("a failure is passed on and not remembered; without a loader, the error says what to do", async () => {
    const root = map(link("b.xml#p"));
    const [property] = root.getShapeMember();
    const load = vi.fn().mockRejectedValueOnce(new Error("busy")).mockResolvedValue(map(POINT));
    const links = indexLinks(root, { load });
    await expect(links.resolveAsync(property)).rejects.toThrow("busy");
    expect(await links.resolveAsync(property)).toBeInstanceOf(g.Point);
    await expect(indexLinks(root).resolveAsync(property)).rejects.toThrow(/b\.xml.*"load"/);
  });
});

describe("XLink", () => {
  test("simple links are listed, with their defaults", () => {
    const root = map(`${POINT}<sheet x:href="#p" x:role="urn:r" x:title="North" x:actuate="onLoad"><legend/></sheet>`);
    const links = indexLinks(root);
    const attributes = { href: "#p", role: "urn:r", title: "North", show: "replace", actuate: "onLoad" };
    expect(links.simpleLinks).toMatchObject([{ ...attributes, path: "/g:map/g:sheet", target: links.byId("p") }]);
    expect(links.resolve(root.getSheet())).toBe(links.byId("p"));
  });

  test("an arc joins the ends with its labels, in its own extended link", () => {
    const part = (type: string, attributes: string) => `<part xmlns="" x:type="${type}" ${attributes}/>`;
    const root = map(`${POINT}
      <tour>
        ${part("arc", 'x:from="home" x:to="sight" x:arcrole="urn:walk" x:title="Walk" x:show="new" x:actuate="onRequest"')}
        ${part("resource", 'x:label="home"')}
        ${part("locator", 'x:label="sight" x:href="#p" x:role="urn:tower"')}
        ${part("locator", 'x:label="sight" x:href="far.xml"')}
        ${part("arc", 'x:to="home"')}
      </tour>
      <tour>${part("locator", 'x:label="sight" x:href="#p"')}</tour>`);
    const links = indexLinks(root);
    const [walk, back] = links.arcs;
    expect(walk).toMatchObject({ arcrole: "urn:walk", title: "Walk", show: "new", actuate: "onRequest" });
    expect(walk.link).toBe(root.getTour()[0]);
    expect(walk.from[0].target).toBe(root.getTour()[0].getAny()[1]);
    expect(walk.to).toMatchObject([
      { role: "urn:tower", target: links.byId("p") },
      { href: "far.xml", target: undefined },
    ]);
    expect([back.from.length, back.to.length, links.arcs.length, links.simpleLinks]).toEqual([3, 1, 2, []]);
  });
});
