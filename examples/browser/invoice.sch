<?xml version="1.0" encoding="UTF-8"?>
<!-- Business rules in the manner of EN 16931. -->
<schema xmlns="http://purl.oclc.org/dsdl/schematron" queryBinding="xslt2">
  <ns prefix="i" uri="urn:example:invoice"/>
  <pattern>
    <rule context="i:Invoice">
      <let name="sum" value="sum(i:Line/xs:decimal(i:Net))"/>
      <assert id="INV-1" test="i:DueDate or i:PaymentTerms">Give a due date or payment terms.</assert>
      <report id="INV-2" test="xs:date(i:DueDate) lt xs:date(i:IssueDate)">The invoice is due before it is issued.</report>
      <assert id="INV-3" test="i:Seller/i:VatNumber or not(i:Line[i:VatRate > 0])">
        A seller who charges VAT needs a VAT number.
      </assert>
      <assert id="INV-4" test="xs:decimal(i:NetTotal) = $sum">
        The net total must be the sum of the lines, <value-of select="$sum"/>.
      </assert>
    </rule>
    <rule context="i:Line">
      <let name="product" value="round(xs:decimal(i:Quantity) * xs:decimal(i:Price) * 100) div 100"/>
      <assert id="INV-5" test="xs:decimal(i:Net) = $product">
        The net amount of <value-of select="i:Item"/> must be quantity times price, <value-of select="$product"/>.
      </assert>
    </rule>
    <rule context="i:VatNumber">
      <assert id="INV-6" flag="warning" test="matches(., '^[A-Z]{2}')">A VAT number usually starts with a country code.</assert>
    </rule>
  </pattern>
</schema>
