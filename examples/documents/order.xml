<?xml version="1.0" encoding="UTF-8"?>
<order xmlns="urn:example:shop" id="A1">
  <placed>2026-03-14</placed>
  <customer>
    <name>Harbour Café</name>
    <email>orders@cafe.example</email>
  </customer>
  <item sku="TE-104">
    <title>Green tea</title>
    <quantity>2</quantity>
    <price>10.50</price>
  </item>
  <discount>1.00</discount>
  <item sku="CU-220">
    <title>Cup</title>
    <quantity>6</quantity>
    <price>4.20</price>
  </item>
  <note>Deliver before noon.</note>
  <card received="2026-03-14T09:30:00+01:00">
    <holder>Harbour Café</holder>
    <expires>2028-07</expires>
  </card>
</order>
