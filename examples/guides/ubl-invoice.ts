// Builds a UBL 2.1 invoice with exact amounts, and reads it back. Usage: ubl-invoice.ts OUTPUT
import { readFileSync, writeFileSync } from "node:fs";
import { Decimal, XmlDate } from "xsdbind";
import { cac, cbc, context, ublInvoice21 as ubl } from "./bindings/ubl/index.js";

const [output = "invoice.xml"] = process.argv.slice(2);
const euros = (value: Decimal): { value: Decimal; currencyID: string } => ({ value, currencyID: "EUR" });

function party(name: string): cac.PartyType {
  return new cac.PartyType({ partyName: [new cac.PartyNameType({ name: new cbc.NameType({ value: name }) })] });
}

function line(id: string, name: string, quantity: number, price: Decimal): cac.InvoiceLineType {
  return new cac.InvoiceLineType({
    id: new cbc.IDType({ value: id }),
    invoicedQuantity: new cbc.InvoicedQuantityType({ value: quantity }),
    lineExtensionAmount: new cbc.LineExtensionAmountType(euros(price.times(quantity))),
    item: new cac.ItemType({ name: new cbc.NameType({ value: name }) }),
    price: new cac.PriceType({ priceAmount: new cbc.PriceAmountType(euros(price)) }),
  });
}

const lines = [line("1", "Green tea", 3, Decimal.from("10.10")), line("2", "Cup", 6, Decimal.from("4.20"))];
const net = lines.reduce((sum, one) => sum.plus(one.getLineExtensionAmount().getValue()), Decimal.from(0));
const tax = net.times("0.19").round(2);

const invoice = new ubl.InvoiceType({
  id: new cbc.IDType({ value: "2026-0042" }),
  issueDate: new cbc.IssueDateType({ value: XmlDate.from("2026-03-14") }),
  accountingSupplierParty: new cac.SupplierPartyType({ party: party("Example Teas") }),
  accountingCustomerParty: new cac.CustomerPartyType({ party: party("Harbour Café") }),
  taxTotal: [new cac.TaxTotalType({ taxAmount: new cbc.TaxAmountType(euros(tax)) })],
  legalMonetaryTotal: new cac.MonetaryTotalType({
    lineExtensionAmount: new cbc.LineExtensionAmountType(euros(net)),
    payableAmount: new cbc.PayableAmountType(euros(net.plus(tax))),
  }),
  invoiceLine: lines,
});
writeFileSync(output, context.marshal(invoice, { indent: 2 }));

const received = context.unmarshal(readFileSync(output), { as: ubl.InvoiceType });
const payable = received.getLegalMonetaryTotal().getPayableAmount();
console.log(`${payable.getValue()} ${payable.getCurrencyID()}`);
