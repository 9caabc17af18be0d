// Compiled, never run: each line is a claim about the types of generated code.
import { Decimal, indexLinks, walk, XmlDate, type XmlObject } from "xsdbind";
import { context, gml, shop } from "../../../generated/index.js";

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
/** `typeOf(value).is<T>(true)` compiles only if the value's type is exactly `T`. */
declare function typeOf<Actual>(value: Actual): { is<Expected>(same: Same<Actual, Expected>): void };

const order = context.unmarshal("", { as: shop.Order });
typeOf(order).is<shop.Order>(true);
typeOf(context.unmarshal("", { as: shop.elements.card })).is<shop.Card>(true);
typeOf(context.unmarshal("", { as: shop.Payment })).is<shop.Payment>(true);
// @ts-expect-error the check itself can fail
typeOf(order).is<shop.Item>(true);
// @ts-expect-error without `as`, the root could be anything
context.unmarshal("").getPlaced();

typeOf(order.getPlaced()).is<XmlDate>(true);
typeOf(order.getReplaces()).is<string | undefined>(true);
typeOf(order.getCurrency()).is<"EUR" | "GBP" | "USD">(true);
typeOf(order.getCustomer().getEmail()).is<string[]>(true);
typeOf(new gml.AffinePlacementType().getInDimension()).is<bigint>(true);
typeOf(new gml.VectorType().getValue()).is<number[]>(true);
typeOf(shop.CurrencyValues).is<readonly shop.Currency[]>(true);
typeOf(new shop.Card().setReceived(undefined).setHolder("")).is<shop.Card>(true);

const payment = order.getPayment();
if (payment instanceof shop.Card) typeOf(payment).is<shop.Card>(true);
else typeOf(payment).is<shop.Payment | undefined>(true);
// @ts-expect-error only a Card has it
payment?.getHolder();
// @ts-expect-error the class is abstract
new shop.Payment();

for (const entry of order.getItemOrDiscountOrNote()) {
  switch (entry.name) {
    case "item":
      typeOf(entry.value.getQuantity()).is<number>(true);
      break;
    case "discount":
      typeOf(entry.value).is<Decimal>(true);
      break;
    default:
      typeOf(entry.name).is<"note">(true);
  }
}
order.getItemOrDiscountOrNote().push({ name: "discount", value: Decimal.from(1) });
// @ts-expect-error the value must go with the name
order.getItemOrDiscountOrNote().push({ name: "item", value: "tea" });
// @ts-expect-error the group has no such element
order.getItemOrDiscountOrNote().push({ name: "gift", value: "" });
// @ts-expect-error nor through an element constant
order.getItemOrDiscountOrNote().push(shop.elements.card.entry(new shop.Card()));

new shop.Item({ price: "1.50", sku: undefined }).setPrice(1.5);
new shop.Card({ holder: "", received: undefined });
// @ts-expect-error no such property
new shop.Item({ prize: 1 });
// @ts-expect-error not one of the enumerated values
new shop.Order({ currency: "CHF" });
// @ts-expect-error a plain object is no instance
new shop.Order({ customer: { name: "" } });
// @ts-expect-error a required property is unset with unsetPlaced
order.setPlaced(undefined);
// @ts-expect-error a date is no date and time
new shop.Card({ received: XmlDate.from("2020-01-01") });
// @ts-expect-error classes with the same properties are still different
new gml.AffinePlacementType({ location: new gml.VectorType() });
// @ts-expect-error fields are reached through accessors
void order.placed;

typeOf(shop.elements.card.of(new shop.Card())).is<shop.Card>(true);
typeOf(shop.elements.card.match(payment)).is<shop.Card | undefined>(true);
// @ts-expect-error the element has another type
shop.elements.card.of(new shop.Transfer());
// @ts-expect-error a plain object is no root
context.marshal({ id: "A1" });

for await (const one of context.stream("", { select: shop.Order })) typeOf(one).is<shop.Order>(true);
for await (const one of context.stream("", { select: shop.Payment })) typeOf(one).is<shop.Payment>(true);
for await (const one of context.stream("", { select: [shop.Item, shop.Card] }))
  typeOf(one).is<shop.Item | shop.Card>(true);
for await (const one of context.stream("", { select: [shop.Item, shop.Payment] }))
  typeOf(one).is<shop.Item | shop.Payment>(true);
typeOf(await context.stream("", { select: shop.Order, as: shop.OrderBook }).envelope()).is<shop.OrderBook>(true);
typeOf(context.stream("", { select: shop.Order }).root).is<XmlObject | undefined>(true);

for (const { object } of walk(order, shop.Payment)) typeOf(object).is<shop.Payment>(true);
typeOf(indexLinks(order).resolve(order.getReplaces(), shop.Order)).is<shop.Order | undefined>(true);
typeOf(context.fromJSON({}, { as: shop.Order })).is<shop.Order>(true);
