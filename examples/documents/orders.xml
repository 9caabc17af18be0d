<?xml version="1.0" encoding="UTF-8"?>
<orderBook xmlns="urn:example:shop">
  <order id="A1">
    <placed>2026-03-14</placed>
    <customer><name>Harbour Café</name></customer>
    <item sku="TE-104"><title>Green tea</title><quantity>2</quantity><price>10.50</price></item>
  </order>
  <order id="A2" currency="GBP">
    <placed>2026-03-15</placed>
    <customer><name>Hill Library</name></customer>
    <item sku="CU-220"><title>Cup</title><quantity>6</quantity><price>4.20</price></item>
    <transfer><iban>GB00TEST00000000000000</iban></transfer>
  </order>
  <order id="A3" replaces="A1">
    <placed>2026-03-16</placed>
    <customer><name>Harbour Café</name></customer>
    <item sku="TE-104"><title>Green tea</title><quantity>3</quantity><price>10.50</price></item>
  </order>
</orderBook>
