<?xml version="1.0" encoding="UTF-8"?>
<quay xmlns="urn:quay" xmlns:c="urn:cargo" xmlns:x="urn:extra" xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:schemaLocation="urn:quay quay.xsd" first="c1" kind="x:stone" opened="2026-03-14T08:30:00.000Z" x:paint="red">
  <berth>007</berth>
  <state/>
  <!-- Tea -->
  <crate ID="c1" due="2026-03" size="1 2.5 INF" serial="9007199254740993">
    <c:mark>dry</c:mark>
    <c:brand>Leaf</c:brand>
    <c:seal>AQID</c:seal>
    <weight>12.5</weight>
  </crate>
  <crate ID="c2" due="soon" stay="PT6H" serial="2"><empty>true</empty></crate>
  <crew><hands>4</hands><SHIFT-NAME>Night</SHIFT-NAME></crew>
  <crew xsi:nil="true"/>
  <tide low="9" high="10"><x:moon/></tide>
  <fee xsi:type="Money" currency="EUR">10.50</fee>
  <fee xsi:nil="true"/>
  <extra xsi:type="xs:int">3</extra>
  <gauge broken="true"/>
  <gauge>8</gauge>
  <log>Moored <at>09:30:00.25Z</at> in <x:weather>fog</x:weather>.</log>
  <x:remark by="pilot">Clear</x:remark>
</quay>
