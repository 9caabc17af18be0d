// A user's program. The package check copies it beside freshly generated bindings, compiles it and runs it.
import { clone, Decimal, equals, indexLinks, walk, XmlDate } from "xsdbind";
import { context, shop } from "./bindings/index.js";

const item = new shop.Item({ sku: "TE-104", title: "Tea", quantity: 2, price: "10.50" });
const order = new shop.Order({
  id: "A1",
  placed: XmlDate.from("2026-03-14"),
  customer: new shop.Customer({ name: "Ada" }),
  itemOrDiscountOrNote: [{ name: "item", value: item }],
});
const again = context.unmarshal(context.marshal(order), { as: shop.Order });
const prices: Decimal[] = [...walk(again, shop.Item)].map(({ object }) => object.getPrice());
const restored = context.fromJSON(context.toJSON(clone(again)), { as: shop.Order });

// @ts-expect-error -- the types are really there
export const wrong: number = item.getPrice();

console.log(prices.join(), equals(restored, order), indexLinks(restored).byId("A1", shop.Order)?.getCurrency());
