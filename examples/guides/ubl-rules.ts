// Builds a UBL invoice that passes EN 16931, and sees a wrong total refused. Usage: ubl-rules.ts OUTPUT
import { writeFileSync } from "node:fs";
import { Decimal, ValidationError, XmlDate } from "xsdbind";
import { cac, cbc, context, ublInvoice21 as ubl } from "./bindings/en16931/index.js";

const [output = "invoice.xml"] = process.argv.slice(2);
const euros = (value: Decimal): { value: Decimal; currencyID: string } => ({ value, currencyID: "EUR" });
const vat = (): cac.TaxSchemeType => new cac.TaxSchemeType({ id: new cbc.IDType({ value: "VAT" }) });

function standardRate(): cac.TaxCategoryType {
  return new cac.TaxCategoryType({
    id: new cbc.IDType({ value: "S" }),
    percent: new cbc.PercentType({ value: 19 }),
    taxScheme: vat(),
  });
}

function party(name: string, vatNumber: string): cac.PartyType {
  const country = new cac.CountryType({ identificationCode: new cbc.IdentificationCodeType({ value: "DE" }) });
  return new cac.PartyType({
    postalAddress: new cac.AddressType({ country }),
    partyTaxScheme: [
      new cac.PartyTaxSchemeType({ companyID: new cbc.CompanyIDType({ value: vatNumber }), taxScheme: vat() }),
    ],
    partyLegalEntity: [
      new cac.PartyLegalEntityType({ registrationName: new cbc.RegistrationNameType({ value: name }) }),
    ],
  });
}

function line(id: string, name: string, quantity: number, price: Decimal): cac.InvoiceLineType {
  return new cac.InvoiceLineType({
    id: new cbc.IDType({ value: id }),
    invoicedQuantity: new cbc.InvoicedQuantityType({ value: quantity, unitCode: "C62" }),
    lineExtensionAmount: new cbc.LineExtensionAmountType(euros(price.times(quantity))),
    item: new cac.ItemType({ name: new cbc.NameType({ value: name }), classifiedTaxCategory: [standardRate()] }),
    price: new cac.PriceType({ priceAmount: new cbc.PriceAmountType(euros(price)) }),
  });
}

const lines = [line("1", "Green tea", 3, Decimal.from("10.10")), line("2", "Cup", 6, Decimal.from("4.20"))];
const net = lines.reduce((sum, one) => sum.plus(one.getLineExtensionAmount().getValue()), Decimal.from(0));
const tax = net.times("0.19").round(2);

const breakdown = new cac.TaxSubtotalType({
  taxableAmount: new cbc.TaxableAmountType(euros(net)),
  taxAmount: new cbc.TaxAmountType(euros(tax)),
  taxCategory: standardRate(),
});
const invoice = new ubl.InvoiceType({
  customizationID: new cbc.CustomizationIDType({ value: "urn:cen.eu:en16931:2017" }),
  id: new cbc.IDType({ value: "2026-0042" }),
  issueDate: new cbc.IssueDateType({ value: XmlDate.from("2026-03-14") }),
  dueDate: new cbc.DueDateType({ value: XmlDate.from("2026-04-13") }),
  invoiceTypeCode: new cbc.InvoiceTypeCodeType({ value: "380" }),
  documentCurrencyCode: new cbc.DocumentCurrencyCodeType({ value: "EUR" }),
  accountingSupplierParty: new cac.SupplierPartyType({ party: party("Example Teas", "DE000000001") }),
  accountingCustomerParty: new cac.CustomerPartyType({ party: party("Harbour Café", "DE000000002") }),
  taxTotal: [new cac.TaxTotalType({ taxAmount: new cbc.TaxAmountType(euros(tax)), taxSubtotal: [breakdown] })],
  legalMonetaryTotal: new cac.MonetaryTotalType({
    lineExtensionAmount: new cbc.LineExtensionAmountType(euros(net)),
    taxExclusiveAmount: new cbc.TaxExclusiveAmountType(euros(net)),
    taxInclusiveAmount: new cbc.TaxInclusiveAmountType(euros(net.plus(tax))),
    payableAmount: new cbc.PayableAmountType(euros(net.plus(tax))),
  }),
  invoiceLine: lines,
});
console.log(`${context.validate(invoice).length} findings`);
writeFileSync(output, context.marshal(invoice, { indent: 2 }));

invoice.getLegalMonetaryTotal().getPayableAmount().setValue(Decimal.from("66.00"));
try {
  context.marshal(invoice);
} catch (error) {
  if (!(error instanceof ValidationError)) throw error;
  for (const { rule, flag, path } of error.issues) console.log(rule, flag, path);
}
