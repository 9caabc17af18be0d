import path from "node:path";
import { expect, test } from "vitest";
import { workspace } from "../../support/bind.js";
import { compile, errorsOf, generateIn, ORDER, read, SHOP, xsd } from "../../support/project.js";

const { folder } = workspace();

test("names, mappings, adapters and roots reach code that compiles and runs", async () => {
  const dir = folder({
    "shop.xsd": SHOP,
    "adapters.ts": `export const date = { parse: (text: string) => new Date(text), print: (value: Date) => value.toISOString() };`,
    "use.ts": `import { context, store } from "./shop/index.js";
      export const order = context.unmarshal(${JSON.stringify(ORDER)}, { as: store.Order });
      export const values: [number, number | undefined, Date | undefined, number] =
        [order.getSum(), order.getCount(), order.getPlaced(), order.getRate()];
      const status: store.Status = "paid";
      export const xml = context.marshal(new store.Order({ sum: 0.1, key: "k", state: status, placed: new Date(0) }));
      export const issues = context.validate(new store.Order({ sum: -1 }));
      export const names = Object.keys(store);`,
  });
  await generateIn(dir, "shop", {
    namespaces: { "urn:shop": { module: "store", prefix: "s" } },
    classes: { "store.OrderType": "Order", "store.State": "Status" },
    properties: { "store.Order.total": "sum", "store.BaseType.id": "key" },
    mappings: {
      "xs:decimal": "number",
      "xs:integer": "number",
      "xs:dateTime": { from: path.join(dir, "adapters.js"), name: "date" },
    },
    roots: ["s:order"],
  });
  expect(compile(dir, "use.ts")).toEqual([]);
  const { values, xml, issues, names } = await import(path.join(dir, "use.ts"));
  expect(values).toEqual([10.5, 3, new Date("2020-01-02T03:04:05Z"), 0.5]);
  expect(xml).toMatch(/<s:order .*id="k".*<s:total>0.1<\/s:total><s:placed>1970-01-01T00:00:00.000Z</s);
  expect(issues).toHaveLength(1);
  expect(names.sort()).toEqual(["BaseType", "Order", "StatusValues", "elements", "schema"]);
});

test("a mapping of a derived type comes before that of its base", async () => {
  const dir = folder({ "shop.xsd": SHOP });
  await generateIn(dir, "shop", { mappings: { "{urn:shop}Money": "string", decimal: "number" } });
  const order = (await import(path.join(dir, "shop/index.ts"))).context.unmarshal(ORDER);
  expect([order.getTotal(), order.getRate(), order.getCount()]).toEqual(["10.50", 0.5, 3n]);
});

test("two classes can swap their names", async () => {
  const dir = folder({ "shop.xsd": SHOP });
  await generateIn(dir, "shop", { classes: { "shop.OrderType": "MemoType", "shop.MemoType": "OrderType" } });
  expect((await import(path.join(dir, "shop/index.ts"))).context.unmarshal(ORDER).constructor.name).toBe("MemoType");
});

test.each(["", ".ts"] as const)("imports can end in '%s'", async (importExtension) => {
  const dir = folder({ "shop.xsd": SHOP });
  await generateIn(dir, "shop", { importExtension });
  expect(read(dir, "shop/index.ts")).toContain(`from "./shop${importExtension}";`);
});

const faulty = folder({ "shop.xsd": SHOP, "both.xsd": xsd("both", '<xs:element name="memo"/>', ["shop"]) });

test.each<[object, string]>([
  [{ catalog: [] }, 'There is no option catalog. Did you mean "catalogs"?'],
  [{ out: undefined }, "out is required."],
  [{ schemas: "a.xsd" }, 'schemas must be a list of strings, not "a.xsd".'],
  [{ emit: "JS" }, 'emit must be "ts" or "js", not "JS". Did you mean "js"?'],
  [{ module: "esm" }, 'module needs emit: "js"'],
  [{ limits: { depht: 1 } }, 'Did you mean "depth"?'],
  [{ namespaces: { "urn:shopp": {} } }, 'Did you mean "urn:shop"?'],
  [{ namespaces: { "urn:shop": { module: "my-shop" } } }, 'is no identifier. Did you mean "myShop"?'],
  [{ namespaces: { "urn:shop": { module: "context" } } }, "is reserved"],
  [
    { namespaces: { "urn:shop": { module: "a" }, "urn:both": { module: "A" } } },
    'is taken by the namespace "urn:shop"',
  ],
  [
    { namespaces: { "urn:shop": { prefix: "a" }, "urn:both": { prefix: "a" } } },
    'is taken by the namespace "urn:shop"',
  ],
  [{ namespaces: { "urn:shop": { prefix: "a:b" } } }, "is no XML name"],
  [{ namespaces: { "urn:shop": { prefix: "xsi" } } }, "is reserved"],
  [{ classes: { "shop.OrderTyp": "A" } }, 'Did you mean "shop.OrderType"?'],
  [{ classes: { OrderType: "A" } }, 'Did you mean "shop.OrderType"?'],
  [{ classes: { "shop.OrderType": "MemoType" } }, '"MemoType" is taken by MemoType'],
  [{ classes: { "shop.OrderType": "exports" } }, "no possible name"],
  [{ properties: { "shop.OrderType.totl": "a" } }, 'Did you mean "total"?'],
  [{ properties: { "shop.OrderType.id": "a" } }, 'Did you mean "shop.BaseType.id"?'],
  [{ properties: { "shop.BaseType.id": "total" } }, '"total" is taken by OrderType.total'],
  [{ properties: { total: "a" } }, "module.Class.property"],
  [{ mappings: { "xs:decimel": "number" } }, 'Did you mean "xs:decimal"?'],
  [{ mappings: { "xsd:decimal": "number" } }, 'Did you mean "xs:decimal"?'],
  [{ mappings: { "xs:decimal": "numbr" } }, 'Did you mean "number"?'],
  [{ mappings: { "xs:date": "number" } }, "Only decimals and integers"],
  [{ mappings: { "xs:date": { from: "./absent.ts" } } }, "There is no file absent.ts"],
  [{ roots: ["shop:ordr"] }, 'Did you mean "shop:order"?'],
  [{ roots: ["memo"] }, 'may be "both:memo" or "shop:memo"'],
])("%j is refused", async (options, message) => {
  const errors = await errorsOf(generateIn(faulty, "both", options));
  expect(errors.map((error) => error.message)).toEqual([expect.stringContaining(message)]);
});
