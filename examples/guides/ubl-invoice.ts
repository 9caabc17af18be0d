// Builds a UBL 2.1 invoice with exact amounts, and reads it back. Usage: ubl-invoice.ts OUTPUT
import { readFileSync, writeFileSync } from "node:fs";
import { create, Decimal } from "xsdbind";
import { context, ublInvoice21 as ubl } from "./bindings/ubl/index.js";

const [output = "invoice.xml"] = process.argv.slice(2);
const euros = (value: Decimal): { value: Decimal; currencyID: string } => ({ value, currencyID: "EUR" });

const goods = [
  { name: "Green tea", quantity: 3, price: Decimal.from("10.10") },
  { name: "Cup", quantity: 6, price: Decimal.from("4.20") },
];
const net = goods.reduce((sum, { price, quantity }) => sum.plus(price.times(quantity)), Decimal.from(0));
const tax = net.times("0.19").round(2);

const invoice = create(ubl.InvoiceType, {
  id: "2026-0042",
  issueDate: "2026-03-14",
  accountingSupplierParty: { party: { partyName: [{ name: "Example Teas" }] } },
  accountingCustomerParty: { party: { partyName: [{ name: "Harbour Café" }] } },
  taxTotal: [{ taxAmount: euros(tax) }],
  legalMonetaryTotal: { lineExtensionAmount: euros(net), payableAmount: euros(net.plus(tax)) },
  invoiceLine: goods.map(({ name, quantity, price }, index) => ({
    id: `${index + 1}`,
    invoicedQuantity: quantity,
    lineExtensionAmount: euros(price.times(quantity)),
    item: { name },
    price: { priceAmount: euros(price) },
  })),
});
writeFileSync(output, context.marshal(invoice, { indent: 2 }));

const received = context.unmarshal(readFileSync(output), { as: ubl.InvoiceType });
const payable = received.getLegalMonetaryTotal().getPayableAmount();
console.log(`${payable} ${payable.getCurrencyID()}`);
